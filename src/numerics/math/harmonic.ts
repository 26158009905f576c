import { Complex, linear } from "./complex";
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

/** DLMF 5.11.2 and 5.15.8, after stepping right by the recurrence 5.15.5. */
function rightHalfPlane(start: Complex): Polygammas {
  let psi0 = new Complex(0);
  let psi1 = psi0;
  let psi2 = psi0;
  let z = start;
  for (; z.re * z.re + z.im * z.im < ASYMPTOTIC_RADIUS ** 2; z = z.shift(1)) {
    const w = z.inverse();
    const w2 = w.mul(w);
    psi0 = psi0.sub(w);
    psi1 = psi1.add(w2);
    psi2 = psi2.sub(w2.mul(w).scale(2));
  }
  const w = z.inverse();
  const w2 = w.mul(w);
  const series = (weight: (n: number) => number): Complex =>
    BERNOULLI.reduceRight((sum, bernoulli, k) => sum.shift(bernoulli * weight(2 * k + 2)).mul(w2), new Complex(0));
  return [
    psi0
      .add(z.log())
      .sub(w.scale(0.5))
      .sub(series((n) => 1 / n)),
    psi1.add(
      w.mul(
        series(() => 1)
          .add(w.scale(0.5))
          .shift(1),
      ),
    ),
    psi2.sub(
      w2.mul(
        series((n) => n + 1)
          .add(w)
          .shift(1),
      ),
    ),
  ];
}

/** cot(πz) and csc²(πz), without overflow far from the real axis or cancellation near a pole. */
function cotAndCscSquared(z: Complex): [Complex, Complex] {
  if (Math.abs(z.im) > 20) return [new Complex(0, -Math.sign(z.im)), new Complex(0)];
  const u = Math.PI * (z.re - Math.round(z.re));
  const v = Math.PI * z.im;
  const csc = new Complex(Math.sin(u) * Math.cosh(v), Math.cos(u) * Math.sinh(v)).inverse();
  return [new Complex(Math.cos(u) * Math.cosh(v), -Math.sin(u) * Math.sinh(v)).mul(csc), csc.mul(csc)];
}

/** ψ, ψ′ and ψ″, with the reflection formulas (DLMF 5.15.6) in the left half plane. */
function polygammas(z: Complex): Polygammas {
  if (z.re >= 0.5) return rightHalfPlane(z);
  const [psi0, psi1, psi2] = rightHalfPlane(z.scale(-1).shift(1));
  const [cot, csc2] = cotAndCscSquared(z);
  return [
    linear(0, [1, psi0], [-Math.PI, cot]),
    linear(0, [-1, psi1], [Math.PI ** 2, csc2]),
    linear(0, [1, psi2], [-2 * Math.PI ** 3, cot.mul(csc2)]),
  ];
}

/** Sk(s) = Σ 1/j^k for j from 1 to s, continued to complex s. */
export function harmonicSums(s: Complex): HarmonicSums {
  const [psi0, psi1, psi2] = polygammas(s.shift(1));
  return { s1: psi0.shift(EULER_GAMMA), s2: psi1.scale(-1).shift(ZETA2), s3: psi2.scale(0.5).shift(ZETA3) };
}

/** ln Γ(z) for real z > 0, by Stirling's series (DLMF 5.11.1). */
export function logGamma(z: number): number {
  if (z < ASYMPTOTIC_RADIUS) return logGamma(z + 1) - Math.log(z);
  const series = BERNOULLI.reduce((sum, b, k) => sum + b / ((2 * k + 2) * (2 * k + 1) * z ** (2 * k + 1)), 0);
  return (z - 0.5) * Math.log(z) - z + 0.5 * Math.log(2 * Math.PI) + series;
}
