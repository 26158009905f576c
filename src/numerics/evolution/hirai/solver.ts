// The evolution equation integrated in x space, as by Hirai, Kumano and Miyama, Comput. Phys. Commun. 111 (1998) 150.
// It uses no anomalous dimension and no inversion, so it checks the moment-space methods.
import { InputError } from "../../errors";
import { peakOf } from "../../math/statistics";
import type { Coupling } from "../../qcd/coupling";
import type { Settings } from "../../settings";
import { checkWork } from "../../work";
import { valueAt } from "../input/interpolation";
import { noiseOf } from "../input/knots";
import type { Problem, Solver } from "../problem";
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
/** In nanoseconds. The rest of the time allowed is left for the second opinion on a long step down. */
const MAX_REFINED_WORK = 2e9;

/** The fastest mode decays as singular × ln(1/spacing). At half an e-fold a step, it is stable and accurate. */
function stiffnessOf(mesh: Mesh): number {
  return 2 * (3 + Math.log(1 + 1 / mesh.narrowest));
}

function workOn(mesh: Mesh, { settings, coupling, columns, q0, scales, probeY }: Problem): number {
  const size = mesh.y.length;
  const entries = matrixEntries(size);
  const kernels = 1 + flavoursPassed(coupling, q0, scales).length * (coupling.loops - 1);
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
  return (samples * kernels + summed) * 110 + steps * step + probeY.length * (300 + 40 * columns.length);
}

function firstMesh({ settings, interpolation }: Problem): Mesh {
  return new Mesh(interpolation, settings.points === "auto" ? defaultPoints(interpolation) : settings.points);
}

function sample(mesh: Mesh, { interpolation, columns }: Problem): State {
  return columns.map((column) => {
    const curve = interpolation.curve(column);
    return mesh.y.map((y) => valueAt(curve, y));
  });
}

/** The most by which the mesh misses a row of the table, as a share of that column's peak. */
function mismatch(
  mesh: Mesh,
  state: State,
  { interpolation: { tableY, rows }, columns }: Problem,
  deviations = 0,
): number {
  const peaks = columns.map(peakOf);
  const noises = columns.map((values) => deviations && deviations * noiseOf(tableY, rows, values));
  let worst = 0;
  tableY.forEach((y, knot) => {
    const read = mesh.readerAt(y);
    state.forEach((values, column) => {
      const miss = Math.abs(read(values) - columns[column][rows[knot]]) - noises[column];
      if (miss > worst * peaks[column]) worst = miss / peaks[column];
    });
  });
  return worst;
}

/** The automatic mesh is refined for a table with narrow features, while that helps and time allows. */
function resolvingMesh(problem: Problem): [Mesh, State] {
  let mesh = firstMesh(problem);
  let state = sample(mesh, problem);
  let miss = problem.settings.points === "auto" ? mismatch(mesh, state, problem) : 0;
  for (let refinement = 0; refinement < REFINEMENTS && miss > REFINE_ABOVE; refinement++) {
    const finer = new Mesh(problem.interpolation, 2 * mesh.y.length);
    if (workOn(finer, problem) > MAX_REFINED_WORK) break;
    const finerState = sample(finer, problem);
    const finerMiss = mismatch(finer, finerState, problem);
    // No mesh follows the rounding of a table's values.
    if (miss < REFUSE_ABOVE && finerMiss > miss / 3) break;
    [mesh, state, miss] = [finer, finerState, finerMiss];
  }
  if (miss > REFUSE_ABOVE && mismatch(mesh, state, problem, NOISE_DEVIATIONS) > REFUSE_ABOVE) {
    throw new InputError("The table has structure too fine for the grid of hirai: use mellin, or set points.");
  }
  return [mesh, state];
}

function change(problem: Problem): Float64Array[] {
  const { settings, coupling, columns, q0, scales, probeY, probeScale } = problem;
  const [mesh, initial] = resolvingMesh(problem);
  const rule = settings.zgrid === "auto" ? gaussianRows : simpsonRows(settings.zgrid, settings.zpoints);
  const stepper = new Stepper(settings, coupling, q0, scales, {
    matricesOf: (kernels) => convolutionMatrices(mesh, kernels, rule),
    columns: columns.length,
    stiffness: stiffnessOf(mesh),
  });
  const probesAt = scales.map((): number[] => []);
  probeScale.forEach((scale, probe) => probesAt[scale].push(probe));
  const changes = columns.map(() => new Float64Array(probeY.length));
  stepper.run(initial, (scale, state) => {
    for (const probe of probesAt[scale]) {
      const read = mesh.readerAt(probeY[probe]);
      state.forEach((values, column) => (changes[column][probe] = read(values) - read(initial[column])));
    }
  });
  return changes;
}

export const HIRAI_SOLVER: Solver = { work: (problem) => workOn(firstMesh(problem), problem), advice: ADVICE, change };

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
  new Stepper(settings, coupling, q0, scales, {
    matricesOf: (kernels) => kernels.map((kernel) => Float64Array.of(kernelMoment(kernel, s))),
    columns: 1,
    stiffness,
  }).run([Float64Array.of(1)], (scale, [values]) => (factors[scale] = values[0]));
  return factors;
}
