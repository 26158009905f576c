// A step down magnifies a ripple of half-width h in ln x by about (π/h)^κ. This measures a table's ripples, and fits a
// smooth curve to it, at the resolution on which the result depends least (Tikhonov's quasi-optimality).
import { applyStencil, type Stencil } from "./input/grading";
import { NEIGHBOURS, neighbourStencil } from "./input/knots";
import { sitesOf, type Smoother, smootherOf } from "./input/least-squares";

/** Magnified noise below this share of the peak is left alone, and the result is linear in the values. */
const HARMLESS = 5e-4;
/** Noise shows all along a table, and a kink or a narrow peak in one or two places. */
const STRETCHES = 16;
/** In units of that noise: the most that a row counts for, and that a fit may miss it by. More is a feature. */
const MAX_NOISE = 4;
const MAX_MISS = 25;
/** The κ for which a fit is chosen, so that a table has the same fit at every scale. */
const TYPICAL = 0.75;
/** Knots are even in ln x + X_WEIGHT x, from WIDEST apart and ever closer by RATIO. */
const X_WEIGHT = 12;
const WIDEST = 3;
const RATIO = 1.35;
const LEAST_GROWTH = 1.2;
const LEVELS = 14;
const MAX_COEFFICIENTS = 200;
export const LEAST_ROWS = 16;

interface Level {
  smooth: Smoother;
  /** At each row, of the finest ripple that it can have. */
  logGains: Float64Array;
}

interface Noise {
  /** What is reached all along the table, or near its peak. */
  level: number;
  ofRows: Float64Array;
}

interface Fit {
  /** Undefined where the rows themselves do best, as in a coarse table. */
  values?: Float64Array;
  /** What may be left of the noise, or lost of the curve, as a share of the peak. */
  error(kappa: number): number;
}

/** The logarithm of the gain for κ = 1. */
const logGain = (width: number): number => Math.max(0, Math.log(Math.PI / width));

/** The largest of these ripples after a step of κ. */
function magnified(ripples: Float64Array, logGains: Float64Array, kappa: number): number {
  let most = 0;
  for (let row = 0; row < ripples.length; row++) {
    most = Math.max(most, Math.abs(ripples[row]) * Math.exp(kappa * logGains[row]));
  }
  return most;
}

/** What is the same for all columns of a table. Values are at its knots, as shares of their peak. */
export class NoiseFilter {
  private readonly logGains: Float64Array;
  private readonly stencils: (Stencil & { norm: number })[];
  private levels?: Level[];

  /** `units` turn the values as they were given, and rounded, into x·f. */
  constructor(
    private readonly y: Float64Array,
    private readonly units: Float64Array,
  ) {
    const gap = (row: number): number => (row > 0 && row < y.length ? y[row] - y[row - 1] : Infinity);
    this.logGains = y.map((_, row) => logGain(Math.min(gap(row), gap(row + 1))));
    this.stencils = Array.from(y.subarray(NEIGHBOURS, -NEIGHBOURS), (_, at) => {
      const { knots, weights } = neighbourStencil(y, at + NEIGHBOURS);
      return { at, knots, weights, norm: Math.sqrt(weights.reduce((sum, weight) => sum + weight * weight, 1)) };
    });
  }

  /** From how far each row misses the polynomial through its neighbours. */
  noiseOf(values: Float64Array): Noise {
    const misses = new Float64Array(values.length);
    this.stencils.forEach((stencil, at) => {
      misses[at + NEIGHBOURS] = Math.abs(values[at + NEIGHBOURS] - applyStencil(stencil, values)) / stencil.norm;
    });
    // A steep curve is rounded to 0 over much of its large x, which shows nothing.
    const [from, to] = [misses.findIndex(Boolean), values.length - NEIGHBOURS];
    const stretches = Math.min(STRETCHES, to - from);
    if (from < 0 || stretches < LEAST_ROWS - 2 * NEIGHBOURS) return { level: 0, ofRows: misses.fill(0) };
    const [absolute, relative] = [new Float64Array(stretches), new Float64Array(stretches)];
    for (let row = from; row < to; row++) {
      const stretch = Math.floor((stretches * (row - from)) / (to - from));
      absolute[stretch] = Math.max(absolute[stretch], misses[row]);
      if (values[row] !== 0) relative[stretch] = Math.max(relative[stretch], misses[row] / Math.abs(values[row]));
    }
    // Two features spoil four stretches, and in a short table more: each is seen from the rows around it.
    const spoilt = Math.min(4 + Math.ceil((4 * NEIGHBOURS * stretches) / (to - from)), Math.floor(0.7 * stretches));
    // A fixed number of digits is as noisy everywhere, in proportion to the value.
    const level = Math.max(absolute.sort()[stretches - spoilt], relative.sort()[1]);
    return { level, ofRows: misses.map((miss) => Math.min(miss, MAX_NOISE * level)) };
  }

  /** The κ past which that noise is no longer harmless. */
  harmlessUpTo({ ofRows }: Noise): number {
    let least = Infinity;
    for (let row = 0; row < ofRows.length; row++) {
      if (this.logGains[row] > 0) least = Math.min(least, Math.log(HARMLESS / ofRows[row]) / this.logGains[row]);
    }
    return Math.max(0, least);
  }

  private makeLevels(): Level[] {
    const { y, logGains } = this;
    const u = y.map((at) => at - X_WEIGHT * Math.exp(-at));
    let size = 0;
    return Array.from({ length: LEVELS }, (_, level) => WIDEST / RATIO ** level).flatMap((spacing) => {
      const sites = sitesOf(u, spacing);
      // Two spacings may pick the same rows, and their fits would then agree for no reason.
      if (sites.length < LEAST_GROWTH * size || sites.length > Math.min(MAX_COEFFICIENTS, 0.8 * y.length)) return [];
      size = sites.length;
      const smooth = smootherOf(u, sites);
      const own = (at: number, row: number): number =>
        Math.min(logGains[row], logGain(Math.min(at, spacing / (1 + X_WEIGHT * Math.exp(-at)))));
      return smooth ? [{ smooth, logGains: y.map(own) }] : [];
    });
  }

  fit(values: Float64Array, noise: Noise): Fit {
    const levels = (this.levels ??= this.makeLevels());
    const given = values.map((value, row) => value / this.units[row]);
    // A value at x = 1 is magnified without bound, so the fit must not make one up.
    const fits = levels.map(({ smooth }) =>
      smooth(given, this.y[0] === 0 || values[0] === 0).map((value, row) => value * this.units[row]),
    );
    let best: Fit = { error: (kappa) => magnified(noise.ofRows, this.logGains, kappa) };
    for (let level = 0; level + 1 < levels.length; level++) {
      const fitted = fits[level];
      const step = fitted.map((value, row) => value - fits[level + 1][row]);
      const error = (kappa: number): number => magnified(step, levels[level + 1].logGains, kappa);
      const isClose = fitted.every((value, row) => Math.abs(value - values[row]) <= MAX_MISS * noise.level);
      if (isClose && error(TYPICAL) < best.error(TYPICAL)) best = { values: fitted, error };
    }
    // At small x the rows lie far apart, and the values may be far below what the fit resolves.
    for (let row = values.length - 1; best.values && row >= 0; row--) {
      if (Math.abs(values[row] - best.values[row]) * Math.exp(TYPICAL * this.logGains[row]) > HARMLESS) break;
      best.values[row] = values[row];
    }
    return best;
  }
}
