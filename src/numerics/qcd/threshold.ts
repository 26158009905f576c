// The steps at Q = m, the MS-bar mass. They first matter at NNLO, or for the coupling at NLO if mur is not 1.
import { InputError } from "../errors";
import { type Complex, linear } from "../math/complex";
import { ZETA2, ZETA3 } from "../math/constants";
import { harmonicSums } from "../math/harmonic";
import { findRoot } from "../math/roots";
import type { Kernel } from "./kernel";

function tooStrong(): InputError {
  return new InputError(
    "αs is too large at a flavour threshold for its step there: fix nf, or check the masses and mur.",
  );
}

/** The step of the coupling at its own scale k m, with l = ln k²: going up, a → a (1 + c1 a + c2 a²). */
export function couplingStep(loops: number, l: number): { above(a: number): number; below(a: number): number } {
  const c1 = loops > 1 ? l / 3 : 0;
  const c2 = loops > 2 ? (l * l) / 9 + (19 * l) / 6 - 11 / 18 : 0;
  const step = (a: number): number => a * (1 + a * (c1 + a * c2));
  // Where the step turns over, if it does, and so stops having an inverse.
  const inverse = Math.sqrt(c1 * c1 - 3 * c2) - c1;
  const turningPoint = inverse > 0 ? 1 / inverse : Infinity;
  return {
    above(a: number): number {
      if (a > turningPoint) throw tooStrong();
      return step(a);
    },
    /** The exact inverse, so that a round trip closes. */
    below(above: number): number {
      if (c1 === 0 && c2 === 0) return above;
      if (inverse > 0 && above > step(turningPoint)) throw tooStrong();
      const slope = (a: number): number => 1 + a * (2 * c1 + 3 * a * c2);
      return findRoot((a) => step(a) - above, slope, 0, inverse > 0 ? turningPoint : above, above);
    },
  };
}

// Going up, f → f + a² A ⊗ f, with a on the upper side. Blümlein, Klein and Tödtli, arXiv:0909.1547.

export const THRESHOLD_KERNEL: Kernel = {
  regular(x: number): number {
    const lnx = Math.log(x);
    return ((-4 / 27) * (47 + 9 * x) + (x / (1 - x)) * ((40 / 9) * lnx + (4 / 3) * lnx * lnx)) / 6;
  },
  singular: 224 / 27 / 6,
  local: (73 / 18 + (40 / 9) * ZETA2 - (8 / 3) * ZETA3) / 6,
};

export function thresholdMoment(s: Complex): Complex {
  const { s1, s2, s3 } = harmonicSums(s);
  const pole = s.mul(s.shift(1)).inverse();
  return linear(73 / 18, [-8 / 3, s3], [40 / 9, s2], [-224 / 27, s1], [4 / 3, pole]).scale(1 / 6);
}
