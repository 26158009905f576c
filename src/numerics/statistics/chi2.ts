import { checkFinite, InputError, short } from "../errors";
import { Cholesky, dot } from "../math/matrices";
import { checkWork } from "../work";

type Numbers = ArrayLike<number>;

/** The covariance of the points is the sum of these three. */
export interface Errors {
  /** One for each point. */
  uncorrelated: Numbers;
  /** A column for each source that shifts all points together, with its sign. */
  correlated?: Numbers[];
  covariance?: Numbers[];
}

/** A linear map of the residuals r to numbers whose squares sum to rᵀ C⁻¹ r. */
export interface Whitening {
  /** How many numbers it gives: at least one for each point. */
  size: number;
  /** Its cost, in multiplications. */
  terms: number;
  /** In place: `residuals` has room for `size`, and the points' come first. */
  apply(residuals: Float64Array): void;
}

/** How far two mirrored entries may differ, in units of the two points' errors: a matrix in single precision passes. */
const ASYMMETRY = 1e-6;
const NANOSECONDS_PER_TERM = 2.5;
const ADVICE = "use fewer points, sources or predictions";

/**
 * The minimum over the sources' shifts λ of |r − Sλ|² + |λ|², in units of each point's error. That equals rᵀ C⁻¹ r,
 * and needs only a matrix of the sources' size.
 */
function byShifts(uncorrelated: Numbers, correlated: Numbers[]): Whitening["apply"] {
  const sources = correlated.map((source) => Float64Array.from(source, (shift, i) => shift / uncorrelated[i]));
  const matrix = new Cholesky(sources.length, (a, b) => Number(a === b) + dot(sources[a], sources[b]));
  if (matrix.failedAt !== undefined) {
    throw new InputError("The correlated errors dwarf the others, so that χ² is lost in rounding: check their units.");
  }
  const [n, shifts] = [uncorrelated.length, new Float64Array(sources.length)];
  return (residuals) => {
    for (let i = 0; i < n; i++) residuals[i] /= uncorrelated[i];
    for (let a = 0; a < sources.length; a++) shifts[a] = dot(sources[a], residuals);
    matrix.solve(shifts);
    for (let a = 0; a < sources.length; a++) {
      const source = sources[a];
      for (let i = 0; i < n; i++) residuals[i] -= shifts[a] * source[i];
      residuals[n + a] = shifts[a];
    }
  };
}

function checkSymmetric(covariance: Numbers[], uncorrelated: Numbers): void {
  const errors = covariance.map((row, i) => Math.sqrt(Math.abs(row[i]) + uncorrelated[i] ** 2));
  for (let i = 0; i < covariance.length; i++) {
    for (let j = 0; j < i; j++) {
      if (Math.abs(covariance[i][j] - covariance[j][i]) <= ASYMMETRY * errors[i] * errors[j]) continue;
      throw new InputError(
        `The covariance matrix is not symmetric, with both ${short(covariance[j][i])} and ${short(covariance[i][j])} ` +
          `between points ${j + 1} and ${i + 1}: give the whole matrix, with the points in one order.`,
      );
    }
  }
}

function byMatrix({ uncorrelated, correlated = [], covariance }: Errors): Whitening["apply"] {
  if (covariance) checkSymmetric(covariance, uncorrelated);
  const shifts = Array.from(uncorrelated, (_, i) => Float64Array.from(correlated, (source) => source[i]));
  const matrix = new Cholesky(
    uncorrelated.length,
    (i, j) =>
      (i === j ? uncorrelated[i] ** 2 : 0) +
      dot(shifts[i], shifts[j]) +
      (covariance ? (covariance[i][j] + covariance[j][i]) / 2 : 0),
  );
  if (matrix.failedAt !== undefined) {
    throw new InputError(
      `The covariance matrix, with the errors added, is not positive definite from point ${matrix.failedAt + 1} on: ` +
        "check its entries and their rounding, or add the uncorrelated errors.",
    );
  }
  return (residuals) => void matrix.forward(residuals);
}

/** `uses` is how often it will be applied, for the limit on work. */
export function whitening(errors: Errors, uses = 1): Whitening {
  const { uncorrelated, correlated = [], covariance } = errors;
  const [n, k] = [uncorrelated.length, correlated.length];
  const few = !covariance && k < n && Array.from(uncorrelated).every((error) => error > 0);
  const [size, other] = few ? [k, n] : [n, k];
  const terms = few ? 2 * n * k + k * k : (n * n) / 2;
  checkWork((size * size * (size / 6 + other / 2) + uses * terms) * NANOSECONDS_PER_TERM, ADVICE);
  return { size: few ? n + k : n, terms, apply: few ? byShifts(uncorrelated, correlated) : byMatrix(errors) };
}

/** The χ² of each prediction. */
export function chi2Of(predictions: Numbers[], values: Numbers, errors: Errors): Float64Array {
  const { size, apply } = whitening(errors, predictions.length);
  const residuals = new Float64Array(size);
  return checkFinite(
    Float64Array.from(predictions, (prediction) => {
      for (let i = 0; i < values.length; i++) residuals[i] = prediction[i] - values[i];
      apply(residuals);
      return dot(residuals, residuals);
    }),
  );
}
