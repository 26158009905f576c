// The minima of χ² from several starts, and the covariance at one of them.
import { dot, principalAxes } from "../math/matrices";
import { reportProgress } from "../work";
import { type Effort, minimise, type Minimum, type Problem } from "./minimise";
import { gaussians } from "./random";

/** The width of the random starts, in the logarithm of each parameter. */
const SPREAD = 0.9;
const FAR = 5;
export const RANDOM_STARTS = 8;
const MAX_DRAWS = 80;
/** Two minima are one if their predictions differ by less than this χ². */
const SAME_PREDICTION = 0.05;
/** A direction whose curvature is this far below that of its parameters alone is flat. */
const FLAT = 1e-11;
/** The error of a parameter that changes no prediction, over its size: what depends on it must not look known. */
const UNKNOWN = 1000;

/** Each power, or other parameter that is not linear, far above and far below its value; then all at random. */
export function startsAround(
  problem: Problem,
  centre: Float64Array,
  isLinear: boolean[],
  seed: number,
): Float64Array[] {
  const { size, min, max } = problem;
  const residuals = new Float64Array(size);
  const usable = (drawn: Float64Array): Float64Array[] => {
    const start = drawn.map((value, k) => {
      const inside = Math.min(Math.max(value, min[k]), max[k]);
      return inside === value ? value : 0.9 * inside + 0.1 * centre[k];
    });
    problem.residuals(start, residuals);
    return Number.isFinite(dot(residuals, residuals)) ? [start] : [];
  };
  const far = [FAR, 1 / FAR].flatMap((factor) =>
    isLinear.flatMap((linear, k) => (linear ? [] : usable(centre.with(k, centre[k] * factor)))),
  );
  const gaussian = gaussians(seed);
  const draw = (value: number): number =>
    value === 0 ? gaussian() : (gaussian() > 1.3 ? -value : value) * Math.exp(SPREAD * gaussian());
  const random: Float64Array[] = [];
  for (let draws = 0; random.length < RANDOM_STARTS && draws < MAX_DRAWS; draws++)
    random.push(...usable(centre.map(draw)));
  return [...far, ...random];
}

/** With the linear parameters fitted first: under a wrong normalisation, a power falls straight back to where it was. */
export function minimiseFromAfar(problem: Problem, start: Float64Array, isLinear: boolean[], effort: Effort): Minimum {
  const [min, max] = [problem.min, problem.max].map((limits) =>
    limits.map((limit, k) => (isLinear[k] ? limit : start[k])),
  );
  const first = minimise({ ...problem, min, max }, start, { steps: 10, tolerance: 1e-3 });
  const second = minimise(problem, first.parameters, effort);
  return { ...second, steps: first.steps + second.steps };
}

function isSameMinimum(a: Minimum, b: Minimum): boolean {
  return a.residuals.reduce((sum, value, row) => sum + (value - b.residuals[row]) ** 2, 0) < SAME_PREDICTION;
}

/**
 * Where the starts lead, each place once and the lowest first. Together they take `allowance` steps at most,
 * so that the time is bounded and the result is the same on every machine.
 */
export function minimaOf(
  starts: ((steps: number) => Minimum)[],
  allowance: number,
): { minima: Minimum[]; tried: number } {
  const minima: Minimum[] = [];
  let tried = 0;
  for (let steps = 0; tried < starts.length && steps < allowance;) {
    const found = starts[tried++](allowance - steps);
    steps += found.steps;
    reportProgress(tried / starts.length);
    const at = minima.findIndex((other) => isSameMinimum(found, other));
    if (at < 0) minima.push(found);
    else if (isBetter(found, minima[at])) minima[at] = found;
  }
  return { minima: minima.sort((a, b) => a.chi2 - b.chi2), tried };
}

/** In a tie the earlier start wins, so that a parameter which nothing fixes stays where the user put it. */
function isBetter(found: Minimum, earlier: Minimum): boolean {
  return found.converged === earlier.converged ? found.chi2 < earlier.chi2 - 1e-4 : found.converged;
}

/** (JᵀV⁻¹J)⁻¹, and the parameters that lie in a flat direction. Those get an error that is huge, but finite. */
export function covarianceAt(problem: Problem, parameters: Float64Array): { covariance: number[][]; flat: number[] } {
  problem.residuals(parameters, new Float64Array(problem.size));
  const slopes = problem.slopes();
  const least = Array.from(parameters, (value) => 1 / (UNKNOWN * Math.max(Math.abs(value), 1)));
  const norms = slopes.map((slope) => Math.sqrt(dot(slope, slope)));
  const isIdle = norms.map((norm, k) => norm < 1e-9 * least[k]);
  const axes = principalAxes(
    slopes.map((a, i) =>
      slopes.map((b, j) => (isIdle[i] || isIdle[j] ? Number(i === j) : dot(a, b) / (norms[i] * norms[j]))),
    ),
  );
  const scales = norms.map((norm, k) => (isIdle[k] ? least[k] : norm));
  const entry = (i: number, j: number): number =>
    axes.reduce((sum, { variance, direction }) => sum + (direction[i] * direction[j]) / Math.max(variance, FLAT), 0);
  const places = [...slopes.keys()];
  return {
    covariance: places.map((i) => places.map((j) => entry(i, j) / (scales[i] * scales[j]))),
    flat: places.filter(
      (k) => isIdle[k] || axes.some(({ variance, direction }) => variance < FLAT && Math.abs(direction[k]) > 0.01),
    ),
  };
}
