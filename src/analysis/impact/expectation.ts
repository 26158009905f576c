// What each of a curve's members predicts for the points.
import { InputError } from "../../numerics/errors";
import type { Curve } from "../../tables";
import { link } from "../measurement/link";
import { type MeasurementInput, measurementOf, openMeasurement, openPoints } from "../measurement/open";
import { ownPrediction } from "../measurement/own-prediction";
import type { Measurement } from "../measurement/points";
import { predict, type Prediction } from "../measurement/predict";
import type { Opened } from "../open/table";
import type { CallSettings } from "../settings";
import { type Source, sourceOf } from "../source";
import { isOnlyOfFlavour } from "./table";

export interface Expectation {
  measurement: Measurement;
  prediction: Prediction;
  /** Those whose members the prediction's are. */
  sources: Source[];
}

const LUMINOSITIES = { min: 1e-6, max: 1e8 };

/** Replica n beside the points is that of the curve's replica n. */
function fromColumns(measurement: Measurement, curve: Opened<Curve>, settings: CallSettings): Expectation {
  const prediction = ownPrediction(measurement, settings);
  const { groups } = curve.content;
  const replicas = prediction.values.members.length;
  const matching = groups
    .filter(({ uncertainty }) => uncertainty.kind === "replicas" && uncertainty.members.length === replicas)
    .filter((group) => groups.length === 1 || isOnlyOfFlavour(groups, group));
  if (matching.length === 0) {
    throw new InputError(
      `${curve.table.naming.table} has no single fit with as many replicas as the prediction, ${replicas}.`,
    );
  }
  return {
    measurement,
    prediction,
    sources: matching.map((group) => sourceOf(curve.description, group, settings.given)),
  };
}

export function expectationOf(input: MeasurementInput, curve: Opened<Curve>, settings: CallSettings): Expectation {
  const luminosity = settings.number("luminosity", LUMINOSITIES) ?? 1;
  if (settings.text("prediction", 1) !== undefined) {
    return fromColumns({ ...measurementOf(openPoints(input.points, settings), settings), luminosity }, curve, settings);
  }
  const linked = link({ ...openMeasurement(input, settings, curve.content), luminosity }, curve, settings);
  return { measurement: linked, prediction: predict(linked), sources: linked.sources };
}
