// The asymmetry of a π⁺π⁻ pair in deep-inelastic scattering off a transversely polarised target, at leading order.
import { checkFinite, InputError } from "../errors";

type Numbers = ArrayLike<number>;

export const TARGETS = ["p", "n", "d"] as const;
export type Target = (typeof TARGETS)[number];

/** x(q + q̄) of the proton, at each point. */
export interface Unpolarised {
  u: Numbers;
  d: Numbers;
  s?: Numbers;
  c?: Numbers;
}

/** Each has a value for each point, or one for all. */
export interface Fragmentation {
  h1u: Numbers;
  d1u: Numbers;
  d1s?: Numbers;
  d1c?: Numbers;
}

/** By isospin, this share of the target's u is the proton's d, and the other way round. */
const SWAPPED: Record<Target, number> = { p: 0, n: 1, d: 0.5 };

export class NoCrossSectionError extends InputError {
  constructor(readonly index: number) {
    super(`At point ${index + 1} the unpolarised cross section is 0: check the unpolarised and fragmentation values.`);
  }
}

function at<T>(values: ArrayLike<T>, point: number): T {
  return values[values.length === 1 ? 0 : point];
}

/** (4 uv − dv) H1u / [(4 u⁺ + d⁺) D1u + s⁺ D1s + 4 c⁺ D1c], for each replica of the proton's x·h1. */
export function dihadronRatio(
  uv: Numbers[],
  dv: Numbers[],
  { u, d, s = [0], c = [0] }: Unpolarised,
  { h1u, d1u, d1s = [0], d1c = [0] }: Fragmentation,
  targets: readonly Target[],
): Float64Array[] {
  const [ofUv, ofDv] = [new Float64Array(u.length), new Float64Array(u.length)];
  for (let i = 0; i < u.length; i++) {
    const swapped = SWAPPED[at(targets, i)];
    const light = (4 - 3 * swapped) * u[i] + (1 + 3 * swapped) * d[i];
    const denominator = light * at(d1u, i) + at(s, i) * at(d1s, i) + 4 * at(c, i) * at(d1c, i);
    if (denominator === 0) throw new NoCrossSectionError(i);
    ofUv[i] = ((4 - 5 * swapped) * at(h1u, i)) / denominator;
    ofDv[i] = ((5 * swapped - 1) * at(h1u, i)) / denominator;
  }
  return uv.map((_, replica) =>
    checkFinite(ofUv.map((weight, i) => weight * uv[replica][i] + ofDv[i] * dv[replica][i])),
  );
}
