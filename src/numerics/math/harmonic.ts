import { Complex } from "./complex";
import { EULER_GAMMA, ZETA2, ZETA3 } from "./constants";

export interface HarmonicSums {
  s1: Complex;
  s2: Complex;
  s3: Complex;
}

type Polygammas = readonly [Complex, Complex, Complex];

/** B2, B4, … B16. With them the asymptotic series reach double precision at |z| = 12. */
const BERNOULLI = [1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6, -3617 / 510];
const ASYMPTOTIC_RADIUS = 12;

/**
 * DLMF 5.11.2 and 5.15.8, after stepping right by the recurrence 5.15.5. It is hot, so its complex arithmetic is
 * written out, and the series stops when its terms vanish.
 */
function rightHalfPlane({ re, im }: Complex): Polygammas {
  // What the steps take from ψ, ψ′ and ψ″: the sums of w, w² and w³, with w = 1/z.
  let re1 = 0,
    im1 = 0,
    re2 = 0,
    im2 = 0,
    re3 = 0,
    im3 = 0;
  let norm = re * re + im * im;
  for (; norm < ASYMPTOTIC_RADIUS ** 2; re++, norm = re * re + im * im) {
    const wRe = re / norm;
    const wIm = -im / norm;
    const squareRe = wRe * wRe - wIm * wIm;
    const squareIm = 2 * wRe * wIm;
    re1 += wRe;
    im1 += wIm;
    re2 += squareRe;
    im2 += squareIm;
    re3 += squareRe * wRe - squareIm * wIm;
    im3 += squareRe * wIm + squareIm * wRe;
  }
  const w = new Complex(re / norm, -im / norm);
  const w2 = w.mul(w);
  // Σ Bn wⁿ over even n, weighted by 1/n, by 1 and by n + 1.
  let plainRe = 0,
    plainIm = 0,
    weightedRe = 0,
    weightedIm = 0;
  for (
    let n = 2, powerRe = w2.re, powerIm = w2.im;
    n <= 2 * BERNOULLI.length && Math.abs(powerRe) + Math.abs(powerIm) > 1e-18;
    n += 2
  ) {
    const termRe = BERNOULLI[n / 2 - 1] * powerRe;
    const termIm = BERNOULLI[n / 2 - 1] * powerIm;
    re1 += termRe / n;
    im1 += termIm / n;
    plainRe += termRe;
    plainIm += termIm;
    weightedRe += termRe * (n + 1);
    weightedIm += termIm * (n + 1);
    const next = powerRe * w2.re - powerIm * w2.im;
    powerIm = powerRe * w2.im + powerIm * w2.re;
    powerRe = next;
  }
  const first = w.mul(new Complex(1 + w.re / 2 + plainRe, w.im / 2 + plainIm));
  const second = w2.mul(new Complex(1 + w.re + weightedRe, w.im + weightedIm));
  return [
    new Complex(Math.log(norm) / 2 - w.re / 2 - re1, Math.atan2(im, re) - w.im / 2 - im1),
    new Complex(first.re + re2, first.im + im2),
    new Complex(-second.re - 2 * re3, -second.im - 2 * im3),
  ];
}

/** cot(πz) and csc²(πz), without overflow far from the real axis or cancellation near a pole. */
function cotAndCscSquared(z: Complex): { cot: Complex; csc2: Complex } {
  if (Math.abs(z.im) > 20) return { cot: new Complex(0, -Math.sign(z.im)), csc2: new Complex(0) };
  const u = Math.PI * (z.re - Math.round(z.re));
  const v = Math.PI * z.im;
  const csc = new Complex(Math.sin(u) * Math.cosh(v), Math.cos(u) * Math.sinh(v)).inverse();
  const cos = new Complex(Math.cos(u) * Math.cosh(v), -Math.sin(u) * Math.sinh(v));
  return { cot: cos.mul(csc), csc2: csc.mul(csc) };
}

/** ψ, ψ′ and ψ″, with the reflection formulas (DLMF 5.15.6) in the left half plane. */
function polygammas(z: Complex): Polygammas {
  if (z.re >= 0.5) return rightHalfPlane(z);
  const psi = rightHalfPlane(new Complex(1 - z.re, -z.im));
  const { cot, csc2 } = cotAndCscSquared(z);
  return [
    psi[0].sub(cot.scale(Math.PI)),
    csc2.scale(Math.PI ** 2).sub(psi[1]),
    psi[2].sub(cot.mul(csc2).scale(2 * Math.PI ** 3)),
  ];
}

/** Sk(s) = Σ 1/j^k for j from 1 to s, continued to complex s. */
export function harmonicSums(s: Complex): HarmonicSums {
  const psi = polygammas(s.shift(1));
  return { s1: psi[0].shift(EULER_GAMMA), s2: psi[1].scale(-1).shift(ZETA2), s3: psi[2].scale(0.5).shift(ZETA3) };
}

/** ln Γ(z) for real z > 0, by Stirling's series (DLMF 5.11.1). */
export function logGamma(z: number): number {
  if (z < ASYMPTOTIC_RADIUS) return logGamma(z + 1) - Math.log(z);
  const series = BERNOULLI.reduce((sum, b, k) => sum + b / ((2 * k + 2) * (2 * k + 1) * z ** (2 * k + 1)), 0);
  return (z - 0.5) * Math.log(z) - z + 0.5 * Math.log(2 * Math.PI) + series;
}
