// What the user has chosen, as the workbook keeps it. Tables go by their ids, and columns by name, as places change.
import type { Asked } from "../../analysis/dihadron/words";
import { useKept } from "../state/kept";
import type { Pins } from "./pins";

export type Abscissa = "x" | "z" | "mh";

export interface TableChoices {
  points: string;
  matrix: string;
  /** The word that a row must have, or one of several, by its column's key. */
  rows: Record<string, string | string[]>;
  /** Which of the table's own predictions. */
  prediction: string;
}

export const NO_TABLE: TableChoices = { points: "", matrix: "", rows: {}, prediction: "" };

/** These lapse when other points take the first table's place. "" leaves it to the tables. */
export const OF_THE_POINTS = {
  ...NO_TABLE,
  /** What the points are set against. */
  kind: "" as "" | "curve" | "asymmetry" | "columns",
  /** What a word in the column of targets or of experiments means. The word is "" where the table has none. */
  answers: { target: {}, convention: {} } as Record<Asked, Record<string, string>>,
  fragmentation: "" as "" | "grid" | "columns" | "ratio",
  uncorrelated: false,
  proposal: false,
  against: "x" as Abscissa,
};

/** The first table of points stands among the other choices, as version 1.0 stored it. */
export const MEASUREMENT_CHOICES = {
  ...OF_THE_POINTS,
  more: [] as TableChoices[],
  unpolarised: "",
  fragmentationGrid: "",
  ratio: "",
  /** The key of the curve's flavour that plain values are of. */
  group: "",
  logX: true,
  pins: {} as Pins,
};

const INITIAL = {
  ...MEASUREMENT_CHOICES,
  curve: "",
  /** Of the band, in percent. */
  level: 68,
  curveUncertainty: false,
  reweight: false,
  impactScale: "2 GeV",
};

export type MeasurementChoices = typeof MEASUREMENT_CHOICES;
export type Choices = typeof INITIAL;

export interface Choosing<Of = Choices> {
  choices: Of;
  choose(changes: Partial<Of>): void;
}

export function useChoices(): Choosing {
  const [choices, set] = useKept("compare", INITIAL);
  return { choices, choose: (changes) => set((now) => ({ ...now, ...changes })) };
}

export function tablesOf({ points, matrix, rows, prediction, more }: MeasurementChoices): TableChoices[] {
  return points ? [{ points, matrix, rows, prediction }, ...more] : [];
}

export function withTables([first = NO_TABLE, ...more]: TableChoices[]): Partial<MeasurementChoices> {
  return { ...first, more };
}

/** A key for each name: with a number if it is empty or repeats. */
export function keysOf(names: string[]): string[] {
  const seen = new Map<string, number>();
  return names.map((name) => {
    const number = seen.set(name, (seen.get(name) ?? 0) + 1).get(name)!;
    return name && number === 1 ? name : `${name} #${number}`;
  });
}
