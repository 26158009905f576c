import { count, InputError } from "../numerics/errors";

/** The size of a sheet in Excel, which the browser sheet keeps to as well. */
export const MAX_SHEET_ROWS = 1_048_576;
export const MAX_SHEET_COLUMNS = 16_384;
/** Over twice a formula's largest result, so that a table can be handled together with it. */
const MAX_RANGE_CELLS = 2_100_000;

export function checkFitsSheet(rows: number, columns: number): void {
  if (rows <= MAX_SHEET_ROWS && columns <= MAX_SHEET_COLUMNS) return;
  throw new InputError(`A sheet ends at ${count(MAX_SHEET_ROWS)} rows and ${count(MAX_SHEET_COLUMNS)} columns.`);
}

export function checkRangeSize({ rows, columns }: { rows: number; columns: number }): void {
  if (rows * columns <= MAX_RANGE_CELLS) return;
  throw new InputError(`The range has ${count(rows * columns)} cells: choose at most ${count(MAX_RANGE_CELLS)}.`);
}
