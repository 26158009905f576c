import { findRoot } from "./roots";

/** No level below 1 lies further out. */
const MAX_SIGMAS = 9;

function density(z: number): number {
  return Math.sqrt(2 / Math.PI) * Math.exp(-(z * z) / 2);
}

/** The share within ±z standard deviations, by the series of positive terms z^(2n+1)/(2n+1)!!. */
function shareWithin(z: number): number {
  let sum = 0;
  for (let term = z, odd = 3; sum + term > sum; odd += 2) {
    sum += term;
    term *= (z * z) / odd;
  }
  return density(z) * sum;
}

/** Half the width of a Gaussian's central interval that holds `level`, in standard deviations. */
export function sigmasAt(level: number): number {
  return findRoot((z) => shareWithin(z) - level, density, 0, MAX_SIGMAS, 1);
}
