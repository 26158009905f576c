import {
  type ComparedPoint,
  type Comparison,
  powerOfX,
  type Reweighting,
  sourcesOf,
} from "../../analysis/comparison/compare";
import type { Impact } from "../../analysis/comparison/impact";
import { wordIn, wordsOf } from "../../analysis/comparison/points";
import { effectiveOf, headlineOf, methodOf } from "../../analysis/comparison/report";
import { isInterpolated } from "../../analysis/curve";
import type { Band } from "../../analysis/band";
import { short } from "../../numerics/errors";
import { valueTitle } from "../options/describe";
import type { Figure, Interval, Panel, Point, Series } from "../plot/figure";
import type { Abscissa } from "./choices";

const PREDICTION = "prediction";
const AXIS_TITLES = { x: "x", z: "z", mh: "Mh (GeV)" };
const MAX_SAMPLES = 6;

export function abscissaeOf({ points }: Comparison): Abscissa[] {
  return (["x", "z", "mh"] as const).filter((variable) => points.every((point) => point[variable] !== undefined));
}

/** A sentence on how the curve got to the points. */
export function evolutionOf({ theory }: Comparison): string[] {
  const [source] = sourcesOf(theory);
  if (!source) return [];
  const name = theory.kind === "curve" ? source.name : source.curve.name || "The transversity";
  if (isInterpolated(source)) return [`${name} is interpolated in its grid.`];
  const whose = source.curve.options ? ", with its table’s own options" : "";
  return source.curve.notEvolved === undefined
    ? [`${name} is evolved from Q₀ = ${short(source.q0)} GeV to each point’s Q, at ${source.options.order}${whose}.`]
    : [];
}

/** The points by experiment and target, which have predictions of their own. */
function samplesOf(
  { measured: { table, content } }: Comparison,
  points: ComparedPoint[],
): [name: string, ComparedPoint[]][] {
  const columns = [content.convention, content.target].flatMap((quantity) =>
    quantity && "column" in quantity ? quantity.column : [],
  );
  const samples = new Map<string, ComparedPoint[]>();
  for (const point of points) {
    const words = columns.map((column) => wordIn(table.cells[point.row][column]));
    const name = words.join(" ").trim();
    if (!samples.has(name)) samples.set(name, []);
    samples.get(name)!.push(point);
  }
  const hasExperiment = content.convention !== undefined && "column" in content.convention;
  const own = content.name || "measured";
  if (samples.size > MAX_SAMPLES) return [[own, points]];
  return [...samples].map(([name, sample]) => [hasExperiment && name ? name : `${own} ${name}`.trim(), sample]);
}

function yTitleOf({ theory, measured }: Comparison): string {
  if (theory.kind === "asymmetry") return "asymmetry";
  if (theory.kind === "columns") return measured.table.names[measured.content.value] || "value";
  const { options } = theory.source;
  return valueTitle(powerOfX(theory.source, measured) === 0 ? options : { ...options, input: measured.content.input! });
}

export function comparisonFigure(comparison: Comparison, against: Abscissa, wantsLog: boolean): Figure {
  const { measured, uncertainty, reweighting } = comparison;
  const logX = wantsLog && against === "x";
  const at = (point: ComparedPoint): number => point[against]!;
  const sorted = comparison.points.filter((point) => !logX || at(point) > 0).sort((a, b) => at(a) - at(b));
  const samples = samplesOf(comparison, sorted);
  const isOne = samples.length === 1;
  const series: Series[] = [];
  const pulls: Series[] = [];

  samples.forEach(([name, points], index) => {
    const [colour, predicted] = isOne ? (["ink", 0] as const) : [index, index];
    const along = (y: "value" | "prediction" | "pull"): Point[] => points.map((point) => [at(point), point[y]]);
    const bars = points.map((point): Interval => {
      const { value, error, spread, below, above } = point;
      return spread === error ? [at(point), value - below, value + above] : [at(point), value - spread, value + spread];
    });
    const own = { name: PREDICTION, colour: predicted, unlisted: !isOne };
    series.push(
      { kind: "markers", name, colour, points: along("value") },
      { kind: "errorBars", name, colour, intervals: bars },
      { kind: "markers", ...own, hollow: true, points: along("prediction") },
    );
    // A line through points that share an abscissa, or come from several binnings, would zigzag.
    const rows = points.map(({ row }) => row);
    const isOneBinning = measured.content.selectors.every(
      (column) => wordsOf(measured.table, rows, column).length === 1,
    );
    if (isOneBinning && new Set(points.map(at)).size === points.length) {
      series.push({ kind: "line", ...own, dash: "dotted", points: along("prediction"), quiet: true });
    }
    pulls.push({ kind: "markers", name: isOne ? "pull" : name, colour, points: along("pull") });
  });
  // The first series of a name gives the legend its colour.
  if (!isOne) series.unshift({ kind: "markers", name: PREDICTION, colour: "ink", hollow: true, points: [] });

  const bands = sorted.flatMap((point): Interval[] => (point.band ? [[at(point), ...point.band]] : []));
  const bandName =
    uncertainty.kind === "replicas" ? "68% of the replicas" : "level" in uncertainty ? "68% band" : "band";
  if (bands.length > 0) series.push({ kind: "boxes", name: bandName, colour: isOne ? 0 : "ink", intervals: bands });
  if (reweighting) {
    const { lower, upper } = reweighting.band;
    const after = comparison.points.map((point, index): Interval => [at(point), lower![index], upper![index]]);
    series.push({
      kind: "boxes",
      name: "reweighted",
      colour: samples.length,
      intervals: after.filter(([x]) => !logX || x > 0),
    });
  }
  return {
    description: `Plot of ${sorted.length} measured points against the prediction, with their pulls beneath`,
    xTitle: AXIS_TITLES[against],
    logX,
    panels: [
      { yTitle: yTitleOf(comparison), series },
      { yTitle: "pull", symmetric: true, series: pulls },
    ],
    caption: [`${headlineOf(comparison)}. ${[...methodOf(comparison), ...evolutionOf(comparison)].join(" ")}`],
  };
}

export function impactFigure({ bands, q }: Impact, reweighting: Reweighting): Figure {
  const [first, ...beside] = bands.map(({ source, x, before, after }): Panel => {
    const draw = (name: string, colour: number, { central, lower, upper }: Band, outlined: boolean): Series[] => [
      {
        kind: "line",
        name,
        colour,
        dash: outlined ? "dashed" : undefined,
        points: x.map((at, row) => [at, central[row]]),
      },
      { kind: "band", name, colour, outlined, intervals: x.map((at, row) => [at, lower![row], upper![row]]) },
    ];
    return {
      title: source.name,
      yTitle: valueTitle({ ...source.options, input: "xf" }),
      series: [...draw("before", 0, before, true), ...draw("after", 1, after, false)],
    };
  });
  return {
    description: "Plot of the replicas' mean and 68% band, before and after reweighting",
    title: `Q = ${short(q)} GeV`,
    xTitle: "x",
    logX: false,
    panels: [first],
    beside,
    caption: [
      `The mean and the central 68% of the replicas, before and after reweighting by the points. ${effectiveOf(reweighting)}`,
    ],
  };
}
