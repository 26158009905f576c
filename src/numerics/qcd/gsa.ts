// Gehrmann and Stirling's set A at 4 GeV², as quoted in Sha and Ma, arXiv:2409.00221, section 3.2.
import { logGamma } from "../math/harmonic";

function beta(p: number, q: number): number {
  return Math.exp(logGamma(p) + logGamma(q) - logGamma(p + q));
}

function valence(eta: number, a: number, b: number, gamma: number, rho: number): (x: number) => number {
  const norm = (1 + (gamma * a) / (a + b + 1)) * beta(a, b + 1) + rho * beta(a + 1 / 2, b + 1);
  // Adding 0 turns the d quark's −0 at the ends into 0.
  return (x) => (eta / norm) * x ** a * (1 - x) ** b * (1 + gamma * x + rho * Math.sqrt(x)) + 0;
}

/** x·f(x) of the valence quarks. */
export const GSA = {
  u: valence(0.918, 0.512, 3.96, 11.65, -4.6),
  d: valence(-0.339, 0.78, 4.96, 7.81, -3.48),
} as const;
