// Quintic splines on few knots, fitted by least squares. B-splines as in de Boor, A Practical Guide to Splines.
import { Cholesky } from "../../math/matrices";

const DEGREE = 5;
const ORDER = DEGREE + 1;
/** The weight that holds the fit to a row. */
const PINNED = 1e8;

/** The rows that lie at least `spacing` apart, with both ends. */
export function sitesOf(u: Float64Array, spacing: number): number[] {
  const [sites, end] = [[u[0]], u[u.length - 1]];
  for (const at of u) if (at - sites[sites.length - 1] >= spacing && end - at >= spacing / 2) sites.push(at);
  return [...sites, end];
}

/** Each inner knot is the mean of five sites. Every B-spline then has a row of its own, so the fit is well posed. */
function knotsOf(sites: number[]): number[] {
  const mean = (first: number): number => sites.slice(first, first + DEGREE).reduce((sum, at) => sum + at) / DEGREE;
  const inner = sites.slice(ORDER).map((_, index) => mean(index + 1));
  return [...new Array<number>(ORDER).fill(sites[0]), ...inner, ...new Array<number>(ORDER).fill(sites.at(-1)!)];
}

/** Writes the B-splines `first` to `first` + DEGREE at u, by the Cox–de Boor recurrence. */
function writeBasis(knots: number[], first: number, u: number, basis: Float64Array): void {
  const span = first + DEGREE;
  basis[0] = 1;
  for (let degree = 1; degree <= DEGREE; degree++) {
    let carried = 0;
    for (let j = 0; j < degree; j++) {
      const [left, right] = [knots[span + 1 + j - degree], knots[span + 1 + j]];
      const share = basis[j] / (right - left);
      basis[j] = carried + (right - u) * share;
      carried = (u - left) * share;
    }
    basis[degree] = carried;
  }
}

/** Gives the fitted value at each row. With `pinsFirst`, the fit passes through the first row. */
export type Smoother = (values: Float64Array, pinsFirst: boolean) => Float64Array;

/** For rows at a rising u, with a coefficient for each site. Undefined if those are too few. */
export function smootherOf(u: Float64Array, sites: number[]): Smoother | undefined {
  const size = sites.length;
  if (size < ORDER) return undefined;
  const knots = knotsOf(sites);
  const [firsts, basis] = [new Int32Array(u.length), new Float64Array(ORDER * u.length)];
  const normal = new Float64Array(size * size);
  for (let row = 0, first = 0; row < u.length; row++) {
    while (first + ORDER < size && knots[first + ORDER] <= u[row]) first++;
    firsts[row] = first;
    const own = basis.subarray(ORDER * row, ORDER * (row + 1));
    writeBasis(knots, first, u[row], own);
    for (let i = 0; i < ORDER; i++)
      for (let j = 0; j <= i; j++) normal[(first + i) * size + first + j] += own[i] * own[j];
  }
  const [free, pinned] = [0, PINNED].map(
    (weight) => new Cholesky(size, (i, j) => normal[i * size + j] + (i === 0 ? weight : 0)),
  );
  if (free.failedAt !== undefined) return undefined;
  return (values, pinsFirst) => {
    const coefficients = new Float64Array(size);
    if (pinsFirst) coefficients[0] = PINNED * values[0];
    for (let row = 0; row < u.length; row++) {
      for (let j = 0; j < ORDER; j++) coefficients[firsts[row] + j] += basis[ORDER * row + j] * values[row];
    }
    (pinsFirst ? pinned : free).solve(coefficients);
    const fitted = new Float64Array(u.length);
    for (let row = 0; row < u.length; row++) {
      for (let j = 0; j < ORDER; j++) fitted[row] += basis[ORDER * row + j] * coefficients[firsts[row] + j];
    }
    if (pinsFirst) fitted[0] = values[0];
    return fitted;
  };
}
