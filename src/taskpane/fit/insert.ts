// The sheets that the tab inserts: the shape to start from, and a FIT with its CHARGES and its CURVE.
import { curveColumns } from "../../analysis";
import { describeShape } from "../../analysis/shape";
import type { Curve } from "../../tables/description";
import type { Content, Workbook } from "../../workbook";
import { cellArea } from "../../workbook/address";
import type { MeasurementFormulas } from "../compare/insert";
import type { Settings } from "../compare/measurement";
import { call } from "../sheet/formula";
import { insertPage } from "../sheet/page";
import type { References, Result, ResultPage } from "../sheet/result-page";
import { tableArgument } from "../sheet/table-argument";
import type { AnyTable } from "../tables/sheet-table";
import type { Chosen, TableStore } from "../tables/store";
import type { Fitted } from "./jobs";

export const GENERAL = "General";
const [VALUE, CHARGE] = ["0.0000E+00", "0.0000"];

/** A usual shape goes to a sheet of its own, where it can grow. */
export async function writeShape(
  workbook: Workbook,
  store: TableStore,
  shape: AnyTable<Curve>,
): Promise<Chosen<Curve>> {
  let corner = cellArea({ sheet: "", row: 0, column: 0 });
  await insertPage(workbook, {
    name: "Shape",
    contents: shape.data.cells.cells as Content[][],
    // An empty cell, so that the Evolve tab stays with its table.
    show: (sheet) => ({ ...(corner = { ...corner, sheet }), column: 5 }),
  });
  return store.take(describeShape, corner);
}

/** CHARGES of a table, at the page's Q. */
export function chargesResult(title: string, rows: number, of: (refer: References) => string): Result {
  return {
    title,
    tables: [],
    expression: (refer) => call("CHARGES", of(refer), refer.input("Q"), refer.settings),
    labels: 2,
    rows,
    numberFormats: [GENERAL, GENERAL, CHARGE, CHARGE, CHARGE, CHARGE, GENERAL, GENERAL, "0.00%"],
  };
}

/** The arguments from `points` on, where the first ASYMMETRY is the page's result of this index. */
export function pointArguments(
  formulas: MeasurementFormulas,
  refer: References,
  first: number,
): (string | undefined)[] {
  return formulas.arguments({ ...refer, result: (number) => refer.result(first + number - 1) });
}

/** `settings` are those that the measurement does not give. */
export function fitPage(
  shape: AnyTable<Curve>,
  formulas: MeasurementFormulas,
  { Q, ...settings }: Settings,
  { size, charges, curve }: Fitted,
): ResultPage {
  const argument = tableArgument(shape, { of: "curve" });
  // Replicas take hundreds of columns, so they come last.
  const place = settings.replicas ? 1 + Number(charges.length > 0) + formulas.results.length : 0;
  const derived: Result[] = [
    ...(charges.length > 0 ? [chargesResult("Charges", charges.length, (refer) => refer.result(place))] : []),
    {
      title: "Curve",
      tables: [],
      expression: (refer) => call("CURVE", refer.result(place), refer.input("Q")),
      labels: 4,
      rows: curve.x.length,
      numberFormats: [GENERAL, ...curveColumns(curve).map(() => VALUE)],
    },
  ];
  const fit: Result = {
    title: "Fit",
    settings: { ...formulas.settings, ...settings },
    tables: [argument, ...formulas.tables],
    expression: (refer) =>
      call("FIT", refer.table(argument), ...pointArguments(formulas, refer, derived.length + Number(place === 0))),
    labels: size.labels,
    rows: size.rows,
    numberFormats: Array<string>(size.columns).fill(GENERAL),
  };
  return { name: "Fit", inputs: { Q: Q! }, results: [...derived, ...formulas.results].toSpliced(place, 0, fit) };
}
