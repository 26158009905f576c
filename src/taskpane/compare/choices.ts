// What the user has chosen in the tab, as the workbook keeps it. Columns go by name, since their places change.
import type { Answers } from "../../analysis/comparison/asymmetry";
import type { Fragmentation } from "../../analysis/comparison/ingredients";
import type { Theory } from "../../analysis/comparison/compare";
import { useKept } from "../state/kept";

export type Abscissa = "x" | "z" | "mh";

/** These lapse when other points are taken. "" is not yet chosen. */
export const OF_THE_POINTS = {
  kind: "" as Theory["kind"] | "",
  prediction: "",
  /** The word that a row must have, by its column's key. */
  rows: {} as Record<string, string>,
  answers: { target: {}, convention: {} } as Answers,
  fragmentation: "" as Fragmentation["kind"] | "",
  matrix: "",
  uncorrelated: false,
  proposal: false,
  against: "x" as Abscissa,
};

const INITIAL = {
  /** Held tables. */
  curve: "",
  points: "",
  unpolarised: "",
  fragmentationGrid: "",
  group: "",
  ratio: "",
  curveUncertainty: false,
  reweight: false,
  impactScale: "2 GeV",
  logX: true,
  ...OF_THE_POINTS,
};

export type Kept = typeof INITIAL;
export type Choose = (changes: Partial<Kept>) => void;

export function useChoices(): [Kept, Choose] {
  const [kept, set] = useKept("compare", INITIAL);
  return [kept, (changes) => set((now) => ({ ...now, ...changes }))];
}

/** A key for each name: with a number if it is empty or repeats. */
export function keysOf(names: string[]): string[] {
  const seen = new Map<string, number>();
  return names.map((name) => {
    const number = seen.set(name, (seen.get(name) ?? 0) + 1).get(name)!;
    return name && number === 1 ? name : `${name} #${number}`;
  });
}
