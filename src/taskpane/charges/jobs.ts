import { CallSettings, charges, describeAnyCurve } from "../../analysis";
import { type PlaneResult, resultOfCurve, resultsOfRows } from "../../analysis/plane";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import { describePoints } from "../../tables";
import { referenceOf } from "../evolve/caption";
import { attempt } from "../state/outcome";
import type { TableData } from "../tables/table-data";

interface NamedTable {
  data: TableData;
  name: string;
}

export interface PlaneInput {
  curves: NamedTable[];
  rows: NamedTable[];
  q: number;
}

/** A table that is refused gives a sentence, and withholds no other. */
export function planeResults(
  { curves, rows, q }: PlaneInput,
  workbook: WorkbookOptions,
): { results: PlaneResult[]; problems: string[] } {
  const ofCurve = ({ data, name }: NamedTable): PlaneResult[] => {
    const settings = new CallSettings(data.settings(describeAnyCurve, { of: "curve" }), { workbook });
    return [resultOfCurve(charges(data.input, q, settings), name, referenceOf(data.as(describeAnyCurve).table))];
  };
  const ofRows = ({ data, name }: NamedTable): PlaneResult[] =>
    resultsOfRows(data.input, q, new CallSettings(data.settings(describePoints, { of: "points" }), { workbook }), name);
  const found = [
    ...curves.map((table) => ({ ...table, ...attempt(() => ofCurve(table)) })),
    ...rows.map((table) => ({ ...table, ...attempt(() => ofRows(table)) })),
  ];
  return {
    results: found.flatMap(({ value }) => value ?? []),
    problems: found.flatMap(({ name, problem }) => (problem ? `${name}: ${problem}` : [])),
  };
}
