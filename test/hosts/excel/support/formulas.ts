/** Enough of Excel 2021's formula language to calculate what the pane inserts. Anything else gives #NAME?. */

import type { Value } from "./range";

export type Matrix = (Value | null)[][];

export interface Surroundings {
  /** The cells of a reference or of a defined name. */
  cells(reference: string): Matrix;
  /** An omitted argument is undefined. */
  custom(id: string, values: (Matrix | undefined)[]): Promise<Matrix>;
}

/** Stands for an error value in the whole result. */
export class Failure extends Error {}

const SHEET = String.raw`(?:'(?:[^']|'')+'|[\w.]+)!`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
export const REFERENCE = new RegExp(String.raw`(${SHEET})?(${CELL})(?::(${CELL}))?(?![\w(.])`);
const TOKEN = new RegExp(
  String.raw`"(?:[^"]|"")*"|#REF!|${REFERENCE.source}#?|[\d.]+(?:E[+-]?\d+)?|[A-Z_][\w.]*\(?|<>|[<>]=|\S`,
  "gi",
);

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
const numeric = (apply: (...values: number[]) => Value) => each((...values) => apply(...values.map(number)));
const over =
  (apply: (values: number[]) => number) =>
  (...matrices: Matrix[]): Matrix => [
    [apply(matrices.flat(2).flatMap((value) => (typeof value === "number" || isError(value) ? number(value) : [])))],
  ];
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const same = (a: Value | null, b: Value | null) => text(a).toLowerCase() === text(b).toLowerCase();
const transpose = (m: Matrix) => m[0].map((_, c) => m.map((row) => row[c]));

/** From the loosest to the tightest. */
const OPERATORS: Record<string, (a: Matrix, b: Matrix) => Matrix>[] = [
  {
    "=": each(same),
    "<>": each((a, b) => !same(a, b)),
    "<": numeric((a, b) => a < b),
    ">": numeric((a, b) => a > b),
    "<=": numeric((a, b) => a <= b),
    ">=": numeric((a, b) => a >= b),
  },
  { "&": each((a, b) => text(a) + text(b)) },
  { "+": numeric((a, b) => a + b), "-": numeric((a, b) => a - b) },
  { "*": numeric((a, b) => a * b), "/": numeric((a, b) => (b === 0 ? "#DIV/0!" : a / b)) },
  { "^": numeric((a, b) => a ** b) },
];

function index(matrix: Matrix, [[first]]: Matrix, second?: Matrix): Matrix {
  const [row, column] =
    !second && matrix.length === 1 ? [1, number(first)] : [number(first), number(second?.[0][0] ?? 0)];
  if (row > matrix.length || column > matrix[0].length) throw new Failure("#REF!");
  return (row ? [matrix[row - 1]] : matrix).map((cells) => (column ? [cells[column - 1]] : cells));
}

function filter(matrix: Matrix, keep: Matrix): Matrix {
  if (keep[0].length > 1) return transpose(filter(transpose(matrix), transpose(keep)));
  const kept = matrix.filter((_, row) => number(keep[row][0]));
  return kept.length ? kept : [["#CALC!"]];
}

const FUNCTIONS: Record<string, (...values: Matrix[]) => Matrix> = {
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
  IF: each((test, yes, no = false) => (number(test) ? yes : no)),
  IFERROR: each((value, instead) => (isError(value) ? instead : value)),
  CHOOSE: each((which, ...values) => values[number(which) - 1]),
  "ERROR.TYPE": each(
    (value) => ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"].indexOf(value) + 1 || "#N/A",
  ),
  ISNUMBER: each((value) => typeof value === "number"),
  N: each((value) => (typeof value === "number" ? value : 0)),
  SUBSTITUTE: each((whole, old, fresh) => text(whole).replaceAll(text(old), text(fresh))),
  NUMBERVALUE: each((value) => number(text(value) || 0)),
  ROWS: (matrix) => [[matrix.length]],
  COLUMNS: (matrix) => [[matrix[0].length]],
  TRANSPOSE: transpose,
  INDEX: index,
  FILTER: filter,
};

export async function evaluate(formula: string, surroundings: Surroundings): Promise<Matrix> {
  const tokens = [...formula.slice(1).matchAll(TOKEN)].map(([token]) => token);
  const bound = new Map<string, Matrix>();
  let at = 0;
  const take = (token: string) => tokens[at] === token && ++at > 0;

  async function expression(level = 0): Promise<Matrix> {
    if (level === OPERATORS.length) return operand();
    let left = await expression(level + 1);
    for (let apply; (apply = OPERATORS[level][tokens[at]]);) {
      at++;
      left = apply(left, await expression(level + 1));
    }
    return left;
  }

  async function call(name: string): Promise<Matrix> {
    const values: (Matrix | undefined)[] = [];
    while (!take(")")) {
      if (name === "LET" && tokens[at + 1] === ",") {
        const variable = tokens[(at += 2) - 2];
        bound.set(variable, await expression());
      } else values.push(tokens[at] === "," ? undefined : await expression());
      take(",");
    }
    if (name === "LET") return values[0]!;
    if (name.startsWith("TPARTON.")) return surroundings.custom(name.slice("TPARTON.".length), values);
    if (!FUNCTIONS[name]) throw new Failure("#NAME?");
    return FUNCTIONS[name](...values.map((value) => value ?? [[null]]));
  }

  async function constants(): Promise<Matrix> {
    const rows: Matrix = [[]];
    while (!take("}")) {
      rows.at(-1)!.push((await operand())[0][0]);
      if (take(";")) rows.push([]);
      take(",");
    }
    return rows;
  }

  async function operand(): Promise<Matrix> {
    const token = tokens[at++];
    if (token === undefined) throw new Failure("#NAME?");
    if (token === "#REF!") throw new Failure(token);
    if (token === "-") return numeric((value) => -value)(await operand());
    if (token === "{") return constants();
    if (token === "(") return expression().finally(() => take(")"));
    if (token.startsWith('"')) return [[token.slice(1, -1).replaceAll('""', '"')]];
    if (token.endsWith("(")) return call(token.slice(0, -1).toUpperCase());
    if (/^(TRUE|FALSE)$/.test(token)) return [[token === "TRUE"]];
    return Number.isFinite(Number(token)) ? [[Number(token)]] : (bound.get(token) ?? surroundings.cells(token));
  }

  try {
    const result = await expression();
    return at === tokens.length ? result : [["#NAME?"]];
  } catch (error) {
    if (error instanceof Failure) return [[error.message]];
    throw error;
  }
}
