import type { Area } from "../workbook";

/** The area less its part past the sheet's first `used` rows and columns. Its first cell always stays. */
export function clipToUsed(area: Area, used: { rows: number; columns: number }): Area {
  return {
    ...area,
    rows: Math.max(1, Math.min(area.rows, used.rows - area.row)),
    columns: Math.max(1, Math.min(area.columns, used.columns - area.column)),
  };
}

export { widthOf } from "../workbook/address";
