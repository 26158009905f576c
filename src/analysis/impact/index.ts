// What a measurement, or a proposal for one, would do to a curve.
import { InputError, short } from "../../numerics/errors";
import { profile } from "../../numerics/fit/profile";
import { whitening } from "../../numerics/statistics/chi2";
import { pValue } from "../../numerics/statistics/p-value";
import { type Curve, type Description, describeCurve, note, type Note } from "../../tables";
import { checkResultSize } from "../../formulas/limits";
import type { XRange } from "../charges";
import { reachOf } from "../curve";
import { type ChargeSet, chargeSetOf, chargeText } from "../fit/charges";
import { listed } from "../fit/verdict";
import { dataOf } from "../measurement/errors";
import type { MeasurementInput } from "../measurement/open";
import { type Measurement, placesOf } from "../measurement/points";
import { FEW_REPLICAS, reweightAt, type Reweighting, USUAL_SCALE } from "../measurement/reweight";
import { openCurve } from "../open/curve";
import type { TableInput } from "../open/table";
import { originOf } from "../origin";
import type { CallSettings } from "../settings";
import { groupName } from "../source";
import type { ChargeResult } from "../verbs/charges";
import { type Comparison, comparisonOf } from "../verbs/compare";
import { bandsOf, type ImpactBand } from "./bands";
import { expectationOf } from "./expectation";
import { gaussianOf, groupsOfSameFit, impactTable, type ProfiledCurve, profiledCurve } from "./table";

export type { ImpactBand } from "./bands";
export { impactTable } from "./table";

export interface ImpactInput extends MeasurementInput {
  curve: TableInput;
}

export interface ImpactResult {
  /** The scale of the charges and the bands, in GeV. */
  q: number;
  charges: { name: string; before: ChargeResult; after: ChargeResult }[];
  /** Between the charges, for the two ellipses. */
  covariance?: Record<"before" | "after", number[][]>;
  bands: ImpactBand[];
  /** Whether no point has a value of its own, so that only the errors count. */
  isProposal: boolean;
  /** That of the points, with the curve's uncertainty in it. */
  chi2: number;
  /** The points against the curve before. */
  comparison: Comparison;
  /** The cross-check, for replicas. With too few effective ones its errors collapse, so it then has no charges. */
  reweighting?: Pick<Reweighting, "effective" | "charges"> & { replicas: number };
  /** The curve after. */
  curve: ProfiledCurve;
  notes: Note[];
}

const MIN_P_VALUE = 1e-3;
const GAUSSIAN =
  "Profiling takes the members as a Gaussian. It cannot go beyond the shapes that they span, so it flatters a stiff fit.";

function crossCheckOf({ effective, weights, charges }: Reweighting): NonNullable<ImpactResult["reweighting"]> {
  return { effective, replicas: weights.length, ...(effective >= FEW_REPLICAS && { charges }) };
}

function summaryOf({ q, charges, isProposal, chi2, comparison, reweighting }: Omit<ImpactResult, "notes">): Note[] {
  const changes = charges.map(
    ({ name, before, after }) => `${name} from ${chargeText(before)} to ${chargeText(after)}`,
  );
  const reweighted = reweighting?.charges?.map(({ name, after }) => `${name} = ${chargeText(after)}`) ?? [];
  const effective = reweighting && `${short(Number(reweighting.effective.toPrecision(3)))} effective replicas`;
  const points = comparison.points.length;
  const notes = [
    changes.length > 0 && `At ${short(q)} GeV, the points take ${listed(changes)}.`,
    GAUSSIAN,
    reweighted.length > 0 && `Reweighting, with ${effective}, gives ${listed(reweighted)}.`,
    reweighting && !reweighting.charges && `Reweighting leaves ${effective}, too few for a cross-check.`,
    isProposal
      ? "Each value is set to the prediction, so only the errors count."
      : "Points that are already in the fit must not be used again: they would count twice.",
  ].flatMap((text) => (text ? note("assumed", text) : []));
  if (pValue(chi2, points) >= MIN_P_VALUE) return notes;
  const tension = `The points disagree with the curve, with χ² = ${chi2.toFixed(1)} for ${points} even with its uncertainty`;
  return [note("warning", `${tension}: a Gaussian may not hold so far out, so fit anew.`), ...notes];
}

/** Where a member cannot be continued to small x, a charge is taken over the table's rows, and so must the other be. */
function chargesOverOneRange(curves: Description<Curve>[], q: number, settings: CallSettings): ChargeSet[] {
  const sets = curves.map((description) => chargeSetOf(description, q, settings));
  const [before, after] = sets.map(({ charges }) => charges.map(({ range }) => range));
  if (before.length !== after.length || before.join() === after.join()) return sets;
  const ranges = [...before, ...after];
  const range: XRange = [Math.max(...ranges.map(([from]) => from)), Math.min(...ranges.map(([, to]) => to))];
  const text = `A member cannot be continued to small x, so the charges are from x = ${range.map(short).join(" to ")}.`;
  return curves
    .map((description) => chargeSetOf(description, q, settings, range))
    .map((set) => ({ ...set, notes: [note("warning", text), ...set.notes] }));
}

/** Beyond this ratio of the curve's error to a point's, their squares no longer add in double precision. */
const MAX_GAIN = 1e7;

function checkResolvable(
  measurement: Measurement,
  errors: number[],
  shifts: Float64Array[],
  settings: CallSettings,
): void {
  const sharp = measurement.points.filter((_, at) =>
    shifts.some((shift) => Math.abs(shift[at]) > MAX_GAIN * errors[at]),
  );
  if (sharp.length === 0) return;
  const cause = settings.text("luminosity")
    ? "their units and the luminosity"
    : "that they are measurements and no band";
  throw new InputError(
    `The errors in ${placesOf(measurement, sharp)} are under 1e-7 of the curve's: leave those points out, or check ${cause}.`,
  );
}

export function impact(input: ImpactInput, settings: CallSettings): ImpactResult {
  const opened = openCurve(input.curve, settings);
  const { table, content } = opened;
  const { measurement, prediction, sources } = expectationOf(input, opened, settings);
  const { points } = measurement;
  const { uncertainty } = prediction;
  if (!("members" in uncertainty)) {
    throw new InputError(
      `${table.naming.table} does not say how its points move together: give replicas, Hessian members or a shape with errors.`,
    );
  }
  const groups = groupsOfSameFit(content, sources);
  if (!sources.every(({ group }) => groups.includes(group))) {
    throw new InputError(`The flavours of ${table.naming.table} differ in their x or scale: tabulate them alike.`);
  }
  const expected = gaussianOf(uncertainty, prediction.values);
  const rows = table.last - table.first + 1;
  checkResultSize(rows + 7, 2 + groups.length * (expected.shifts.length + 1));
  const data = dataOf(measurement, expected.central, settings);
  checkResolvable(measurement, data.spread, expected.shifts, settings);
  const profiled = profile(expected, data.values, whitening(data.errors), rows * groups.length);
  const curve = profiledCurve(opened, groups, sources[0], profiled, settings);

  // The numbers after come from the table that the user gets, as they would in another formula.
  const naming = { ...table.naming, table: "the curve after the measurement" };
  const curves: Description<Curve>[] = [
    { ...opened.description, content: { ...content, groups } },
    describeCurve({ cells: impactTable({ curve, notes: [] }), naming }),
  ];
  const [lowest, highest] = reachOf(sources[0]).q;
  const q = settings.scale("Q") ?? (lowest <= USUAL_SCALE && USUAL_SCALE <= highest ? USUAL_SCALE : sources[0].q0);
  const [before, after] = chargesOverOneRange(curves, q, settings);
  const hasCharges = before.charges.length === after.charges.length;
  const reweighted =
    uncertainty.kind === "replicas" && reweightAt(q, measurement, prediction, { curve: opened, sources }, settings);
  const result = {
    q,
    charges: after.charges.flatMap((charge, at) =>
      hasCharges ? { name: charge.name, before: before.charges[at], after: charge } : [],
    ),
    ...(before.covariance &&
      after.covariance && { covariance: { before: before.covariance, after: after.covariance } }),
    bands: bandsOf(curves, q, Math.min(...points.map(({ x = 0.03 }) => x)), settings),
    isProposal: Boolean(settings.isOn("proposal")) || points.every(({ columns }) => columns.value === undefined),
    chi2: profiled.chi2,
    comparison: { ...comparisonOf(measurement, prediction, settings), origins: sources.map(originOf) },
    ...(reweighted && { reweighting: crossCheckOf(reweighted.result) }),
    curve,
  };
  const others = content.groups.filter((group) => !groups.includes(group)).map((group) => groupName(table, group));
  const notes = [
    ...summaryOf(result),
    ...opened.notes,
    ...(others.length > 0 ? [note("left out", `Left out, as not of the same members: ${others.join(", ")}.`)] : []),
    ...result.comparison.notes,
    ...before.notes,
    ...(hasCharges ? [] : after.notes),
  ];
  return { ...result, notes };
}
