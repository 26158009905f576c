import { countPlaces, type Problem, type Solver } from "../problem";
import { Contour, type Weights } from "./contour";
import { evolutionFactor, type Solution } from "./factor";
import { Sweep } from "./sweep";

/** Columns swept together: they share each step's exponentials, and their states stay in the processor's cache. */
const BATCH = 128;
/** The weights of one scale take 4 kB. */
const MAX_KEPT_SCALES = 16_384;

const contours: Contour[] = [];

/** A strong coupling sharpens the singularities of E beside the contour, and at tiny x the values are tiny too. */
function refinement({ reach, interpolation }: Problem): number {
  const strength = Math.max(reach.up, reach.down);
  return strength > 3 ? 4 : strength > 1.2 || interpolation.yMax > 17 ? 2 : 1;
}

function keepsWeights(problem: Problem): boolean {
  return problem.scales.length * refinement(problem) <= MAX_KEPT_SCALES;
}

function work(problem: Problem): number {
  const { interpolation, columns, scales, probeY } = problem;
  const batches = Math.ceil(columns.length / BATCH);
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

  const changes = columns.map(() => new Float64Array(probeY.length));
  for (let first = 0; first < columns.length; first += BATCH) {
    const curves = columns.slice(first, first + BATCH).map((column) => interpolation.curve(column));
    const sweep = new Sweep(contour, curves);
    for (let probe = 0; probe < probeY.length; probe++) {
      const weights = kept ? kept[probeScale[probe]] : weightsAt(scales[probeScale[probe]]);
      sweep.advanceTo(probeY[probe]);
      for (let column = 0; column < curves.length; column++) {
        changes[first + column][probe] = sweep.change(column, weights);
      }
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
