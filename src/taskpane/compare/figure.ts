// Points against a prediction: a panel for each table and target, and all the pulls beneath.
import type { ComparedPoint, Comparison } from "../../analysis";
import { headlineOf } from "../../analysis/measurement/report";
import type { Origin } from "../../analysis/origin";
import { short } from "../../numerics/errors";
import { textsOf } from "../../tables";
import type { Quantity } from "../../tables/description";
import { findFlavour } from "../../tables/flavours";
import { flavourTitle, shortName } from "../evolve/names";
import { asSummary } from "../options/describe";
import type { Figure, Interval, Panel, Point, Series } from "../plot/figure";
import type { Abscissa } from "./choices";
import type { Measurement } from "./measurement";

export const AXIS_TITLES = { x: "x", z: "z", mh: "Mh (GeV)" };
const PREDICTION = "prediction";
const SYMBOLS = ["circle", "triangle", "diamond", "rect"] as const;
/** With more, the panels or the samples are drawn as one. */
const MAX_PARTS = 6;

/** How a table of points is labelled. */
export interface TableLegend {
  name: string;
  /** The headers of those columns. */
  target?: string;
  experiment?: string;
  /** Undefined for values of the curve itself, unless the points say what they are. */
  yTitle?: string;
}

export interface PlotChoices {
  against: Abscissa;
  logX: boolean;
  /** Such as "68% band". */
  bandName: string;
  legends: TableLegend[];
}

export function legendsOf({ points, kind }: Measurement): TableLegend[] {
  return points.map(({ table, isAsymmetry }) => {
    if (!table) return { name: "" };
    const { content } = table;
    const header = (of: Quantity | undefined): string | undefined =>
      of && "column" in of ? table.table.names[of.column] : undefined;
    const own = kind === "columns" || content.coefficients.length > 0;
    const stated = content.input && { xf: "x·f(x)", f: "f(x)" }[content.input];
    return {
      name: shortName(table.name),
      target: header(content.target),
      experiment: header(content.convention),
      yTitle: isAsymmetry ? "asymmetry" : own ? table.table.names[content.value ?? -1] || "value" : stated,
    };
  });
}

/** A charge has no place in the plot. */
export function abscissaeOf({ points }: Comparison): Abscissa[] {
  const drawn = points.filter(({ kind }) => kind !== "charge");
  return (["x", "z", "mh"] as const).filter(
    (of) => drawn.length > 0 && drawn.every((point) => point[of] !== undefined),
  );
}

/** A sentence for each way in which a curve got to the points. */
export function originsOf({ origins }: Comparison): string[] {
  const treatment = ({ evolution }: Origin): string =>
    evolution
      ? `evolved from Q₀ = ${short(evolution.q0)} GeV to each point’s Q, at ${asSummary(evolution.options)}`
      : "not evolved";
  return [...partsBy(origins, treatment, Infinity)].map(
    ([how, alike]) => `${alike[0].table}, ${alike.map(({ name }) => name).join(" and ")}: ${how}.`,
  );
}

function partsBy<T>(all: T[], keyOf: (one: T) => string, most = MAX_PARTS): Map<string, T[]> {
  const parts = new Map<string, T[]>();
  for (const one of all)
    parts
      .set(keyOf(one), parts.get(keyOf(one)) ?? [])
      .get(keyOf(one))!
      .push(one);
  return parts.size > most ? new Map([["", all]]) : parts;
}

export function comparisonFigure(
  comparison: Comparison,
  { against, logX: wantsLog, bandName, legends }: PlotChoices,
): Figure {
  const logX = wantsLog && against === "x";
  const at = (point: ComparedPoint): number => point[against]!;
  const drawn = comparison.points
    .filter((point) => point.kind !== "charge")
    .sort((a, b) => a.table - b.table || at(a) - at(b));
  const legendOf = ({ table }: ComparedPoint): TableLegend => legends[table - 1] ?? { name: "" };
  const yTitleOf = (point: ComparedPoint): string =>
    legendOf(point).yTitle ?? (comparison.origins[0]?.evolution?.options.input === "f" ? "f(x)" : "x·f(x)");
  const targetOf = (point: ComparedPoint): string => point.words[legendOf(point).target ?? ""] ?? "";
  const hasSeveral = new Set(drawn.map(({ table }) => table)).size > 1;
  const hasTargets = new Set(drawn.map(targetOf)).size > 1;
  const samples = partsBy(drawn, (point) => {
    const { name, experiment } = legendOf(point);
    const flavour = point.flavour && findFlavour(point.flavour);
    const source = point.words[experiment ?? ""] || (hasSeveral || !flavour ? name : "");
    // The pulls of all targets share a panel.
    return [source, hasTargets && targetOf(point), flavour && flavourTitle(flavour)].filter(Boolean).join(" ");
  });

  const seriesOf = (among: ComparedPoint[], draw: (sample: ComparedPoint[], style: Style) => Series[]): Series[] =>
    [...samples].flatMap(([name, all], colour) => {
      const sample = all.filter((point) => among.includes(point));
      const style = { name: name || "measured", colour, symbol: SYMBOLS[colour % SYMBOLS.length] };
      return sample.length > 0 ? draw(sample, style) : [];
    });
  const along = (points: ComparedPoint[], y: "value" | "prediction" | "pull"): Point[] =>
    points.map((point) => [at(point), point[y]]);
  const againstPrediction = (points: ComparedPoint[], { symbol, ...style }: Style): Series[] => {
    const bars = points.map((point): Interval => {
      const { value, error, spread, below, above } = point;
      return spread === error ? [at(point), value - below, value + above] : [at(point), value - spread, value + spread];
    });
    const band = points.flatMap((p): Interval[] => (p.lower === undefined ? [] : [[at(p), p.lower, p.upper!]]));
    const predicted = { ...style, name: PREDICTION, points: along(points, "prediction") };
    // A line through points that share an abscissa, or come from several binnings, would zigzag.
    const isCurve =
      new Set(points.map(at)).size === points.length &&
      new Set(points.map(({ words }) => JSON.stringify(words))).size === 1;
    return [
      { kind: "markers", ...style, symbol, points: along(points, "value") },
      { kind: "errorBars", ...style, intervals: bars },
      { kind: "markers", ...predicted, symbol, hollow: true, unlisted: true },
      { kind: "boxes", ...style, name: bandName, intervals: band, unlisted: true },
      ...(isCurve ? [{ kind: "line", ...predicted, dash: "dotted", quiet: true, unlisted: true } as const] : []),
    ];
  };

  const parts = [...partsBy(drawn, (point) => `${yTitleOf(point)} ${targetOf(point).toLowerCase()}`)];
  const [first, ...beside] = parts.map(([key, points]): Panel => ({
    title: key && targetOf(points[0]) ? `target ${targetOf(points[0])}` : undefined,
    yTitle: yTitleOf(points[0]),
    series: seriesOf(points, againstPrediction),
  }));
  // The first series of a name gives the legend its colour.
  first.series.unshift(
    { kind: "markers", name: PREDICTION, colour: "ink", hollow: true, points: [] },
    { kind: "boxes", name: bandName, colour: "ink", intervals: [], unlisted: drawn[0].lower === undefined },
  );
  const pulls = seriesOf(drawn, (points, style) => [{ kind: "markers", ...style, points: along(points, "pull") }]);
  const references = textsOf(comparison.notes.filter(({ kind }) => kind === "reference"));
  return {
    description: `Plot of ${drawn.length} measured points against the prediction, with their pulls beneath`,
    xTitle: AXIS_TITLES[against],
    logX,
    panels: [first, { yTitle: beside.length > 0 ? "all pulls" : "pull", symmetric: true, series: pulls }],
    beside,
    caption: [[`${headlineOf(comparison)}.`, ...comparison.method, ...originsOf(comparison)].join(" "), ...references],
  };
}

interface Style {
  name: string;
  colour: number;
  symbol: (typeof SYMBOLS)[number];
}
