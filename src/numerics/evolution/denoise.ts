// The rounding of close rows would swamp a step down. Where it would show, the change comes from a smooth fit instead.
import { InputError, short } from "../errors";
import { peakOf } from "../math/statistics";
import { LEAST_ROWS, NoiseFilter } from "./noise-filter";
import type { Problem } from "./problem";
import { sharpening } from "./step-length";

/** A step is refused if it magnifies the noise this many times, and past this share of the peak. */
const MAX_GAIN = 5;
const MAX_ERROR = 0.08;

/** A problem with smooth columns in place of noisy ones or beside them, and how its changes give the real one's. */
export interface Denoised {
  problem: Problem;
  restore(changes: Float64Array[]): Float64Array[];
}

export function denoised(problem: Problem, maxError = MAX_ERROR): Denoised {
  const { interpolation, coupling, q0, scales, probeScale } = problem;
  const longest = problem.lengths.down;
  if (longest === 0 || interpolation.rows.length < LEAST_ROWS) return { problem, restore: (changes) => changes };
  const { tableY } = interpolation;
  const filter = new NoiseFilter(
    tableY,
    tableY.map((y) => (problem.settings.input === "f" ? Math.exp(-y) : 1)),
  );
  // A flavour that holds only rounding noise is not judged against itself.
  const floor = 1e-9 * peakOf(problem.columns.map(peakOf));
  const columns = [...problem.columns];
  const twins: { column: number; twin: number; harmless: number }[] = [];
  let kappas: number[] | undefined;
  problem.columns.forEach((column, index) => {
    const peak = peakOf(column);
    if (peak <= floor) return;
    const values = interpolation
      .gather(column, new Float64Array(interpolation.rows.length))
      .map((value) => value / peak);
    const noise = filter.noiseOf(values);
    const harmless = filter.harmlessUpTo(noise);
    if (longest <= harmless) return;
    const { values: fitted, error } = filter.fit(values, noise);
    if (error(longest) > Math.max(maxError, MAX_GAIN * peakOf(noise.ofRows))) {
      const lowest = scales.reduce((least, q) => Math.min(least, q));
      throw new InputError(
        `The step down to Q = ${short(lowest)} GeV is too long for this table, as it magnifies the rounding or noise ` +
          "of its values to several per cent of the peak: raise Q, or use a table with more digits.",
      );
    }
    if (!fitted) return;
    const smooth = column.slice();
    interpolation.rows.forEach((row, knot) => (smooth[row] = peak * fitted[knot]));
    kappas ??= scales.map((q) => sharpening(coupling, q0, q));
    if (kappas.every((kappa) => kappa > harmless)) columns[index] = smooth;
    else twins.push({ column: index, twin: columns.push(smooth) - 1, harmless });
  });
  return {
    problem: { ...problem, columns },
    restore(changes: Float64Array[]): Float64Array[] {
      for (const { column, twin, harmless } of twins) {
        probeScale.forEach((scale, probe) => {
          if (kappas![scale] > harmless) changes[column][probe] = changes[twin][probe];
        });
      }
      return changes.slice(0, problem.columns.length);
    },
  };
}
