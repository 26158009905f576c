import { peakOf } from "../../numerics/math/statistics";
import type { Figure, Point, Series } from "../plot/figure";
import { scaleName } from "../scales/scale";
import type { Drawing, Overlays } from "./drawing";

/** Where the curve is below this share of its peak, a relative difference says nothing. */
const FLOOR = 1e-3;

function percentDifference(points: Point[], base: Point[]): Point[] {
  const peak = peakOf(base.map(([, y]) => y));
  return points.flatMap(([x, y], index): Point[] => {
    const benchmark = base[index][1];
    return Math.abs(benchmark) > FLOOR * peak ? [[x, 100 * Math.abs(y / benchmark - 1)]] : [];
  });
}

/** The drawing's one curve by every method, with their differences beneath. `plain` is its figure without them. */
export function methodsFigure(plain: Figure, { curves: [curve], to }: Drawing, overlays: Overlays): Figure {
  if (!curve?.atQ || !to) return plain;
  const { name, input, atQ } = curve;
  const { method } = overlays;
  const others = (shown: (points: Point[]) => Point[]): Series[] =>
    overlays.others
      .filter(({ problem }) => !problem)
      .map((other, index) => ({
        kind: "line",
        name: other.method,
        colour: index + 1,
        dash: index ? "dotted" : "dashed",
        points: shown(other.points ?? []),
      }));
  const series: Series[] = [
    {
      kind: "line",
      name: `${name}, ${input?.name}`,
      colour: "ink",
      dash: "dashed",
      thin: true,
      points: input?.line ?? [],
    },
    { kind: "line", name: `${method}, ${scaleName(to)}`, colour: 0, points: atQ.line },
    ...others((points) => points),
  ];
  return {
    ...plain,
    description: `${plain.description}, with the difference of each method from ${method} beneath`,
    panels: [
      { ...plain.panels[0], series },
      { yTitle: "|difference| (%)", series: others((points) => percentDifference(points, atQ.line)) },
    ],
  };
}
