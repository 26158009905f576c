// A whole fit: several starts, errors that scale with the prediction, and replicas.
import { count, InputError } from "../errors";
import { dot } from "../math/matrices";
import type { Whitening } from "../statistics/chi2";
import { checkWork, reportProgress } from "../work";
import { type Effort, minimise, type Minimum, type Problem } from "./minimise";
import { type Model, problemOf } from "./model";
import { gaussians } from "./random";
import { covarianceAt, minimaOf, minimiseFromAfar, RANDOM_STARTS, startsAround } from "./search";

export interface Task extends Pick<Problem, "min" | "max"> {
  model: Model;
  start: Float64Array;
  values: Float64Array;
  /** Relative correlated errors are taken of a prediction. Where there are none, it must give one and the same object. */
  errorsAt(prediction: Float64Array): Whitening;
  seed: number;
}

export interface Solution {
  best: Minimum;
  /** Where other starts ended, the lowest first. Only one that has not converged can be below the best. */
  others: Minimum[];
  /** How many were tried. */
  starts: number;
  /** Whether the errors that scale came to rest. */
  isSettled: boolean;
  errors: Whitening;
  covariance: number[][];
  /** The free parameters that lie in a direction in which χ² does not change. */
  flat: number[];
}

const EFFORT: Effort = { steps: 300, tolerance: 1e-9 };
/** A few per cent of an error before the last step, which is far inside the scatter of replicas. */
const REPLICA_EFFORT: Effort = { steps: 100, tolerance: 3e-3 };
const USUAL_REPLICA_STEPS = 8;
/** The time that the further starts may take, by the estimate. The lowest may take as much again to come to rest. */
const SEARCH_NANOSECONDS = 0.6e9;
const MAX_FURTHER_STEPS = 2000;
/** A start that runs away does not spoil a minimum if it gains less χ² than this. */
const SLIGHT_GAIN = 1;
/** Minima further above the best are not followed as the errors change. */
const FAR_ABOVE = 25;
const MAX_ROUNDS = 20;
/** The errors have come to rest when the prediction moves by less than this χ². */
const AT_REST = 1e-7;
const MAX_FAILED_SHARE = 0.2;

/** Refuses a fit that may take too long. `setUp` and `step` are estimates in nanoseconds. */
export function checkFitWork(setUp: number, step: number, parameters: number, replicas: number): void {
  const longest = EFFORT.steps * step;
  const fit = setUp + longest + 2 * Math.min(SEARCH_NANOSECONDS, (2 * parameters + RANDOM_STARTS) * longest);
  checkWork(fit, "use fewer points or parameters, or the command");
  checkWork(fit + replicas * USUAL_REPLICA_STEPS * step, "use fewer replicas, or the command");
}

const within = (steps: number): Effort => ({ ...EFFORT, steps: Math.min(steps, EFFORT.steps) });

function bestOf(minima: Minimum[]): Minimum {
  return minima.find(({ converged, chi2 }) => converged && chi2 < minima[0].chi2 + SLIGHT_GAIN) ?? minima[0];
}

/** `step` is the estimated time of one step. */
export function solve(task: Task, step: number): Solution {
  const { model, values } = task;
  const allowance = SEARCH_NANOSECONDS / step;
  // The first errors are taken of the data, since the start may be far off.
  let errors = task.errorsAt(values);
  let problem = problemOf(model, values, errors, task);
  const own = minimise(problem, task.start, EFFORT);
  const isSound = own.converged && covarianceAt(problem, own.parameters).flat.length === 0;
  const further = startsAround(problem, isSound ? own.parameters : task.start, model.isLinear, task.seed);
  const first = minimaOf(
    [
      () => own,
      ...further.map((start) => (left: number) => minimiseFromAfar(problem, start, model.isLinear, within(left))),
    ],
    allowance + own.steps,
  );
  let { minima } = first;
  if (!bestOf(minima).converged) {
    const steps = Math.min(allowance, MAX_FURTHER_STEPS);
    minima[0] = minimise(problem, minima[0].parameters, { ...EFFORT, steps });
  }
  let isSettled = false;
  for (let round = 0; round < MAX_ROUNDS && !isSettled; round++) {
    const last = bestOf(minima);
    const prediction = model.predict(last.parameters);
    const next = Number.isFinite(last.chi2) ? task.errorsAt(prediction) : errors;
    isSettled = next === errors;
    if (isSettled || (round > 0 && !last.converged)) break;
    errors = next;
    problem = problemOf(model, values, errors, task);
    const near = minima.filter((other) => other !== last && other.chi2 < last.chi2 + FAR_ABOVE);
    const starts = [last, ...near].map(
      ({ parameters }) =>
        (left: number) =>
          minimise(problem, parameters, within(left)),
    );
    ({ minima } = minimaOf(starts, Math.max(allowance / MAX_ROUNDS, 30)));
    const moved = model.predict(bestOf(minima).parameters, new Float64Array(errors.size));
    prediction.forEach((value, point) => (moved[point] -= value));
    errors.apply(moved);
    isSettled = dot(moved, moved) < AT_REST;
  }
  const best = bestOf(minima);
  const { covariance, flat } = best.converged ? covarianceAt(problem, best.parameters) : { covariance: [], flat: [] };
  const others = minima.filter((other) => other !== best);
  return { best, others, starts: first.tried, isSettled, errors, covariance, flat };
}

/** The free parameters of fits to resampled data. One that does not converge is drawn again, and counted. */
export function resample(
  task: Task,
  { best, errors }: Solution,
  number: number,
): { fits: Float64Array[]; failed: number } {
  const problem = problemOf(task.model, task.values, errors, task);
  const gaussian = gaussians(task.seed);
  const fits: Float64Array[] = [];
  let failed = 0;
  while (fits.length < number) {
    for (let row = 0; row < problem.size; row++) problem.noise[row] = gaussian();
    const { parameters, converged } = minimise(problem, best.parameters, REPLICA_EFFORT);
    if (converged) fits.push(parameters);
    else if (++failed > 5 + MAX_FAILED_SHARE * (fits.length + failed)) {
      throw new InputError(
        `${count(failed)} of the first ${count(fits.length + failed)} replicas have not converged: fix a parameter, or give it limits.`,
      );
    }
    reportProgress(fits.length / number);
  }
  return { fits, failed };
}
