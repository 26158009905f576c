import { transpose } from "../../tables/cells";
import { evolveAt } from "../../formulas/evolve";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import { band, chi2 } from "../../formulas/statistics";
import { InputError } from "../../numerics/errors";
import type { Scale } from "../scales/scale";
import { type Run, runsOf } from "../tables/column-list";
import { withRanges } from "../tables/ranges";
import { columnWord } from "../tables/table";
import type { Curve } from "../tables/use-curve";
import { type MeasuredPoint, type Measurements, readPoints } from "./points";

export interface ComparedPoint extends MeasuredPoint {
  prediction: number;
  /** The central 68% of the replicas, if there are several. */
  band?: [low: number, high: number];
  pull: number;
}

export interface Comparison {
  curve: Curve;
  from: Scale;
  measurements: Measurements;
  points: ComparedPoint[];
  chi2: number;
}

export function replicaRun({ table, columns }: Curve): Run {
  const [run, ...others] = runsOf(columns);
  if (others.length > 0) {
    throw new InputError(`The replicas must be neighbouring ${columnWord(table)}s, since a formula takes one range.`);
  }
  return run;
}

/** For a single point EVOLVEAT follows the layout of the table, while BAND always wants the replicas in a row. */
export function needsTurning({ table }: Curve, points: number): boolean {
  return table.across && points === 1;
}

/** Calls what the inserted formulas call. */
export function compare(curve: Curve, from: Scale, measurements: Measurements, workbook: WorkbookOptions): Comparison {
  const measured = readPoints(measurements);
  const column = (name: keyof MeasuredPoint): number[][] => measured.map((point) => [point[name]]);
  const result = withRanges(curve.table, replicaRun(curve), (x, values) =>
    evolveAt(x, values, from.text, column("x"), column("q"), undefined, undefined, workbook),
  );
  const evolved = needsTurning(curve, measured.length) ? transpose(result) : result;
  const hasBand = curve.columns.length > 1;
  const predicted = (hasBand ? band(evolved) : evolved) as number[][];

  const points = measured.map((point, index): ComparedPoint => {
    const [prediction, low, high] = predicted[index];
    return {
      ...point,
      prediction,
      band: hasBand ? [low, high] : undefined,
      pull: (point.value - prediction) / point.error,
    };
  });
  const predictions = points.map(({ prediction }) => [prediction]);
  return { curve, from, measurements, points, chi2: chi2(predictions, column("value"), column("error"))[0][0] };
}
