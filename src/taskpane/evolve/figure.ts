import type { Options } from "../../formulas/options/definitions";
import { peakOf } from "../../numerics/math/statistics";
import type { Method } from "../../numerics/settings";
import { valueTitle } from "../options/describe";
import type { Figure, Point, Series } from "../plot/figure";
import { thin } from "../plot/thin";
import { type Scale, scaleName } from "../scales/scale";
import { columnLabel, shortHeader } from "../tables/table";
import type { Curve } from "../tables/use-curve";

/** More curves than this cannot be told apart. */
export const MAX_PLOTTED = 6;
/** Where the curve is below this share of its peak, a relative difference says nothing. */
const FLOOR = 1e-3;

export interface Curves {
  to: Scale;
  /** For each plotted column. */
  points: Point[][];
}

export interface EvolveFigureParts {
  curve: Curve;
  options: Options;
  logX: boolean;
  from: Scale | undefined;
  inputs: Point[][];
  evolved: Curves | undefined;
  /** The first column by the other methods, if they are overlaid. One that is still to come has no points. */
  overlays: { method: Method; points: Point[] }[];
}

/** Names for a legend: the headers if they tell the columns apart, and otherwise their letters too. */
export function curveNames({ table, columns }: Curve): string[] {
  const headers = columns.map((column) => shortHeader(table, column));
  const distinct = !headers.includes("") && new Set(headers).size === headers.length;
  return distinct ? headers : columns.map((column) => columnLabel(table, column));
}

export function percentDifference(points: Point[], base: Point[]): Point[] {
  const peak = peakOf(base.map(([, y]) => y));
  return points.flatMap(([x, y], index): Point[] => {
    const benchmark = base[index][1];
    return Math.abs(benchmark) > FLOOR * peak ? [[x, 100 * Math.abs(y / benchmark - 1)]] : [];
  });
}

export function evolveFigure({ curve, options, logX, from, inputs, evolved, overlays }: EvolveFigureParts): Figure {
  const line = (name: string, colour: number | "ink", points: Point[], dash?: "dashed" | "dotted"): Series => ({
    kind: "line",
    name,
    colour,
    dash,
    points: thin(points, logX),
  });
  const names = curveNames(curve);
  const start = from ? scaleName(from, "Q₀") : "input";
  const end = evolved ? scaleName(evolved.to) : "";
  const description = `Plot of ${names.slice(0, inputs.length).join(", ")} against x: ${start}${end && ` and ${end}`}`;
  const axes = { description, xTitle: "x", logX };
  const yTitle = valueTitle(options);

  if (evolved && overlays.length > 0) {
    const [base] = evolved.points;
    const others = (points: (overlay: Point[]) => Point[]): Series[] =>
      overlays.map((overlay, index) =>
        line(overlay.method, index + 1, points(overlay.points), index ? "dotted" : "dashed"),
      );
    const series = [
      line(`${names[0]}, ${start}`, "ink", inputs[0], "dashed"),
      line(`${options.method}, ${end}`, 0, base),
    ];
    return {
      ...axes,
      description: `${description}, with the difference of each method from ${options.method} beneath`,
      panels: [
        { yTitle, series: [...series, ...others((points) => points)] },
        { yTitle: "|difference| (%)", series: others((points) => percentDifference(points, base)) },
      ],
    };
  }

  const given = inputs.map((points, index) => line(`${names[index]}, ${start}`, index, points, "dashed"));
  const results = evolved?.points.map((points, index) => line(`${names[index]}, ${end}`, index, points)) ?? [];
  if (inputs.length === 1) return { ...axes, panels: [{ yTitle, series: [...given, ...results] }] };
  // With several columns the legend explains the colours and the dashes apart, so that it stays short.
  const scales = [line(start, "ink", [], "dashed"), ...(evolved ? [line(end, "ink", [])] : [])];
  const keys = [...scales, ...inputs.map((_, index) => line(names[index], index, []))];
  const curves = [...given, ...results].map((series) => ({ ...series, unlisted: true }));
  return { ...axes, panels: [{ yTitle, series: [...curves, ...keys] }] };
}
