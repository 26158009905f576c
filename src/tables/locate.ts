// Finds a table in cells: which way it runs, its rows of numbers and its header.
import { InputError } from "../numerics/errors";
import { SAME_X } from "../numerics/evolution/input/knots";
import { type Cell, isBlank, transpose } from "./cells";
import { holdsNumber } from "./compound";
import type { Cells, Table } from "./description";
import { namesX } from "./headers";
import { isSettingRow } from "./labels";
import { cellNumber } from "./numbers";
import { isRoleCell } from "./roles";
import { namesVariable } from "./heading";

interface Place extends Pick<Table, "cells" | "across" | "first" | "last" | "header" | "roleRow"> {
  /** The rows between the header and the numbers, which hold units. */
  units: number[];
  /** The rows above the header, as they were given: a description runs down, even above a table that runs across. */
  titleRows: Cell[][];
  mayRunAcross: boolean;
}

/** How far down a header or the first row of numbers is looked for, when the direction is decided. */
const REACH = 200;
/** Rows of units or remarks may stand between the names and the numbers. */
const HEADER_REACH = 3;
const UNIT_CELL = /^\s*(?:[([].*[)\]]|\(?[MG]eV.{0,8}|%|-+|a\.u\.)\s*$/i;
const SUMMARY = /^\W*(?:sums?|totals?|means?|average|avg|median|integral|χ|chi|max(?:imum)?|min(?:imum)?)(?![a-z])/i;

const isText = (cell: Cell | undefined): boolean => !isBlank(cell) && !holdsNumber(cell);
const isX = (cell: Cell | undefined): boolean => typeof cell === "string" && cell.length < 40 && namesX(cell);
const numbersIn = (cells: Cell[]): number[] => cells.map(cellNumber).filter((value) => value !== undefined);
const isFraction = (value: number): boolean => value !== 0 && Math.abs(value) < 1;

/** Whether a row is a remark among the numbers, which does not part them. #N/A is none. */
export function isComment(cells: Cell[]): boolean {
  const first = cells.find((cell) => !isBlank(cell));
  return typeof first === "string" && /^\s*(?:#(?![A-Z]+[/!?])|%|!|\/\/)/.test(first) && !cells.some(holdsNumber);
}

export const inUnitRange = (value: number): boolean => value >= 0 && value <= 1 + SAME_X;

/** 1 if the numbers never fall, −1 if they never rise, and 0 if they do both or neither. */
export function trendOf(values: number[]): number {
  const moves = (sign: number): boolean => values.some((value, row) => sign * (value - values[row - 1]) > 0);
  return Number(moves(1)) - Number(moves(-1));
}

export const isGridOfX = (values: number[]): boolean =>
  values.length >= 3 && values.every(inUnitRange) && trendOf(values) !== 0 && new Set(values).size === values.length;

/** Whether x lies along a row, as tParton writes its results. Undefined if it could lie either way. */
export function runsAcross(cells: Cell[][]): boolean | undefined {
  const top = cells.slice(0, REACH);
  const named = top.flatMap((row, at) =>
    !row.some(isX) || isSettingRow(row) ? [] : row.flatMap((cell, column) => (isX(cell) ? [{ row: at, column }] : [])),
  );
  const headsColumn = ({ row, column }: (typeof named)[number]): boolean =>
    cells.slice(row + 1, row + 1 + HEADER_REACH).some((below) => holdsNumber(below[column]));
  if (named.some(headsColumn)) return false;
  if (named.some(({ row, column }) => numbersIn(cells[row].slice(column)).filter(isFraction).length > 1)) return true;

  const start = top.findIndex((row) => numbersIn(row).length >= 3);
  const along = numbersIn(cells[start] ?? []);
  if (!isGridOfX(along)) return false;
  const corner = cells[start].findIndex(holdsNumber);
  const column = numbersIn(cells.slice(start).map((row) => row[corner]));
  const above = cells[start - 1] ?? [];
  if (column.length < 2 || (above.filter(isText).length > 2 && !isSettingRow(above))) return false;
  // A few numbers are often in order by chance.
  if (along.length <= column.length) return along.length >= 8 && trendOf(column) === 0;
  if (new Set(column).size < 3 || !column.every(inUnitRange)) return true;
  // A column of x may be unsorted, so its order decides only where the table's shape agrees.
  const isLong = along.length > 2 * column.length;
  return isLong === isGridOfX(column) ? undefined : isLong;
}

/** The columns that are at least half as full of numbers as the fullest. */
function fullColumns(cells: Cell[][]): number[] {
  const counts = new Array<number>(cells[0]?.length ?? 0).fill(0);
  for (const row of cells.filter((row) => !isSettingRow(row)))
    for (let at = 0; at < row.length; at++) if (holdsNumber(row[at])) counts[at]++;
  const most = counts.reduce((a, b) => Math.max(a, b), 1);
  return counts.flatMap((count, column) => (2 * count >= most ? [column] : []));
}

/** The rows with a number in the first full column, in runs that rows of text part. */
function runsOf(cells: Cell[][], full: number[]): number[][] {
  const runs: number[][] = [[]];
  cells.forEach((row, at) => {
    if (holdsNumber(row[full[0]]) && !isSettingRow(row)) runs.at(-1)!.push(at);
    // A word beside numbers, such as "n/a", is a fault in the table and not its end.
    else if (
      isText(row[full[0]]) &&
      !isComment(row) &&
      (isX(row[full[0]]) || !full.some((column) => holdsNumber(row[column])))
    )
      runs.push([]);
  });
  return runs.filter((run) => run.length > 0);
}

function findHeader(cells: Cell[][], key: number, first: number): Pick<Place, "header" | "units"> {
  const above: number[] = [];
  for (let row = first - 1; row >= 0 && above.length < HEADER_REACH; row--) {
    if (isSettingRow(cells[row])) break;
    if (!cells[row].every(isBlank) && !cells[row].some(isRoleCell)) above.push(row);
  }
  const filled = (row: number): Cell[] => cells[row].filter((cell) => !isBlank(cell));
  const isUnits = (row: number): boolean => filled(row).every((cell) => UNIT_CELL.test(String(cell)));
  // A lone text over the first column is a title.
  const couldBe = (row: number): boolean => filled(row).length > 1 || isBlank(cells[row][key]) || isX(cells[row][key]);
  const named = above.find((row) => couldBe(row) && cells[row].some(namesVariable));
  const nearest = above.find((row) => !isUnits(row));
  const header = named ?? (nearest !== undefined && couldBe(nearest) ? nearest : undefined);
  const isBelow = (row: number): boolean => header !== undefined && row > header;
  return { header, units: above.filter((row) => isBelow(row) && filled(row).length > Number(!isUnits(row))) };
}

/** The first and the last row of a run of numbers, with the damaged rows at its ends and without a footer. */
function endsOf(cells: Cell[][], run: number[], [key, ...others]: number[]): [first: number, last: number] {
  const besideKey = (row: number): number => others.filter((column) => holdsNumber(cells[row]?.[column])).length;
  // Fortran programs write the number of rows above them.
  const isCounted = others.length > 0 && besideKey(run[0]) === 0 && cellNumber(cells[run[0]][key]) === run.length - 1;
  let [first, last] = [run[Number(isCounted)], run.at(-1)!];
  const isSum = (row: number): boolean =>
    cells[row].some((cell, at) => isText(cell) && SUMMARY.test(`${cell}`) && cell !== cells[run[0]][at]);
  // A row whose first number is mistyped or missing must not pass for a header or a footer.
  const isDamaged = (row: number): boolean =>
    besideKey(row) >= Math.min(2, others.length || 1) &&
    !(isSettingRow(cells[row]) || cells[row].some(isX) || isSum(row));
  while (isDamaged(first - 1) && (numbersIn(cells[first - 1]).some(isFraction) || cells[first - 2]?.some(isX))) first--;
  while (isDamaged(last + 1)) last++;
  // Under the table, a sum or a lone number is the user's own arithmetic, unless it is the next x.
  const isAlone = (row: number): boolean =>
    [key, ...others].filter((column) => !isBlank(cells[row][column])).length < Math.min(2, 1 + others.length) &&
    !(holdsNumber(cells[row][key]) && trendOf(numbersIn(run.map((at) => cells[at][key]))));
  while (last > first && (isSum(last) || isAlone(last))) last--;
  return [first, last];
}

export function locate({ cells: given, naming }: Cells, direction = runsAcross(given)): Place {
  const [across, width] = [direction ?? false, given.reduce((most, row) => Math.max(most, row.length), 0)];
  const even = given.map((row) =>
    row.length < width ? Array.from({ length: width }, (_, at) => row[at] ?? null) : row,
  );
  const top = across ? given.findIndex((row) => !isSettingRow(row) && numbersIn(row).length > 0) : 0;
  const cells = across ? transpose(even).map((row) => row.fill(null, 0, Math.max(top, 0))) : even;
  const full = fullColumns(cells);
  const [[key, ...others], runs] = [full, runsOf(cells, full)];
  if (runs.length === 0)
    throw new InputError(`${naming.table} holds no table: give a column of x, and the values beside it.`);
  const besideKey = (row: number): number => others.filter((column) => holdsNumber(cells[row][column])).length;
  // Fewer numbers, set apart by text, are a note above or below the table.
  const tables = runs.filter((run) => run.filter((row) => besideKey(row) >= Math.max(1, others.length / 2)).length > 1);
  if (tables.length > 1) {
    const between = cells.findIndex((row, at) => at > tables[0].at(-1)! && isText(row[key]));
    const place = across ? naming.column(between) : naming.row(between);
    throw new InputError(`${naming.table} holds more than one table, as ${place} is text: take the rows of one.`);
  }
  const [first, last] = endsOf(cells, tables[0] ?? runs.findLast((run) => run.some(besideKey)) ?? runs.at(-1)!, full);
  const { header, units } = findHeader(cells, key, first);
  const roleRow = cells.slice(0, first).findLastIndex((row) => row.some(isRoleCell));
  const [titleRows, mayRunAcross] = [given.slice(0, across ? top : (header ?? first)), direction === undefined];
  return { cells, across, first, last, header, units, titleRows, mayRunAcross, ...(roleRow >= 0 && { roleRow }) };
}
