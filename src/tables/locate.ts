// Finds a table in cells: which way it runs, its rows of numbers and its header.
import { InputError } from "../numerics/errors";
import { SAME_X } from "../numerics/evolution/input/knots";
import { type Cell, isBlank, transpose } from "./cells";
import { holdsNumber } from "./compound";
import type { Cells } from "./description";
import { namesX } from "./headers";
import { isSettingRow } from "./labels";
import { cellNumber } from "./numbers";
import { isRoleCell } from "./roles";
import { namesVariable } from "./heading";

export interface Place {
  first: number;
  last: number;
  header: number | undefined;
  /** The rows between the header and the numbers, which hold units. */
  units: number[];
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

export function inUnitRange(value: number): boolean {
  return value >= 0 && value <= 1 + SAME_X;
}

/** 1 if the numbers never fall, −1 if they never rise, and 0 if they do both or neither. */
export function trendOf(values: number[]): number {
  const moves = (sign: number): boolean => values.some((value, row) => sign * (value - values[row - 1]) > 0);
  return Number(moves(1)) - Number(moves(-1));
}

export function isGridOfX(values: number[]): boolean {
  return (
    values.length >= 3 && values.every(inUnitRange) && trendOf(values) !== 0 && new Set(values).size === values.length
  );
}

/** Whether x lies along a row, as tParton writes its results. Undefined if it could lie either way. */
export function runsAcross(cells: Cell[][]): boolean | undefined {
  const top = cells.slice(0, REACH);
  const named = top.flatMap((row, at) => {
    const column = row.findIndex(isX);
    return column < 0 || isSettingRow(row) ? [] : [{ row: at, column }];
  });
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

/** The cells with rows of one length, turned if they run across. */
export function turned(cells: Cell[][], across: boolean): Cell[][] {
  const width = cells.reduce((most, row) => Math.max(most, row.length), 0);
  const even = cells.map((row) =>
    row.length === width ? row : Array.from({ length: width }, (_, at) => row[at] ?? null),
  );
  return across ? transpose(even) : even;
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
  return {
    header,
    units: above.filter((row) => header !== undefined && row > header && filled(row).length > Number(!isUnits(row))),
  };
}

/** `cells` are turned already. `rowName` is for messages. */
export function locate({ cells, naming }: Cells, rowName: (row: number) => string): Place {
  const full = fullColumns(cells);
  const [key, ...others] = full;
  const runs = key === undefined ? [] : runsOf(cells, full);
  if (runs.length === 0)
    throw new InputError(`${naming.table} holds no table: give a column of x, and the values beside it.`);
  const besideKey = (row: number): number => others.filter((column) => holdsNumber(cells[row][column])).length;
  // Fewer numbers, set apart by text, are a note above or below the table.
  const tables = runs.filter((run) => run.filter((row) => besideKey(row) >= Math.max(1, others.length / 2)).length > 1);
  if (tables.length > 1) {
    const between = cells.findIndex((row, at) => at > tables[0].at(-1)! && isText(row[key]));
    throw new InputError(
      `${naming.table} holds more than one table, as ${rowName(between)} is text: take the rows of one.`,
    );
  }
  const run = tables[0] ?? runs.findLast((rows) => rows.some(besideKey)) ?? runs.at(-1)!;
  // Fortran programs write the number of rows above them.
  const isCounted = others.length > 0 && besideKey(run[0]) === 0 && cellNumber(cells[run[0]][key]) === run.length - 1;
  let [first, last] = [run[Number(isCounted)], run.at(-1)!];

  // A row whose first number is mistyped or missing must not pass for a header or a footer, and be lost in silence.
  const isDamaged = (row: number): boolean =>
    cells[row] !== undefined &&
    besideKey(row) >= Math.max(1, Math.min(2, others.length)) &&
    !(isSettingRow(cells[row]) || cells[row].some(isX) || SUMMARY.test(String(cells[row][key])));
  while (isDamaged(first - 1) && (numbersIn(cells[first - 1]).some(isFraction) || cells[first - 2]?.some(isX))) first--;
  while (isDamaged(last + 1)) last++;
  // Under the table, a number alone or a row that calls itself a sum is the user's own arithmetic.
  const isFooter = (row: number): boolean =>
    (full.length > 1 && cells[row].filter(holdsNumber).length < 2) ||
    cells[row].some((cell, at) => isText(cell) && SUMMARY.test(`${cell}`) && cell !== cells[first][at]);
  while (last > first && isFooter(last)) last--;
  return { first, last, ...findHeader(cells, key, first) };
}
