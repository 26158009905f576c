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
 * DLMF 5.11.2 and 5.15.8, after stepping right by the recurrence 5.15.5. A formula's first call spends much of
 * its time here, so the series is written out in real arithmetic and stops when its terms vanish.
 */
function rightHalfPlane(z: Complex): Polygammas {
  const w = z.inverse();
  const w2 = w.mul(w);
  if (z.re * z.re + z.im * z.im < ASYMPTOTIC_RADIUS ** 2) {
    const next = rightHalfPlane(z.shift(1));
    return [next[0].sub(w), next[1].add(w2), next[2].sub(w2.mul(w).scale(2))];
  }
  // Σ Bn wⁿ over even n, weighted by 1/n, by 1 and by n + 1.
  const sums = [0, 0, 0, 0, 0, 0];
  let power = w2;
  for (let k = 0; k < BERNOULLI.length && Math.abs(power.re) + Math.abs(power.im) > 1e-18; k++) {
    const n = 2 * k + 2;
    const re = BERNOULLI[k] * power.re;
    const im = BERNOULLI[k] * power.im;
    sums[0] += re / n;
    sums[1] += im / n;
    sums[2] += re;
    sums[3] += im;
    sums[4] += re * (n + 1);
    sums[5] += im * (n + 1);
    power = power.mul(w2);
  }
  return [
    z.log().sub(new Complex(w.re / 2 + sums[0], w.im / 2 + sums[1])),
    w.mul(new Complex(1 + w.re / 2 + sums[2], w.im / 2 + sums[3])),
    w2.mul(new Complex(-1 - w.re - sums[4], -w.im - sums[5])),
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
