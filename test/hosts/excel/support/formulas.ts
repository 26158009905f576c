/** Enough of Excel 2021's formula language to calculate what the pane inserts. Anything else gives #NAME?. */

import { Failure, FUNCTIONS, type Matrix, numeric, OPERATORS } from "./built-ins";
import { columnLetters } from "./range";

export interface Surroundings {
  /** The cells of a reference or of a defined name. Whole rows and columns end with the used cells. */
  cells(reference: string): Matrix;
  /** An omitted argument is undefined. */
  custom(id: string, values: (Matrix | undefined)[]): Promise<Matrix>;
}

const SHEET = String.raw`(?:'(?:[^']|'')+'|[\w.]+)!`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
export const REFERENCE = new RegExp(String.raw`(${SHEET})?(${CELL})(?::(${CELL}))?(?![\w(.])`);
export const LINES = new RegExp(String.raw`(${SHEET})?(?:\$([A-Z]+):\$([A-Z]+)|\$(\d+):\$(\d+))`);
const TOKEN = new RegExp(
  String.raw`"(?:[^"]|"")*"|#REF!|${REFERENCE.source}#?|${LINES.source}|[\d.]+(?:E[+-]?\d+)?|[A-Z_][\w.]*\(?|<>|[<>]=|\S`,
  "gi",
);

function asValue(error: unknown): Matrix {
  if (error instanceof Failure) return [[error.message]];
  throw error;
}

export async function evaluate(formula: string, surroundings: Surroundings): Promise<Matrix> {
  const tokens = [...formula.slice(1).matchAll(TOKEN)].map(([token]) => token);
  let bound = new Map<string, Matrix>();
  let at = 0;
  const take = (token: string) => tokens[at] === token && ++at > 0;

  async function expression(level = 0): Promise<Matrix> {
    if (level === OPERATORS.length) return span();
    let left = await expression(level + 1);
    for (let apply; (apply = OPERATORS[level][tokens[at]]);) {
      at++;
      left = apply(left, await expression(level + 1));
    }
    return left;
  }

  /** An operand, or the range between two references. */
  async function span(): Promise<Matrix> {
    const first = await operand().catch(asValue);
    if (!take(":")) return first;
    const [from, to] = [first.corner, (await operand().catch(asValue)).corner];
    if (!from || !to) return [["#REF!"]];
    const [a, b] = [from, to].map(({ row, column }) => columnLetters(column) + (row + 1));
    return surroundings.cells(`'${from.sheet.replaceAll("'", "''")}'!${a}:${b}`);
  }

  async function call(name: string): Promise<Matrix> {
    const values: (Matrix | undefined)[] = [];
    const outer = bound;
    bound = new Map(outer);
    while (!take(")")) {
      if (at >= tokens.length) throw new Failure("#NAME?");
      if (name === "LET" && tokens[at + 1] === ",") {
        const variable = tokens[(at += 2) - 2];
        if (/^([A-Z]{1,3}\d+|[RC])$/i.test(variable)) throw new Error(`Excel takes ${variable} for a reference.`);
        bound.set(variable, await expression());
      } else values.push(tokens[at] === "," ? undefined : await expression());
      take(",");
    }
    bound = outer;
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

  const result = await expression();
  return at === tokens.length ? result : [["#NAME?"]];
}
