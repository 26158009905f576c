// The x at which a shape is tabulated, so that the spline through them is the shape.
import { findInterval, findRoot } from "../math/roots";
import { SplineFit, valueIn } from "../math/spline";
import { peakOf } from "../math/statistics";

export const LOWEST_X = 1e-9;
/** The number of nodes is proportional to the fineness. */
export const FINENESSES = [1, 2, 4, 8];
/** The share of the peak by which the spline may miss. */
const TOLERANCE = 4e-7;
/** In y = ln(1/x): nodes gather towards x = 1 down to this distance, for fractional powers of 1 − x. */
const EDGE = 1e-4;

/** The number of nodes from x = 1 down to y, at a fineness of 1, and its derivative. */
const countTo = (y: number): number => 3 * y + 36 * Math.log1p(y / 0.6) + 2.5 * Math.log1p(y / EDGE);
const densityAt = (y: number): number => 3 + 36 / (0.6 + y) + 2.5 / (EDGE + y);

const known = new Map<number, Float64Array>();

/** Rising, from LOWEST_X to 1. They are rounded, to be read in a table. */
export function nodesOf(fineness: number): Float64Array {
  if (!known.has(fineness)) {
    const yMax = -Math.log(LOWEST_X);
    const steps = Math.ceil(countTo(yMax) * fineness);
    const nodes = Float64Array.from({ length: steps + 1 }, (_, node) => {
      if (node === 0 || node === steps) return node === 0 ? LOWEST_X : 1;
      const x = Math.exp(-findRoot((y) => countTo(y) - countTo(yMax) * (1 - node / steps), densityAt, 0, yMax, 1));
      return Number(x.toPrecision(Math.max(4, 3 - Math.floor(Math.log10(1 - x)))));
    });
    known.set(fineness, nodes);
  }
  return known.get(fineness)!;
}

/** Whether the spline through the nodes meets a function between them. */
export function isResolved(valuesAt: (x: Float64Array) => Float64Array, fineness: number): boolean {
  const nodes = nodesOf(fineness);
  const between = nodes.subarray(1).map((x, at) => Math.sqrt(x * nodes[at]));
  const y = nodes.map((x) => -Math.log(x)).reverse();
  const spline = new SplineFit(y).through(valuesAt(nodes).toReversed());
  const allowed = TOLERANCE * peakOf(spline.g);
  return valuesAt(between).every((value, at) => {
    const middle = -Math.log(between[at]);
    return Math.abs(valueIn(spline, findInterval(y, middle), middle) - value) <= allowed;
  });
}
