// x·f in the place of x is often a valid table, as its rows may come in any order, and would give nonsense in silence.
import { cellNumber } from "../../tables/numbers";
import type { Field } from "./layout";

/** How often the numbers change from rising to falling, or back. */
function turnsOf(numbers: number[]): number {
  let [turns, direction] = [0, 0];
  for (let at = 1; at < numbers.length; at++) {
    const step = Math.sign(numbers[at] - numbers[at - 1]);
    if (step * direction < 0) turns++;
    direction = step || direction;
  }
  return turns;
}

/**
 * Whether `values` runs like x, and the table is smoother read the other way round. A table that is merely out of order
 * is smooth once it is sorted. `margin` is how many more turns it takes to be sure.
 */
export function looksSwapped(x: Field, values: Field, rows: number[], margin: number): boolean {
  const numbersOf = (field: Field): number[] => rows.map((row) => cellNumber(field.rows[row]?.[0]) ?? NaN);
  const given = numbersOf(x);
  const turns = turnsOf(given);
  const isNegative = 2 * given.filter((value) => value < 0).length > rows.length;
  if (rows.length < 3 || (turns === 0 && !isNegative)) return false;
  const other = numbersOf(values);
  const isLikeX = other.every((value, at) => value >= 0 && value < 1.000001 && value !== other[at - 1]);
  if (!isLikeX || turnsOf(other) > 0) return false;
  const order = [...given.keys()].sort((a, b) => given[a] - given[b]);
  return isNegative || turnsOf(order.map((at) => other[at])) > turns + margin;
}
