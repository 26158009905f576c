// A covariance matrix has a row and a column for every point of the table, in its order, whichever are compared.
import { count, InputError } from "../../numerics/errors";
import { type Cell, quote } from "../../tables/cells";
import type { Cells, Description } from "../../tables/description";
import { cellNumber } from "../../tables/numbers";
import { numberAt, quantityAt } from "../../tables/values";
import type { PointsTable } from "./points";

/** Where a square of numbers lies in its cells. */
interface Square {
  row: number;
  column: number;
  size: number;
}

function isNumber(cell: Cell): boolean {
  return cellNumber(cell) !== undefined;
}

/** The square ends at the last number. A row above it and a column before it may hold labels, such as each x. */
function findSquare({ cells, naming }: Cells, size: number): Square {
  const lastRow = cells.findLastIndex((row) => row.some(isNumber));
  const lastColumn = cells[lastRow]?.findLastIndex(isNumber) ?? -1;
  const rows = cells.filter((row) => isNumber(row[lastColumn])).length;
  const columns = cells[lastRow]?.filter(isNumber).length ?? 0;
  const square = { row: lastRow + 1 - size, column: lastColumn + 1 - size, size };
  // With a number in the corner, both "labels" are the row and the column of one more point. A 0 there is a blank.
  const isLarger = Boolean(cellNumber(cells[square.row - 1]?.[square.column - 1]));
  if (isLarger || [rows, columns].some((length) => length < size || length > size + 1)) {
    throw new InputError(
      `The covariance matrix in ${naming.table} has ${count(rows)} × ${count(columns)} numbers, ` +
        `for ${count(size)} points: give a row and a column for each point.`,
    );
  }
  return square;
}

/** `xs` are the points' x. Labels that are those in another order would give each point another's errors. */
function readSquare(matrix: Cells, xs: (number | undefined)[]): number[][] {
  const square = findSquare(matrix, xs.length);
  const places = [...xs.keys()];
  const labels = places.map((down) => cellNumber(matrix.cells[square.row + down][square.column - 1]));
  if (labels.join() !== xs.join() && labels.toSorted().join() === xs.toSorted().join()) {
    throw new InputError(
      `The covariance matrix in ${matrix.naming.table} has the points' x in another order: sort the points as it does.`,
    );
  }
  return places.map((down) =>
    places.map((across) => {
      const [row, column] = [square.row + down, square.column + across];
      const cell = matrix.cells[row][column];
      const number = cellNumber(cell);
      if (number !== undefined) return number;
      throw new InputError(`The covariance in ${matrix.naming.cell(row, column)} is ${quote(cell)}: give a number.`);
    }),
  );
}

function readBeside({ table, content: { covariance } }: PointsTable, rows: number[]): number[][] {
  if (covariance.length !== rows.length) {
    throw new InputError(
      `The covariance matrix has ${count(covariance.length)} columns, for ${count(rows.length)} points: give one for each point.`,
    );
  }
  return rows.map((row) => covariance.map((column) => numberAt(table, row, column)));
}

/** Whether these cells are a square of numbers that is its own mirror image, perhaps with labels. No table of points is. */
export function isMatrix({ cells }: Cells): boolean {
  const lastRow = cells.findLastIndex((row) => row.some(isNumber));
  const numbers = cells[lastRow]?.filter(isNumber).length ?? 0;
  const lastColumn = cells[lastRow]?.findLastIndex(isNumber) ?? -1;
  const entry = (up: number, left: number): number => cellNumber(cells[lastRow - up]?.[lastColumn - left]) ?? NaN;
  const hasHeader = cells.some(
    (row) => row.some((cell) => /^\s*(x|charge)\s*$/i.test(String(cell))) && !row.some(isNumber),
  );
  if (!hasHeader)
    return numbers > 0 && Math.abs(cells.filter((row) => isNumber(row[lastColumn])).length - numbers) <= 1;
  const places = [...Array(Math.max(numbers - 1, 0)).keys()];
  return numbers > 2 && places.every((a) => Math.abs(entry(a, 0) - entry(0, a)) <= 1e-6 * entry(0, 0));
}

/** The part for the points in `compared` rows, from a table of its own or else from the columns beside the points. */
export function readCovariance(points: PointsTable, compared: number[]): number[][] | undefined {
  const { table, content, matrix: own } = points;
  if (!own && content.covariance.length === 0) return undefined;
  if (new Set(compared).size < compared.length) {
    throw new InputError(
      `${table.naming.table} has several flavours side by side, and one covariance matrix: choose one.`,
    );
  }
  const { rows, x } = content;
  const xs = rows.map((row) => x && cellNumber(quantityAt(table, x, row)));
  const matrix = own ? readSquare(own, xs) : readBeside(points, rows);
  if (matrix.length > 1 && [1, 100].some((unit) => matrix.every((row, index) => row[index] === unit))) {
    throw new InputError(
      `The matrix has ${matrix[0][0]} all along its diagonal, so it holds correlations: multiply each by the errors of its two points.`,
    );
  }
  const places = new Map(rows.map((row, index) => [row, index]));
  const kept = compared.map((row) => places.get(row)!);
  return kept.map((row) => kept.map((column) => matrix[row][column]));
}

/** A matrix has no roles to describe. */
export function describeMatrix(cells: Cells): Description<Cells> {
  if (!cells.cells.some((row) => row.some(isNumber))) throw new InputError(`${cells.naming.table} holds no numbers.`);
  const last = cells.cells.length - 1;
  const table = { ...cells, across: false, first: 0, last, header: undefined, names: [], labels: {}, derived: {} };
  return { table, columns: [], content: cells, doubts: [], notes: [] };
}
