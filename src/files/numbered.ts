import type { Cell } from "../tables/cells";
import type { Cells } from "../tables/description";

const row = (index: number): string => `row ${index + 1}`;
const column = (index: number): string => `column ${index + 1}`;

/** Cells that lie on no sheet and in no file, so that messages count their rows and columns from 1. */
export function numberedCells(table: string, cells: Cell[][]): Cells {
  return { cells, naming: { table, row, column, cell: (down, across) => `${row(down)}, ${column(across)}` } };
}
