// Where the parts of a described table lie on its sheet.
import type { Cells, Statement, Table } from "../../tables/description";
import { address, cellArea, columnName, overlaps } from "../../workbook/address";
import type { Area, Block } from "../../workbook";

export interface Located {
  block: Block;
  table: Table;
}

export function cellsOf(block: Block): Cells {
  return {
    cells: block.values,
    percent: block.percent,
    naming: {
      table: address(block),
      column: (column) => `column ${columnName(block.column + column)}`,
      row: (row) => `row ${block.row + row + 1}`,
      cell: (row, column) => `${columnName(block.column + column)}${block.row + row + 1}`,
    },
  };
}

/** Some rows and columns of the table, which are turned if it runs across. They may reach outside the block. */
export function areaOf({ block, table }: Located, row: number, column: number, rows = 1, columns = 1): Area {
  return table.across
    ? { sheet: block.sheet, row: block.row + column, column: block.column + row, rows: columns, columns: rows }
    : { sheet: block.sheet, row: block.row + row, column: block.column + column, rows, columns };
}

/** How many of the table's columns are on the sheet. */
export function widthOf({ rows, columns }: Area, across: boolean): number {
  return across ? rows : columns;
}

/** The rows of numbers of some neighbouring columns. */
export function dataArea(located: Located, column: number, columns = 1): Area {
  const { first, last } = located.table;
  return areaOf(located, first, column, last - first + 1, columns);
}

/** The cell that makes a statement, if one does. */
export function cellOf({ block }: Located, { at }: Statement): Area | undefined {
  return at && cellArea({ sheet: block.sheet, row: block.row + at.row, column: block.column + at.column });
}

/** What the sheet's margin calls the column: a letter, or a number in a table laid out across. */
export function marginName({ block, table }: Located, column: number): string {
  const own = table.derived[column] ?? column;
  return table.across ? String(block.row + own + 1) : columnName(block.column + own);
}

/** The column of a table that a selection of one column, or of one cell, lies in. */
export function columnAt({ block, table }: Located, selection: Area | undefined): number | undefined {
  if (!selection || !overlaps(selection, block)) return undefined;
  if (table.across) return selection.rows === 1 ? selection.row - block.row : undefined;
  return selection.columns === 1 ? selection.column - block.column : undefined;
}

export interface Run {
  start: number;
  length: number;
}

/** Rising columns, as groups of neighbours. */
export function runsOf(columns: readonly number[]): Run[] {
  const runs: Run[] = [];
  for (const column of columns) {
    const run = runs.at(-1);
    if (run && run.start + run.length === column) run.length++;
    else runs.push({ start: column, length: 1 });
  }
  return runs;
}
