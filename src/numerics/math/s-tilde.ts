import { alternatingWeights } from "./alternating";
import { Complex } from "./complex";
import { ZETA3 } from "./constants";

const ACCELERATED = alternatingWeights(22);
/** Further from the real axis than this, the terms are smooth in k even where Re(s + k) passes 0. */
const CLEAR_OF_POLES = 40;

/** The terms of S̃ that must be added one by one, to get past the poles on the negative axis. */
export function termsBeforeAcceleration(s: Complex): number {
  return Math.abs(s.im) > CLEAR_OF_POLES ? 0 : Math.max(0, Math.ceil(2 - s.re));
}

/**
 * S̃ = −5/8 ζ3 + η Σ (−1)^(k+1) S1(s + k)/(s + k)² over k ≥ 1. This is the paper's form with its integral of
 * Li2(x)/(1 + x) expanded in x: the ζ2 terms and S1(s)/s² then cancel, and the sum continues it to every s.
 * The loop is hot, so its complex arithmetic is written out.
 */
export function sTilde(s: Complex, s1: Complex, eta: number): Complex {
  const plain = termsBeforeAcceleration(s);
  let harmonicRe = s1.re;
  let harmonicIm = s1.im;
  let re = 0;
  let im = 0;
  for (let k = 0; k < plain + ACCELERATED.length; k++) {
    const norm = (s.re + k + 1) * (s.re + k + 1) + s.im * s.im;
    const inverseRe = (s.re + k + 1) / norm;
    const inverseIm = -s.im / norm;
    harmonicRe += inverseRe;
    harmonicIm += inverseIm;
    const squareRe = inverseRe * inverseRe - inverseIm * inverseIm;
    const squareIm = 2 * inverseRe * inverseIm;
    const weight = k < plain ? 1 - 2 * (k % 2) : (1 - 2 * (plain % 2)) * ACCELERATED[k - plain];
    re += weight * (harmonicRe * squareRe - harmonicIm * squareIm);
    im += weight * (harmonicRe * squareIm + harmonicIm * squareRe);
  }
  return new Complex((-5 / 8) * ZETA3 + eta * re, eta * im);
}
