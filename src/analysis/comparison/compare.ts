// Measured points against a prediction, with the numbers of CHI2 and WEIGHTS.
import { InputError, short } from "../../numerics/errors";
import { covarianceSources } from "../../numerics/statistics/band";
import { chi2Of } from "../../numerics/statistics/chi2";
import { pValue } from "../../numerics/statistics/p-value";
import { effectiveNumber, weightsOf } from "../../numerics/statistics/weights";
import type { Cells, Table, Uncertainty } from "../../tables/description";
import { cellLabel, numberAt, rowLabel } from "../../tables/values";
import { type Band, bandOf } from "../band";
import { listOf, type Values, valuesLike } from "../columns";
import { isInterpolated, type Source, valuesAt } from "../curve";
import { type Asymmetry, asymmetryAt, asymmetryLimits, asymmetryNotes, asymmetryUncertainty } from "./asymmetry";
import { readCovariance } from "./covariance";
import { flavourWarning } from "./group";
import { type Limit, limitsOf } from "./ingredients";
import {
  chosenRows,
  type DescribedPoints,
  type Kinematics,
  kinematicsAt,
  measure,
  type MeasuredPoint,
  type RowChoice,
} from "./points";
import { textsOf } from "../../tables/notes";

/** A curve at each point's x and Q, an asymmetry, or the user's own column beside the points. Several are replicas. */
export type Theory = { kind: "curve"; source: Source } | Asymmetry | { kind: "columns"; columns: number[] };

export interface Choices {
  rows?: RowChoice[];
  /** Leaves the correlated sources out. */
  uncorrelated?: boolean;
  /** A matrix in a table of its own. */
  covariance?: Cells;
  /** Adds the prediction's own uncertainty to χ². */
  curveUncertainty?: boolean;
  /** Sets each value to the prediction, so that only the errors count. */
  proposal?: boolean;
  reweight?: boolean;
}

export interface ComparedPoint extends MeasuredPoint {
  prediction: number;
  band?: [lower: number, upper: number];
  /** The uncorrelated error, with the diagonal of a covariance matrix. A pull is in units of it. */
  spread: number;
  pull: number;
}

export interface Reweighting {
  weights: Float64Array;
  effective: number;
  /** The prediction at the points. */
  band: Band;
}

export interface Comparison {
  measured: DescribedPoints;
  theory: Theory;
  choices: Choices;
  uncertainty: Uncertainty;
  /** Whether the prediction is the mean of replicas, as they have no central member. */
  isMean: boolean;
  points: ComparedPoint[];
  chi2: number;
  /** For as many degrees of freedom as points. */
  p: number;
  /** Set if χ² has correlated sources. */
  withoutSources?: number;
  hasMatrix: boolean;
  reweighting?: Reweighting;
  /** A sentence for each limit that leaves points out. */
  leftOut: string[];
  /** Signs that the points are not what the curve is. */
  warnings: string[];
  notes: string[];
}

export const VARIABLE_NAMES = { x: "x", q: "Q", z: "z", mh: "Mh" } as const;
const MAX_NAMED = 30;

export function uncertaintyOf(theory: Theory): Uncertainty {
  if (theory.kind === "curve") return theory.source.group.uncertainty;
  if (theory.kind === "asymmetry") return asymmetryUncertainty(theory);
  return theory.columns.length > 1 ? { kind: "replicas", members: theory.columns } : { kind: "none" };
}

export function sourcesOf(theory: Theory): Source[] {
  return theory.kind === "curve" ? [theory.source] : theory.kind === "asymmetry" ? [theory.u, theory.d] : [];
}

/** A table that is evolved has no limits here: it can be extended, so a point below it is refused. */
export function limitsFor(theory: Theory): Limit[] {
  if (theory.kind === "asymmetry") return asymmetryLimits(theory);
  return theory.kind === "curve" && isInterpolated(theory.source) ? limitsOf(theory.source, "the grid") : [];
}

function listPlaces(table: Table, points: Kinematics[]): string {
  const named = points.slice(0, MAX_NAMED).map(({ row }) => rowLabel(table, row));
  return named.join(", ") + (points.length > MAX_NAMED ? ` and ${points.length - MAX_NAMED} more` : "");
}

function keepInside(table: Table, all: Kinematics[], limits: Limit[]): { inside: Kinematics[]; leftOut: string[] } {
  let inside = all;
  const leftOut: string[] = [];
  for (const {
    variable,
    range: [min, max],
    of,
  } of limits) {
    const name = VARIABLE_NAMES[variable];
    const lacking = inside.filter((point) => point[variable] === undefined);
    if (lacking.length > 0) {
      const where = lacking.length < inside.length ? listPlaces(table, lacking) : table.naming.table;
      throw new InputError(`There is no ${name} in ${where}, and ${of} needs it.`);
    }
    const isInside = (point: Kinematics): boolean => point[variable]! >= min && point[variable]! <= max;
    const outside = inside.filter((point) => !isInside(point));
    if (outside.length === 0) continue;
    const reach = `${name} from ${short(min)} to ${short(max)}${variable === "q" || variable === "mh" ? " GeV" : ""}`;
    leftOut.push(`Left out, as ${of} only has ${reach}: ${listPlaces(table, outside)}.`);
    inside = inside.filter(isInside);
  }
  return { inside, leftOut };
}

/** What turns the curve's values into the points' kind, where one is f and the other is stated to be x·f. */
export function powerOfX({ options }: Source, { content: { input = options.input } }: DescribedPoints): number {
  return Number(input === "xf") - Number(options.input === "xf");
}

function predict(theory: Theory, measured: DescribedPoints, at: Kinematics[]): Values {
  if (theory.kind === "asymmetry") return asymmetryAt(theory, measured, at);
  if (theory.kind === "curve") {
    const x = at.map((point) => point.x);
    const values = valuesAt(
      theory.source,
      x,
      at.map((point) => point.q!),
    );
    const power = powerOfX(theory.source, measured);
    return valuesLike(
      values,
      listOf(values).map((column) => column.map((value, point) => value * x[point] ** power)),
    );
  }
  const columns = theory.columns.map((column) =>
    Float64Array.from(at, ({ row }) => numberAt(measured.table, row, column)),
  );
  return columns.length > 1 ? { central: undefined, members: columns } : { central: columns[0], members: [] };
}

function curveWarnings({ table, group, options }: Source, { content }: DescribedPoints): string[] {
  return [
    flavourWarning(table, group, content.flavour),
    options.input === "f" && !content.input ? "The values are taken as f and not x·f, like the curve's." : undefined,
    (content.z ?? content.mh) &&
      options.kernel === "spacelike" &&
      "The points have z or Mh, as an asymmetry does, but are taken as values of the curve itself.",
  ].filter((note) => typeof note === "string");
}

function pointsToCompare(measured: DescribedPoints, theory: Theory, choices: Choices): ReturnType<typeof keepInside> {
  const { table, content } = measured;
  if (!content.scale && theory.kind !== "columns")
    throw new InputError(`The points in ${table.naming.table} have no scale: give it.`);
  const all = chosenRows(measured, choices.rows ?? []).map((row) => kinematicsAt(measured, row));
  if (all.length === 0) throw new InputError(`No row of ${table.naming.table} is chosen: choose other rows.`);
  const wrong = theory.kind !== "columns" && all.find(({ x }) => x <= 0 || x > 1);
  if (wrong)
    throw new InputError(`x in ${rowLabel(table, wrong.row)} is ${short(wrong.x)}: give a number above 0 and up to 1.`);
  const kept = keepInside(table, all, limitsFor(theory));
  if (kept.inside.length === 0) throw new InputError(`No point remains. ${kept.leftOut.join(" ")}`);
  return kept;
}

export function compare(measured: DescribedPoints, theory: Theory, choices: Choices = {}): Comparison {
  const { table, content } = measured;
  const { inside, leftOut } = pointsToCompare(measured, theory, choices);
  const uncertainty = uncertaintyOf(theory);
  const values = predict(theory, measured, inside);
  const { central, lower, upper } = bandOf(uncertainty, values);
  const covariance = readCovariance(
    measured,
    choices.covariance,
    inside.map(({ row }) => row),
  );

  const points = inside.map((at, index): ComparedPoint => {
    const prediction = central[index];
    const point = measure(measured, at, choices.proposal ? prediction : undefined);
    const spread = Math.sqrt(point.error ** 2 + (covariance?.[index][index] ?? 0));
    if (spread === 0) {
      throw new InputError(
        `The value in ${cellLabel(table, at.row, content.value)} has no error: give an uncorrelated one above 0.`,
      );
    }
    const band: ComparedPoint["band"] = lower && upper && [lower[index], upper[index]];
    return { ...point, prediction, band, spread, pull: (point.value - prediction) / spread };
  });

  const measuredValues = points.map(({ value }) => value);
  const errors = points.map(({ error }) => error);
  const sources = choices.uncorrelated
    ? []
    : points[0].shifts.map((_, source) => points.map(({ shifts }) => shifts[source]));
  const own = choices.curveUncertainty ? uncertainty : undefined;
  const ownSources =
    own && "members" in own
      ? covarianceSources(own.kind === "replicas" ? values.members : listOf(values), { errors: own })
      : [];
  // Edges do not say how the points move together.
  const uncorrelated = points.map(({ error, band }) =>
    own && band && !("members" in own) ? Math.hypot(error, (band[1] - band[0]) / 2) : error,
  );
  const chi2With = (shifts: number[][]): number =>
    chi2Of([central], measuredValues, { uncorrelated, correlated: [...shifts, ...ownSources], covariance })[0];
  const chi2 = chi2With(sources);

  const reweight = (): Reweighting => {
    if (uncertainty.kind !== "replicas")
      throw new InputError("Only replicas can be reweighted, and this prediction has none.");
    const weights = weightsOf(
      chi2Of(values.members, measuredValues, { uncorrelated: errors, correlated: sources, covariance }),
    );
    return { weights, effective: effectiveNumber(weights), band: bandOf(uncertainty, values, { weights }) };
  };
  const notes =
    theory.kind === "asymmetry" ? asymmetryNotes(theory) : textsOf(sourcesOf(theory).flatMap((source) => source.notes));
  if (covariance && errors.some(Boolean))
    notes.push("The matrix is added to the columns of errors, so it must not hold them too.");
  return {
    measured,
    theory,
    choices,
    uncertainty,
    isMean:
      uncertainty.kind === "replicas" &&
      (theory.kind === "columns" || sourcesOf(theory).some(({ group }) => group.central === undefined)),
    points,
    chi2,
    p: pValue(chi2, points.length),
    withoutSources: sources.length > 0 ? chi2With([]) : undefined,
    hasMatrix: covariance !== undefined,
    reweighting: choices.reweight ? reweight() : undefined,
    leftOut,
    warnings: theory.kind === "curve" ? curveWarnings(theory.source, measured) : [],
    notes: [...new Set(notes)],
  };
}
