// The evolution equation integrated in x space, as by Hirai, Kumano and Miyama, Comput. Phys. Commun. 111 (1998) 150.
// It uses no anomalous dimension and no inversion, so it checks the moment-space methods.
import { InputError } from "../../errors";
import { gathering } from "../../math/gathering";
import { findInterval } from "../../math/roots";
import { type Spline, valueIn } from "../../math/spline";
import { emptyColumns, STRIP_ROWS } from "../../math/block-triangular";
import { peakOf } from "../../math/statistics";
import type { Coupling } from "../../qcd/coupling";
import type { Settings } from "../../settings";
import { checkRoom, checkWork } from "../../work";
import { noiseOf } from "../input/knots";
import type { Problem, Solver } from "../problem";
import { withSuperposition } from "../superposition";
import { convolutionMatrices, gaussianRows, kernelMoment, simpsonRows } from "./convolution";
import { COLUMNS_TO_COMBINE, matrixEntries } from "./matrix";
import { defaultPoints, Mesh } from "./mesh";
import { countSteps, flavoursPassed, type State, Stepper } from "./stepper";

const ADVICE = "use fewer points, steps, zpoints, columns or scales, or the method mellin";
/** How far, as a share of the peak, the mesh may miss the table before it is refined, and before it is refused. */
const REFINE_ABOVE = 1e-4;
const REFUSE_ABOVE = 0.01;
/** A digitised curve is missed by its noise, which is no structure: so many standard deviations do not count. */
const NOISE_DEVIATIONS = 10;
const REFINEMENTS = 3;
/** On more points than this, those far from a row are gathered in blocks. */
const GATHER_ABOVE = 400;
/** In nanoseconds. The rest of the time allowed is left for the convergence check of a long step down. */
const MAX_REFINED_WORK = 2e9;

/** The fastest mode decays as singular × ln(1/spacing). At half an e-fold a step, it is stable and accurate. */
function stiffnessOf(mesh: Mesh): number {
  return 2 * (3 + Math.log(1 + 1 / mesh.narrowest));
}

function kernelCount({ coupling, q0, scales }: Problem): number {
  return 1 + flavoursPassed(coupling, q0, scales).length * (coupling.loops - 1);
}

function workOn(mesh: Mesh, problem: Problem): number {
  const { settings, coupling, columns, q0, scales, probeY } = problem;
  const size = mesh.y.length;
  const entries = matrixEntries(size);
  const samples = settings.zgrid === "auto" ? entries + 40 * size : 1.5 * size * settings.zpoints;
  const [rates, stages] = settings.stepper === "euler" ? [1, 1] : [3, 4];
  const product = 1.6 * entries + 15 * size + 1000;
  const step =
    columns.length < COLUMNS_TO_COMBINE
      ? rates * 2000 + columns.length * stages * coupling.loops * product
      : rates * (2000 + 6 * entries) + columns.length * stages * product;
  const steps = countSteps(settings, coupling, q0, scales, stiffnessOf(mesh));
  // The summed kernels are charged like the others, which also keeps all of them under 500 MB.
  const summed = columns.length < COLUMNS_TO_COMBINE ? 0 : rates * entries;
  return (samples * kernelCount(problem) + summed) * 110 + steps * step + probeY.length * (300 + 40 * columns.length);
}

function firstMesh({ settings, interpolation }: Problem): Mesh {
  return new Mesh(interpolation, settings.points === "auto" ? defaultPoints(interpolation) : settings.points);
}

function sample(mesh: Mesh, { interpolation, columns }: Problem, size = mesh.y.length): State {
  const { y } = mesh;
  const intervals = Int32Array.from(y, (at) => findInterval(interpolation.y, at));
  const state = new Float64Array(size * columns.length);
  let curve: Spline | undefined;
  columns.forEach((values, column) => {
    curve = interpolation.curve(values, curve);
    for (let i = 0; i < y.length; i++) state[column * size + i] = valueIn(curve, intervals[i], y[i]);
  });
  return state;
}

/** The most by which the mesh misses a row of the table, as a share of that column's peak. */
function mismatch(mesh: Mesh, problem: Problem, deviations = 0): number {
  const { tableY, rows } = problem.interpolation;
  const [state, read] = [sample(mesh, problem), mesh.reader(tableY)];
  return problem.columns.reduce((worst, values, column) => {
    let miss = 0;
    for (let knot = 0; knot < rows.length; knot++) {
      miss = Math.max(miss, Math.abs(read(knot, state, column * mesh.y.length) - values[rows[knot]]));
    }
    if (deviations > 0) miss -= deviations * noiseOf(tableY, rows, values);
    return miss > 0 ? Math.max(worst, miss / peakOf(values)) : worst;
  }, 0);
}

/** The automatic mesh is refined for a table with narrow features, while that helps and time allows. */
function resolvingMesh(problem: Problem): Mesh {
  let mesh = firstMesh(problem);
  let miss = problem.settings.points === "auto" ? mismatch(mesh, problem) : 0;
  for (let refinement = 0; refinement < REFINEMENTS && miss > REFINE_ABOVE; refinement++) {
    const finer = new Mesh(problem.interpolation, 2 * mesh.y.length);
    if (workOn(finer, problem) > MAX_REFINED_WORK) break;
    const finerMiss = mismatch(finer, problem);
    // No mesh follows the rounding of a table's values.
    if (miss < REFUSE_ABOVE && finerMiss > miss / 3) break;
    [mesh, miss] = [finer, finerMiss];
  }
  if (miss > REFUSE_ABOVE && mismatch(mesh, problem, NOISE_DEVIATIONS) > REFUSE_ABOVE) {
    throw new InputError("The table has structure too fine for the grid of hirai: use mellin, or set points.");
  }
  return mesh;
}

function changeOn(mesh: Mesh, problem: Problem): Float64Array[] {
  const { settings, coupling, columns, q0, scales, probeY, probeScale } = problem;
  const points = mesh.y.length;
  checkRoom((kernelCount(problem) + 4) * matrixEntries(points) + 6 * points * columns.length, ADVICE);
  const gathers = settings.zgrid === "auto" && points > GATHER_ABOVE;
  const blocks = gathering(mesh.y.subarray(0, gathers ? points : 0), points, (node) => mesh.weightOf(node));
  const size = points + blocks.y.length;
  const initial = sample(mesh, problem, size);
  const rule = settings.zgrid === "auto" ? gaussianRows : simpsonRows(settings.zgrid, settings.zpoints);
  const stepper = new Stepper(settings, coupling, q0, scales, {
    matricesOf: (kernels) => convolutionMatrices(mesh, blocks, kernels, rule),
    gather: blocks.matrix,
    columns: columns.length,
    size,
    stiffness: stiffnessOf(mesh),
  });
  const probesAt = scales.map((): number[] => []);
  probeScale.forEach((scale, probe) => probesAt[scale].push(probe));
  const changes = emptyColumns(columns.length, probeY.length);
  const read = mesh.reader(probeY);
  stepper.run(initial, (scale, state) => {
    changes.forEach((change, column) => {
      for (const probe of probesAt[scale])
        change[probe] = read(probe, state, column * size) - read(probe, initial, column * size);
    });
  });
  return changes;
}

/** Once the mesh is chosen, the method no longer adapts to the values. */
function solverOn(mesh: Mesh): Solver {
  return withSuperposition({
    advice: ADVICE,
    work: (problem) => workOn(mesh, problem),
    change: (problem) => changeOn(mesh, problem),
  });
}

export const HIRAI_SOLVER: Solver = {
  advice: ADVICE,
  work: (problem) => solverOn(firstMesh(problem)).work(problem),
  change: (problem) => solverOn(resolvingMesh(problem)).change(problem),
};

/** The factor by which the moment s evolves to each scale, from quadrature of the kernels and steps in t. */
export function steppedMomentFactors(
  settings: Settings,
  coupling: Coupling,
  q0: number,
  scales: number[],
  s: number,
): number[] {
  const stiffness = 100 * (1 + Math.log1p(s));
  checkWork(6000 * countSteps(settings, coupling, q0, scales, stiffness), ADVICE);
  const factors = scales.map(() => 1);
  // The grid has one point, in a strip of its own.
  const padded = (value: number): Float64Array => new Float64Array(STRIP_ROWS).fill(value, 0, 1);
  new Stepper(settings, coupling, q0, scales, {
    matricesOf: (kernels) =>
      kernels.map((kernel) => ({ strips: [{ row: 0, from: 0, to: 1 }], entries: padded(kernelMoment(kernel, s)) })),
    columns: 1,
    size: STRIP_ROWS,
    stiffness,
  }).run(padded(1), (scale, values) => (factors[scale] = values[0]));
  return factors;
}
