import type { Complex } from "../../math/complex";
import { type HarmonicSums, harmonicSums } from "../../math/harmonic";
import { type Coupling, crossing, type Stretch } from "../../qcd/coupling";
import type { QcdParameters } from "../../qcd/parameters";
import { GAMMAS } from "../../qcd/loops";
import { thresholdMoment } from "../../qcd/threshold";

export type Solution = "exact" | "truncated";

/** Complex numbers, as real and imaginary parts in turn. */
export type ComplexArray = Float64Array;

export function pack(values: Complex[]): ComplexArray {
  const packed = new Float64Array(2 * values.length);
  for (let k = 0; k < values.length; k++) {
    packed[2 * k] = values[k].re;
    packed[2 * k + 1] = values[k].im;
  }
  return packed;
}

const MAX_KEPT = 64;

/** Some points s, with the anomalous dimensions there, which are computed once for each theory. */
export class Moments {
  private readonly kept = new Map<string, ComplexArray>();
  private readonly sums: HarmonicSums[];

  constructor(readonly s: Complex[]) {
    this.sums = s.map(harmonicSums);
  }

  gamma(n: number, qcd: QcdParameters): ComplexArray {
    const key = n === 0 ? `0 ${qcd.nc}` : `${n} ${qcd.nc} ${qcd.nf} ${qcd.type} ${qcd.kernel}`;
    return this.tabulate(key, (s, k) => GAMMAS[n](s, qcd, this.sums[k]));
  }

  threshold(): ComplexArray {
    return this.tabulate("threshold", thresholdMoment);
  }

  private tabulate(key: string, f: (s: Complex, k: number) => Complex): ComplexArray {
    let values = this.kept.get(key);
    if (!values) {
      values = pack(this.s.map(f));
      if (this.kept.size >= MAX_KEPT) this.kept.clear();
      this.kept.set(key, values);
    }
    return values;
  }
}

function addMultiple(sum: ComplexArray, coefficient: number, values: ComplexArray): void {
  for (let i = 0; i < sum.length; i++) sum[i] += coefficient * values[i];
}

/** Multiplies or divides `factor` by 1 + Σ coefficient × values. */
function applyBracket(factor: ComplexArray, terms: [number, ComplexArray][], divide = false): void {
  for (let i = 0; i < factor.length; i += 2) {
    let re = 1;
    let im = 0;
    for (let term = 0; term < terms.length; term++) {
      re += terms[term][0] * terms[term][1][i];
      im += terms[term][0] * terms[term][1][i + 1];
    }
    if (divide) {
      const norm = re * re + im * im;
      re /= norm;
      im /= -norm;
    }
    const product = factor[i] * re - factor[i + 1] * im;
    factor[i + 1] = factor[i] * im + factor[i + 1] * re;
    factor[i] = product;
  }
}

function exponentiate(values: ComplexArray): void {
  for (let i = 0; i < values.length; i += 2) {
    const size = Math.exp(values[i]);
    values[i] = size * Math.cos(values[i + 1]);
    values[i + 1] = size * Math.sin(values[i + 1]);
  }
}

/** The coefficients of γ0, γ1, … in the exponent of E. */
function exponents(coupling: Coupling, stretch: Stretch, solution: Solution): number[] {
  const { running, a0, a1 } = stretch;
  return solution === "exact" ? coupling.exponents(stretch) : [Math.log(a0 / a1) / running.beta[0]];
}

/**
 * E(s), by which a moment is multiplied along the path. On each stretch:
 *   exact       exp(I1 γ0 + I2 γ1 + I3 γ2)
 *   truncated   [1 + (a0 − a)/b0 (γ1 − b1/b0 γ0)] (a/a0)^(−γ0/b0)     Vogelsang, Phys. Rev. D 57 (1998) 1886
 */
export function evolutionFactor(
  moments: Moments,
  coupling: Coupling,
  path: Stretch[],
  solution: Solution,
): ComplexArray {
  const gamma = (n: number, { nf }: Stretch): ComplexArray => moments.gamma(n, coupling.parametersWith(nf));
  const factor = new Float64Array(2 * moments.s.length);
  for (const stretch of path) {
    exponents(coupling, stretch, solution).forEach((integral, n) => addMultiple(factor, integral, gamma(n, stretch)));
  }
  exponentiate(factor);
  path.forEach((stretch, index) => {
    if (solution === "truncated" && coupling.loops === 2) {
      const [b0, b1] = stretch.running.beta;
      const size = (stretch.a0 - stretch.a1) / b0;
      applyBracket(factor, [
        [size, gamma(1, stretch)],
        [size * (b0 * coupling.shift - b1 / b0), gamma(0, stretch)],
      ]);
    }
    if (coupling.loops === 3 && index > 0) {
      const { up, aSquared } = crossing(path[index - 1], stretch);
      applyBracket(factor, [[aSquared, moments.threshold()]], !up);
    }
  });
  return factor;
}
