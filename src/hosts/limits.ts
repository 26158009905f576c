import { count, InputError } from "../numerics/errors";
import { SHEET_COLUMNS, SHEET_ROWS } from "../workbook/address";

/** Over twice a formula's largest result, so that a table can be handled together with it. */
const MAX_RANGE_CELLS = 2_100_000;

export function checkFitsSheet(rows: number, columns: number): void {
  if (rows <= SHEET_ROWS && columns <= SHEET_COLUMNS) return;
  throw new InputError(`A sheet ends at ${count(SHEET_ROWS)} rows and ${count(SHEET_COLUMNS)} columns.`);
}

export function checkRangeSize({ rows, columns }: { rows: number; columns: number }): void {
  if (rows * columns <= MAX_RANGE_CELLS) return;
  throw new InputError(`The range has ${count(rows * columns)} cells: choose at most ${count(MAX_RANGE_CELLS)}.`);
}
