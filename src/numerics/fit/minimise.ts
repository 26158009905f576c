// Least squares by Levenberg and Marquardt's method, within limits, with geodesic acceleration for the curved valleys
// of a normalisation and a power (Transtrum and Sethna, arXiv:1201.5885). Written here since ml-levenberg-marquardt
// keeps steps that go uphill, stops at the first value that is not finite, and cannot say whether it has converged.
import { Cholesky, dot } from "../math/matrices";

export interface Problem {
  /** The number of residuals. */
  size: number;
  min: number[];
  max: number[];
  /** Writes the residuals, whose squares sum to χ². Where the model has no value, one of them is not finite. */
  residuals(parameters: Float64Array, into: Float64Array): void;
  /** Their derivative by each parameter, where they were last taken. */
  slopes(): Float64Array[];
}

export interface Minimum {
  parameters: Float64Array;
  residuals: Float64Array;
  /** Not finite if the start has no value. */
  chi2: number;
  converged: boolean;
  steps: number;
}

export interface Effort {
  steps: number;
  /** It has converged when a Gauss–Newton step would lower χ² by less than this. That step is its last. */
  tolerance: number;
}

/** Of the curvature's diagonal. The least keeps a direction that the data do not fix from being singular. */
const DAMPING = { first: 1e-3, least: 1e-11, most: 1e12 };
/** The share of a step over which its curvature is taken, and the most that this may add to it. */
const PROBE = 0.1;
const MAX_BEND = 0.75;
/** Where rounding stops all progress this near the minimum, in χ², that is the minimum. */
const NEAR = 1e-4;

/** χ² near a point, in the parameters that may move from it. */
class Quadratic {
  readonly free: number[] = [];
  readonly gradient: Float64Array;
  private readonly curvature: number[][];

  constructor(
    { min, max }: Problem,
    at: Float64Array,
    residuals: Float64Array,
    private readonly slopes: Float64Array[],
  ) {
    slopes.forEach((slope, k) => {
      const rise = dot(slope, residuals);
      const isHeld = min[k] === max[k] || (at[k] <= min[k] && rise > 0) || (at[k] >= max[k] && rise < 0);
      if (!isHeld && dot(slope, slope) !== 0) this.free.push(k);
    });
    this.gradient = this.along(residuals);
    this.curvature = this.free.map((k, i) => this.free.slice(0, i + 1).map((other) => dot(slopes[k], slopes[other])));
  }

  /** Jᵀ v. */
  along(vector: Float64Array): Float64Array {
    const products = new Float64Array(this.free.length);
    for (let i = 0; i < products.length; i++) products[i] = dot(this.slopes[this.free[i]], vector);
    return products;
  }

  damped(damping: number): Cholesky | undefined {
    const matrix = new Cholesky(this.free.length, (i, j) => this.curvature[i][j] * (i === j ? 1 + damping : 1));
    return matrix.failedAt === undefined ? matrix : undefined;
  }

  /** By how much the undamped step would lower χ². */
  distance(): number {
    const whitened = this.damped(DAMPING.least)?.forward(this.gradient.slice());
    return whitened ? dot(whitened, whitened) : NaN;
  }

  /** Each parameter counts by its effect on the residuals. */
  length(step: Float64Array): number {
    return Math.sqrt(step.reduce((sum, part, i) => sum + this.curvature[i][i] * part * part, 0));
  }
}

export function minimise(problem: Problem, start: ArrayLike<number>, effort: Effort): Minimum {
  const { size, min, max } = problem;
  let [parameters, trial] = [Float64Array.from(start), Float64Array.from(start)];
  let [residuals, tried] = [new Float64Array(size), new Float64Array(size)];
  problem.residuals(parameters, residuals);
  let chi2 = dot(residuals, residuals);
  let steps = 0;
  let damping = DAMPING.first;
  const end = (converged: boolean): Minimum => ({ parameters, residuals, chi2, converged, steps });

  /** Takes the residuals a share of a step downhill. Whether the limits left the step whole. */
  const tryStep = (free: number[], step: Float64Array, share: number): boolean => {
    let isWhole = true;
    trial.set(parameters);
    free.forEach((k, i) => {
      const wanted = parameters[k] - share * step[i];
      trial[k] = Math.min(Math.max(wanted, min[k]), max[k]);
      isWhole &&= trial[k] === wanted;
    });
    problem.residuals(trial, tried);
    return isWhole;
  };

  while (Number.isFinite(chi2)) {
    const slopes = problem.slopes();
    const quadratic = new Quadratic(problem, parameters, residuals, slopes);
    const { free, gradient } = quadratic;
    const distance = quadratic.distance();
    const isLast = distance < effort.tolerance;

    for (let growth = 2; ; damping *= growth, growth *= 2) {
      if (damping > DAMPING.most || steps >= effort.steps) return end(isLast || distance < NEAR * Math.max(1, chi2 / size));
      steps++;
      const matrix = quadratic.damped(damping);
      if (!matrix) continue;
      const step = matrix.solve(gradient.slice());
      // Close to the minimum the valley is straight.
      if (!isLast && (distance > 0.1 || damping > DAMPING.first)) {
        if (tryStep(free, step, PROBE)) {
          for (let row = 0; row < size; row++) {
            let linear = 0;
            for (let i = 0; i < free.length; i++) linear += slopes[free[i]][row] * step[i];
            tried[row] = ((tried[row] - residuals[row]) / PROBE + linear) / PROBE;
          }
          const bend = matrix.solve(quadratic.along(tried));
          if (!(quadratic.length(bend) <= MAX_BEND * quadratic.length(step))) continue;
          for (let i = 0; i < step.length; i++) step[i] += bend[i];
        }
      }
      tryStep(free, step, 1);
      const lowered = dot(tried, tried);
      if (!(lowered < chi2) && isLast) return end(true);
      if (!(lowered < chi2)) continue;
      // A step that gains far less than it promised has overshot.
      const isPoor = chi2 - lowered < 0.25 * dot(step, gradient);
      damping = isPoor ? 2 * damping : Math.max(damping / 5, DAMPING.least);
      [chi2, parameters, trial, residuals, tried] = [lowered, trial, parameters, tried, residuals];
      if (isLast) return end(true);
      break;
    }
  }
  return end(false);
}
