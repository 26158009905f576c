import { InputError, short } from "../../errors";
import { peakOf } from "../../math/statistics";

export const MIN_X = 1e-12;
export const MIN_POINTS = 3;
/** In y = ln(1/x): closer than this, two x are the same. */
export const SAME_X = 1e-9;
/** Closer than this, and far closer than their neighbours, they differ by rounding, and so must their values. */
const ROUNDED_X = 2e-6;
const ROUNDED_VALUE = 1e-4;
/** A spline through points this much closer than their neighbours would ring with their rounding. */
const CROWDED = 0.01;
/** The share of the peak by which their values may differ: more is a jump, which leaving one out would hide. */
const CROWDED_VALUE = 0.1;
const LARGEST_CROWD = 4;

/** Two rows give one x different values. Indices count from 0. */
export class ConflictError extends InputError {
  constructor(
    readonly rows: [number, number],
    readonly column: number,
    readonly x: number,
  ) {
    super(`The table has two values for x = ${short(x)}, at indices ${rows[0]} and ${rows[1]}: keep one of them.`);
  }
}

/** The rows of a table that its spline passes through. */
export interface Knots {
  /** y = ln(1/x) of every row: Infinity for x = 0. */
  rowY: Float64Array;
  /** The rows with x > 0, by rising y. */
  sorted: number[];
  /** Those of them that are knots, and their y. */
  rows: number[];
  y: Float64Array;
}

/** y = ln(1/x), with an x that is 1 but for rounding taken as 1. */
export function toY(x: number): number {
  return x > 1 - SAME_X ? 0 : -Math.log(x);
}

/** What is wrong with an x, as the end of a sentence, or undefined. */
export function faultOfX(x: number): string | undefined {
  if (!(x >= 0 && x <= 1 + SAME_X)) return "x must lie between 0 and 1, so check that this is the x column";
  return x > 0 && x < MIN_X * (1 - SAME_X) ? `the smallest x allowed is ${MIN_X}, so leave this row out` : undefined;
}

export function sortedByY(y: Float64Array): number[] {
  const rows: number[] = [];
  for (let row = y.length - 1; row >= 0; row--) if (y[row] < Infinity) rows.push(row);
  return rows.sort((first, second) => y[first] - y[second] || first - second);
}

function withoutCrowds(rows: number[], y: Float64Array): number[] {
  const gap = (i: number): number => (i >= 0 && i + 1 < rows.length ? y[rows[i + 1]] - y[rows[i]] : Infinity);
  const kept: number[] = [];
  for (let i = 0; i < rows.length; i++) {
    kept.push(rows[i]);
    for (let last = Math.min(i + LARGEST_CROWD, rows.length) - 1; last > i; last--) {
      const width = y[rows[last]] - y[rows[i]];
      const room = Math.min(gap(i - 1), gap(last));
      // At an end there is one neighbour to compare with, and it may just be far away.
      const limit = i === 0 || last === rows.length - 1 ? Math.min(CROWDED * room, 1e-4) : CROWDED * room;
      if (width < limit && room < Infinity) {
        i = last;
        break;
      }
    }
  }
  return kept;
}

function checkRepeats({ rowY, sorted, rows, y }: Knots, columns: Float64Array[]): void {
  if (rows.length === sorted.length) return;
  columns.forEach((values, column) => {
    const peak = peakOf(values);
    const slopeTo = (knot: number, other: number): number =>
      other in rows ? Math.abs((values[rows[other]] - values[rows[knot]]) / (y[other] - y[knot])) : 0;
    let knot = -1;
    sorted.forEach((row, position) => {
      if (row === rows[knot + 1]) {
        knot++;
        return;
      }
      const twin = sorted[position - 1];
      const gap = rowY[row] - rowY[twin];
      const slope = Math.max(slopeTo(knot, knot - 1), slopeTo(knot, knot + 1));
      const noise = gap < ROUNDED_X ? 1e-9 * peak + ROUNDED_VALUE * Math.abs(values[twin]) : CROWDED_VALUE * peak;
      if (Math.abs(values[row] - values[twin]) > noise + 3 * slope * gap) {
        throw new ConflictError([Math.min(row, twin), Math.max(row, twin)], column, Math.exp(-rowY[row]));
      }
    });
  });
}

/** Sorts a table, and leaves out x = 0 and repeated rows. */
export function findKnots(x: ArrayLike<number>, columns: Float64Array[]): Knots {
  const rowY = new Float64Array(x.length);
  for (let row = 0; row < x.length; row++) rowY[row] = toY(x[row]);
  const sorted = sortedByY(rowY);
  const distinct = sorted.filter((row, i) => i === 0 || rowY[row] - rowY[sorted[i - 1]] > SAME_X);
  const rows = withoutCrowds(distinct, rowY);
  if (rows.length < MIN_POINTS) {
    throw new InputError(`The table needs at least three different x above 0, and has ${rows.length}: add rows.`);
  }
  const knots = { rowY, sorted, rows, y: new Float64Array(rows.map((row) => rowY[row])) };
  checkRepeats(knots, columns);
  return knots;
}
