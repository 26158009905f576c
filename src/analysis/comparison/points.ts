// Described points as numbers.
import { count, InputError } from "../../numerics/errors";
import { type Cell, quote } from "../../tables/cells";
import type { ColumnReading, Points, Quantity, Table } from "../../tables/description";
import { cellNumber, parseNumber } from "../../tables/numbers";
import { readScale } from "../../tables/scales";
import { errorAt, numberAt, quantityAt, scaleAt, sidesAt } from "../../tables/values";

/** Each point takes a bar in the plot, and a row and a column of the covariance matrix. */
export const MAX_POINTS = 2000;

/** A description that no doubt holds up. */
export interface DescribedPoints {
  table: Table;
  content: Points;
  columns?: ColumnReading[];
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

/** Where a point was measured. */
export interface Kinematics {
  /** Its row of the table. */
  row: number;
  x: number;
  /** In GeV. Undefined if the table has no scale. */
  q: number | undefined;
  z?: number;
  mh?: number;
}

export interface MeasuredPoint extends Kinematics, Errors {
  value: number;
}

export function quantityOf(table: Table, row: number, quantity: Quantity, what: string): number {
  if ("column" in quantity) return numberAt(table, row, quantity.column);
  const number = parseNumber(quantity.text);
  if (number !== undefined) return number;
  throw new InputError(`${what} of the points is ${quote(quantity.text)}: give a number.`);
}

export function scaleOf({ table, content: { scale } }: DescribedPoints, row: number): number | undefined {
  return scale && ("column" in scale ? scaleAt(table, scale, row) : readScale(scale.text, "The points' scale"));
}

/** The columns of which one is filled in every row that holds a point. */
export function keyColumns({ x, value }: Points): number[] {
  return "column" in x ? [x.column, value] : [value];
}

export function pointRows({ content: { rows } }: DescribedPoints): number[] {
  if (rows.length <= MAX_POINTS) return rows;
  throw new InputError(`There are ${count(rows.length)} points, over the limit of ${count(MAX_POINTS)}: use fewer.`);
}

/** Errors that are relative are taken of `value`, which for a proposal is the prediction. */
function errorsAt({ table, content }: DescribedPoints, row: number, value: number): Errors {
  const errors: Errors = { error: 0, above: 0, below: 0, shifts: [] };
  for (const source of content.errors) {
    const centre = source.size === "edges" ? numberAt(table, row, content.value) : value;
    const size = errorAt(table, source, row, centre);
    if (source.correlated) errors.shifts.push(size);
    else {
      const { upper, lower } = sidesAt(table, source, row, centre);
      errors.error = Math.hypot(errors.error, size);
      errors.above = Math.hypot(errors.above, upper);
      errors.below = Math.hypot(errors.below, lower);
    }
  }
  return errors;
}

export function kinematicsAt(points: DescribedPoints, row: number): Kinematics {
  const { table, content } = points;
  // z and Mh may only place a point in a plot. What needs them refuses a point without.
  const optional = (quantity: Quantity | undefined): number | undefined =>
    quantity && cellNumber(quantityAt(table, quantity, row));
  const x = quantityOf(table, row, content.x, "x");
  return { row, x, q: scaleOf(points, row), z: optional(content.z), mh: optional(content.mh) };
}

/** With its own value, unless another is given. */
export function measure(points: DescribedPoints, at: Kinematics, given?: number): MeasuredPoint {
  const value = given ?? numberAt(points.table, at.row, points.content.value);
  return { ...at, value, ...errorsAt(points, at.row, value) };
}

export function readPoints(points: DescribedPoints): MeasuredPoint[] {
  return pointRows(points).map((row) => measure(points, kinematicsAt(points, row)));
}

export function wordIn(cell: Cell | undefined): string {
  return String(cell ?? "")
    .trim()
    .replace(/ +/g, " ");
}

/** As a spreadsheet compares text. */
export function isSameWord(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** The different words in a column, as each is first spelt. */
export function wordsOf(table: Table, rows: number[], column: number): string[] {
  const words = new Map<string, string>();
  for (const row of rows) {
    const word = wordIn(table.cells[row][column]);
    if (!words.has(word.toLowerCase())) words.set(word.toLowerCase(), word);
  }
  return [...words.values()];
}

/** Keeps the rows that have this word in this column. */
export interface RowChoice {
  column: number;
  word: string;
}

export function chosenRows(points: DescribedPoints, choices: RowChoice[]): number[] {
  const { cells } = points.table;
  return pointRows(points).filter((row) =>
    choices.every(({ column, word }) => isSameWord(wordIn(cells[row][column]), word)),
  );
}

/** The user's own predictions: each column that stands alone, and the replicas together. */
export function predictionsOf({
  table,
  content,
  columns = [],
}: DescribedPoints): { name: string; columns: number[] }[] {
  const isReplica = new Set(columns.filter(({ role }) => role?.kind === "replica").map(({ column }) => column));
  const replicas = content.predictions.filter((column) => isReplica.has(column));
  const alone = content.predictions.filter((column) => !isReplica.has(column));
  return [
    ...(replicas.length > 0 ? [{ name: "replicas", columns: replicas }] : []),
    ...alone.map((column) => ({ name: table.names[column], columns: [column] })),
  ];
}
