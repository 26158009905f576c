import type { Area, Position } from ".";

/** The size of a sheet in Excel, which the browser sheet keeps to as well. */
export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** A, B, …, Z, AA, … for a column counted from 0. */
export function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

export function cellArea(at: Position): Area {
  return { sheet: at.sheet, row: at.row, column: at.column, rows: 1, columns: 1 };
}

/** The length of the longest row. */
export function widthOf(rows: unknown[][]): number {
  return rows.reduce((width, row) => Math.max(width, row.length), 0);
}

export function overlaps(a: Area, b: Area): boolean {
  const inRows = a.row < b.row + b.rows && b.row < a.row + a.rows;
  return a.sheet === b.sheet && inRows && a.column < b.column + b.columns && b.column < a.column + a.columns;
}

function corners({ row, column, rows, columns }: Area, mark: "" | "$"): string {
  const corner = (down: number, across: number): string => `${mark}${columnName(across)}${mark}${down + 1}`;
  const first = corner(row, column);
  return rows * columns === 1 ? first : `${first}:${corner(row + rows - 1, column + columns - 1)}`;
}

/** A1:B20, as a message names an area. */
export function address(area: Area): string {
  return corners(area, "");
}

/** Sheet 1!A1:B20, as a message names an area on some sheet. */
export function fullAddress(area: Area): string {
  return `${area.sheet}!${address(area)}`;
}

/** $A$1:$B$20 for a formula on `fromSheet`, with the area's own sheet in front if that is another. */
export function reference(area: Area, fromSheet: string = area.sheet): string {
  const sheet = area.sheet === fromSheet ? "" : `'${area.sheet.replaceAll("'", "''")}'!`;
  return sheet + corners(area, "$");
}
