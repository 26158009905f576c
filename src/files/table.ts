import type { Cells } from "../tables/description";
import { MAX_RESULT_CELLS, MAX_ROWS } from "../tables/limits";
import { count, InputError } from "../numerics/errors";

/** A number, text that is not one, or null for an empty field. */
export type Value = number | string | null;

export interface Column {
  /** From the file's header, or empty. */
  name: string;
  values: Value[];
  /** The line of the file that each value is on. Left out for values that were computed. */
  lines?: number[];
}

/** A table from a file. Its columns have one length. */
export interface Table {
  file: string;
  columns: Column[];
  /** The file's own titles and comments. */
  notes: string[];
  /** What the reader assumed or changed, a sentence each. */
  remarks: string[];
}

/** A file's titles, header and numbers as cells: split, and not interpreted. */
export interface FileTable extends Cells, Table {
  file: string;
  /** What the reader assumed or changed, a sentence each. */
  remarks: string[];
  /** Where it starts, and its header: enough to choose among the tables of a file. */
  title: string;
}

export function tableTitle({ title }: FileTable): string {
  return title;
}

/** The width of an Excel sheet. */
const MAX_COLUMNS = 16_384;

export function overLimit(file: string, limit: number, what: string): InputError {
  return new InputError(`${file} gives over ${count(limit)} ${what}, which is the limit: take a part of it.`);
}

export function checkTableSize(file: string, rows: number, columns: number): void {
  if (rows > MAX_ROWS) throw overLimit(file, MAX_ROWS, "rows");
  if (columns > MAX_COLUMNS) throw overLimit(file, MAX_COLUMNS, "columns");
  if (rows * (columns - 1) > MAX_RESULT_CELLS) throw overLimit(file, MAX_RESULT_CELLS, "values");
}

/** Whether the numbers only rise or only fall. */
export function isInOrder(numbers: number[]): boolean {
  const steps = new Set(numbers.slice(1).map((value, index) => Math.sign(value - numbers[index])));
  return steps.size <= 1 && !steps.has(0);
}

export function couldBeX(value: Value): value is number {
  return typeof value === "number" && value >= 0 && value <= 1;
}

export function isGridOfX(values: Value[]): boolean {
  return values.length >= 3 && values.every(couldBeX) && isInOrder(values);
}

/** A short description, to choose among the tables of a file. */
export function describeTable({ file, columns }: Table): string {
  const names = columns.map(({ name }) => name).filter(Boolean);
  const line = columns.at(-1)?.lines?.[0];
  return `${file}${line ? `, line ${line}` : ""}${names.length > 0 ? `: ${names.join(", ").slice(0, 80)}` : ""}`;
}
