// What a table is taken to mean. Rows and columns are places in `Table.cells`, counted from 0.
import type { Cell } from "./cells";
import type { Flavour } from "./flavours";
import type { ErrorSize, Role } from "./roles";
import type { ScaleUnit } from "./scales";
import type { Note } from "./notes";

/** What the user calls places: "column B" and "B7" on a sheet, "column 2" and "line 7" in a file. */
export interface Naming {
  table: string;
  /** Both take places in the cells as they were given, and know nothing of `Table.across`. */
  column(column: number): string;
  row(row: number): string;
  cell(row: number, column: number): string;
}

/** Cells from a sheet or a file, with whatever stands above the numbers. */
export interface Cells {
  cells: Cell[][];
  naming: Naming;
  /** By column, the rows whose number a host shows as a percentage: the cell is 0.05 where it shows 5%. */
  percent?: Record<number, number[]>;
}

const OF_DATA = ["target", "convention", "reference"] as const;
/**
 * The rows of a label and a value above a table. `errors` is the `errors` argument of BAND, or "none".
 * `evolve` is "no", with the reason after a colon, for a grid that is only interpolated. `input` is "xf" or "f".
 */
export const LABELS = ["name", "Q0", "options", "errors", "input", "evolve", ...OF_DATA] as const;
export type Label = (typeof LABELS)[number];

/** Text that the table states, and the cell that does. What the user has corrected has no cell. */
export interface Statement {
  text: string;
  /** A place in the cells as they were given, since a description runs down even above a table that runs across. */
  at?: { row: number; column: number };
  /** Whether a formula may take that cell as its argument, and read the same. */
  isArgument?: boolean;
}

/** Cells whose rows of numbers have been found, turned so that each point is a row. */
export interface Table extends Cells {
  across: boolean;
  /** The first and the last row of numbers. */
  first: number;
  last: number;
  header: number | undefined;
  /** Each column's header, or "". */
  names: string[];
  /** What the table itself states, in a labelled row or in any other way. `Q0` always has its unit. */
  labels: Partial<Record<Label, Statement>>;
  /** The row of `role:` cells, if there is one. */
  roleRow?: number;
  /**
   * Columns whose numbers are only here, each with the column that it came from: the parts of "0.021 ± 0.004", or the
   * middle of a bin. New ones stand at the right. A formula cannot refer to any of them.
   */
  derived: Record<number, number>;
}

/** What the user has said, in the pane or by flags. It wins over the table. */
export interface Corrections {
  across?: boolean;
  roles?: Record<number, Role>;
  labels?: Partial<Record<Label, string>>;
}

export interface ColumnReading {
  column: number;
  role: Role | undefined;
  /** Stated by a header, a label or the user; inferred, as only one reading fits the numbers; or unknown. */
  certainty: "stated" | "inferred" | "unknown";
}

/** Something unknown. The pane asks, and the command stops with the question and the flag. */
export interface Doubt {
  question: string;
  /** Each is added to the corrections if it is chosen. */
  answers: { label: string; corrections: Corrections }[];
  /** Such as `--roles "2=value; 3=error"`. */
  flag: string;
  /** Set if there is a reading all the same, which the command has always taken: it then only warns. */
  assumed?: string;
}

export interface Description<Content> {
  table: Table;
  /** Every column that holds anything in the rows of numbers. */
  columns: ColumnReading[];
  /** Undefined while a doubt without an `assumed` reading is open. */
  content: Content | undefined;
  doubts: Doubt[];
  /** A sentence each, to be shown with the result: what was left out, assumed, or contradicted by a correction. */
  notes: Note[];
}

/** Throws an InputError if the cells hold no such table. */
export type Describe<Content> = (cells: Cells, corrections?: Corrections) => Description<Content>;

export interface ScaleColumn {
  column: number;
  unit: ScaleUnit;
}

/** One error of each row: a column, or its upper and its lower side. */
export interface ErrorSource {
  name: string;
  columns: [both: number] | [upper: number, lower: number];
  /** "edges" are the ends of the interval themselves, not their distances from the value. */
  size: ErrorSize | "edges";
  correlated: boolean;
  /** The column of each row's confidence level, if the error is not one standard deviation throughout. */
  level?: number;
}

export type Uncertainty =
  | { kind: "none" }
  | { kind: "bounds"; lower: number; upper: number }
  | { kind: "errors"; errors: ErrorSource[] }
  | { kind: "replicas"; members: number[] }
  /** Without the central member. `level` is their confidence level, as a fraction. */
  | { kind: "hessian" | "symmhessian"; members: number[]; level: number };

/** One flavour or combination. Its rows are those that have an x. */
export interface Group {
  /** Its header without a member's number, or "" if it has none. */
  name: string;
  flavour: Flavour | undefined;
  x: number;
  /** Undefined for replicas without a member 0, and for two edges alone. */
  central: number | undefined;
  uncertainty: Uncertainty;
  /** With its unit: the user's, or else its header's, or else the table's. */
  scale: Statement | undefined;
}

export interface Curve {
  name: string;
  groups: Group[];
  /** Set if the rows lie at several scales, as a full grid in x and Q. */
  scales: ScaleColumn | undefined;
  /** Undefined if the table does not say, and the options then decide. */
  input: "xf" | "f" | undefined;
  options: Statement | undefined;
  /** The order that a title only mentions, as in "LO fit". It is not used, but another is pointed out. */
  mentionedOrder?: string;
  /** Why it must not be evolved, if so. */
  notEvolved: string | undefined;
  /** The note, if the user's Q0 is not the table's own. */
  contradiction?: string;
}

/** What each point has: in a column, or the same for all. */
export type Quantity = { column: number } | Statement;

export interface Points {
  name: string;
  /** The rows that hold a point: not the empty ones, nor those whose value is HEPData's dash. */
  rows: number[];
  /** Undefined for charges. */
  x: Quantity | undefined;
  /** The column that names each row's tensor charge, for `parseCharge`. */
  charge: number | undefined;
  /** A scale for all has its unit. Undefined if the table has none. */
  scale: ScaleColumn | Statement | undefined;
  y: Quantity | undefined;
  z: Quantity | undefined;
  mh: Quantity | undefined;
  target: Quantity | undefined;
  /** The experiment, or its convention. */
  convention: Quantity | undefined;
  /** Undefined for a projection, which has only errors. */
  value: number | undefined;
  /** If the values are those of a distribution, as in `Group` and `Curve`. */
  flavour?: Flavour;
  input?: "xf" | "f";
  errors: ErrorSource[];
  /** The values of further flavours, side by side with the first: each is a set of points of its own. */
  others: { value: number; flavour: Flavour; errors: ErrorSource[] }[];
  /** With these, a point is Σ coefficient × x·h1. */
  coefficients: { flavour: Flavour; column: number }[];
  /** The columns of a square matrix, or none. */
  covariance: number[];
  /** Columns that the user has calculated: a prediction, or its replicas. */
  predictions: number[];
  fragmentation: Partial<Record<"H1u" | "D1u" | "D1s" | "D1c", number>>;
  /** Columns of words, by which rows can be chosen. */
  selectors: number[];
}

/** A row for each node. */
export interface Grid {
  name: string;
  axes: { variable: "x" | "Q" | "Q2" | "z" | "Mh"; column: number }[];
  /** Those of fragmentation functions have their roles in `Description.columns`. */
  values: number[];
}
