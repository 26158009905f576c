import { peakOf } from "../../numerics/math/statistics";
import type { Method } from "../../numerics/settings";
import type { Figure, Point, Series } from "../plot/figure";
import { scaleName } from "../scales/scale";
import type { Drawing } from "./drawing";
import { inputName } from "./figure";
import { shortName } from "./names";

/** Where the curve is below this share of its peak, a relative difference says nothing. */
const FLOOR = 1e-3;

/** One that is still to come has no points. */
export interface Overlay {
  method: Method;
  points: Point[];
}

export function percentDifference(points: Point[], base: Point[]): Point[] {
  const peak = peakOf(base.map(([, y]) => y));
  return points.flatMap(([x, y], index): Point[] => {
    const benchmark = base[index][1];
    return Math.abs(benchmark) > FLOOR * peak ? [[x, 100 * Math.abs(y / benchmark - 1)]] : [];
  });
}

/** The drawing's one curve by every method, with their differences beneath. `plain` is its figure without them. */
export function methodsFigure(plain: Figure, { sources: [drawn], to }: Drawing, overlays: Overlay[]): Figure {
  if (!drawn?.atQ || !to) return plain;
  const { source, input, atQ } = drawn;
  const { method } = source.options;
  const others = (shown: (points: Point[]) => Point[]): Series[] =>
    overlays.map(({ method: name, points }, index) => ({
      kind: "line",
      name,
      colour: index + 1,
      dash: index ? "dotted" : "dashed",
      points: shown(points),
    }));
  const series: Series[] = [
    {
      kind: "line",
      name: `${shortName(source.name)}, ${inputName(drawn)}`,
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
