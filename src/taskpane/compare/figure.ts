import type { Figure, Interval, Point, Series } from "../plot/figure";
import type { ComparedPoint } from "./comparison";

const PREDICTION = "prediction at each point’s Q";

export function comparisonFigure(compared: ComparedPoint[], yTitle: string, logX: boolean): Figure {
  const sorted = compared.filter(({ x }) => !logX || x > 0).sort((a, b) => a.x - b.x);
  const points = (y: "value" | "prediction" | "pull"): Point[] => sorted.map((point) => [point.x, point[y]]);
  const bars = sorted.map(({ x, value, error }): Interval => [x, value - error, value + error]);
  const bands = sorted.flatMap(({ x, band }): Interval[] => (band ? [[x, ...band]] : []));

  const series: Series[] = [
    { kind: "markers", name: "measured", colour: "ink", points: points("value") },
    { kind: "errorBars", name: "measured", colour: "ink", intervals: bars },
    { kind: "markers", name: PREDICTION, colour: 0, hollow: true, points: points("prediction") },
  ];
  // Points that share an x lie at different scales, and a line through them would zigzag.
  if (new Set(sorted.map(({ x }) => x)).size === sorted.length) {
    series.push({
      kind: "line",
      name: PREDICTION,
      colour: 0,
      dash: "dotted",
      points: points("prediction"),
      quiet: true,
    });
  }
  if (bands.length > 0) series.push({ kind: "boxes", name: "68% of the replicas", colour: 0, intervals: bands });
  return {
    description: `Plot of ${sorted.length} measured points against the prediction, with their pulls beneath`,
    xTitle: "x",
    logX,
    panels: [
      { yTitle, series },
      {
        yTitle: "pull",
        symmetric: true,
        series: [{ kind: "markers", name: "pull", colour: "ink", points: points("pull") }],
      },
    ],
  };
}
