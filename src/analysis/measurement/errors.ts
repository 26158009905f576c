// The points' values and errors. Some errors are shares of the prediction, so that comes first.
import { InputError, short } from "../../numerics/errors";
import type { Errors } from "../../numerics/statistics/chi2";
import { note, type Note } from "../../tables";
import type { ErrorSource } from "../../tables/description";
import { cellLabel, errorAt, numberAt, rowLabel, sidesAt } from "../../tables/values";
import { areLopsided } from "../band";
import type { CallSettings } from "../settings";
import { readCovariance } from "./covariance";
import { type Measurement, placesOf, type Point } from "./points";

/** A number for each point. */
export interface Data {
  values: number[];
  /** As χ² takes them. An uncorrelated error with two sides counts as their mean. */
  errors: Errors & { uncorrelated: number[]; correlated: number[][] };
  /** The uncorrelated errors on each side alone. */
  above: number[];
  below: number[];
  /** The uncorrelated error with the diagonal of any matrix. A pull is in units of it. */
  spread: number[];
  /** The correlated sources that the tables have, whether or not they are used. */
  sources: number;
  notes: Note[];
}

function measuredValue({ from: { table }, row, columns }: Point, settings: CallSettings): number {
  if (columns.value !== undefined) return numberAt(table, row, columns.value);
  throw new InputError(
    `${table.naming.table} has errors but no column of measured values: name it with ${settings.spell("point roles")}, ` +
      `or give ${settings.spell("proposal")} for a projection.`,
  );
}

/** More data shrink an uncorrelated error, unless its name says that it is systematic. */
const isStatistical = ({ name, correlated }: ErrorSource): boolean => !correlated && !/sys/i.test(name);

function luminosityNotes({ points, luminosity = 1 }: Measurement, hasMatrix: boolean): Note[] {
  if (luminosity === 1) return [];
  const sources = [...new Set(points.flatMap(({ columns }) => columns.errors))];
  const names = [...new Set(sources.filter(isStatistical).map(({ name }) => name || "the error"))];
  if (names.length === 0)
    throw new InputError("The points have no column of statistical errors for the luminosity to scale.");
  const rest = hasMatrix || !sources.every(isStatistical) ? ", and leaves the other errors as they are" : "";
  return [note("assumed", `The luminosity divides ${names.join(", ")} by √${short(luminosity)}${rest}.`)];
}

/** Those of different tables are independent of each other. */
function covarianceOf({ tables, points }: Measurement): number[][] | undefined {
  let all: number[][] | undefined;
  for (const table of tables) {
    const places = [...points.keys()].filter((index) => points[index].from === table);
    const rows = places.map((index) => points[index].row);
    const own = readCovariance(table, rows);
    if (!own) continue;
    all ??= points.map(() => points.map(() => 0));
    own.forEach((row, a) => row.forEach((entry, b) => (all![places[a]][places[b]] = entry)));
  }
  return all;
}

/**
 * A correlated relative error is a share of the prediction, since one of the data favours whatever lies low
 * (D'Agostini, Nucl. Instrum. Meth. A346 (1994) 306). An uncorrelated one is a share of the value.
 */
export function dataOf(measurement: Measurement, prediction: ArrayLike<number>, settings: CallSettings): Data {
  const { points, luminosity } = measurement;
  const isProposal = settings.isOn("proposal");
  const isProjected = ({ columns }: Point): boolean =>
    isProposal ?? (luminosity !== undefined && columns.value === undefined);
  const zeros = (): number[] => points.map(() => 0);
  const values = points.map((point, index) =>
    isProjected(point) ? prediction[index] : measuredValue(point, settings),
  );
  const [uncorrelated, above, below] = [zeros(), zeros(), zeros()];
  const shifts = new Map<ErrorSource, number[]>();
  const lopsided = new Set<Point>();
  points.forEach((point, index) => {
    const { from, row } = point;
    for (const source of point.columns.errors) {
      const base = source.correlated ? prediction[index] : values[index];
      const centre = source.size === "edges" ? measuredValue(point, settings) : base;
      const shrink = luminosity && isStatistical(source) ? Math.sqrt(luminosity) : 1;
      const sides = sidesAt(from.table, source, row, centre);
      const [upper, lower] = [sides.upper / shrink, sides.lower / shrink];
      const size = errorAt(from.table, source, row, centre) / shrink;
      if (areLopsided(upper, lower)) lopsided.add(point);
      if (source.correlated) {
        if (!shifts.has(source)) shifts.set(source, zeros());
        shifts.get(source)![index] = size;
      } else {
        uncorrelated[index] = Math.hypot(uncorrelated[index], size);
        above[index] = Math.hypot(above[index], upper);
        below[index] = Math.hypot(below[index], lower);
      }
    }
  });

  const covariance = covarianceOf(measurement);
  const spread = uncorrelated.map((error, index) => Math.sqrt(error ** 2 + (covariance?.[index][index] ?? 0)));
  const bare = points[spread.findIndex((error) => !(error > 0))];
  if (bare) {
    const { from, row, columns } = bare;
    const place = columns.value === undefined ? rowLabel(from.table, row) : cellLabel(from.table, row, columns.value);
    throw new InputError(`The value in ${place} has no error: give an uncorrelated one above 0.`);
  }
  const notes = luminosityNotes(measurement, covariance !== undefined);
  if (lopsided.size > 0) {
    const places = placesOf(measurement, [...lopsided]);
    notes.push(note("assumed", `The two sides of an error differ much, and are averaged, in ${places}.`));
  }
  if (covariance?.some((row, index) => row[index] > 0 && uncorrelated[index] > 0)) {
    notes.push(note("assumed", "The matrix is added to the columns of errors, so it must not hold them too."));
  }
  const correlated = settings.isOn("correlated") === false ? [] : [...shifts.values()];
  return {
    values,
    errors: { uncorrelated, correlated, covariance },
    above,
    below,
    spread,
    sources: shifts.size,
    notes,
  };
}
