import type { Cells } from "../tables/description";
import { MAX_RESULT_CELLS, MAX_ROWS } from "../tables/limits";
import { count, InputError } from "../numerics/errors";

/** A number, text that is not one, or null for an empty field. */
export type Value = number | string | null;

export interface Column {
  /** From the file's header, or empty. */
  name: string;
  values: Value[];
}

/** A file's titles, header and numbers as cells: split, and not interpreted. */
export interface FileTable extends Cells {
  file: string;
  /** What the reader assumed or changed, a sentence each. */
  remarks: string[];
  /** Where it starts, and its header: enough to choose among the tables of a file. */
  title: string;
  /** Of a grid that is written as a block for each scale: reads those blocks as tables of their own. */
  blocks?(): FileTable[];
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
