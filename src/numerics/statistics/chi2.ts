import { checkFinite, InputError, short } from "../errors";
import { Cholesky, dot } from "../math/cholesky";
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

/** rᵀ C⁻¹ r. It may overwrite r. */
type Measure = (residuals: Float64Array) => number;

/** How far two mirrored entries may differ, in units of the two points' errors: a matrix in single precision passes. */
const ASYMMETRY = 1e-6;
const NANOSECONDS_PER_TERM = 2.5;
const ADVICE = "use fewer points, sources or predictions";

/**
 * The minimum over the sources' shifts λ of |r − Sλ|² + |λ|², in units of each point's error. That equals rᵀ C⁻¹ r,
 * and needs only a matrix of the sources' size.
 */
function byShifts(uncorrelated: Numbers, correlated: Numbers[]): Measure {
  const sources = correlated.map((source) => Float64Array.from(source, (shift, i) => shift / uncorrelated[i]));
  const matrix = new Cholesky(sources.length, (a, b) => Number(a === b) + dot(sources[a], sources[b]));
  if (matrix.failedAt !== undefined) {
    throw new InputError("The correlated errors dwarf the others, so that χ² is lost in rounding: check their units.");
  }
  return (residuals) => {
    for (let i = 0; i < residuals.length; i++) residuals[i] /= uncorrelated[i];
    const shifts = matrix.solve(Float64Array.from(sources, (source) => dot(source, residuals)));
    sources.forEach((source, a) => {
      for (let i = 0; i < residuals.length; i++) residuals[i] -= shifts[a] * source[i];
    });
    return dot(residuals, residuals) + dot(shifts, shifts);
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

function byMatrix({ uncorrelated, correlated = [], covariance }: Errors): Measure {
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
  return (residuals) => {
    const whitened = matrix.forward(residuals);
    return dot(whitened, whitened);
  };
}

/** The χ² of each prediction. */
export function chi2Of(predictions: Numbers[], values: Numbers, errors: Errors): Float64Array {
  const { uncorrelated, correlated = [], covariance } = errors;
  const [n, k] = [values.length, correlated.length];
  const few = !covariance && k < n && Array.from(uncorrelated).every((error) => error > 0);
  const [size, other] = few ? [k, n] : [n, k];
  const terms = size * size * (size / 6 + other / 2) + predictions.length * (few ? 2 * n * k + k * k : (n * n) / 2);
  checkWork(terms * NANOSECONDS_PER_TERM, ADVICE);

  const measure = few ? byShifts(uncorrelated, correlated) : byMatrix(errors);
  const residuals = new Float64Array(n);
  return checkFinite(
    Float64Array.from(predictions, (prediction) => {
      for (let i = 0; i < n; i++) residuals[i] = prediction[i] - values[i];
      return measure(residuals);
    }),
  );
}
