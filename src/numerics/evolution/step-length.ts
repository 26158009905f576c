// How far an evolution goes. At large s, E(s) ∝ s^κ: a step up (κ < 0) smooths a curve, and a step down takes its
// κ-th derivative, noise included. The limits here are set from the measurements in docs/accuracy.md.
import { InputError, short } from "../errors";
import { peakOf } from "../math/statistics";
import type { Coupling } from "../qcd/coupling";
import { KERNELS } from "../qcd/loops";
import { Interpolation, valueAt } from "./input/interpolation";
import type { Problem, StepLengths } from "./problem";

/** Past this, even an exact table loses digits fast, and at κ = 2 a cubic spline has no answer. */
export const MAX_SHARPENING = 1.5;
/** Past this, the result is checked against that of every second row. */
export const CHECKED_SHARPENING = 0.75;
/** The share of the peak by which the two may differ. */
const MAX_DISAGREEMENT = 0.03;
const LEAST_ROWS_TO_HALVE = 8;
/** Past this αs is near 10 at Q0, and the methods stop agreeing. */
const MAX_SMOOTHING = 6;

/** κ = −Σ An In, with An the coefficient of 1/(1 − x)₊. */
export function sharpening(coupling: Coupling, q0: number, q: number): number {
  let kappa = 0;
  for (const stretch of coupling.path(q0, q)) {
    const qcd = coupling.parametersWith(stretch.nf);
    coupling.exponents(stretch).forEach((integral, n) => (kappa -= KERNELS[n](qcd).singular * integral));
  }
  return kappa;
}

export function checkedStepLengths(coupling: Coupling, q0: number, scales: number[]): StepLengths {
  const lowest = scales.reduce((least, q) => Math.min(least, q), q0);
  const highest = scales.reduce((most, q) => Math.max(most, q), q0);
  coupling.a(lowest, "The scale wanted");
  // With mur the kernel can change sign beside the pole, so that κ is no longer largest at an end.
  const kappas = (coupling.mur === 1 ? [lowest, highest] : scales).map((q) => sharpening(coupling, q0, q));
  const down = kappas.reduce((most, kappa) => Math.max(most, kappa), 0);
  const up = kappas.reduce((most, kappa) => Math.max(most, -kappa), 0);
  if (coupling.mur !== 1 && scales.some((q, i) => (q > q0 ? kappas[i] : -kappas[i]) > CHECKED_SHARPENING)) {
    throw new InputError(
      `With mur = ${short(coupling.mur)}, αs is so large that evolution runs backwards: raise mur or the scales.`,
    );
  }
  if (!(down <= MAX_SHARPENING)) {
    throw new InputError(
      `The step down from Q0 = ${short(q0)} to Q = ${short(lowest)} GeV is too long to be trusted, ` +
        "as it magnifies every error in the table: raise Q, or evolve the other curve up instead.",
    );
  }
  if (!(up <= MAX_SMOOTHING)) {
    const alphas = short(2 * Math.PI * coupling.a(q0));
    throw new InputError(`Q0 = ${short(q0)} GeV, where αs = ${alphas}, is too near the coupling's pole: raise Q0.`);
  }
  return { down, up };
}

export function needsConvergenceCheck({ lengths, interpolation }: Problem): boolean {
  return lengths.down > CHECKED_SHARPENING && interpolation.rows.length >= LEAST_ROWS_TO_HALVE;
}

/** The same problem on every second row, with both ends kept. */
export function halved(problem: Problem): Problem {
  const { tableY, rows } = problem.interpolation;
  const kept = (_: number, knot: number): boolean => knot % 2 === 0 || knot === rows.length - 1;
  return {
    ...problem,
    interpolation: new Interpolation(tableY.filter(kept), rows.filter(kept), problem.settings.tail),
  };
}

export function checkConvergence(
  problem: Problem,
  changes: Float64Array[],
  half: Problem,
  halfChanges: Float64Array[],
): void {
  const { columns, probeY, probeScale, scales, q0 } = problem;
  const peaks = columns.map(peakOf);
  // A flavour that holds only rounding noise is not judged against itself.
  const floor = 1e-9 * peakOf(peaks);
  columns.forEach((values, column) => {
    const [curve, halfCurve] = [problem, half].map(({ interpolation }) => interpolation.curve(values));
    const evolved = changes[column].map((change, probe) => change + valueAt(curve, probeY[probe]));
    const peak = Math.max(peakOf(evolved), peaks[column], floor);
    probeY.forEach((y, probe) => {
      const q = scales[probeScale[probe]];
      const difference = Math.abs(evolved[probe] - halfChanges[column][probe] - valueAt(halfCurve, y)) / peak;
      if (q < q0 && difference > MAX_DISAGREEMENT) {
        throw new InputError(
          `The step down to Q = ${short(q)} GeV is too long for this table, as half its rows give a result ` +
            `${Math.round(100 * difference)}% of the peak away at x = ${short(Math.exp(-y))}: ` +
            "raise Q, or use a smooth table with more digits.",
        );
      }
    });
  });
}
