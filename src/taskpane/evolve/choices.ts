import { useCallback, useEffect, useState } from "react";
import type { ScaleUnit } from "../../tables/scales";
import { useKept } from "../state/kept";

export interface KeptCurve {
  /** Of a held table. */
  id: string;
  /** By `groupKeys`. */
  groups: string[];
}

export interface KeptPoints {
  id: string;
  /** The title of their panel, if the user has chosen one. */
  panel?: string;
}

/** What the Evolve tab keeps in the workbook. */
export interface Choices {
  to: string;
  unit: ScaleUnit;
  logX: boolean;
  curves: KeptCurve[];
  points: KeptPoints[];
  /** "auto" is apart for several tables. */
  panels: "auto" | "apart" | "together";
  /** "auto" shows the input at Q₀ until something is kept. */
  input: "auto" | "shown" | "hidden";
  title: string;
  xTitle: string;
  yTitle: string;
  xRange: string;
  /** One range, or one for each panel with semicolons between. */
  yRange: string;
  envelope: boolean;
  /** The held grids for the Soffer bound. */
  f1: string;
  g1: string;
  charges: boolean;
  chargeRange: string;
  chargesInCaption: boolean;
}

export const FIRST_CHOICES: Choices = {
  to: "10",
  unit: "GeV",
  logX: true,
  curves: [],
  points: [],
  panels: "auto",
  input: "auto",
  title: "",
  xTitle: "",
  yTitle: "",
  xRange: "",
  yRange: "",
  envelope: false,
  f1: "",
  g1: "",
  charges: false,
  chargeRange: "",
  chargesInCaption: true,
};

export interface Choosing {
  choices: Choices;
  choose(change: Partial<Choices>): void;
}

export function useChoices(): Choosing {
  const [choices, set] = useKept("evolve", FIRST_CHOICES);
  return { choices, choose: useCallback((change) => set((now) => ({ ...now, ...change })), [set]) };
}

/** Storing a setting makes the pane read its tables again, which a drag must not wait for. */
const REST_MS = 400;

/** The text of Q, which is stored once it rests. */
export function useEnd({ choices, choose }: Choosing): [string, (text: string) => void] {
  const [text, setText] = useState(choices.to);
  useEffect(() => {
    if (text === choices.to) return undefined;
    const timer = setTimeout(() => choose({ to: text }), REST_MS);
    return () => clearTimeout(timer);
  }, [text, choices.to, choose]);
  return [text, setText];
}
