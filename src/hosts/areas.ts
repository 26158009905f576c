import type { Area } from "../workbook";

/** The area less its part past the sheet's first `used` rows and columns. Its first cell always stays. */
export function clipToUsed(area: Area, used: { rows: number; columns: number }): Area {
  return {
    ...area,
    rows: Math.max(1, Math.min(area.rows, used.rows - area.row)),
    columns: Math.max(1, Math.min(area.columns, used.columns - area.column)),
  };
}

/** The width of a column that holds this many digits of the default font, as Excel reckons it. */
export function pixelsOf(characters: number): number {
  return Math.round(7 * characters + 5);
}

export { widthOf } from "../workbook/address";
