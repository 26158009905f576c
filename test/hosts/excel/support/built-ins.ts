/** The operators of Excel 2021, and those of its functions that the pane writes. */

import type { Value } from "./range";

/** Values, which know where they lie if they are a reference. Whole rows or columns are open at their end. */
export type Matrix = (Value | null)[][] & { corner?: { sheet: string; row: number; column: number }; isOpen?: boolean };

/** Stands for an error value in the whole result. */
export class Failure extends Error {}

export const isError = (value: unknown): value is string => typeof value === "string" && /^#.*([!?]|\/A)$/.test(value);

function number(value: Value | null): number {
  if (isError(value)) throw new Failure(value);
  if (value === "" || Number.isNaN(Number(value))) throw new Failure("#VALUE!");
  return Number(value);
}

function text(value: Value | null): string {
  if (isError(value)) throw new Failure(value);
  return String(value ?? "");
}

/** Cell by cell, with single rows and columns repeated. */
const each =
  (apply: (...values: any[]) => Value | null) =>
  (...matrices: Matrix[]): Matrix => {
    const size = (of: (matrix: Matrix) => number) => Math.max(...matrices.map(of));
    const at = (m: Matrix, r: number, c: number) => m[m.length > 1 ? r : 0]?.[m[0].length > 1 ? c : 0];
    return Array.from({ length: size((m) => m.length) }, (_, r) =>
      Array.from({ length: size((m) => m[0].length) }, (_, c) => {
        const values = matrices.map((m) => at(m, r, c));
        try {
          const result = values.includes(undefined!) ? "#N/A" : apply(...values);
          return typeof result === "number" && !Number.isFinite(result) ? "#NUM!" : result;
        } catch (error) {
          if (error instanceof Failure) return error.message;
          throw error;
        }
      }),
    );
  };
export const numeric = (apply: (...values: number[]) => Value) => each((...values) => apply(...values.map(number)));
const over =
  (apply: (values: number[]) => number) =>
  (...matrices: Matrix[]): Matrix => [
    [apply(matrices.flat(2).flatMap((value) => (typeof value === "number" || isError(value) ? number(value) : [])))],
  ];
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
/** An empty cell equals both 0 and "", and a number no text. */
const same = (a: Value | null, b: Value | null) =>
  text(a).toLowerCase() === text(b).toLowerCase()
    ? a === null || b === null || typeof a === typeof b
    : (a ?? 0) === (b ?? 0);
/** Any text is greater than any number. */
const ordered = (test: (a: number, b: number) => boolean) =>
  each((...pair) =>
    test(
      ...(pair.map((value) => (typeof value === "string" && !isError(value) ? Infinity : number(value))) as [
        number,
        number,
      ]),
    ),
  );
const isSingle = (m: Matrix) => m.length * m[0].length === 1;
const transpose = (m: Matrix) => m[0].map((_, c) => m.map((row) => row[c]));

/** From the loosest to the tightest. */
export const OPERATORS: Record<string, (a: Matrix, b: Matrix) => Matrix>[] = [
  {
    "=": each(same),
    "<>": each((a, b) => !same(a, b)),
    "<": ordered((a, b) => a < b),
    ">": ordered((a, b) => a > b),
    "<=": ordered((a, b) => a <= b),
    ">=": ordered((a, b) => a >= b),
  },
  { "&": each((a, b) => text(a) + text(b)) },
  { "+": numeric((a, b) => a + b), "-": numeric((a, b) => a - b) },
  { "*": numeric((a, b) => a * b), "/": numeric((a, b) => (b === 0 ? "#DIV/0!" : a / b)) },
  { "^": numeric((a, b) => a ** b) },
];

/** An array of places gives an array of cells. A single place in a reference gives a reference. */
function index(matrix: Matrix, first: Matrix, second?: Matrix): Matrix {
  const [rows, columns] = second ? [first, second] : matrix.length === 1 ? [[[1]], first] : [first, [[0]]];
  const isPast = (row: number, column: number) => !matrix.isOpen && (row > matrix.length || column > matrix[0].length);
  if (!isSingle(rows) || !isSingle(columns)) {
    return each((row, column) =>
      isPast(number(row), number(column)) ? "#REF!" : (matrix[(row || 1) - 1]?.[(column || 1) - 1] ?? null),
    )(rows, columns);
  }
  const [row, column] = [number(rows[0][0]), number(columns[0][0])];
  if (isPast(row, column)) throw new Failure("#REF!");
  const part = (row ? [matrix[row - 1] ?? [null]] : matrix).map((cells) =>
    column ? [cells[column - 1] ?? null] : cells,
  );
  const { corner } = matrix;
  return Object.assign(part, {
    corner: corner && { ...corner, row: corner.row + (row || 1) - 1, column: corner.column + (column || 1) - 1 },
  });
}

function sequence(...values: Matrix[]): Matrix {
  const [rows, columns = 1, start = 1, step = 1] = values.map(([[value]]) => number(value));
  if (rows < 1 || columns < 1) throw new Failure("#CALC!");
  return Array.from({ length: rows }, (_, r) =>
    Array.from({ length: columns }, (_, c) => start + step * (r * columns + c)),
  );
}

function product(left: Matrix, right: Matrix): Matrix {
  if (left[0].length !== right.length) throw new Failure("#VALUE!");
  return left.map((row) =>
    transpose(right).map((column) => sum(row.map((value, k) => number(value) * number(column[k])))),
  );
}

function deviation(values: number[]) {
  const mean = sum(values) / values.length;
  return Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / (values.length - 1));
}

/** By the series of the incomplete gamma function, for a whole number of degrees. */
function chiSquaredTail(x: number, degrees: number) {
  let term = Math.exp(-x / 2) * (degrees % 2 ? Math.sqrt((2 * x) / Math.PI) : 1);
  let below = 0;
  for (let n = degrees % 2; n < degrees + 2 * x + 200; term *= x / (n += 2)) if (n >= degrees) below += term;
  return 1 - below;
}

function normalQuantile(share: number) {
  let [low, high] = [0, 8];
  while (high - low > 1e-13) {
    const middle = (low + high) / 2;
    if (chiSquaredTail(middle ** 2, 1) > 1 - Math.abs(2 * share - 1)) low = middle;
    else high = middle;
  }
  return Math.sign(share - 0.5) * low;
}

const find = (wanted: Value | null, among: Matrix) => among.flat().findIndex((value) => same(value, wanted));

function filter(matrix: Matrix, keep: Matrix): Matrix {
  if (keep[0].length > 1) return transpose(filter(transpose(matrix), transpose(keep)));
  const kept = matrix.filter((_, row) => number(keep[row][0]));
  return kept.length ? kept : [["#CALC!"]];
}

export const FUNCTIONS: Record<string, (...values: Matrix[]) => Matrix> = {
  ABS: numeric(Math.abs),
  SQRT: numeric(Math.sqrt),
  EXP: numeric(Math.exp),
  LN: numeric(Math.log),
  SUM: over(sum),
  SUMSQ: over((values) => sum(values.map((value) => value ** 2))),
  COUNT: over((values) => values.length),
  AVERAGE: over((values) => sum(values) / values.length),
  MIN: over((values) => Math.min(...values)),
  MAX: over((values) => Math.max(...values)),
  MEDIAN: over((values) => values.sort((a, b) => a - b)[values.length >> 1]),
  "STDEV.S": over(deviation),
  "CHISQ.DIST.RT": numeric(chiSquaredTail),
  "NORM.S.INV": numeric(normalQuantile),
  MOD: numeric((a, b) => a - b * Math.floor(a / b)),
  NA: () => [["#N/A"]],
  IF: (test, yes, no = [[false]]) =>
    isSingle(test) ? (number(test[0][0]) ? yes : no) : each((one, a, b) => (number(one) ? a : b))(test, yes, no),
  TRIM: each((value) => text(value).trim().replace(/ +/g, " ")),
  RIGHT: each((value, count) => text(value).slice(-count)),
  TEXTJOIN: ([[between]], _, parts) => [[parts.flat().map(text).filter(Boolean).join(text(between))]],
  MATCH: (wanted, among) => each((value) => find(value, among) + 1 || "#N/A")(wanted),
  XLOOKUP: (wanted, among, results) => each((value) => results.flat()[find(value, among)] ?? "#N/A")(wanted),
  VLOOKUP: ([[wanted]], table, [[column]]) => [
    [table.find(([key]) => same(key, wanted))?.[number(column) - 1] ?? "#N/A"],
  ],
  /** Only written on the web, which has it. */
  HSTACK: (...parts) => parts[0].map((_, row) => parts.flatMap((part) => part[row])),
  UNIQUE: (column) => [...new Set(column.flat())].map((value) => [value]),
  SORT: (rows) => rows.toSorted(([a], [b]) => number(a) - number(b)),
  ROW: (range) => range.map((_, row) => [range.corner!.row + row + 1]),
  COLUMN: (range) => [range[0].map((_, column) => range.corner!.column + column + 1)],
  SEQUENCE: sequence,
  MMULT: product,
  IFERROR: each((value, instead) => (isError(value) ? instead : value)),
  "ERROR.TYPE": each(
    (value) => ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"].indexOf(value) + 1 || "#N/A",
  ),
  ISNUMBER: each((value) => typeof value === "number"),
  ISERROR: each(isError),
  N: each((value) => (typeof value === "number" ? value : 0)),
  SUBSTITUTE: each((whole, old, fresh) => text(whole).replaceAll(text(old), text(fresh))),
  NUMBERVALUE: each((value) => number(text(value) || 0)),
  ROWS: (matrix) => [[matrix.length]],
  COLUMNS: (matrix) => [[matrix[0].length]],
  TRANSPOSE: transpose,
  INDEX: index,
  FILTER: filter,
};
