// The asymmetry of a π⁺π⁻ pair in deep-inelastic scattering, at leading order, as coefficients of x·h1.
import { InputError, short } from "../../numerics/errors";
import { dihadronRatio, NoCrossSectionError, type Target } from "../../numerics/qcd/dihadron";
import { note, rowLabel } from "../../tables";
import { parseFlavour } from "../../tables/flavours";
import { leaveOut, type Measurement, placesOf, type Point, type PointsTable, quantityOf } from "../measurement/points";
import type { CallSettings } from "../settings";
import {
  DEFAULT_GRIDS,
  FRAGMENTATION,
  type Grids,
  type Ingredient,
  openFragmentation,
  openUnpolarised,
  QUARKS,
} from "./ingredients";
import { meaningsOf, wordsFor } from "./words";

const VARIABLE_NAMES = { x: "x", q: "Q", z: "z", mh: "Mh" } as const;
const VALENCES = ["u-ubar", "d-dbar"].map(parseFlavour);

export interface Coefficients {
  /** Without the table's points that lie outside a grid. */
  measurement: Measurement;
  /** The table's points that remain. */
  points: Point[];
  /** Each ingredient and then the two coefficients, by their headers, with a number for each of those points. */
  columns: Record<string, ArrayLike<number> | undefined>;
}

function inside(measurement: Measurement, from: PointsTable, { name: of, limits }: Ingredient): Measurement {
  return limits.reduce((kept, [variable, [min, max]]) => {
    const name = VARIABLE_NAMES[variable];
    const own = kept.points.filter((point) => point.from === from);
    const lacking = own.filter((point) => point[variable] === undefined);
    if (lacking.length > 0) {
      const where = lacking.length < own.length ? placesOf(kept, lacking) : from.table.naming.table;
      throw new InputError(`There is no ${name} in ${where}, and ${of} needs it.`);
    }
    const reach = `${name} from ${short(min)} to ${short(max)}${variable === "q" || variable === "mh" ? " GeV" : ""}`;
    const isOutside = (point: Point): boolean =>
      point.from === from && (point[variable]! < min || point[variable]! > max);
    return leaveOut(kept, isOutside, `${of} only has ${reach}`);
  }, measurement);
}

/** With JAM's sign of H1, COMPASS publishes the ratio itself. HERMES has the other sign, and keeps the depolarisation. */
function factorAt({ from: { table, content }, row }: Point, convention: string): number {
  if (convention === "COMPASS") return 1;
  if (!content.y) throw new InputError(`HERMES's convention needs y, and ${table.naming.table} has no such column.`);
  const y = quantityOf(table, row, content.y, "y");
  if (y <= 0 || y >= 1)
    throw new InputError(`y in ${rowLabel(table, row)} is ${short(y)}: give a number between 0 and 1.`);
  return -(1 - y) / (1 - y + (y * y) / 2);
}

export function coefficientsOf(
  all: Measurement,
  from: PointsTable,
  grids: Grids,
  settings: CallSettings,
): Coefficients {
  const unpolarised = openUnpolarised(grids.unpolarised ?? DEFAULT_GRIDS.unpolarised, settings);
  const fragmentation = openFragmentation(grids.fragmentation, from, settings);
  const measurement = inside(inside(all, from, unpolarised), from, fragmentation);
  const points = measurement.points.filter((point) => point.from === from);
  const rows = points.map(({ row }) => row);
  const targets = meaningsOf("target", wordsFor("target", from, rows), settings) as Target[];
  const conventions = meaningsOf("convention", wordsFor("convention", from, rows), settings);
  const factor = points.map((point, index) => factorAt(point, conventions[index]));

  const [f1, fragments] = [unpolarised.at(points), fragmentation.at(points)];
  const [[u, d, s, c], [h1u, d1u, d1s, d1c]] = [f1, fragments];
  const negative = points.filter((_, index) => u![index] < 0 || d![index] < 0);
  if (negative.length > 0) {
    throw new InputError(
      `The unpolarised grid is negative at ${placesOf(all, negative.slice(0, 1))}: give f1, not g1 or h1.`,
    );
  }
  const units = [1, 0].map((value) => points.map(() => value));
  let ratios: Float64Array[];
  try {
    ratios = dihadronRatio(
      units,
      units.toReversed(),
      { u: u!, d: d!, s, c },
      { h1u: h1u!, d1u: d1u!, d1s, d1c },
      targets,
    );
  } catch (error) {
    if (!(error instanceof NoCrossSectionError)) throw error;
    throw new InputError(
      `In ${placesOf(all, [points[error.index]])}, the unpolarised cross section is 0: check f1 and D1.`,
    );
  }

  const lacking = [!(s && d1s) && "strange", !(c && d1c) && "charm"].filter(Boolean).join(" and ");
  const assumed = [
    "The points are dihadron asymmetries, calculated at leading order, at each point's mean kinematics, with JAM's sign of H1.",
    ...(lacking ? [`The denominator leaves out ${lacking} quarks, as f1 or D1 is not given for them.`] : []),
  ].map((text) => note("assumed", text));
  return {
    measurement: {
      ...measurement,
      notes: [...measurement.notes, ...assumed, ...unpolarised.notes, ...fragmentation.notes],
    },
    points,
    columns: Object.fromEntries([
      ...QUARKS.map((quark, index) => [`f1 ${quark}+${quark}bar`, f1[index]]),
      ...FRAGMENTATION.map((name, index) => [name, fragments[index]]),
      ["factor", factor],
      ...VALENCES.map(({ name }, index) => [
        `coefficient ${name}`,
        ratios[index].map((ratio, at) => ratio * factor[at]),
      ]),
    ]),
  };
}

/** The measurement, with the points of one table as sums over u − ū and d − d̄. */
export function withCoefficients(
  all: Measurement,
  from: PointsTable,
  grids: Grids,
  settings: CallSettings,
): Measurement {
  const { measurement, points, columns } = coefficientsOf(all, from, grids, settings);
  const sums = new Map(
    points.map((point, index): [Point, Point] => {
      const terms = VALENCES.map((flavour) => ({
        flavour,
        coefficient: columns[`coefficient ${flavour.name}`]![index],
      }));
      return [point, { ...point, kind: "sum", terms }];
    }),
  );
  return { ...measurement, points: measurement.points.map((point) => sums.get(point) ?? point) };
}
