// The part of ∫ x^(s−1) f dx that lies below a table. The integrand in y is x^(s−1) x·f, and its decay is its power of x.
import { InputError, short } from "../errors";
import type { Spline } from "../math/spline";
import { peakOf } from "../math/statistics";
import { valueAt } from "./input/interpolation";

/** Powers of x are read from rows at least this far apart in y, so that their rounding does not matter. */
const WINDOW = 0.4;
const WINDOWS = 4;
/** The share of ∫|g| by which the continuation may change from window to window, and below which it is settled. */
const MAX_DOUBT = 0.03;
const SETTLED = 1e-3;
/** An end this far below ∫|g| is nothing, whatever its shape. */
const NEGLIGIBLE = 1e-6;
/** Up to this, an end that follows no power is a grid's numerical noise. JAMDiFF's reaches 1e-3. */
const NOISE = 2e-3;
/** A power this close to divergence is not told from it. */
const MIN_DECAY = 0.01;
const FLAT = Math.exp(-MIN_DECAY * WINDOW);
/** A higher power of 1 − x is no distribution's, but a fit to noise. */
const MAX_BEND = 30;

/** A column's small-x end cannot be continued. The column counts from 0. */
export class ContinuationError extends InputError {
  constructor(
    readonly column: number,
    readonly reason: string,
  ) {
    super(`The column at index ${column} ${reason}.`);
  }
}

export interface End {
  column: number;
  curve: Spline;
  /** Where the table's rows lie. */
  tableY: Float64Array;
  s: number;
  /** ∫|integrand| over the table. */
  size: number;
}

interface Estimate {
  value: number;
  doubt: number;
}

/** The last row, and those a window, two windows, … before it. */
function windowEdges(y: Float64Array): number[] {
  const edges = [y.length - 1];
  for (let knot = y.length - 2; knot >= 0 && y[knot] > 0 && edges.length <= WINDOWS; knot--) {
    if (y[edges[edges.length - 1]] - y[knot] >= WINDOW) edges.push(knot);
  }
  return edges;
}

/** ∫ e^(−decay u) du from u = from to u = to. */
function underPower(decay: number, [from, to]: number[]): number {
  return Math.exp(-decay * from) * (decay === 0 ? to - from : -Math.expm1(-decay * (to - from)) / decay);
}

/** The lowest window's power. The trend over the windows says how far it may still move below the table. */
function byPower(decays: number[], range: number[]): Estimate {
  const value = underPower(decays[0], range);
  const drift = Math.max(...decays.map((decay) => Math.abs(decay - decays[0])));
  const doubt = Math.abs(value - underPower(decays[0] + (Number.isFinite(drift) ? drift : 100), range));
  return { value, doubt: range[1] < Infinity || decays[0] > MIN_DECAY ? doubt : Infinity };
}

/**
 * x^α (1 − x)^β through two neighbouring windows, for a table that ends where 1 − x still bends the power.
 * Every pair has its say, since two can agree by chance where the bend is at its strongest.
 */
function byBentPower(edges: number[], decays: number[], range: number[]): Estimate {
  const x = Math.exp(-edges[0]);
  // What a window's decay gains for each unit of β.
  const bends = decays.map(
    (_, i) => Math.log(Math.expm1(-edges[i + 1]) / Math.expm1(-edges[i])) / (edges[i] - edges[i + 1]),
  );
  const [value, ...others] = decays.slice(1).map((_, i) => {
    const beta = (decays[i + 1] - decays[i]) / (bends[i + 1] - bends[i]);
    const alpha = decays[i] - beta * bends[i];
    if (!(Math.abs(beta) < MAX_BEND) || (range[1] === Infinity && alpha <= MIN_DECAY)) return NaN;
    // The binomial series. Three windows fit only above an x of 0.3 or less.
    let sum = 0;
    for (let k = 0, term = 1; k < 60; term *= (x * (k - beta)) / ++k) sum += term * underPower(alpha + k, range);
    return sum / (1 - x) ** beta;
  });
  const doubt = Math.max(...others.map((other) => Math.abs(other - value)));
  return { value, doubt: Number.isNaN(doubt) ? Infinity : doubt };
}

/**
 * Whether values at even steps in y are the sum of two powers of x, one of which does not fall: a divergence that
 * is only just showing. Such a sum obeys v[k + 2] = p v[k + 1] + q v[k] (Prony), which noise does not.
 */
function hidesDivergence(v: number[]): boolean {
  const last = v.length - 1;
  const [a, b, c, d] = v.slice(-4);
  const onePower = v.slice(1).every((value, k) => Math.abs(value / v[k] - d / c) < 0.02);
  if (onePower) return (d / v[0]) ** (1 / last) > FLAT;
  const [p, q] = [(b * c - a * d) / (b * b - a * c), (b * d - c * c) / (b * b - a * c)];
  const follows = v
    .slice(2)
    .every((value, k) => Math.abs(value - p * v[k + 1] - q * v[k]) < 1e-3 * Math.max(Math.abs(d), Math.abs(value)));
  // The ratios from step to step of the two powers. The first must not be a trace that only fits the rounding.
  const [first, second] = [1, -1].map((sign) => p / 2 + sign * Math.sqrt((p * p) / 4 + q));
  const part = (first * (d - second * c)) / (first - second);
  return follows && first > FLAT && Math.abs(part) > Math.abs(d) / 3;
}

/** The integral from y = from to y = to, both past the table. */
export function integrateBelow({ column, curve, tableY: y, s, size }: End, from: number, to: number): number {
  const last = y.length - 1;
  const integrand = (at: number): number => valueAt(curve, at) * Math.exp((1 - s) * at);
  const knots = windowEdges(y);
  const edges = knots.map((knot) => y[knot]);
  const end = y.subarray(Math.min(knots[1] ?? 0, last - 1)).map(integrand);
  const lowest = end[end.length - 1];
  const oneSign = end.every((value) => Math.sign(value) * Math.sign(lowest) > 0);
  const decays = edges.slice(1).map((edge, i) => Math.log(integrand(edge) / integrand(edges[i])) / (edges[i] - edge));
  const lowestDecays = decays.slice(0, 3);
  const range = [from - y[last], to - y[last]];
  if (peakOf(end) <= NEGLIGIBLE * size) {
    return oneSign && decays[0] > 0.1 && Number.isFinite(decays[0]) ? lowest * underPower(decays[0], range) : 0;
  }

  const refuse = (cause: string): never => {
    const advice = "for the part inside the table, use MOMENT with from left out";
    throw new ContinuationError(column, `${cause} below x = ${short(Math.exp(-y[last]))}: ${advice}`);
  };
  if (decays.length < 2) refuse("has too few rows at small x to tell how it goes on");
  const share = ({ value, doubt }: Estimate): number => doubt / (size / Math.abs(lowest) + Math.abs(value));
  const faint = peakOf(end) <= NOISE * size;
  const steps = [7, 6, 5, 4, 3, 2, 1, 0].map((step) => y[last] - step * WINDOW);
  const longEnough = steps[0] >= y[0];
  const diverges = faint && longEnough && to === Infinity && hidesDivergence(steps.map(integrand));
  if (oneSign && !diverges) {
    let best = byPower(lowestDecays, range);
    // Noise can look flat over one window, and must not be continued for long on that account.
    if (faint && best.doubt > best.value / 2 && best.doubt < Infinity) return lowest * (best.value - best.doubt);
    if (!(share(best) <= SETTLED) && decays.length > 2) {
      const bent = byBentPower(edges, decays, range);
      if (bent.doubt < best.doubt) best = bent;
    }
    if (share(best) <= MAX_DOUBT) return lowest * best.value;
  }
  if (faint && longEnough && !diverges) return 0;
  if (!oneSign) refuse("changes sign at its small-x end, so no power of x continues it");
  if (to === Infinity && lowestDecays.every((decay) => decay <= MIN_DECAY)) {
    refuse(`goes as x·f ∝ x^${(decays[0] + 1 - s).toFixed(2)}, so its integral diverges`);
  }
  return refuse("follows no steady power of x, so its integral may diverge");
}
