import type { Options } from "../../formulas/options/definitions";
import { valueTitle } from "../options/describe";
import { scaleName } from "../scales/scale";
import { columnNumbers, dataArea } from "../tables/table";
import type { ChartRequest } from "../workbook";
import type { Evolution } from "./evolution";
import { curveNames, MAX_PLOTTED } from "./figure";
import type { Inserted } from "./insert";

/** A chart of the table and of what was inserted beside it. */
export function nativeChart(evolution: Evolution, inserted: Inserted, options: Options, logX: boolean): ChartRequest {
  const { table, from, to } = evolution;
  const columns = evolution.columns.slice(0, MAX_PLOTTED);
  const names = curveNames({ table, columns });
  const x = dataArea(table, table.x);
  const { sheet, row, column, rows, columns: width } = inserted.area;
  return {
    title: `Evolved from ${scaleName(from, "Q₀")} to ${scaleName(to)}`,
    xTitle: "x",
    yTitle: valueTitle(options),
    // Excel refuses to chart x = 0 on a logarithmic axis.
    logX: logX && !columnNumbers(table, table.x).includes(0),
    at: table.across ? { sheet, row: row + rows + 1, column } : { sheet, row, column: column + width + 1 },
    series: columns.flatMap((given, index) => [
      { name: `${names[index]}, input`, x, y: dataArea(table, given) },
      { name: `${names[index]}, evolved`, x, y: dataArea(table, inserted.column + index) },
    ]),
  };
}
