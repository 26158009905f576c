// The two-loop steps at Q = m, the MS-bar mass. They first matter at NNLO.
import { InputError } from "../errors";
import { type Complex, linear } from "../math/complex";
import { ZETA2, ZETA3 } from "../math/constants";
import { harmonicSums } from "../math/harmonic";
import { findRoot } from "../math/roots";
import type { Kernel } from "./kernel";

const STEP = 11 / 18;
/** Where the step turns over, and so stops having an inverse. */
const TURNING_POINT = Math.sqrt(1 / (3 * STEP));

function tooStrong(): InputError {
  return new InputError("αs is too large at a flavour threshold for the NNLO step: fix nf, or check the masses.");
}

export function couplingAbove(below: number): number {
  if (below > TURNING_POINT) throw tooStrong();
  return below * (1 - STEP * below * below);
}

/** The exact inverse of `couplingAbove`, so that a round trip closes. */
export function couplingBelow(above: number): number {
  if (above > couplingAbove(TURNING_POINT)) throw tooStrong();
  return findRoot(
    (a) => couplingAbove(a) - above,
    (a) => 1 - 3 * STEP * a * a,
    0,
    TURNING_POINT,
    above,
  );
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
