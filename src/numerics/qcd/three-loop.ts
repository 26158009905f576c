import { type Complex, linear } from "../math/complex";
import { type HarmonicSums, harmonicSums } from "../math/harmonic";
import type { QcdParameters } from "./parameters";
import type { Kernel } from "./kernel";
import { type ByNf, type FitTerm, THREE_LOOP_FIT } from "./three-loop-fit";

/** The 8 turns (αs/4π)³ into (αs/2π)³. */
function coefficient(byNf: ByNf, nf: number): number {
  return (byNf[0] + nf * (byNf[1] + nf * byNf[2])) / 8;
}

/** Σ coefficient u^k ln^m u, by Horner's rule in both u and ln u. */
function logPolynomial(terms: FitTerm[], nf: number): (u: number) => number {
  const byLog: number[][] = [];
  for (const { k, m, byNf } of terms) {
    const powers = (byLog[m] ??= []);
    while (powers.length < k) powers.push(0);
    powers[k] = coefficient(byNf, nf);
  }
  const table = Array.from(byLog, (powers) => powers ?? []);
  return (u) => {
    const log = Math.log(u);
    let sum = 0;
    for (let m = table.length - 1; m >= 0; m--) {
      let polynomial = 0;
      for (let k = table[m].length - 1; k >= 0; k--) polynomial = polynomial * u + table[m][k];
      sum = sum * log + polynomial;
    }
    return sum;
  };
}

export function p2({ nf, type }: QcdParameters): Kernel {
  const fit = THREE_LOOP_FIT[type];
  const inX = logPolynomial(fit.inX, nf);
  const inOneMinusX = logPolynomial(fit.inOneMinusX, nf);
  return {
    regular: (x) => inX(x) + inOneMinusX(1 - x),
    singular: coefficient(fit.singular, nf),
    local: coefficient(fit.local, nf),
  };
}

/** The moment of x^k ln^m x: (−1)^m m!/(s + k)^(m+1). */
function momentInX(s: Complex, { k, m }: FitTerm): Complex {
  const inverse = s.shift(k).inverse();
  let moment = inverse;
  for (let j = 1; j <= m; j++) moment = moment.mul(inverse).scale(-j);
  return moment;
}

/** The moment of (1 − x)^k ln^m(1 − x) for m = 1 or 2: the m-th derivative of B(s, k + 1) in k. */
function momentInOneMinusX(s: Complex, s1: Complex, s2: Complex, { k, m }: FitTerm): Complex {
  let beta = s.inverse();
  let first = s1.scale(-1);
  let second = s2;
  for (let j = 1; j <= k; j++) {
    const inverse = s.shift(j).inverse();
    beta = beta.mul(inverse).scale(j);
    first = first.sub(inverse).shift(1 / j);
    second = second.add(inverse.mul(inverse)).shift(-1 / (j * j));
  }
  return beta.mul(m === 1 ? first : first.mul(first).add(second));
}

export function gamma2(s: Complex, { nf, type }: QcdParameters, { s1, s2 }: HarmonicSums = harmonicSums(s)): Complex {
  const fit = THREE_LOOP_FIT[type];
  return linear(
    coefficient(fit.local, nf),
    [-coefficient(fit.singular, nf), s1.sub(s.inverse())],
    ...fit.inX.map((term) => [coefficient(term.byNf, nf), momentInX(s, term)] as const),
    ...fit.inOneMinusX.map((term) => [coefficient(term.byNf, nf), momentInOneMinusX(s, s1, s2, term)] as const),
  );
}
