import type { Spline } from "../../math/spline";
import { emptyColumns } from "../../math/block-triangular";
import { reportProgress } from "../../work";
import { countPlaces, type Problem, type Solver } from "../problem";
import { Contour, type Weights } from "./contour";
import { evolutionFactor, type Solution } from "./factor";
import { Sweep } from "./sweep";

/** Columns swept together: they share each step's exponentials, and their states stay in the processor's cache. */
const BATCH = 100;
/** The weights of one scale take 4 kB. */
const MAX_KEPT_SCALES = 16_384;

const contours: Contour[] = [];

/** A strong coupling sharpens the singularities of E beside the contour, and at tiny x the values are tiny too. */
function refinement({ lengths, interpolation }: Problem): number {
  const strength = Math.max(lengths.up, lengths.down);
  return strength > 3 ? 4 : strength > 1.2 || interpolation.yMax > 17 ? 2 : 1;
}

function keepsWeights(problem: Problem): boolean {
  return problem.scales.length * refinement(problem) <= MAX_KEPT_SCALES;
}

function work(problem: Problem): number {
  const { interpolation, columns, scales, probeY } = problem;
  const batches = Math.ceil(columns.length / 128);
  const steps = interpolation.size + countPlaces(problem);
  const factors = keepsWeights(problem) ? scales.length : batches * probeY.length;
  const sweeping = steps * (2500 * batches + 300 * columns.length) + 200 * probeY.length * columns.length;
  return refinement(problem) * (sweeping + 12_000 * problem.coupling.loops * factors);
}

function change(problem: Problem, solution: Solution): Float64Array[] {
  const { coupling, interpolation, columns, q0, scales, probeY, probeScale } = problem;
  const level = refinement(problem);
  const contour = (contours[level] ??= new Contour(level));
  const weightsAt = (q: number): Weights =>
    contour.weights(evolutionFactor(contour.moments, coupling, coupling.path(q0, q), solution));
  const kept = keepsWeights(problem) ? scales.map(weightsAt) : undefined;

  const changes = emptyColumns(columns.length, probeY.length);
  let curves: Spline[] = [];
  for (let first = 0; first < columns.length; first += BATCH) {
    const room = curves;
    curves = columns.slice(first, first + BATCH).map((column, index) => interpolation.curve(column, room[index]));
    const sums = new Float64Array(BATCH);
    const sweep = new Sweep(contour, curves);
    for (let probe = 0; probe < probeY.length; probe++) {
      if (probe % 4096 === 0) reportProgress((first + (curves.length * probe) / probeY.length) / columns.length);
      sweep.advanceTo(probeY[probe]);
      sweep.changes(kept ? kept[probeScale[probe]] : weightsAt(scales[probeScale[probe]]), sums);
      for (let column = 0; column < curves.length; column++) changes[first + column][probe] = sums[column];
    }
  }
  return changes;
}

/** Evolution in moment space, in time linear in the number of points. */
export function contourSolver(solution: Solution): Solver {
  return {
    work,
    advice: "use fewer rows, columns or scales in one formula",
    change: (problem) => change(problem, solution),
  };
}
