// What a formula is given, and what it gives.
import { short } from "../numerics/errors";
import { type Cell, isBlank } from "../tables/cells";

/** An argument of a formula: a range, one value, or left out. */
export type Argument = Cell[][] | Cell | undefined;

/** A result that spills. It never holds NaN, Infinity or null. */
export type Spill = (number | string)[][];

export function asRange(argument: Argument): Cell[][] {
  return Array.isArray(argument) ? argument : [[argument ?? null]];
}

export function isOmitted(argument: Argument): boolean {
  return asRange(argument).every((row) => row.every(isBlank));
}

/** For an optional argument that cannot be 0: some builds of Excel pass an empty cell as 0. */
export function isOmittedOrZero(argument: Argument): boolean {
  return asRange(argument).every((row) => row.every((cell) => cell === 0 || isBlank(cell)));
}

/** The header of a result at this scale. */
export function scaleLabel(q: number): string {
  return `Q = ${short(q)} GeV`;
}
