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
  /** Of a formula whose result fills several cells. The others hold only their values. */
  spill?: { rows: number; columns: number };
  /** Of a formula that a file only lists. Its results stand there as plain values, and their extent is unknown. */
  isRestored?: boolean;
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

export interface BookName {
  name: string;
  formula: string;
  /** Set for a name that holds on one sheet only. */
  sheet?: string;
  isHidden?: boolean;
}

/** A whole workbook, between a file and the browser sheet. */
export interface Book {
  sheets: BookSheet[];
  activeSheet: number;
  names: BookName[];
  settings: Record<string, unknown>;
}

/** A file measures a column in digits of its default font. */
export const DIGIT_PIXELS = 8;

export function plainSheet(name: string, cells: BookCell[][]): BookSheet {
  const frozen = { rows: 0, columns: 0 };
  return { name, isHidden: false, cells, merges: [], widths: [], hiddenRows: [], hiddenColumns: [], frozen };
}

/** The cells that hold the rest of a formula's result. */
export function spilledCells({ cells }: BookSheet): Set<BookCell> {
  const spilled = new Set<BookCell>();
  cells.forEach((line, row) =>
    line.forEach(({ spill }, column) => {
      if (!spill) return;
      for (const below of cells.slice(row, row + spill.rows)) {
        below?.slice(column, column + spill.columns).forEach((cell) => cell.formula || spilled.add(cell));
      }
    }),
  );
  return spilled;
}
