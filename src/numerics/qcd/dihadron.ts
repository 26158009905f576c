// The asymmetry of a π⁺π⁻ pair in deep-inelastic scattering off a transversely polarised target, at leading order.
import { checkFinite, InputError } from "../errors";

type Numbers = ArrayLike<number>;

export const TARGETS = ["p", "n", "d", "3He"] as const;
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

/**
 * The protons and neutrons for each nucleon of a target, and their sums weighted by polarisation. In ³He the neutron
 * is polarised to 0.86 and each proton to −0.028. By isospin, a neutron's u is the proton's d.
 */
const NUCLEONS: Record<Target, Record<"all" | "polarised", [protons: number, neutrons: number]>> = {
  p: { all: [1, 0], polarised: [1, 0] },
  n: { all: [0, 1], polarised: [0, 1] },
  d: { all: [0.5, 0.5], polarised: [0.5, 0.5] },
  "3He": { all: [2 / 3, 1 / 3], polarised: [(2 * -0.028) / 3, 0.86 / 3] },
};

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
    const { all, polarised } = NUCLEONS[at(targets, i)];
    const light = all[0] * (4 * u[i] + d[i]) + all[1] * (4 * d[i] + u[i]);
    const denominator = light * at(d1u, i) + at(s, i) * at(d1s, i) + 4 * at(c, i) * at(d1c, i);
    if (denominator === 0) throw new NoCrossSectionError(i);
    ofUv[i] = ((4 * polarised[0] - polarised[1]) * at(h1u, i)) / denominator;
    ofDv[i] = ((4 * polarised[1] - polarised[0]) * at(h1u, i)) / denominator;
  }
  return uv.map((_, replica) =>
    checkFinite(ofUv.map((weight, i) => weight * uv[replica][i] + ofDv[i] * dv[replica][i])),
  );
}
