import { type Cell, type Spill, transpose } from "../../tables/cells";
import { evolve } from "../../formulas/evolve";
import { cellNumber } from "../../tables/numbers";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import type { Method } from "../../numerics/settings";
import type { Point } from "../plot/figure";
import type { Scale } from "../scales/scale";
import { runsOf } from "../tables/column-list";
import { withRanges } from "../tables/ranges";
import { columnCells, type Table } from "../tables/table";
import type { Curve } from "../tables/use-curve";

/** What the view plots and inserts. */
export interface Evolution extends Curve {
  from: Scale;
  to: Scale;
  workbookOptions: WorkbookOptions;
}

/** What the inserted formulas give for the rows of numbers, column by column. */
export function evolvedColumns({ table, columns, from, to, workbookOptions }: Evolution, method?: Method): Spill {
  return runsOf(columns).flatMap((run) => {
    const result = withRanges(table, run, (x, values) =>
      evolve(x, values, from.text, to.text, method, undefined, workbookOptions),
    );
    return table.across ? result : transpose(result);
  });
}

/** Cells beside the table's rows of numbers, as points of rising x. */
export function toPoints(table: Table, cells: Cell[]): Point[] {
  return columnCells(table, table.x)
    .map((x, row) => [cellNumber(x), cellNumber(cells[row])])
    .filter((pair): pair is Point => !pair.includes(undefined))
    .sort(([a], [b]) => a - b);
}
