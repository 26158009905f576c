// ∫ x^(s−1) f dx = ∫ e^(−(s−1) y) g dy, over the same curve that is evolved.
import { checkFinite, InputError, short } from "../errors";
import { findInterval } from "../math/roots";
import { slopeIn, type Spline, thirdDerivativeIn, valueIn } from "../math/spline";
import type { Settings } from "../settings";
import { checkRoom, checkWork } from "../work";
import { integrateBelow } from "./continuation";
import { type Table, toDistribution } from "./input/distribution";
import { toY } from "./input/knots";

export { ContinuationError } from "./continuation";

export const MAX_MOMENT = 1000;

/** ∫ e^(z b) (g0 + g1 b + g2 b² + g3 b³) db from 0 to 1. Each recurrence runs the way in which it is stable. */
function underCubic(z: number, g0: number, g1: number, g2: number, g3: number): number {
  const grown = Math.exp(z);
  if (Math.abs(z) > 1) {
    const m0 = (grown - 1) / z;
    const m1 = (grown - m0) / z;
    const m2 = (grown - 2 * m1) / z;
    return g0 * m0 + g1 * m1 + g2 * m2 + (g3 * (grown - 3 * m2)) / z;
  }
  let m3 = 0;
  for (let n = 5, term = grown / 4; Math.abs(term) > 1e-17; term *= -z / n++) m3 += term;
  const m2 = (grown - z * m3) / 3;
  const m1 = (grown - z * m2) / 2;
  return g0 * (grown - z * m1) + g1 * m1 + g2 * m2 + g3 * m3;
}

/** The integral from y = from to y = to, and the sum of the sizes of its parts between knots. */
function integrateCurve(curve: Spline, s: number, from: number, to: number): [number, number] {
  const { y, c } = curve;
  let sum = 0;
  let size = 0;
  for (let i = findInterval(y, from); i + 1 < y.length && y[i] < to; i++) {
    const start = Math.max(y[i], from);
    const h = Math.min(y[i + 1], to) - start;
    if (h <= 0) continue;
    const third = thirdDerivativeIn(curve, i);
    const second = c[i] + third * (start - y[i]);
    const cubic = underCubic(
      (1 - s) * h,
      valueIn(curve, i, start),
      h * slopeIn(curve, i, start),
      (h * h * second) / 2,
      (h * h * h * third) / 6,
    );
    const part = h * Math.exp((1 - s) * start) * cubic;
    sum += part;
    size += Math.abs(part);
  }
  return [sum, size];
}

/** Values of x. One that is left out is that end of the table's rows with x > 0. */
export interface Limits {
  from?: number;
  to?: number;
}

/** An integral, and the parts of it that lie below and above the table, and so are extrapolated. */
export interface Integral {
  total: number;
  below: number;
  above: number;
}

/** ∫ x^(s−1) f dx: result[column][index of s]. Above the table the tail is used, and below it a power of x. */
export function integrateParts(table: Table, orders: number[], { from, to }: Limits, settings: Settings): Integral[][] {
  const { interpolation, columns } = toDistribution(table, settings);
  const { yMax, tableY } = interpolation;
  const [start, end] = [to === undefined ? tableY[0] : toY(to), from === undefined ? yMax : toY(from)];
  if (start > end) {
    const [lower, upper] = [end, start].map((y) => short(Math.exp(-y)));
    throw new InputError(`The integral would run from x = ${lower} down to ${upper}: give from below to.`);
  }
  const advice = "use fewer rows, columns or values of s";
  checkWork(300 * interpolation.size * orders.length * columns.length, advice);
  checkRoom(5 * orders.length * columns.length, advice);

  let room: Spline | undefined;
  return columns.map((values, column) => {
    const curve = (room = interpolation.curve(values, room));
    return orders.map((s) => {
      const [above, aboveSize] = integrateCurve(curve, s, start, Math.min(end, tableY[0]));
      const [inside, insideSize] = integrateCurve(curve, s, Math.max(start, tableY[0]), end);
      let below = 0;
      if (end > yMax + 1e-9) {
        const size = aboveSize + insideSize + integrateCurve(curve, s, 0, start)[1];
        below = integrateBelow({ column, curve, tableY, s, size }, Math.max(start, yMax), end);
      }
      return { total: checkFinite([below + inside + above])[0], below, above };
    });
  });
}

export function integrateTable(table: Table, orders: number[], limits: Limits, settings: Settings): number[][] {
  return integrateParts(table, orders, limits, settings).map((integrals) => integrals.map(({ total }) => total));
}
