import type { Cell } from "../../tables/cells";

/** The part of a cell's format that is carried to and from a file. Colours are "#RRGGBB". */
export interface Look {
  bold?: boolean;
  italic?: boolean;
  size?: number;
  colour?: string;
  fill?: string;
  align?: "left" | "center" | "right";
  wrap?: boolean;
  format?: string;
}

export interface BookCell {
  /** For a formula, its last result. */
  value: Cell;
  isError?: boolean;
  /** As it is typed, from its "=" on. */
  formula?: string;
  /** Set in every cell of a result that fills several, the formula's own too. */
  isSpilled?: boolean;
  look?: Look;
}

export interface BookSheet {
  name: string;
  isHidden: boolean;
  /** By row and column, with holes. */
  cells: BookCell[][];
  merges: { startRow: number; startColumn: number; endRow: number; endColumn: number }[];
  /** In pixels, with holes. */
  widths: number[];
  hiddenRows: number[];
  hiddenColumns: number[];
  frozen: { rows: number; columns: number };
}

/** A whole workbook, between a file and the browser sheet. */
export interface Book {
  sheets: BookSheet[];
  activeSheet: number;
  /** `sheet` is set for a name that holds on one sheet only. */
  names: { name: string; formula: string; sheet?: string }[];
  settings: Record<string, unknown>;
}

/** A file measures a column in digits of its default font. */
export const DIGIT_PIXELS = 8;
/** A1 of the sheet that a download adds, and the label of the row with its options. */
export const RECORD = { title: "Options and formulas of tParton", options: "Options" };
