import { lineError } from "../files/text/lines";
import type { Options } from "../formulas/options/definitions";
import { InputError, short } from "../numerics/errors";
import { evolveTable } from "../numerics/evolution/evolve";
import { ConflictError, faultOfX } from "../numerics/evolution/input/knots";

export interface FileColumns {
  file: string;
  /** The line that each x is on, if the file has rows. */
  lines?: number[];
  x: number[];
  values: number[][];
}

/** Each column at Q, row for row. A refusal is worded in the lines of the file. */
export function evolveColumns(
  { file, lines, x, values }: FileColumns,
  q0: number,
  q: number,
  options: Options,
): number[][] {
  x.forEach((value, row) => {
    const fault = faultOfX(value);
    if (fault && lines) throw lineError(file, lines[row], `has x = ${value}: ${fault}`);
    if (fault) throw new InputError(`${file} has x = ${value}: ${fault}.`);
  });
  const table = { x: Float64Array.from(x), columns: values.map((column) => Float64Array.from(column)) };
  try {
    return evolveTable(table, q0, [q], options).map((column) => [...column]);
  } catch (error) {
    if (!(error instanceof ConflictError)) throw error;
    const [first, second] = error.rows.map((row) => lines?.[row]);
    const where = first === second ? "" : `, on lines ${first} and ${second}`;
    throw new InputError(`${file} has two different values for x = ${short(error.x)}${where}: keep one of them.`);
  }
}
