// Measured points against a prediction, with the numbers of CHISQUARE.
import { InputError } from "../../numerics/errors";
import { covarianceSources } from "../../numerics/statistics/band";
import { chi2Of, type Errors } from "../../numerics/statistics/chi2";
import { pValue } from "../../numerics/statistics/p-value";
import { note, type Note, rowLabel } from "../../tables";
import type { Spill } from "../../formulas/cells";
import { bandOf } from "../band";
import { listOf } from "../columns";
import { type Data, dataOf } from "../measurement/errors";
import { link } from "../measurement/link";
import { measurementOf, type MeasurementInput, openMeasurement, openPoints } from "../measurement/open";
import { ownPrediction } from "../measurement/own-prediction";
import { type Measurement, type Point, wordIn } from "../measurement/points";
import { predict, type Prediction } from "../measurement/predict";
import { methodOf } from "../measurement/report";
import { reweight, type Reweighting } from "../measurement/reweight";
import { openCurve } from "../open/curve";
import type { TableInput } from "../open/table";
import { type Origin, originOf } from "../origin";
import { distinct, resultTable } from "../result";
import type { CallSettings } from "../settings";

export interface CompareInput extends MeasurementInput {
  /** It may be left out where the points have their own prediction. */
  curve?: TableInput;
}

export interface ComparedPoint extends Pick<Point, "kind" | "x" | "q" | "z" | "mh"> {
  /** Its table's place among the tables of points, from 1, and its row as a message names it. */
  table: number;
  place: string;
  /** That of a value or a charge, if the points name it. */
  flavour?: string;
  /** Its words, such as its target, by their columns' headers. */
  words: Record<string, string>;
  value: number;
  /** The uncorrelated errors in quadrature, and each side of them alone. */
  error: number;
  above: number;
  below: number;
  /** With the diagonal of a covariance matrix. A pull is in units of it. */
  spread: number;
  prediction: number;
  /** The prediction's band. */
  lower?: number;
  upper?: number;
  pull: number;
}

export interface Comparison {
  chi2: number;
  /** For as many degrees of freedom as points. */
  pValue: number;
  /** Set if χ² has correlated sources. */
  withoutSources?: number;
  points: ComparedPoint[];
  /** Each table's own χ², without the prediction's uncertainty. */
  tables: { name: string; points: number; chi2: number }[];
  /** With the setting `reweight`. */
  reweighting?: Reweighting;
  origins: Origin[];
  /** How the numbers were made, a sentence or two each. */
  method: string[];
  notes: Note[];
}

const HEADER = ["x", "Q", "value", "error", "prediction", "lower", "upper", "pull"];
const FIELDS = ["x", "q", "value", "spread", "prediction", "lower", "upper", "pull"] as const;

/** The prediction's own uncertainty, added to the errors. */
function widened(errors: Data["errors"], { values, uncertainty }: Prediction): Data["errors"] {
  if ("members" in uncertainty) {
    const own = covarianceSources(uncertainty.kind === "replicas" ? values.members : listOf(values), {
      errors: uncertainty,
    });
    return { ...errors, correlated: [...errors.correlated, ...own.map((source) => [...source])] };
  }
  // Edges do not say how the points move together.
  const { lower, upper } = bandOf(uncertainty, values);
  const uncorrelated = errors.uncorrelated.map((error, at) =>
    Math.hypot(error, lower ? (upper![at] - lower[at]) / 2 : 0),
  );
  return { ...errors, uncorrelated };
}

function chi2OfPart(central: Float64Array, { values, errors }: Data, places: number[]): number {
  const pick = <T>(all: ArrayLike<T>): T[] => places.map((index) => all[index]);
  const part: Errors = {
    uncorrelated: pick(errors.uncorrelated),
    correlated: errors.correlated.map(pick),
    covariance: errors.covariance && pick(errors.covariance).map(pick),
  };
  return chi2Of([pick(central)], pick(values), part)[0];
}

/** The points against a prediction that is already made. A fit reports its own by this too. */
export function comparisonOf(measurement: Measurement, prediction: Prediction, settings: CallSettings): Comparison {
  const { central, lower, upper } = bandOf(prediction.uncertainty, prediction.values, { level: settings.level });
  const data = dataOf(measurement, central, settings);
  const points = measurement.points.map(({ from, row, kind, terms, x, q, z, mh }, index): ComparedPoint => {
    const { table, content } = from;
    return {
      kind,
      x,
      q,
      z,
      mh,
      table: from.number,
      place: rowLabel(table, row),
      flavour: kind === "sum" ? undefined : terms[0].flavour?.name,
      words: Object.fromEntries(content.selectors.map((at) => [table.names[at], wordIn(table.cells[row][at])])),
      value: data.values[index],
      error: data.errors.uncorrelated[index],
      above: data.above[index],
      below: data.below[index],
      spread: data.spread[index],
      prediction: central[index],
      lower: lower?.[index],
      upper: upper?.[index],
      pull: (data.values[index] - central[index]) / data.spread[index],
    };
  });

  const isWidened = settings.isOn("curve uncertainty");
  const chi2With = (errors: Data["errors"]): number =>
    chi2Of([central], data.values, isWidened ? widened(errors, prediction) : errors)[0];
  const chi2 = chi2With(data.errors);
  const tables = measurement.tables.map(({ number, table, content }) => {
    const places = [...points.keys()].filter((index) => points[index].table === number);
    const isWhole = places.length === points.length && !isWidened;
    const own = isWhole ? chi2 : places.length > 0 ? chi2OfPart(central, data, places) : 0;
    return { name: content.name || table.naming.table, points: places.length, chi2: own };
  });
  return {
    chi2,
    pValue: pValue(chi2, points.length),
    withoutSources: data.errors.correlated.length > 0 ? chi2With({ ...data.errors, correlated: [] }) : undefined,
    points,
    tables,
    origins: [],
    method: methodOf(data, prediction, settings),
    notes: [...measurement.notes, ...prediction.notes, ...data.notes],
  };
}

export function compare(input: CompareInput, settings: CallSettings): Comparison {
  const curve = input.curve === undefined ? undefined : openCurve(input.curve, settings);
  const usesOwn = !curve || settings.text("prediction", 1) !== undefined;
  if (curve && input.curve === input.unpolarised)
    throw new InputError("One table is both the curve and f1: give each its own.");
  const linked = usesOwn ? undefined : link(openMeasurement(input, settings, curve.content), curve, settings);
  const measurement = linked ?? measurementOf(openPoints(input.points, settings), settings);
  const prediction = linked ? predict(linked) : ownPrediction(measurement, settings);
  const comparison = comparisonOf(measurement, prediction, settings);
  const sources = linked?.sources ?? [];
  const reweighting = reweight(measurement, prediction, curve && { curve, sources }, settings);
  return {
    ...comparison,
    ...(reweighting && { reweighting: reweighting.result }),
    origins: sources.map(originOf),
    notes: distinct([...(curve?.notes ?? []), ...comparison.notes, ...(reweighting?.notes ?? [])]),
  };
}

export function compareTable({ chi2, pValue: p, points, method, notes }: Comparison): Spill {
  const charges = points.flatMap(({ kind, flavour }) => (kind === "charge" ? flavour! : []));
  const legend = charges.length > 0 ? [`The rows without x are the charges of ${charges.join(", ")}.`] : [];
  const rows = points.map((point) => FIELDS.map((field) => point[field]));
  const all = [...notes, ...[...legend, ...method].map((text) => note("assumed", text))];
  return resultTable({ chi2, points: points.length, "p-value": p }, all, [HEADER, ...rows]);
}
