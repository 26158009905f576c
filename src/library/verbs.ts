// The formulas' verbs, with their arguments in the same order. Each result has the formula's own table as `cells`.
import * as analysis from "../analysis";
import { InputError } from "../numerics/errors";
import { toXs } from "../numerics/validate";
import { asLongJob } from "../numerics/work";
import type { Spill } from "../formulas/cells";
import { transpose } from "../tables/cells";
import {
  inputOf,
  optionalInput,
  pointInputs,
  type Scale,
  scaleOf,
  settingsOf,
  type Table,
  type TableSettings,
} from "./tables";

export type WithCells<Result> = Result & { cells: Spill };

export function withCells<Result extends object>(
  calculate: () => Result,
  table: (result: Result) => Spill,
): WithCells<Result> {
  const result = asLongJob(calculate);
  return { ...result, cells: table(result) };
}

/** Each flavour at Q with its band: at the table's own x, or at `x`, where `q` may have a scale for each. */
export function curve(
  table: Table,
  q: Scale | readonly Scale[],
  x?: ArrayLike<number> | null,
  settings?: TableSettings,
): WithCells<analysis.CurveResult> {
  const at = x === null || x === undefined ? undefined : [...toXs("x", x)];
  const scales = typeof q === "object" ? q.map(scaleOf) : scaleOf(q);
  if (Array.isArray(scales) && scales.length !== at?.length) {
    throw new InputError("q and x differ in length: give one q, or one for each x.");
  }
  const besideX = (result: analysis.CurveResult): Spill =>
    transpose(analysis.curveColumns(result).map(([, values]) => values));
  return withCells(
    () => analysis.curve(inputOf("table", table), scales, at, settingsOf(settings)),
    at ? besideX : analysis.curveTable,
  );
}

/** δu, δd and δu − δd at Q, which is by default the table's own. */
export function charges(table: Table, q?: Scale | null, settings?: TableSettings): WithCells<analysis.ChargesResult> {
  const scale = q === null || q === undefined ? undefined : scaleOf(q);
  return withCells(() => analysis.charges(inputOf("table", table), scale, settingsOf(settings)), analysis.chargesTable);
}

/** Points against a curve, or with null against their own prediction. `more` are further points, or covariance matrices. */
export function compare(
  curve: Table | null | undefined,
  points: Table,
  settings?: TableSettings,
  ...more: Table[]
): WithCells<analysis.Comparison> {
  const input = { curve: optionalInput("curve", curve), points: pointInputs(points, more) };
  return withCells(() => analysis.compare(input, settingsOf(settings)), analysis.compareTable);
}

/** Points of a π⁺π⁻ asymmetry, with their coefficients of x·h1. The grids are by default the published ones. */
export function asymmetry(
  points: Table,
  unpolarised?: Table | null,
  fragmentation?: Table | null,
  settings?: TableSettings,
): WithCells<analysis.AsymmetryResult> {
  const input = {
    points: inputOf("points", points),
    unpolarised: optionalInput("unpolarised", unpolarised),
    fragmentation: optionalInput("fragmentation", fragmentation),
  };
  return withCells(() => analysis.asymmetry(input, settingsOf(settings)), analysis.asymmetryTable);
}

/** The cells of a published table, or with no name the list of them. */
export function published(name?: string): Spill {
  return analysis.published(name);
}
