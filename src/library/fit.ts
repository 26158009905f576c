// FIT and IMPACT, with their arguments in the same order. `more` are further points, or covariance matrices.
import * as analysis from "../analysis";
import { inputOf, pointInputs, settingsOf, type Table, type TableSettings } from "./tables";
import { withCells, type WithCells } from "./verbs";

/** Fits a shape's free parameters. Read `verdict` first. `cells` is the fitted shape, or with `replicas` their table. */
export function fit(
  shape: Table,
  points: Table,
  settings?: TableSettings,
  ...more: Table[]
): WithCells<analysis.FitResult> {
  const input = { shape: inputOf("shape", shape), points: pointInputs(points, more) };
  return withCells(() => analysis.fit(input, settingsOf(settings)), analysis.fitTable);
}

/** A curve's bands and charges before and after a measurement, by profiling. `cells` is the curve after. */
export function impact(
  curve: Table,
  points: Table,
  settings?: TableSettings,
  ...more: Table[]
): WithCells<analysis.ImpactResult> {
  const input = { curve: inputOf("curve", curve), points: pointInputs(points, more) };
  return withCells(() => analysis.impact(input, settingsOf(settings)), analysis.impactTable);
}
