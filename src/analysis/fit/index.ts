// A shape's free parameters, fitted to any tables of measurements. Its χ² is that of Compare.
import { counted, short } from "../../numerics/errors";
import { solve } from "../../numerics/fit/solve";
import { pValue } from "../../numerics/statistics/p-value";
import { type Curve, note, type Note } from "../../tables";
import { link } from "../measurement/link";
import { predict } from "../measurement/predict";
import { USUAL_SCALE } from "../measurement/reweight";
import type { Opened } from "../open/table";
import { originOf } from "../origin";
import { optionsLabel } from "../result";
import type { CallSettings } from "../settings";
import { describeShape, shapeOf } from "../shape";
import type { Shape } from "../shape/read";
import { optionsOf } from "../source";
import { type Comparison, comparisonOf } from "../verbs/compare";
import { chargeText, fittedCharges, type FittedCharge } from "./charges";
import { type Replicas, replicasOf } from "./replicas";
import { shapeTable } from "./table";
import { type FitInput, openFit, taskOf } from "./task";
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
export { checkFit, type FitInput } from "./task";
export { USUAL_SHAPES, type UsualShape } from "./usual-shapes";
export type { Finding, Verdict } from "./verdict";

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
  { degrees, q, charges, comparison: { tables }, replicas, labels }: Omit<FitResult, "notes">,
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
    labels.tolerance &&
      (replicas ? "Replicas have no tolerance." : `The band and the charges are for Δχ² = ${labels.tolerance}.`),
  ];
  return texts.flatMap((text) => (text ? note("assumed", text) : []));
}

export function fit(input: FitInput, settings: CallSettings): FitResult {
  const q = settings.scale("Q") ?? USUAL_SCALE;
  const { curve, shape, linked } = openFit(input, settings);
  const { task, step, replicas } = taskOf(shape, linked, settings);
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

  const resampled = replicas > 0 ? replicasOf(shapeOf(table)!, task, solution, replicas) : undefined;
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
    // What an earlier fit said of the start does not hold for the result.
    ...shape.notes,
    ...comparison.notes,
    ...found.notes,
  ];
  return { ...result, notes };
}
