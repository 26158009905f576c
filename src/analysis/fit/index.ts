// A shape's free parameters, fitted to any tables of measurements. Its χ² is that of Compare.
import { count, counted, InputError, short } from "../../numerics/errors";
import { Model } from "../../numerics/fit/model";
import { checkFitWork, solve, type Task } from "../../numerics/fit/solve";
import { whitening, type Whitening } from "../../numerics/statistics/chi2";
import { pValue } from "../../numerics/statistics/p-value";
import { type Curve, note, type Note } from "../../tables";
import { dataOf } from "../measurement/errors";
import { link, type Linked } from "../measurement/link";
import { type MeasurementInput, openMeasurement } from "../measurement/open";
import { predict } from "../measurement/predict";
import { USUAL_SCALE } from "../measurement/reweight";
import { openCurve } from "../open/curve";
import { cellsOf, type Opened, type TableInput } from "../open/table";
import { originOf } from "../origin";
import { optionsLabel } from "../result";
import type { CallSettings } from "../settings";
import { describeShape, isShape, shapeOf } from "../shape";
import { type Shape, readShape } from "../shape/read";
import { optionsOf, valenceOf } from "../source";
import { type Comparison, comparisonOf } from "../verbs/compare";
import { chargeText, fittedCharges, type FittedCharge } from "./charges";
import { costsOf, nodesFor, responsesOf } from "./operator";
import { checkReplicaCount, type Replicas, replicasOf } from "./replicas";
import { shapeTable } from "./table";
import {
  checkConverged,
  findingsOnParameters,
  findingsOnResult,
  listed,
  notesOf,
  percent,
  type Verdict,
  verdictOf,
} from "./verdict";

export type { FittedCharge } from "./charges";
export { fitTable } from "./table";
export { USUAL_SHAPES, type UsualShape } from "./usual-shapes";
export type { Finding, Verdict } from "./verdict";

export interface FitInput extends MeasurementInput {
  shape: TableInput;
}

export interface FitResult {
  verdict: Verdict;
  chi2: number;
  points: number;
  /** The points less the free parameters. */
  degrees: number;
  /** For those degrees of freedom. Undefined if there are none. */
  pValue?: number;
  /** A fixed one has no error. */
  parameters: { name: string; value: number; error?: number }[];
  /** Of the free parameters, in their order. */
  covariance: number[][];
  /** The shape's own labels, and each flavour's text. */
  labels: { name?: string; Q0: string; options: string; evolve?: string; tolerance?: number };
  texts: Record<string, string>;
  /** The scale of the charges, in GeV. */
  q: number;
  charges: FittedCharge[];
  chargeCovariance?: number[][];
  /** The best shape against the points: each one's prediction and pull, and each table's χ². */
  comparison: Comparison;
  /** With the setting `replicas`. The charges are then theirs. */
  replicas?: Replicas;
  notes: Note[];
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

/** What the minimiser is given, and the estimated time of its step. It is refused at once if it is too large. */
export function taskOf(
  shape: Shape,
  linked: Linked,
  settings: CallSettings,
  replicas = 0,
): { task: Task; step: number } {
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
  return { task, step };
}

export function openFit(
  input: FitInput,
  settings: CallSettings,
): { curve: Opened<Curve>; shape: Shape; linked: Linked } {
  // It says what a shape is.
  if (!isShape(cellsOf(input.shape))) readShape(cellsOf(input.shape));
  if (settings.isOn("curve uncertainty")) throw settings.refusal("curve uncertainty", "yes", "a fit finds its own");
  const curve = openCurve(input.shape, settings);
  const hasValences = ["u", "d"].every((quark) => valenceOf(curve.description, quark, settings.given));
  const linked = link(openMeasurement(input, settings, hasValences), curve, settings);
  return { curve, shape: shapeOf(curve.table)!, linked };
}

function labelsOf(
  { labels, tolerance }: Shape,
  { content }: Opened<Curve>,
  settings: CallSettings,
): FitResult["labels"] {
  return {
    ...(labels.name && { name: labels.name.text }),
    Q0: labels.Q0!.text,
    options: optionsLabel(optionsOf(content, settings.given)),
    ...(labels.evolve && { evolve: labels.evolve.text }),
    ...(tolerance && { tolerance }),
  };
}

function summaryOf(
  { degrees, q, charges, comparison: { tables }, replicas }: Omit<FitResult, "notes">,
  seed: number,
): Note[] {
  const each = tables.map(
    ({ name, chi2, points }) => `${chi2.toFixed(2)} for the ${counted(points, "point")} of ${name}`,
  );
  const values = charges.map((charge) => `${charge.name} = ${chargeText(charge)}`);
  const shares = charges.map(({ name, outside }) => `${percent(outside)} of ${name}`);
  const texts = [
    charges.length > 0 && `At ${short(q)} GeV, ${listed(values)}. Outside the points' x: ${listed(shares)}.`,
    tables.length > 1 && `χ² is ${listed(each)}.`,
    `The p-value is for ${counted(degrees, "degree")} of freedom.`,
    replicas
      ? `Member 0 is the best fit, and each other one a fit to data resampled with seed ${seed}.`
      : "The errors are for Δχ² = 1, and hold only within this shape.",
  ];
  return texts.flatMap((text) => (text ? note("assumed", text) : []));
}

export function fit(input: FitInput, settings: CallSettings): FitResult {
  const number = settings.number("replicas", REPLICAS);
  const q = settings.scale("Q") ?? USUAL_SCALE;
  const { curve, shape, linked } = openFit(input, settings);
  if (number) checkReplicaCount(shape, number);
  const { task, step } = taskOf(shape, linked, settings, number);
  const solution = solve(task, step);
  const free = shape.parameters.filter(({ isFixed }) => !isFixed);
  checkConverged(free, solution);

  const { best, covariance, starts } = solution;
  const fitted = {
    labels: labelsOf(shape, curve, settings),
    texts: Object.fromEntries(shape.pieces.map(({ flavour, text }) => [flavour.name, text])),
    parameters: shape.parameters.map((parameter) => {
      const [{ name, value }, k] = [parameter, free.indexOf(parameter)];
      return k < 0 ? { name, value } : { name, value: best.parameters[k], error: Math.sqrt(covariance[k][k]) };
    }),
    covariance,
  };
  // All else comes from the table that the user gets, as it would in another formula.
  const naming = { ...shape.naming, table: "the fitted shape", cell: () => "the fitted shape" };
  const description = describeShape({ cells: shapeTable(fitted), naming });
  const { table, content } = description;
  const after = link(linked, { description, table, content: content!, notes: [] }, settings);
  const comparison = { ...comparisonOf(after, predict(after), settings), origins: after.sources.map(originOf) };
  const points = comparison.points.length;
  const degrees = points - free.length;
  const p = degrees > 0 ? pValue(comparison.chi2, degrees) : undefined;

  const resampled = number ? replicasOf(shapeOf(table)!, task, solution, number) : undefined;
  const found = fittedCharges(resampled?.description ?? description, after, q, settings);
  const findings = [
    ...findingsOnParameters(free, solution),
    ...findingsOnResult({ ...comparison, pValue: p ?? 1 }, best.chi2, found.charges),
    ...(resampled?.findings ?? []),
  ];
  const result = {
    verdict: verdictOf(findings, starts),
    ...{ chi2: comparison.chi2, points, degrees, pValue: p, ...fitted },
    ...{ q, charges: found.charges, chargeCovariance: found.covariance, comparison },
    ...(resampled && { replicas: resampled.replicas }),
  };
  const notes = [
    ...notesOf(result.verdict),
    ...summaryOf(result, task.seed),
    ...curve.notes,
    ...comparison.notes,
    ...found.notes,
  ];
  return { ...result, notes };
}
