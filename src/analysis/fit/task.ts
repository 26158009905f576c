// From a shape, its tables of points and the settings to what the minimiser is given.
import { count, counted, InputError } from "../../numerics/errors";
import { Model } from "../../numerics/fit/model";
import { checkFitWork, type Task } from "../../numerics/fit/solve";
import { whitening, type Whitening } from "../../numerics/statistics/chi2";
import type { Curve } from "../../tables";
import { type Data, dataOf } from "../measurement/errors";
import { link, type Linked } from "../measurement/link";
import { type MeasurementInput, openMeasurement } from "../measurement/open";
import { predict } from "../measurement/predict";
import { openCurve } from "../open/curve";
import { cellsOf, type Opened, type TableInput } from "../open/table";
import type { CallSettings } from "../settings";
import { isShape, shapeOf } from "../shape";
import { readShape, type Shape } from "../shape/read";
import { costsOf, nodesFor, responsesOf } from "./operator";
import { checkReplicaCount } from "./replicas";

export interface FitInput extends MeasurementInput {
  shape: TableInput;
}

interface Plan {
  /** The places of the free parameters. */
  free: number[];
  nodes: Float64Array;
  data: Data;
  /** The estimated nanoseconds of one step of the minimiser. */
  step: number;
  replicas: number;
}

const REPLICAS = { min: 2, max: 10_000, whole: true };
const SEEDS = { min: 0, max: 2 ** 31 - 1, whole: true };

/** The same object for as long as the correlated errors stay the same. */
function errorsFollowing(linked: Linked, settings: CallSettings): Task["errorsAt"] {
  let last: { shifts: number[][]; whitening: Whitening } | undefined;
  return (prediction) => {
    const { errors } = dataOf(linked, prediction, settings);
    const shifts: number[][] = errors.correlated;
    const isSame = shifts.every((source, k) => source.every((shift, at) => shift === last?.shifts[k][at]));
    if (!last || !isSame) last = { shifts, whitening: whitening(errors) };
    return last.whitening;
  };
}

/** What is known before any long work, which is refused here if it would be too long. */
function planOf(shape: Shape, linked: Linked, settings: CallSettings): Plan {
  const replicas = settings.number("replicas", REPLICAS) ?? 0;
  checkReplicaCount(shape, replicas);
  const { parameters, naming } = shape;
  const free = [...parameters.keys()].filter((place) => !parameters[place].isFixed);
  const points = linked.points.length;
  if (free.length === 0) throw new InputError(`${naming.table} has no free parameter: free one, or only compare it.`);
  if (points < free.length) {
    throw new InputError(
      `${counted(points, "point")} cannot fix ${count(free.length)} parameters: fix some, or add points.`,
    );
  }
  const atStart = predict(linked).values.central!;
  const data = dataOf(linked, atStart, settings);
  const { correlated, covariance } = data.errors;
  const nodes = nodesFor(linked);
  const errorTerms = covariance ? points ** 2 / 2 : 2 * points * correlated.length;
  const { setUp, step } = costsOf(linked, shape, nodes, free, errorTerms);
  checkFitWork(setUp + (covariance ? points ** 3 : 0), step, free.length, replicas);
  return { free, nodes, data, step, replicas };
}

/** What the minimiser is given. */
export function taskOf(
  shape: Shape,
  linked: Linked,
  settings: CallSettings,
): Pick<Plan, "step" | "replicas"> & { task: Task } {
  const { free, nodes, data, step, replicas } = planOf(shape, linked, settings);
  const { parameters } = shape;
  const values = parameters.map(({ value }) => value);
  const task = {
    model: new Model(responsesOf(linked, shape, nodes), nodes, values, free),
    start: Float64Array.from(free, (place) => values[place]),
    min: free.map((place) => parameters[place].min),
    max: free.map((place) => parameters[place].max),
    values: Float64Array.from(data.values),
    errorsAt: errorsFollowing(linked, settings),
    seed: settings.number("seed", SEEDS) ?? 1,
  };
  return { task, step, replicas };
}

export function openFit(
  input: FitInput,
  settings: CallSettings,
): { curve: Opened<Curve>; shape: Shape; linked: Linked } {
  // It says what a shape is.
  if (!isShape(cellsOf(input.shape))) readShape(cellsOf(input.shape));
  if (settings.isOn("curve uncertainty")) throw settings.refusal("curve uncertainty", "yes", "a fit finds its own");
  const curve = openCurve(input.shape, settings);
  const linked = link(openMeasurement(input, settings, curve.content), curve, settings);
  return { curve, shape: shapeOf(curve.table)!, linked };
}

/** Refuses what `fit` would refuse before it starts, such as too much work for a formula, but fits nothing. */
export function checkFit(input: FitInput, settings: CallSettings): void {
  const { shape, linked } = openFit(input, settings);
  planOf(shape, linked, settings);
}
