// Described points as numbers.
import { count, InputError } from "../../numerics/errors";
import { type Cell, isBlank, quote } from "../../tables/cells";
import type { ErrorSource, Points, Quantity, Table } from "../../tables/description";
import { cellNumber, parseNumber } from "../../tables/numbers";
import { readScale } from "../../tables/scales";

/** Each point takes a bar in the plot, and a row and a column of the covariance matrix. */
export const MAX_POINTS = 2000;

/** A description that no doubt holds up. */
export interface DescribedPoints {
  table: Table;
  content: Points;
}

export interface Errors {
  /** The uncorrelated errors in quadrature. One with two sides counts as their mean. */
  error: number;
  /** The same for each side alone, as sizes. */
  above: number;
  below: number;
  /** How far each correlated source moves the point, with its sign. */
  shifts: number[];
}

export interface MeasuredPoint extends Errors {
  /** Its row of the table. */
  row: number;
  x: number;
  /** In GeV. Undefined if the table has no scale. */
  q: number | undefined;
  value: number;
}

/** What the user calls the place of a point: "row 7", "line 7" or "column G". */
export function placeOf({ naming, across }: Table, row: number): string {
  return across ? naming.column(row) : naming.row(row);
}

export function cellName({ naming, across }: Table, row: number, column: number): string {
  return across ? naming.cell(column, row) : naming.cell(row, column);
}

export function numberIn(table: Table, row: number, column: number, what: string): number {
  const cell = table.cells[row][column];
  const number = cellNumber(cell);
  if (number !== undefined) return number;
  throw new InputError(`${what} in ${cellName(table, row, column)} is ${quote(cell)}: give a number.`);
}

export function quantityAt(table: Table, row: number, quantity: Quantity, what: string): number {
  if ("column" in quantity) return numberIn(table, row, quantity.column, what);
  const number = parseNumber(quantity.text);
  if (number !== undefined) return number;
  throw new InputError(`${what} of the points is ${quote(quantity.text)}: give a number.`);
}

export function scaleAt({ table, content: { scale } }: DescribedPoints, row: number): number | undefined {
  if (!scale) return undefined;
  if (!("column" in scale)) return readScale(scale.text, "The points' scale");
  const name = (): string => `The scale in ${cellName(table, row, scale.column)}`;
  return readScale(table.cells[row][scale.column], name, scale.unit);
}

/** The columns of which one is filled in every row that holds a point. */
export function keyColumns({ x, value }: Points): number[] {
  return "column" in x ? [x.column, value] : [value];
}

/** The rows that hold a point. One that is partly filled counts, and is then refused by name. */
export function pointRows({ table, content }: DescribedPoints): number[] {
  const rows = Array.from({ length: table.last - table.first + 1 }, (_, index) => table.first + index);
  const filled = rows.filter((row) => keyColumns(content).some((column) => !isBlank(table.cells[row][column])));
  if (filled.length > MAX_POINTS) {
    throw new InputError(
      `There are ${count(filled.length)} points, over the limit of ${count(MAX_POINTS)}: use fewer.`,
    );
  }
  return filled;
}

/** The number in text such as "5%", as HEPData writes some errors. */
export function percentIn(cell: Cell): number | undefined {
  return typeof cell === "string" && cell.trim().endsWith("%") ? parseNumber(cell.trim().slice(0, -1)) : undefined;
}

/** Both sides of one error, in the value's unit and with their signs. An empty side is taken to be like the other. */
function sidesOf(table: Table, row: number, { columns, size }: ErrorSource, value: number): [number, number] {
  const unit = { absolute: 1, edges: 1, relative: value, percent: value / 100 }[size];
  const [upper, lower] = columns.map((column): number | undefined => {
    const cell = table.cells[row][column];
    if (isBlank(cell)) return undefined;
    const percent = percentIn(cell);
    if (percent !== undefined) return (percent * value) / 100;
    return numberIn(table, row, column, "The error") * unit - (size === "edges" ? value : 0);
  });
  return [upper ?? -(lower ?? 0), lower ?? -(upper ?? 0)];
}

/** Errors that are relative are taken of `value`, which for a proposal is the prediction. */
export function errorsAt({ table, content }: DescribedPoints, row: number, value: number): Errors {
  const errors: Errors = { error: 0, above: 0, below: 0, shifts: [] };
  for (const source of content.errors) {
    const centre = source.size === "edges" ? numberIn(table, row, content.value, "The value") : value;
    const [upper, lower] = sidesOf(table, row, source, centre);
    const size = (Math.abs(upper) + Math.abs(lower)) / 2;
    if (source.correlated) errors.shifts.push(upper < 0 ? -size : size);
    else {
      errors.error = Math.hypot(errors.error, size);
      errors.above = Math.hypot(errors.above, upper);
      errors.below = Math.hypot(errors.below, lower);
    }
  }
  return errors;
}

export function readPoints(points: DescribedPoints, rows = pointRows(points)): MeasuredPoint[] {
  const { table, content } = points;
  return rows.map((row) => {
    const [x, q] = [quantityAt(table, row, content.x, "x"), scaleAt(points, row)];
    const value = numberIn(table, row, content.value, "The value");
    return { row, x, q, value, ...errorsAt(points, row, value) };
  });
}
