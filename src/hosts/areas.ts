import { count, InputError } from "../numerics/errors";
import type { Area } from "../taskpane/workbook";

/** Twice a formula's largest result, so that a table can be read together with it. */
const MAX_READ_CELLS = 2_100_000;

/** The area less its part past the sheet's first `used` rows and columns. Its first cell always stays. */
export function clipToUsed(area: Area, used: { rows: number; columns: number }): Area {
  return {
    ...area,
    rows: Math.max(1, Math.min(area.rows, used.rows - area.row)),
    columns: Math.max(1, Math.min(area.columns, used.columns - area.column)),
  };
}

export function checkReadable({ rows, columns }: Area): void {
  if (rows * columns <= MAX_READ_CELLS) return;
  throw new InputError(`The range has ${count(rows * columns)} cells: choose at most ${count(MAX_READ_CELLS)}.`);
}
