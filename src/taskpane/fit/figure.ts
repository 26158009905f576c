import type { ChargesResult } from "../../analysis";
import { headlineOf } from "../../analysis/measurement/report";
import { type PlaneResult, resultOfCurve } from "../../analysis/plane";
import { findFlavour } from "../../tables/flavours";
import { flavourTitle } from "../evolve/names";
import type { Figure, Series } from "../plot/figure";
import { scaleName } from "../scales/scale";
import { attempt } from "../state/outcome";
import type { Fitted } from "./jobs";

/** A shape's own rows reach far lower. */
const LOWEST_X = 1e-3;

export function titleOf(name: string): string {
  const flavour = findFlavour(name);
  return flavour ? flavourTitle(flavour) : name;
}

export function atScale(q: number): string {
  return scaleName({ q, text: "", squared: false });
}

/** An outlined band has a dashed line, and another can lie over it. */
export function bandSeries(
  x: number[],
  { central, lower = central, upper = central }: { central: number[]; lower?: number[]; upper?: number[] },
  { outlined, ...style }: Pick<Series, "name" | "colour"> & { outlined?: boolean },
): Series[] {
  return [
    { kind: "band", ...style, outlined, intervals: x.map((at, row) => [at, lower[row], upper[row]]) },
    { kind: "line", ...style, dash: outlined ? "dashed" : undefined, points: x.map((at, row) => [at, central[row]]) },
  ];
}

/** Undefined unless it has both δu and δd. The plane takes the errors, and has a level of its own. */
export function planeResultOf(found: Omit<ChargesResult, "level">): PlaneResult | undefined {
  return attempt(() => resultOfCurve({ ...found, level: NaN })).value;
}

export function curveFigure({ curve, q, texts, labels, comparison, notes }: Fitted, logX: boolean): Figure {
  const series = curve.flavours.flatMap((each, colour) =>
    bandSeries(curve.x, each, { name: titleOf(each.name), colour }),
  );
  const x = comparison.points.flatMap((point) => point.x ?? []);
  const marks = [
    { x: Math.min(...x), label: "first point" },
    { x: Math.max(...x), label: "last point" },
  ];
  const shape = Object.entries(texts).map(([name, text]) => `${name} = ${text}`);
  return {
    description: `Plot of the fitted curve with its band at ${atScale(q)}`,
    title: `The fit at ${atScale(q)}`,
    xTitle: "x",
    logX,
    xRange: [logX ? Math.min(LOWEST_X, marks[0].x) : 0, 1],
    panels: [{ yTitle: "x·h₁(x)", series, marks: marks[0].x < marks[1].x ? marks : [] }],
    caption: [
      `${shape.join(", ")} at Q₀ = ${labels.Q0}; ${labels.options}. ${headlineOf(comparison)}. The bands are at 68%.`,
      notes[0].text,
    ],
  };
}
