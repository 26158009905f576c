// Any tables of points, as one measurement.
import { InputError, short } from "../../numerics/errors";
import { describePoints, findTable, rowLabel } from "../../tables";
import type { Cells, Curve, Points } from "../../tables/description";
import { withCoefficients } from "../dihadron/coefficients";
import type { Grids } from "../dihadron/ingredients";
import { hasValences } from "../open/curve";
import { cellsOf, passesOnWarnings, openTable, type TableInput } from "../open/table";
import type { CallSettings } from "../settings";
import { isMatrix } from "./covariance";
import { checkPointCount, leaveOut, type Measurement, pointsIn, type PointsTable } from "./points";
import { chosenRows, repetitionsIn } from "./rows";

/** Cells that are known to be a covariance matrix. */
export interface MatrixInput {
  matrix: TableInput;
}

export interface MeasurementInput extends Grids {
  /** Each is a table of points, or a covariance matrix for the table before it. */
  points: (TableInput | MatrixInput)[];
}

const OF_AN_ASYMMETRY = ["ratio", "target", "convention"] as const;

/** Each table of points, with the matrix that follows it. */
function paired(inputs: MeasurementInput["points"]): { input: TableInput; matrix?: Cells }[] {
  const pairs: ReturnType<typeof paired> = [];
  for (const input of inputs) {
    const last = pairs.at(-1);
    if (typeof input === "object" && "matrix" in input) last!.matrix = cellsOf(input.matrix);
    else if (last && !last.matrix && isMatrix(cellsOf(input))) last.matrix = cellsOf(input);
    else pairs.push({ input });
  }
  return pairs;
}

export function openPoints(inputs: MeasurementInput["points"], settings: CallSettings): PointsTable[] {
  const at = settings.scale("at");
  return paired(inputs).map(({ input, matrix }, index, all) => {
    // Among several tables, `at` without a number is for those that state no scale.
    const takesAt = at !== undefined && (all.length === 1 || !findTable(cellsOf(input)).labels.Q0);
    const slot = { of: "points", number: index + 1 } as const;
    const opened = openTable(describePoints, input, settings, slot, takesAt ? { labels: { Q0: `${at} GeV` } } : {});
    return { ...opened, number: slot.number, matrix };
  });
}

/** The chosen rows, with the terms that their tables state. */
export function measurementOf(tables: PointsTable[], settings: CallSettings): Measurement {
  const rows = tables.map((table) => chosenRows(table, tables, settings));
  const points = tables.flatMap((table, index) => pointsIn(table, rows[index]));
  checkPointCount(points.length);
  const notes = tables.flatMap((table, index) => [...table.notes, ...repetitionsIn(table, rows[index], settings)]);
  return { tables, points, notes };
}

export function checkKinematics({ tables, points }: Measurement, settings: CallSettings): void {
  const bare = tables.find(({ content }) => !content.scale);
  if (bare) {
    const name = bare.number > 1 ? `at ${bare.number}` : "at";
    throw new InputError(
      `${bare.table.naming.table} does not state the points' scale: give it with ${settings.spell(name)}.`,
    );
  }
  const wrong = points.find(({ x }) => x !== undefined && !(x > 0 && x <= 1));
  if (wrong) {
    const place = rowLabel(wrong.from.table, wrong.row);
    throw new InputError(`x in ${place} is ${short(wrong.x!)}: give a number above 0 and up to 1.`);
  }
}

/** Only a pair of hadrons has a mass. */
export function looksLikeDihadron({ mh, fragmentation, flavour, coefficients }: Points): boolean {
  return (mh !== undefined || fragmentation.H1u !== undefined) && !flavour && coefficients.length === 0;
}

/**
 * Ready for a curve: a dihadron asymmetry has its coefficients. Unless `observable` says, points are one if anything
 * of one is given, or if they look like one and the curve has u and d.
 */
export function openMeasurement(input: MeasurementInput, settings: CallSettings, curve: Curve): Measurement {
  const tables = openPoints(input.points, settings);
  const measurement = measurementOf(tables, settings);
  checkKinematics(measurement, settings);

  const observable = settings.word("observable", ["curve", "dihadron"]);
  const plain = tables.filter(({ content }) => content.charge === undefined && content.coefficients.length === 0);
  const alike = plain.filter(({ content }) => looksLikeDihadron(content));
  const hasIngredient = input.unpolarised ?? input.fragmentation ?? OF_AN_ASYMMETRY.find((name) => settings.text(name));
  const isStated = observable ? observable === "dihadron" : hasIngredient !== undefined;
  const isLikely = !observable && hasValences(curve) && settings.text("flavour") === undefined;
  const asymmetries = isStated && alike.length === 0 ? plain : isStated || isLikely ? alike : [];
  const whole = asymmetries.reduce((sum, table) => withCoefficients(sum, table, input, settings), measurement);
  // ASYMMETRY has warned already of the rows that it left empty, and says why.
  const isExplained = whole.points.every(({ from, terms }) => terms.length > 0 || passesOnWarnings(from.table));
  return leaveOut(
    whole,
    ({ terms }) => terms.length === 0,
    "they have no coefficients",
    isExplained ? "left out" : "warning",
  );
}
