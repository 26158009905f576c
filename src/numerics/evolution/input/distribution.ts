import type { Settings } from "../../settings";
import { Interpolation } from "./interpolation";
import { findKnots, type Knots, withRepeatsAveraged } from "./knots";

/** Numbers that have been checked: each x by `faultOfX`, and each value to be finite. */
export interface Table {
  x: Float64Array;
  /** x·f, or f if the settings' `input` says so. */
  columns: Float64Array[];
}

/** A table made ready for evolution or integration. */
export interface Distribution {
  knots: Knots;
  interpolation: Interpolation;
  /** x·f at the table's rows. At a knot it is the mean of the rows that the knot stands for. */
  columns: Float64Array[];
}

export function toDistribution(table: Table, { input, tail }: Settings): Distribution {
  const columns =
    input === "f" ? table.columns.map((column) => column.map((f, row) => f * table.x[row])) : table.columns;
  const knots = findKnots(table.x);
  return {
    knots,
    columns: withRepeatsAveraged(knots, columns),
    interpolation: new Interpolation(knots.y, knots.rows, tail),
  };
}
