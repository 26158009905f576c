import type { Combination, KernelKind } from "../settings";

/** What a kernel depends on. */
export interface QcdParameters {
  nc: number;
  nf: number;
  type: Combination;
  /** spacelike if left out. */
  kernel?: KernelKind;
}

/** The colour factors, and η = +1 for q + q̄ and −1 for q − q̄. */
export function factors({ nc, nf, type }: QcdParameters): { cf: number; cg: number; tf: number; eta: number } {
  return { cf: (nc * nc - 1) / (2 * nc), cg: nc, tf: nf / 2, eta: type === "plus" ? 1 : -1 };
}

/** b0, b1 and b2 of da/dt = −b0 a² − b1 a³ − b2 a⁴, with a = αs/2π and t = ln Q². */
export type Beta = readonly [number, number, number];

/** The coefficients past `loops` are 0. β2 is for three colours. */
export function betaCoefficients(qcd: QcdParameters, loops: number): Beta {
  const { nf } = qcd;
  const { cf, cg, tf } = factors(qcd);
  const beta0 = (11 / 3) * cg - (4 / 3) * tf;
  const beta1 = (34 / 3) * cg * cg - (10 / 3) * cg * nf - 2 * cf * nf;
  const beta2 = 2857 / 2 - (5033 / 18) * nf + (325 / 54) * nf * nf;
  return [beta0 / 2, loops > 1 ? beta1 / 4 : 0, loops > 2 ? beta2 / 8 : 0];
}
