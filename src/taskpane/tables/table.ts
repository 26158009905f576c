import { type Cell, isBlank, transpose } from "../../tables/cells";
import { cellNumber } from "../../tables/numbers";
import { columnName } from "../sheet/address";
import type { Area, Block } from "../workbook";

/**
 * A block turned so that each point is a row. If the table is laid out across, its "columns" are rows of the sheet.
 * Rows and columns count from the block's corner.
 */
export interface Grid {
  block: Block;
  across: boolean;
  cells: Cell[][];
}

/** A grid whose points have been found. */
export interface Table extends Grid {
  x: number;
  /** The first and last row of numbers. */
  first: number;
  last: number;
  /** The row that names the columns. */
  header: number | undefined;
}

export function toGrid(block: Block, across: boolean): Grid {
  return { block, across, cells: across ? transpose(block.values) : block.values };
}

export function width({ block, across }: Grid): number {
  return across ? block.rows : block.columns;
}

export function isText(cell: Cell | undefined): boolean {
  return !isBlank(cell) && cellNumber(cell) === undefined;
}

/** Where a part of the grid lies on the sheet. It may reach outside the block. */
export function areaOf({ block, across }: Grid, row: number, column: number, rows = 1, columns = 1): Area {
  return across
    ? { sheet: block.sheet, row: block.row + column, column: block.column + row, rows: columns, columns: rows }
    : { sheet: block.sheet, row: block.row + row, column: block.column + column, rows, columns };
}

/** The rows of numbers of some neighbouring columns. */
export function dataArea(table: Table, column: number, columns = 1): Area {
  return areaOf(table, table.first, column, table.last - table.first + 1, columns);
}

/** The cells of an area within the block, as a formula that refers to it gets them. */
export function cellsIn({ block }: Grid, { row, column, rows, columns }: Area): Cell[][] {
  const [top, left] = [row - block.row, column - block.column];
  return block.values.slice(top, top + rows).map((cells) => cells.slice(left, left + columns));
}

export function columnCells({ cells, first, last }: Table, column: number): Cell[] {
  return cells.slice(first, last + 1).map((row) => row[column]);
}

export function columnNumbers(table: Table, column: number): number[] {
  return columnCells(table, column)
    .map(cellNumber)
    .filter((value) => value !== undefined);
}

/** The columns that hold any number. */
export function numberColumns(table: Table): number[] {
  const rows = table.cells.slice(table.first, table.last + 1);
  return [...Array(width(table)).keys()].filter((column) => rows.some((row) => cellNumber(row[column]) !== undefined));
}

export function headerOf({ cells, header }: Table, column: number): string {
  if (header === undefined) return "";
  return String(cells[header][column] ?? "")
    .trim()
    .replace(/\s+/g, " ");
}

/** What the sheet's margin calls the column: a letter, or a number in a table laid out across. */
export function marginName({ block, across }: Grid, column: number): string {
  return across ? String(block.row + column + 1) : columnName(block.column + column);
}

export function columnWord({ across }: Grid): "row" | "column" {
  return across ? "row" : "column";
}

const MAX_NAME_LENGTH = 28;

/** The header, cut to fit a legend or a list. */
export function shortHeader(table: Table, column: number): string {
  const header = headerOf(table, column);
  return header.length > MAX_NAME_LENGTH ? `${header.slice(0, MAX_NAME_LENGTH - 1)}…` : header;
}

/** B (u), or B if there is no header. */
export function columnLabel(table: Table, column: number): string {
  const header = shortHeader(table, column);
  return marginName(table, column) + (header && ` (${header})`);
}
