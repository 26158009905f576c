import { InputError, short } from "../../errors";
import { peakOf } from "../../math/statistics";
import { applyStencil, type Stencil, steadyKnots, stencilAt } from "./grading";

export const MIN_X = 1e-12;
export const MIN_POINTS = 3;
/** In y = ln(1/x): closer than this, two x are the same. */
export const SAME_X = 1e-9;
/** Closer than this, and far closer than their neighbours, they differ by rounding, and so must their values. */
const ROUNDED_X = 2e-6;
const ROUNDED_VALUE = 1e-4;
/** Rows this much closer than their neighbours, and this close in y, are one point taken several times. */
const CROWDED = 0.1;
const WIDEST_CROWDS = [0.02, 1e-4];
/** The share of the peak by which their values may differ: more is a jump, which their mean would hide. */
const CROWDED_VALUE = 0.1;
/** In a table with noise they may differ by so many of its standard deviations more. */
const DEVIATIONS = 10;
const LEAST_ROWS_FOR_NOISE = 12;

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
  /** The other rows, each with the knot that stands for it. */
  repeats: { row: number; knot: number }[];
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

/** One row of each crowd. `distinct` are the rows with different x, by rising y. */
function withoutCrowds(distinct: number[], y: Float64Array, widest: number): number[] {
  const end = distinct.length - 1;
  const gap = (i: number): number => (i >= 0 && i < end ? y[distinct[i + 1]] - y[distinct[i]] : Infinity);
  const kept: number[] = [];
  for (let first = 0; first <= end;) {
    const limit = Math.min(widest, CROWDED * gap(first - 1));
    let last = first;
    for (let next = first + 1; next <= end && y[distinct[next]] - y[distinct[first]] < limit; next++) {
      if (y[distinct[next]] - y[distinct[first]] < CROWDED * gap(next) && next - first < end) last = next;
    }
    // The table keeps its range.
    kept.push(distinct[first === 0 ? 0 : last === end ? end : (first + last) >> 1]);
    first = last + 1;
  }
  return kept;
}

/** Sorts a table, and sets aside x = 0 and repeated rows. */
export function findKnots(x: ArrayLike<number>): Knots {
  const rowY = new Float64Array(x.length);
  for (let row = 0; row < x.length; row++) rowY[row] = toY(x[row]);
  const sorted = sortedByY(rowY);
  const distinct = sorted.filter((row, i) => i === 0 || rowY[row] - rowY[sorted[i - 1]] > SAME_X);
  let rows: number[] = [];
  for (const widest of WIDEST_CROWDS) if (rows.length < MIN_POINTS) rows = withoutCrowds(distinct, rowY, widest);
  if (rows.length < MIN_POINTS) {
    throw new InputError(`The table needs at least three different x above 0, and has ${rows.length}: add rows.`);
  }
  const y = new Float64Array(rows.length);
  const repeats: Knots["repeats"] = [];
  for (let knot = 0; knot < rows.length; knot++) y[knot] = rowY[rows[knot]];
  for (let i = 0, knot = 0; i < sorted.length; i++) {
    const row = sorted[i];
    if (y[knot + 1] - rowY[row] < rowY[row] - y[knot]) knot++;
    if (row !== rows[knot]) repeats.push({ row, knot });
  }
  return { rowY, sorted, rows, y, repeats };
}

/** The polynomial through so many knots on each side of one. */
export const NEIGHBOURS = 3;

export function neighbourStencil(y: Float64Array, knot: number): Stencil {
  return stencilAt(y, [knot - 3, knot - 2, knot - 1, knot + 1, knot + 2, knot + 3], y[knot]);
}

/** The standard deviation of a column's noise, from how far knots miss the polynomial through their neighbours. */
export function noiseOf(y: Float64Array, rows: number[], values: Float64Array): number {
  if (rows.length < LEAST_ROWS_FOR_NOISE) return 0;
  const stride = Math.ceil(rows.length / 200);
  const misses: number[] = [];
  for (let knot = NEIGHBOURS; knot + NEIGHBOURS < rows.length; knot += stride) {
    const { knots, weights } = neighbourStencil(y, knot);
    const miss = knots.reduce((rest, other, j) => rest - weights[j] * values[rows[other]], values[rows[knot]]);
    misses.push(Math.abs(miss) / Math.hypot(1, ...weights));
  }
  return 1.48 * misses.sort((a, b) => a - b)[misses.length >> 1];
}

function checkRepeats({ rowY, sorted, rows, y, repeats }: Knots, columns: Float64Array[]): void {
  const knotOf = new Int32Array(rowY.length);
  rows.forEach((row, knot) => (knotOf[row] = knot));
  for (const { row, knot } of repeats) knotOf[row] = knot;
  const twins = [...sorted.keys()].filter((i) => i > 0 && knotOf[sorted[i]] === knotOf[sorted[i - 1]]);
  columns.forEach((values, column) => {
    const peak = peakOf(values);
    const slopeTo = (knot: number, other: number): number =>
      other in rows ? Math.abs((values[rows[other]] - values[rows[knot]]) / (y[other] - y[knot])) : 0;
    let noise: number | undefined;
    for (const position of twins) {
      const [twin, row] = [sorted[position - 1], sorted[position]];
      const [knot, gap] = [knotOf[row], rowY[row] - rowY[twin]];
      const slope = Math.max(slopeTo(knot, knot - 1), slopeTo(knot, knot + 1));
      const allowed = gap < ROUNDED_X ? 1e-9 * peak + ROUNDED_VALUE * Math.abs(values[twin]) : CROWDED_VALUE * peak;
      const excess = Math.abs(values[row] - values[twin]) - allowed - 3 * slope * gap;
      if (excess > 0 && excess > (noise ??= Math.min(DEVIATIONS * noiseOf(y, rows, values), CROWDED_VALUE * peak))) {
        throw new ConflictError([Math.min(row, twin), Math.max(row, twin)], column, Math.exp(-rowY[row]));
      }
    }
  });
}

/** The columns with each knot at the mean of its crowd, whose rows are first slid to it along the curve. */
export function withRepeatsAveraged(knots: Knots, columns: Float64Array[]): Float64Array[] {
  const { rowY, rows, y, repeats } = knots;
  if (repeats.length === 0) return columns;
  checkRepeats(knots, columns);
  const sizes = new Int32Array(rows.length).fill(1);
  const curveAt = repeats.map(({ row, knot }): Stencil => {
    sizes[knot]++;
    const same = Math.abs(rowY[row] - y[knot]) <= SAME_X;
    const gap = Math.min(rowY[row] < y[knot] ? knot - 1 : knot, rows.length - 2);
    const stencil = stencilAt(y, same ? [knot] : steadyKnots(y, gap), rowY[row]);
    return { ...stencil, knots: stencil.knots.map((other) => rows[other]) };
  });
  return columns.map((values) => {
    const averaged = values.slice();
    repeats.forEach(({ row, knot }, i) => {
      averaged[rows[knot]] += (values[row] - applyStencil(curveAt[i], values)) / sizes[knot];
    });
    return averaged;
  });
}
