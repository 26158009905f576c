import type { ScaleUnit } from "../../tables/scales";
import type { Area } from "../../workbook";
import { type KeptFields, useKeptFields } from "../state/kept";

export interface TrackedCurve {
  /** Of a tracked or a published table. */
  id: string;
  /** By `groupKeys`. */
  groups: string[];
}

export interface TrackedPoints {
  id: string;
  /** The title of their panel, if the user has chosen one. */
  panel?: string;
}

/** What the Evolve tab keeps in the workbook. */
export interface Choices {
  to: string;
  /** Until it is, the Q that a table names for its results goes first. */
  isToChosen: boolean;
  unit: ScaleUnit;
  logX: boolean;
  curves: TrackedCurve[];
  points: TrackedPoints[];
  /** The table that stands beside the tracked ones without having been added, so that a reload brings it back. */
  selected?: { area: Area; groups: string[] };
  /** "auto" is apart for several tables. */
  panels: "auto" | "apart" | "together";
  /** "auto" shows the input at Q₀ until a table is added. */
  input: "auto" | "shown" | "hidden";
  title: string;
  xTitle: string;
  yTitle: string;
  xRange: string;
  /** One range, or one for each panel with semicolons between. */
  yRange: string;
  envelope: boolean;
  /** The confidence level of the bands, in percent. */
  level: number;
  /** Left out, the bound is drawn if both its grids are chosen. */
  soffer?: boolean;
  /** The grids for the Soffer bound, or "" for the published ones. */
  f1: string;
  g1: string;
  charges: boolean;
  chargeRange: string;
  chargesInCaption: boolean;
}

export const FIRST_CHOICES: Choices = {
  to: "10",
  isToChosen: false,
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
  level: 68,
  f1: "",
  g1: "",
  charges: false,
  chargeRange: "",
  chargesInCaption: true,
};

export type Choosing = KeptFields<Choices>;

export function useChoices(): Choosing {
  return useKeptFields("evolve", FIRST_CHOICES);
}
