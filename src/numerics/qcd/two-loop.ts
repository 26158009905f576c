// Sha and Ma, arXiv:2409.00221, sections 2.1 and 2.4, with the corrections listed in docs/accuracy.md.
// The time-like terms are from Stratmann and Vogelsang, hep-ph/0108241.
import { Complex, linear } from "../math/complex";
import { ZETA2, ZETA3 } from "../math/constants";
import { dilogarithm } from "../math/dilogarithm";
import { type HarmonicSums, harmonicSums } from "../math/harmonic";
import { sTilde } from "../math/s-tilde";
import { factors, type QcdParameters } from "./parameters";
import type { Kernel } from "./kernel";

const PI2 = Math.PI ** 2;

/** P_qq + η P_qq̄ */
export function p1(qcd: QcdParameters): Kernel {
  const { cf, cg, tf, eta } = factors(qcd);
  const cfcf = cf * cf;
  const cfcg = (cf * cg) / 2;
  const cftf = (2 / 3) * cf * tf;
  // The constants that multiply 2x/(1 − x)₊ = 2/(1 − x)₊ − 2.
  const singular = 2 * (cfcg * (67 / 9 - PI2 / 3) - (cftf * 5) / 3);
  const timelike = qcd.kernel === "timelike";
  return {
    regular(x: number): number {
      const lnx = Math.log(x);
      const pole = (2 * x) / (1 - x);
      const qq =
        cfcf * (1 - x - (3 / 2 + 2 * Math.log(1 - x)) * lnx * pole) +
        cfcg * (-(1 - x) + ((11 / 3) * lnx + lnx * lnx) * pole) -
        cftf * lnx * pole;
      const s2 = -2 * dilogarithm(-x) + (lnx * lnx) / 2 - 2 * lnx * Math.log(1 + x) - ZETA2;
      const qqbar = cf * (cf - cg / 2) * (-(1 - x) - (4 * s2 * x) / (1 + x));
      const crossed = timelike ? cfcf * (3 + 4 * Math.log(1 - x) - 2 * lnx) * lnx * pole : 0;
      return qq + eta * qqbar + crossed - singular;
    },
    singular,
    local:
      cfcf * (3 / 8 - PI2 / 2 + 6 * ZETA3) + cfcg * (17 / 12 + (11 / 9) * PI2 - 6 * ZETA3) - cftf * (1 / 4 + PI2 / 3),
  };
}

export function gamma1(s: Complex, qcd: QcdParameters, { s1, s2 }: HarmonicSums = harmonicSums(s)): Complex {
  const { cf, cg, tf, eta } = factors(qcd);
  const { s2: s2Prime, s3: s3Prime } = harmonicSums((eta > 0 ? s : s.shift(-1)).scale(1 / 2));
  const tilde = sTilde(s, s1, eta);
  // (1 − η)/(s (s + 1)), which for η = +1 is 0 also at s = 0.
  const pole = eta > 0 ? new Complex(0) : s.mul(s.shift(1)).inverse().scale(2);

  const cfcf = linear(3 / 8, [1, pole], [-3, s2], [-4, s1.mul(s2.sub(s2Prime))], [-8, tilde], [1, s3Prime]);
  const cfcg = linear(
    17 / 12,
    [-1, pole],
    [-134 / 9, s1],
    [22 / 3, s2],
    [4, s1.mul(s2.scale(2).sub(s2Prime))],
    [8, tilde],
    [-1, s3Prime],
  );
  const cftf = linear(-1 / 4, [10 / 3, s1], [-2, s2]);
  const spacelike = linear(0, [cf * cf, cfcf], [(cf * cg) / 2, cfcg], [(2 / 3) * cf * tf, cftf]);
  if (qcd.kernel !== "timelike") return spacelike;
  // 2 γ0 γ0′, with γ0′ = −2 CF ψ′(s + 1) and ψ′(s + 1) = ζ2 − S2.
  return linear(0, [1, spacelike], [4 * cf * cf, linear(3 / 2, [-2, s1]).mul(s2.shift(-ZETA2))]);
}
