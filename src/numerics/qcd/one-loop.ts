// Sha and Ma, arXiv:2409.00221, sections 2.1 and 2.4, in powers of a = αs/2π.
import { type Complex, linear } from "../math/complex";
import { type HarmonicSums, harmonicSums } from "../math/harmonic";
import { factors, type QcdParameters } from "./parameters";
import type { Kernel } from "./kernel";

/** CF [2x/(1 − x)₊ + 3/2 δ(1 − x)] */
export function p0(qcd: QcdParameters): Kernel {
  const { cf } = factors(qcd);
  return { regular: () => -2 * cf, singular: 2 * cf, local: (3 / 2) * cf };
}

export function gamma0(s: Complex, qcd: QcdParameters, { s1 }: HarmonicSums = harmonicSums(s)): Complex {
  return linear(3 / 2, [-2, s1]).scale(factors(qcd).cf);
}
