// Rows of charges, as results at one scale.
import { resolveOptions } from "../../formulas/options/resolve";
import { InputError } from "../../numerics/errors";
import { momentFactors } from "../../numerics/evolution/moment-factor";
import { applyLayer } from "../../numerics/settings";
import { note, type Note } from "../../tables";
import { quote } from "../../tables/cells";
import { cellNumber } from "../../tables/numbers";
import { errorAt, numberAt, rowLabel } from "../../tables/values";
import { dataOf } from "../measurement/errors";
import { checkKinematics, openPoints } from "../measurement/open";
import { type Point, pointsIn, type PointsTable, wordIn } from "../measurement/points";
import { chosenRows } from "../measurement/rows";
import type { TableInput } from "../open/table";
import type { CallSettings } from "../settings";
import {
  CHARGE_NAMES,
  type ChargeKey,
  chargeKey,
  correlationOf,
  differenceOf,
  type Estimate,
  type PlaneResult,
  restricted,
} from "./result";

/** No figure can tell more apart. */
export const MAX_RESULTS = 30;

export const ROWS_LAYOUT = "the columns name, charge, Q, value and error, with a row for each of u, d and u-d";

const HEADERS = {
  name: /^(?:names?|results?|labels?|collaborations?|groups?)$/i,
  kind: /^(?:kind|type)$/i,
  reference: /^(?:references?|refs?\.?|citations?|papers?)$/i,
  from: /^from x$/,
  to: /^to x$/,
};

function cellOf({ from: { table }, row }: Point, header: RegExp): string {
  return wordIn(table.cells[row][table.names.findIndex((name) => header.test(name))]);
}

function namesColumn({ table, content }: PointsTable): number | undefined {
  const headed = table.names.findIndex((name) => HEADERS.name.test(name));
  const words = content.selectors.filter((column) => column !== content.charge);
  return headed >= 0 ? headed : (words.find((column) => !HEADERS.kind.test(table.names[column])) ?? words[0]);
}

/** A name that is left out is that of the row above. */
function byName(from: PointsTable, points: Point[], unnamed: string): Map<string, Map<ChargeKey, Point>> {
  const [results, column] = [new Map<string, Map<ChargeKey, Point>>(), namesColumn(from)];
  let name = unnamed;
  for (const point of points) {
    name = (column !== undefined && wordIn(from.table.cells[point.row][column])) || name;
    const key = chargeKey(point.terms[0].flavour?.name);
    if (!key) continue;
    const own = results.get(name) ?? new Map<ChargeKey, Point>();
    if (own.has(key)) {
      const rows = [own.get(key)!, point].map(({ row }) => rowLabel(from.table, row)).join(" and ");
      throw new InputError(
        `Both ${rows} give ${CHARGE_NAMES[key]} of ${quote(name)}: tell them apart in a column "name".`,
      );
    }
    results.set(name, own.set(key, point));
  }
  if (results.size === 0) throw new InputError(`${from.table.naming.table} has no row of u, d or u-d.`);
  if (results.size > MAX_RESULTS) {
    throw new InputError(`There are ${results.size} results, over the limit of ${MAX_RESULTS}: use fewer.`);
  }
  return results;
}

/** The covariance of any two of the points, by their places. A model's charges may have no error at all. */
function covarianceOf(
  from: PointsTable,
  points: Point[],
  values: number[],
  settings: CallSettings,
): { between(a: number, b: number): number; notes: Note[] } {
  const hasError = ({ row, columns }: Point, index: number): boolean =>
    from.content.covariance.length > 0 ||
    columns.errors.some((source) => errorAt(from.table, source, row, values[index]) !== 0);
  const kept = [...points.keys()].filter((index) => hasError(points[index], index));
  const pick = <T>(all: T[]): T[] => kept.map((index) => all[index]);
  const { errors, notes } = dataOf({ tables: [from], points: pick(points), notes: [] }, pick(values), settings);
  const between = (first: number, second: number): number => {
    const [a, b] = [kept.indexOf(first), kept.indexOf(second)];
    if (a < 0 || b < 0) return 0;
    const own = (a === b ? errors.uncorrelated[a] ** 2 : 0) + (errors.covariance?.[a][b] ?? 0);
    return errors.correlated.reduce((sum, shifts) => sum + shifts[a] * shifts[b], own);
  };
  if (kept.some((a) => kept.some((b) => !(between(a, b) ** 2 <= 1.001 * between(a, a) * between(b, b))))) {
    throw new InputError(`The covariance in ${from.table.naming.table} gives a correlation beyond ±1: check it.`);
  }
  return { between, notes };
}

/** CHARGES takes its three sigmas from the same members, so they fix the correlation. Those of a paper need not. */
function impliedCorrelation(point: Point, { u, d, "u-d": difference }: PlaneResult["charges"]): number | undefined {
  const isOfMembers = cellOf(point, HEADERS.from) !== "" && cellOf(point, /^sigma$/) !== "";
  if (!isOfMembers || !u || !d || !difference) return undefined;
  return correlationOf((u.sigma ** 2 + d.sigma ** 2 - difference.sigma ** 2) / 2, u, d);
}

/**
 * A result for each name in a table of points of charges. Each row is evolved from its own scale to `q` as the first
 * moment of q − q̄, with the table's options over the workbook's.
 */
export function resultsOfRows(
  input: TableInput,
  q: number,
  settings: CallSettings,
  unnamed = "Charges",
): PlaneResult[] {
  const [from] = openPoints([input], settings);
  const { table, content } = from;
  if (content.charge === undefined || content.value === undefined) {
    throw new InputError(`${table.naming.table} holds no charges: give it ${ROWS_LAYOUT}.`);
  }
  const all = pointsIn(from, chosenRows(from, [from], settings));
  checkKinematics({ tables: [from], points: all, notes: [] }, settings);
  const inForce = applyLayer(resolveOptions(table.labels.options?.text, settings.door.workbook), settings.options);
  const options = applyLayer(inForce, { type: "minus", kernel: "spacelike" });

  return [...byName(from, all, content.name || unnamed)].map(([name, own]) => {
    const [keys, points] = [[...own.keys()], [...own.values()]];
    const values = points.map(({ row }) => numberAt(table, row, content.value!));
    const { between, notes } = covarianceOf(from, points, values, settings);
    const factors = points.map((point) => (point.q === q ? 1 : momentFactors(1, point.q!, [q], options)[0]));
    const charges: PlaneResult["charges"] = {};
    points.forEach((point, index) => {
      const [low, high] = [HEADERS.from, HEADERS.to].map((header) => cellNumber(cellOf(point, header)));
      charges[keys[index]] = {
        value: factors[index] * values[index],
        sigma: factors[index] * Math.sqrt(between(index, index)),
        range: restricted([low ?? 0, high ?? 1]),
        reference: cellOf(point, HEADERS.reference) || table.labels.reference?.text,
      } satisfies Estimate;
    });

    const { u, d } = charges;
    const [atU, atD] = [keys.indexOf("u"), keys.indexOf("d")];
    const covariance = factors[atU] * factors[atD] * between(atU, atD);
    const isStated = u && d && (covariance !== 0 || content.covariance.length > 0);
    const correlation = isStated ? correlationOf(covariance, u, d) : impliedCorrelation(points[0], charges);
    if (u && d && !charges["u-d"]) {
      charges["u-d"] = differenceOf(u, d, correlation);
      if (correlation === undefined && u.sigma * d.sigma > 0) {
        notes.push(note("band", "The error of its δu − δd is that of δu and δd in quadrature."));
      }
    }
    const starts = [...new Set(points.map((point) => point.q!))];
    const isEvolved = starts.some((start) => start !== q);
    if (isEvolved && Object.values(charges).some(({ range }) => range)) {
      notes.push(
        note("warning", "An integral over part of x is evolved as if it were over all, which is approximate."),
      );
    }
    const evolution = isEvolved ? { from: starts, options } : undefined;
    return { name, kind: cellOf(points[0], HEADERS.kind), charges, correlation, evolution, notes };
  });
}
