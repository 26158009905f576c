// The sheet that the tab inserts: a COMPARE, and an ASYMMETRY for each table of asymmetries.
import { asymmetry, CallSettings, type Comparison } from "../../analysis";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import { InputError } from "../../numerics/errors";
import type { Content } from "../../workbook";
import { call } from "../sheet/formula";
import type { References, Result, ResultPage } from "../sheet/result-page";
import { type TableArgument, tableArgument } from "../sheet/table-argument";
import type { AnyTable } from "../tables/sheet-table";
import {
  asymmetrySettings,
  type ChosenPoints,
  commonSettings,
  type Measurement,
  numbered,
  rowsSetting,
  type Settings,
  withNumberedScale,
} from "./measurement";
import { argumentOf, readingOf } from "./pins";

/** The argument `points`, and three of `more`. */
const MAX_TABLES = 4;
const [GENERAL, VALUE] = ["General", "0.000E+00"];
const GRIDS = ["unpolarised", "fragmentation"] as const;

/** What a formula that takes `points, [settings], [more…]` needs of a measurement. */
export interface MeasurementFormulas {
  /** Each ASYMMETRY. They must follow the formula's own result on the page. */
  results: Result[];
  tables: TableArgument[];
  settings: Record<string, Content | undefined>;
  /** The arguments from `points` on. */
  arguments(refer: References): (string | undefined)[];
}

/** A matrix is for all the rows of its table, so ASYMMETRY must then leave none out. */
function choosesFirst({ isAsymmetry, matrix, table }: ChosenPoints): boolean {
  return isAsymmetry && !matrix && table!.content.covariance.length === 0;
}

function asymmetryResult(of: ChosenPoints, measurement: Measurement, workbook: WorkbookOptions): Result {
  const { pins } = measurement.choices;
  const used = [["points", of.table] as const, ...GRIDS.map((grid) => [grid, measurement[grid]?.value] as const)];
  const tables = used.map(([slot, table]) => table && argumentOf(table, { of: slot }, pins));
  const read = used.map(([slot, table]) => table && readingOf(table, { of: slot }, pins));
  const settings = { ...asymmetrySettings(measurement), rows: choosesFirst(of) ? rowsSetting(of) : "" };
  const [points, unpolarised, fragmentation] = read.map((each) => each?.data.input);
  const { header, rows, roles } = asymmetry(
    { points: points!, unpolarised, fragmentation },
    new CallSettings(Object.assign({}, settings, ...read.map((each) => each?.settings)) as Settings, { workbook }),
  );
  const own = header.findIndex((name) => !of.table!.table.names.includes(name));
  return {
    title: `Asymmetry of ${of.table!.name}`,
    settings,
    tables: tables.flatMap((table) => table ?? []),
    expression: (refer) => call("ASYMMETRY", ...tables.map((table) => table && refer.table(table)), refer.settings),
    labels: 1,
    rows: rows.length + Number(roles !== undefined),
    numberFormats: header.map((_, column) => (column < own ? GENERAL : VALUE)),
    widths: header.map(({ length }) => length + 2),
  };
}

/** Its size is that of its points, and it has no roles. */
function matrixArgument(matrix: AnyTable<unknown>): TableArgument {
  const fixed = matrix.block ? { ...matrix, place: { ...matrix.place, extent: "fixed" as const } } : matrix;
  return { ...tableArgument(fixed, { of: "points" }), settings: {} };
}

export function measurementFormulas(measurement: Measurement, workbook: WorkbookOptions): MeasurementFormulas {
  const results: Result[] = [];
  const settings: MeasurementFormulas["settings"] = { ...commonSettings(measurement) };
  // A number stands for the result at that place on the page.
  const all = measurement.points.flatMap((each, index): (TableArgument | number)[] => {
    const matrix = each.matrix?.value ? [matrixArgument(each.matrix.value)] : [];
    if (!choosesFirst(each)) settings[numbered("rows", index, measurement)] = rowsSetting(each);
    if (each.isAsymmetry) return [results.push(asymmetryResult(each, measurement, workbook)), ...matrix];
    const argument = argumentOf(each.table!, { of: "points", number: index + 1 }, measurement.choices.pins);
    settings.observable = "curve";
    return [{ ...argument, settings: withNumberedScale(argument.settings, measurement) }, ...matrix];
  });
  if (all.length > MAX_TABLES) {
    throw new InputError(`A formula takes ${MAX_TABLES} tables of points and matrices, not ${all.length}: use fewer.`);
  }
  return {
    results,
    settings,
    tables: all.filter((each) => typeof each !== "number"),
    arguments(refer) {
      const [first, ...more] = all.map((each) => (typeof each === "number" ? refer.result(each) : refer.table(each)));
      return [first, refer.settings, ...more];
    },
  };
}

/** `settings` are those that the measurement does not give. */
export function comparisonPage(
  curve: AnyTable<unknown> | undefined,
  measurement: Measurement,
  settings: Settings,
  { points }: Comparison,
  workbook: WorkbookOptions,
): ResultPage {
  const formulas = measurementFormulas(measurement, workbook);
  const argument = curve && argumentOf(curve, { of: "curve" }, measurement.choices.pins);
  const comparison: Result = {
    title: curve ? `Comparison with ${curve.name}` : "Comparison",
    settings: { ...settings, ...formulas.settings },
    tables: [...(argument ? [argument] : []), ...formulas.tables],
    expression: (refer) => call("COMPARE", argument && refer.table(argument), ...formulas.arguments(refer)),
    labels: 4,
    rows: points.length,
    numberFormats: [GENERAL, "0.000", VALUE, VALUE, VALUE, VALUE, VALUE, "0.00"],
  };
  return { name: "Comparison", results: [comparison, ...formulas.results] };
}
