import { plainText } from "../../tables/numbers";
import { columnNumbers, headerOf, type Table } from "../tables/table";

/** One error of each point: a column, or the two columns of its upper and lower side. */
export type ErrorSource = [number] | [number, number];

const BOTH_SIDES = /\+\/?-|±/;
const SIDES = [
  { side: 1, pattern: /^\+|\+\W*$|(?<![a-z])(?:up|upper|plus|pos|hi|high)(?![a-z])/ },
  { side: -1, pattern: /^-|-\W*$|(?<![a-z])(?:down|dn|lower|minus|neg|lo|low)(?![a-z])/ },
];

function sideByHeader(table: Table, column: number): number {
  const header = plainText(headerOf(table, column)).toLowerCase();
  return BOTH_SIDES.test(header) ? 0 : (SIDES.find(({ pattern }) => pattern.test(header))?.side ?? 0);
}

function isPair(table: Table, first: number, second: number): boolean {
  if (second !== first + 1) return false;
  if (sideByHeader(table, first) * sideByHeader(table, second) < 0) return true;
  const isNegative = (column: number): boolean => {
    const values = columnNumbers(table, column);
    return values.every((value) => value <= 0) && values.some((value) => value < 0);
  };
  return isNegative(first) !== isNegative(second) && isNegative(second);
}

/** Joins neighbouring + and − columns, which in quadrature would count one error twice. */
export function errorSources(table: Table, columns: number[]): ErrorSource[] {
  const sources: ErrorSource[] = [];
  for (const column of columns) {
    const last = sources.at(-1);
    if (last?.length === 1 && isPair(table, last[0], column)) sources[sources.length - 1] = [last[0], column];
    else sources.push([column]);
  }
  return sources;
}
