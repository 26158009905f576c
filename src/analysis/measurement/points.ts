// A measurement is linear in the transversity: each point is Σ coefficient × (a flavour at x and Q, or its integral at Q).
import { count, InputError } from "../../numerics/errors";
import { note, type Note, parseCharge } from "../../tables";
import { type Cell, isBlank, quote } from "../../tables/cells";
import type { Cells, ErrorSource, Points, Quantity, Table } from "../../tables/description";
import type { Flavour } from "../../tables/flavours";
import { cellNumber, parseNumber } from "../../tables/numbers";
import { readScale } from "../../tables/scales";
import { cellLabel, numberAt, quantityAt, rowLabel, scaleAt } from "../../tables/values";
import type { Opened } from "../open/table";

/** Each point takes a bar in the plot, and a row and a column of the covariance matrix. */
export const MAX_POINTS = 2000;
const MAX_NAMED = 30;

export interface PointsTable extends Opened<Points> {
  /** Its place among the tables of points, from 1. */
  number: number;
  /** A covariance matrix in a table of its own. */
  matrix?: Cells;
}

export interface Term {
  /** Undefined where the points do not say: it is then the flavour that the user chooses, or the only one. */
  flavour: Flavour | undefined;
  coefficient: number;
}

export interface Point {
  from: PointsTable;
  row: number;
  /** "value" is that of a curve itself, and "sum" has coefficients of x·h1, as an asymmetry does. */
  kind: "value" | "sum" | "charge";
  terms: Term[];
  /** Undefined for a charge. */
  x?: number;
  /** In GeV. Undefined if the table has no scale. */
  q?: number;
  z?: number;
  mh?: number;
  /** The columns of its value, which a projection lacks, and of its errors. */
  columns: { value: number | undefined; errors: ErrorSource[] };
}

export interface Measurement {
  tables: PointsTable[];
  points: Point[];
  /** Set for an impact: the factor on the statistics. A point without a value then lies at the prediction. */
  luminosity?: number;
  notes: Note[];
}

export function quantityOf(table: Table, row: number, quantity: Quantity, what: string): number {
  if ("column" in quantity) return numberAt(table, row, quantity.column);
  const number = parseNumber(quantity.text);
  if (number !== undefined) return number;
  throw new InputError(`${what} of the points is ${quote(quantity.text)}: give a number.`);
}

export function checkPointCount(points: number): void {
  if (points > MAX_POINTS)
    throw new InputError(`There are ${count(points)} points, over the limit of ${count(MAX_POINTS)}: use fewer.`);
}

/** "line 2, line 5 and 3 more", with the table's name if the measurement has several. */
export function placesOf({ tables }: Measurement, points: Point[]): string {
  const places = points.map(({ from: { table }, row }) =>
    tables.length > 1 ? `${rowLabel(table, row)} of ${table.naming.table}` : rowLabel(table, row),
  );
  const all = [...new Set(places)];
  return all.slice(0, MAX_NAMED).join(", ") + (all.length > MAX_NAMED ? ` and ${all.length - MAX_NAMED} more` : "");
}

/** Without these points, which a warning names. `reason` follows "Left out, as". */
export function leaveOut(
  measurement: Measurement,
  isOut: (point: Point) => boolean,
  reason: string,
  kind: Note["kind"] = "warning",
): Measurement {
  const outside = measurement.points.filter(isOut);
  if (outside.length === 0) return measurement;
  const warning = note(kind, `Left out, as ${reason}: ${placesOf(measurement, outside)}.`);
  const points = measurement.points.filter((point) => !isOut(point));
  if (points.length === 0) throw new InputError(`No point remains. ${warning.text}`);
  return { ...measurement, points, notes: [...measurement.notes, warning] };
}

function termsAt({ table, content }: PointsTable, row: number): Pick<Point, "kind" | "terms"> {
  const cells = table.cells[row];
  if (content.charge !== undefined) {
    const flavour = parseCharge(cells[content.charge]);
    if (flavour) return { kind: "charge", terms: [{ flavour, coefficient: 1 }] };
    const place = cellLabel(table, row, content.charge);
    throw new InputError(`The charge in ${place} is ${quote(cells[content.charge])}: give u, d or u-d.`);
  }
  if (content.coefficients.length === 0)
    return { kind: "value", terms: [{ flavour: content.flavour, coefficient: 1 }] };
  // ASYMMETRY leaves them all empty in a row that lies outside its grids.
  const given = content.coefficients.some(({ column }) => !isBlank(cells[column])) ? content.coefficients : [];
  const terms = given.map(({ flavour, column }) => ({ flavour, coefficient: numberAt(table, row, column) }));
  return { kind: "sum", terms };
}

/** The points in these rows. Values for several flavours side by side are a set of points each. */
export function pointsIn(from: PointsTable, rows: number[]): Point[] {
  const { table, content } = from;
  const { scale, value, errors } = content;
  const first = rows.map((row): Point => {
    // z and Mh may only place a point in a plot. What needs them refuses a point without.
    const optional = (quantity: Quantity | undefined): number | undefined =>
      quantity && cellNumber(quantityAt(table, quantity, row));
    return {
      from,
      row,
      ...termsAt(from, row),
      x: content.x && quantityOf(table, row, content.x, "x"),
      q: scale && ("column" in scale ? scaleAt(table, scale, row) : readScale(scale.text, "The points' scale")),
      z: optional(content.z),
      mh: optional(content.mh),
      columns: { value, errors },
    };
  });
  const others = content.others.flatMap(({ flavour, ...columns }) =>
    first.map((point): Point => ({ ...point, terms: [{ flavour, coefficient: 1 }], columns })),
  );
  return [...first, ...others];
}

export function wordIn(cell: Cell | undefined): string {
  return String(cell ?? "")
    .trim()
    .replace(/ +/g, " ");
}

/** As a spreadsheet compares text. */
export function isSameWord(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** The different words in a column, as each is first spelt. */
export function wordsOf(table: Table, rows: number[], column: number): string[] {
  const words = new Map<string, string>();
  for (const row of rows) {
    const word = wordIn(table.cells[row][column]);
    if (!words.has(word.toLowerCase())) words.set(word.toLowerCase(), word);
  }
  return [...words.values()];
}
