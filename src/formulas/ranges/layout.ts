import { count, InputError } from "../../numerics/errors";
import { splitColumns } from "../../numerics/math/block-triangular";
import { type Argument, asRange, type Spill } from "../cells";
import { type Cell, isBlank, quote, transpose } from "../../tables/cells";
import { checkInputSize, checkResultSize } from "../limits";
import { MAX_ROWS } from "../../tables/limits";
import { cellNumber } from "../../tables/numbers";

/** A range, turned if need be so that it runs down: a row for each x. */
export interface Field {
  name: string;
  rows: Cell[][];
  /** Whether it runs across in the sheet. */
  across: boolean;
}

/** Which rows of some fields that lie side by side hold numbers. */
export interface Layout {
  /** Rows, without the empty ones at the end. */
  length: number;
  header?: number;
  data: number[];
}

export function fieldOf(name: string, argument: Argument, across = false): Field {
  const range = asRange(argument);
  return { name, rows: across ? transpose(range) : range, across };
}

export function widthOf({ rows }: Field): number {
  return rows[0]?.length ?? 0;
}

/** A single column or a single row. */
export function lineOf(name: string, argument: Argument): Field {
  const range = asRange(argument);
  const field = fieldOf(name, range, range.length === 1 && range[0].length > 1);
  if (widthOf(field) > 1) {
    throw new InputError(`${name} has ${count(widthOf(field))} columns: give a single column or a single row.`);
  }
  return field;
}

/** A range that lies beside `key`. It runs the same way, unless only the other way fits. */
export function fieldBeside(key: Field, name: string, argument: Argument): Field {
  const range = asRange(argument);
  const [height, width] = [range.length, range[0]?.length ?? 0];
  const [along, other] = key.across ? [width, height] : [height, width];
  const turned = along === 1 && other === key.rows.length;
  return fieldOf(name, range, turned && other > 1 ? !key.across : key.across);
}

/** "row 7 of xrange", counted within the range. */
export function place(field: Field, row: number, column = 0): string {
  const [along, other] = field.across ? ["column", "row"] : ["row", "column"];
  return `${along} ${row + 1}${widthOf(field) > 1 ? `, ${other} ${column + 1}` : ""} of ${field.name}`;
}

export function cellError(field: Field, row: number, column: number, advice: string): InputError {
  return new InputError(`In ${place(field, row, column)}, found ${quote(field.rows[row]?.[column])}: ${advice}.`);
}

export function numberAt(field: Field, row: number, column = 0): number {
  const cell = field.rows[row]?.[column];
  const value = cellNumber(cell);
  if (value !== undefined) return value;
  const advice = isBlank(cell) ? "fill in the missing number" : "put a number in place of this text";
  throw cellError(field, row, column, `${advice}, or leave the whole ${field.across ? "column" : "row"} out`);
}

/** The numbers in these rows, a column at a time. */
export function columnsOf(field: Field, rows: number[], isUsed?: (index: number) => boolean): Float64Array[] {
  const width = widthOf(field);
  const all = new Float64Array(width * rows.length);
  for (let index = 0; index < rows.length; index++) {
    if (isUsed?.(index) === false) continue;
    const cells = field.rows[rows[index]] ?? [];
    for (let column = 0, at = index; column < width; column++, at += rows.length) {
      const cell = cells[column];
      all[at] = typeof cell === "number" && cell - cell === 0 ? cell : numberAt(field, rows[index], column);
    }
  }
  return splitColumns(all, width);
}

export function isSingleCell(argument: Argument): boolean {
  const range = asRange(argument);
  return range.length === 1 && range[0].length === 1;
}

/** Some builds of Excel pass an empty cell as 0. */
export function isBlankOrZero(cell: Cell | undefined): boolean {
  return cell === 0 || isBlank(cell);
}

export function usedLength(rows: Cell[][], isEmpty: (cell: Cell) => boolean): number {
  let length = rows.length;
  while (length > 0 && rows[length - 1].every(isEmpty)) length--;
  return length;
}

/** Where 0 may be a value, it is taken as empty only in a range as long as a whole column. */
export function emptinessIn(rows: Cell[][]): (cell: Cell) => boolean {
  return rows.length > MAX_ROWS ? isBlankOrZero : isBlank;
}

function checkLengths(fields: Field[]): void {
  const shortest = fields.reduce((least, field) => (field.rows.length < least.rows.length ? field : least));
  for (const field of fields) {
    if (usedLength(field.rows, emptinessIn(field.rows)) > shortest.rows.length) {
      const size = ({ name, rows, across }: Field): string =>
        `${name} has ${count(rows.length)} ${across ? "column" : "row"}${rows.length === 1 ? "" : "s"}`;
      throw new InputError(`${size(field)} but ${size(shortest)}: give ranges of the same length.`);
    }
  }
}

export function everyCell(fields: Field[], row: number, test: (cell: Cell) => boolean): boolean {
  return fields.every(({ rows }) => rows[row].every(test));
}

/** The first row after the titles and headers, and the header. */
function findHeading([key, ...others]: Field[], length: number): { first: number; header?: number } {
  const startsNumbers = (cell: Cell): boolean => cell !== 0 && cellNumber(cell) !== undefined;
  let first = 0;
  let header: number | undefined;
  let title: number | undefined;
  for (let row = 0; row < length && !key.rows[row].some(startsNumbers); row++) {
    // A 0 is x = 0, unless it is the empty corner of a header.
    const atZero = key.rows[row].every((cell) => cell === 0) && everyCell(others, row, (cell) => !isWord(cell));
    if (atZero || everyCell([key, ...others], row, isBlankOrZero)) continue;
    checkNotData(key, others, row);
    first = row + 1;
    if (everyCell(others, row, isBlankOrZero)) title = row;
    else header = row;
  }
  return { first, header: header ?? title };
}

/**
 * Finds the titles, the header and the numbers of fields that lie side by side. Rows above the first number of the
 * first field are titles and headers. A header may itself be numbers, such as scales or the numbers of replicas.
 */
export function findLayout(fields: Field[], { keepsZeros = false } = {}): Layout {
  checkLengths(fields);
  const length = Math.max(
    ...fields.map(({ rows }) => usedLength(rows, keepsZeros ? emptinessIn(rows) : isBlankOrZero)),
  );
  const { first, header } = findHeading(fields, length);
  const data: number[] = [];
  for (let row = first; row < length; row++) if (!everyCell(fields, row, isBlank)) data.push(row);
  for (const field of fields) checkInputSize(field.name, data.length, widthOf(field));
  return { length, header, data };
}

/** Text other than a number, or what programs print for f at x = 0. */
function isWord(cell: Cell): boolean {
  if (typeof cell !== "string" || isBlank(cell) || cellNumber(cell) !== undefined) return false;
  return !/^\s*[-+]?(nan|inf|infinity|indeterminate)\s*$/i.test(cell);
}

/** A mistyped or missing first number must not pass for a header. */
function checkNotData(key: Field, others: Field[], row: number): void {
  const cell = key.rows[row][0];
  const values = others.flatMap(({ rows }) => rows[row]).map(cellNumber);
  if (values.includes(undefined) || values.every((value) => value === 0)) return;
  const mistyped = !isBlank(cell) && (typeof cell !== "string" || /^\s*[-+−]?[.,]?\d|^#[A-Z/0]{3,}[!?]?$/.test(cell));
  const missing = isBlank(cell) && !(values.length > 1 && values.every(Number.isInteger));
  if (mistyped || missing) numberAt(key, row);
}

/** Lays columns of results beside the rows that they came from, under their labels. */
export function spillBeside(layout: Layout, across: boolean, labels: string[], columns: ArrayLike<number>[]): Spill {
  const { length, header, data } = layout;
  checkResultSize(length, labels.length);
  const result: Spill = new Array(length);
  // A copy of this holds its numbers unboxed, and need not grow.
  const numbers = labels.map(() => 0.5);
  for (let row = 0, index = 0; row < length; row++) {
    if (row === data[index]) {
      const values = numbers.slice();
      for (let column = 0; column < columns.length; column++) values[column] = columns[column][index];
      result[row] = values;
      index++;
    } else result[row] = row === header ? [...labels] : labels.map(() => "");
  }
  return across ? transpose(result) : result;
}
