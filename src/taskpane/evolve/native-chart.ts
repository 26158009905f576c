import { valueTitle } from "../options/describe";
import { scaleName } from "../scales/scale";
import type { ChartRequest, Position } from "../../workbook";
import type { InsertRequest } from "./insert";
import { startName } from "./names";

/** Six curves with their inputs, or three with their bands. */
const MAX_SERIES = 15;

export type Charted = ChartRequest["series"][number];

export function nativeChart({ sources, to, chart }: InsertRequest, series: Charted[], at: Position): ChartRequest {
  const [source] = sources;
  const isEvolved = source.curve.notEvolved === undefined;
  return {
    title: isEvolved ? `Evolved from ${startName(source)} to ${scaleName(to)}` : `At ${scaleName(to)}`,
    xTitle: "x",
    yTitle: valueTitle(source.options),
    // Excel refuses to chart x = 0 on a logarithmic axis.
    logX: chart!.logX && !sources.some(({ x }) => x.includes(0)),
    at,
    series: series.slice(0, MAX_SERIES),
  };
}
