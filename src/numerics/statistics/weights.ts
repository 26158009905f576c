import { InputError } from "../errors";
import { peakOf } from "../math/statistics";

/** The same weights, summing to 1. */
export function normalised(weights: ArrayLike<number>): Float64Array {
  const peak = peakOf(weights);
  if (peak === 0) throw new InputError("The weights are all 0: give at least one replica a weight.");
  const shares = Float64Array.from(weights, (weight) => weight / peak);
  const total = shares.reduce((sum, share) => sum + share, 0);
  return shares.map((share) => share / total);
}

/** exp(−χ²/2), summing to 1. It is taken from the lowest χ², since the exponential itself is 0 from 1,500 on. */
export function weightsOf(chi2: ArrayLike<number>): Float64Array {
  const values = Float64Array.from(chi2);
  const lowest = values.reduce((least, value) => Math.min(least, value), Infinity);
  return normalised(values.map((value) => Math.exp((lowest - value) / 2)));
}

/** exp(−Σ w ln w): how many replicas of equal weight would tell as much. */
export function effectiveNumber(weights: ArrayLike<number>): number {
  return Math.exp(normalised(weights).reduce((entropy, w) => (w > 0 ? entropy - w * Math.log(w) : entropy), 0));
}
