// ∫ x^(s−1) f dx = ∫ e^(−(s−1) y) g dy, over the same curve that is evolved.
import { checkFinite, InputError, short } from "../errors";
import { gaussRule } from "../math/quadrature";
import { type Spline, valueIn } from "../math/spline";
import type { Settings } from "../settings";
import { checkWork } from "../work";
import { type Distribution, type Table, toDistribution } from "./input/distribution";
import { toY } from "./input/knots";

export const MAX_MOMENT = 1000;

const RULE = gaussRule(5);
/** The power of x is read from rows at least this far apart in y, so that their rounding does not matter. */
const WINDOW = 0.4;
const WINDOWS = 3;
/** The share of ∫|g| by which the continuation may change from window to window. */
const MAX_DOUBT = 0.03;
/** An end this far below ∫|g| is noise or nothing, and adds nothing. */
const NEGLIGIBLE = 1e-6;
/** A power this close to divergence is not told from it. */
const MIN_DECAY = 0.01;

/** A column's small-x end cannot be continued. The column counts from 0. */
export class ContinuationError extends InputError {
  constructor(
    readonly column: number,
    readonly reason: string,
  ) {
    super(`The column at index ${column} ${reason}.`);
  }
}

/** The integral from y = from to y = to, and that of its absolute value. */
function integrateCurve(curve: Spline, s: number, from: number, to: number): [number, number] {
  let sum = 0;
  let size = 0;
  for (let i = 0; i + 1 < curve.y.length; i++) {
    const start = Math.max(curve.y[i], from);
    const length = Math.min(curve.y[i + 1], to) - start;
    if (length <= 0) continue;
    const panels = Math.max(1, Math.ceil(2 * Math.abs(s - 1) * length));
    for (let panel = 0; panel < panels; panel++) {
      for (let j = 0; j < RULE.nodes.length; j++) {
        const y = start + (length * (panel + RULE.nodes[j])) / panels;
        const term = (length / panels) * RULE.weights[j] * Math.exp((1 - s) * y) * valueIn(curve, i, y);
        sum += term;
        size += Math.abs(term);
      }
    }
  }
  return [sum, size];
}

/** The last knot, and those a window, two windows, … before it. */
function windowEdges(y: Float64Array): number[] {
  const edges = [y.length - 1];
  for (let knot = y.length - 2; knot >= 0 && y[knot] > 0 && edges.length <= WINDOWS; knot--) {
    if (y[edges[edges.length - 1]] - y[knot] >= WINDOW) edges.push(knot);
  }
  return edges;
}

/** The integral from y = from to y = to, both past the table, of the power of x through its lowest rows. */
function integrateBelow(
  { knots: { y, rows }, columns }: Distribution,
  column: number,
  s: number,
  [from, to]: [number, number],
  size: number,
): number {
  const refuse = (cause: string): never => {
    const start = short(Math.exp(-y[y.length - 1]));
    const advice = "for the part inside the table, use MOMENT with from left out";
    throw new ContinuationError(column, `${cause} below x = ${start}: ${advice}`);
  };
  const integrand = (knot: number): number => columns[column][rows[knot]] * Math.exp((1 - s) * y[knot]);
  const edges = windowEdges(y);
  const last = edges[0];
  const end = Array.from({ length: last + 1 - Math.min(edges[1] ?? 0, last - 1) }, (_, i) => integrand(last - i));
  const negligible = end.every((value) => Math.abs(value) <= NEGLIGIBLE * size);

  const decays = edges
    .slice(1)
    .map((knot, i) => Math.log(integrand(knot) / integrand(edges[i])) / (y[edges[i]] - y[knot]));
  const continuation = (decay: number): number => {
    const length = decay === 0 ? to - from : -Math.expm1(-decay * (to - from)) / decay;
    return integrand(last) * Math.exp(-decay * (from - y[last])) * length;
  };
  const oneSign = end.every((value) => Math.sign(value) * Math.sign(end[0]) > 0);
  const converges = to < Infinity || decays[0] > MIN_DECAY;
  if (negligible) return oneSign && decays[0] > 0.1 && Number.isFinite(decays[0]) ? continuation(decays[0]) : 0;
  if (decays.length < 2) refuse("has too few rows at small x to tell how it goes on");
  if (!oneSign) refuse("changes sign at its small-x end, so no power of x continues it");
  if (!converges && decays.every((decay) => decay <= MIN_DECAY)) {
    refuse(`goes as x·f ∝ x^${(decays[0] + 1 - s).toFixed(2)}, so its integral diverges`);
  }

  // The trend over the windows says how far the power may still move below the table.
  const value = continuation(decays[0]);
  const drift = Math.max(...decays.map((decay) => Math.abs(decay - decays[0])));
  const doubt = Math.abs(value - continuation(decays[0] + (Number.isFinite(drift) ? drift : 100)));
  if (!converges || doubt > MAX_DOUBT * (size + Math.abs(value))) {
    refuse("follows no steady power of x, so its integral may diverge");
  }
  return value;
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
  const distribution = toDistribution(table, settings);
  const { interpolation, columns } = distribution;
  const { yMax, tableY } = interpolation;
  const [start, end] = [to === undefined ? tableY[0] : toY(to), from === undefined ? yMax : toY(from)];
  if (start > end) {
    const [lower, upper] = [end, start].map((y) => short(Math.exp(-y)));
    throw new InputError(`The integral would run from x = ${lower} down to ${upper}: give from below to.`);
  }
  const panels = orders.reduce((sum, s) => sum + interpolation.y.length + 2 * Math.abs(s - 1) * yMax, 0);
  checkWork(300 * panels * columns.length, "use fewer rows, columns or values of s");

  return columns.map((values, column) => {
    const curve = interpolation.curve(values);
    return orders.map((s) => {
      const [above] = integrateCurve(curve, s, start, Math.min(end, tableY[0]));
      const [inside] = integrateCurve(curve, s, Math.max(start, tableY[0]), end);
      const below =
        end <= yMax + 1e-9
          ? 0
          : integrateBelow(distribution, column, s, [Math.max(start, yMax), end], integrateCurve(curve, s, 0, yMax)[1]);
      return { total: checkFinite([below + inside + above])[0], below, above };
    });
  });
}

export function integrateTable(table: Table, orders: number[], limits: Limits, settings: Settings): number[][] {
  return integrateParts(table, orders, limits, settings).map((integrals) => integrals.map(({ total }) => total));
}
