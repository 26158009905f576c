import type { Area } from "../taskpane/workbook";

/** The area less its part past the sheet's first `used` rows and columns. Its first cell always stays. */
export function clipToUsed(area: Area, used: { rows: number; columns: number }): Area {
  return {
    ...area,
    rows: Math.max(1, Math.min(area.rows, used.rows - area.row)),
    columns: Math.max(1, Math.min(area.columns, used.columns - area.column)),
  };
}

/** The length of the longest row. */
export function widthOf(rows: unknown[][]): number {
  return rows.reduce((width, row) => Math.max(width, row.length), 0);
}
