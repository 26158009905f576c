import { namesX } from "../../tables/headers";
import { isBlank } from "../../tables/cells";
import { cellNumber } from "../../tables/numbers";
import { InputError } from "../../numerics/errors";
import { address } from "../sheet/address";
import type { Block } from "../workbook";
import { columnNumbers, type Grid, headerOf, isText, type Table, toGrid, width } from "./table";

/** What the user has corrected. */
export interface TableChoices {
  across?: boolean;
  x?: number;
}

export const MIN_CURVE_POINTS = 3;
/** Fewer numbers than this, set apart by a row of text, are a note above or below the table. */
const NOTE_NUMBERS = 3;
/** Not all, so that a mistyped x is named by the formula's own message. */
const SHARE_IN_RANGE = 0.8;

/** The rows with a number in column x, in groups that rows of text part. */
function numberRuns({ cells }: Grid, x: number): number[][] {
  const runs: number[][] = [[]];
  cells.forEach((row, index) => {
    if (cellNumber(row[x]) !== undefined) runs.at(-1)!.push(index);
    // A word beside numbers, such as "n/a", is a fault in the table and not its end.
    else if (isText(row[x]) && (namesX(String(row[x])) || row.every((cell) => cellNumber(cell) === undefined))) {
      runs.push([]);
    }
  });
  return runs.filter((run) => run.length > 0);
}

function findHeader({ cells }: Grid, x: number, first: number): number | undefined {
  const above = [...Array(first).keys()].reverse().filter((row) => !cells[row].every(isBlank));
  const filled = (row: number): number => cells[row].filter((cell) => !isBlank(cell)).length;
  // A row of units may stand between the names and the numbers.
  const named = above.slice(0, 2).find((row) => namesX(String(cells[row][x])));
  const nearest = above.at(0);
  // A lone text over the x column is a title.
  const isHeader = nearest !== undefined && (filled(nearest) > 1 || isBlank(cells[nearest][x]));
  return named ?? (isHeader ? nearest : undefined);
}

function tableAround(grid: Grid, x: number): Table | undefined {
  const runs = numberRuns(grid, x);
  const long = runs.filter((run) => run.length >= NOTE_NUMBERS);
  const rows = (long.length > 0 ? long : runs.slice(-1)).flat();
  if (rows.length === 0) return undefined;
  return { ...grid, x, first: rows[0], last: rows.at(-1)!, header: findHeader(grid, x, rows[0]) };
}

function isOrdered(values: number[]): boolean {
  const steps = values.slice(1).map((value, index) => value - values[index]);
  return values[0] !== values.at(-1) && (steps.every((step) => step >= 0) || steps.every((step) => step <= 0));
}

/** Whether the header or the order of the numbers bears out the choice of x. */
export function isSureOfX(table: Table): boolean {
  return namesX(headerOf(table, table.x)) || isOrdered(columnNumbers(table, table.x));
}

/** How much column x looks like x: 0 if it cannot be. A header outweighs order, and order outweighs length. */
function evidence(table: Table, minPoints: number): number {
  const values = columnNumbers(table, table.x);
  if (values.length < minPoints) return 0;
  if (namesX(headerOf(table, table.x))) return 100 + Math.log2(values.length);
  const inRange = values.filter((value) => value >= 0 && value <= 1).length;
  if (inRange < SHARE_IN_RANGE * values.length || new Set(values).size < minPoints) return 0;
  const length = Math.log2(values.length);
  // Three or four numbers are often in order by chance, and most tables run down.
  return (table.across ? 0 : 2) + 1 + (isOrdered(values) ? Math.min(values.length, 10) + length : Math.min(length, 5));
}

function hasValues({ cells, x, first, last }: Table): boolean {
  return cells
    .slice(first, last + 1)
    .some((row) => row.some((cell, column) => column !== x && cellNumber(cell) !== undefined));
}

/** x is among the first or last few columns. Looking no further keeps the cost linear in the block. */
const EDGE_COLUMNS = 16;

function candidates(grid: Grid): number[] {
  const columns = [...Array(width(grid)).keys()];
  return columns.filter((column) => column < EDGE_COLUMNS || column >= columns.length - EDGE_COLUMNS);
}

/** Finds the layout, the x column, the header and the rows of numbers. Among equals, the first column is x. */
export function detectTable(block: Block, { across, x }: TableChoices = {}, minPoints = MIN_CURVE_POINTS): Table {
  let best: Table | undefined;
  let bestEvidence = 0;
  for (const layout of across === undefined ? [false, true] : [across]) {
    const grid = toGrid(block, layout);
    for (const column of x === undefined ? candidates(grid) : [x]) {
      const table = tableAround(grid, column);
      if (!table) continue;
      const found = x === undefined ? evidence(table, minPoints) : 1;
      if (found > bestEvidence && hasValues(table)) [best, bestEvidence] = [table, found];
    }
  }
  if (best) return best;
  const size = minPoints > 1 ? `at least ${minPoints} values of x` : "x";
  throw new InputError(`${address(block)} holds no table: select ${size} between 0 and 1, and the values beside them.`);
}
