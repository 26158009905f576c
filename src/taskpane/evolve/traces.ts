// The numbers that the plot draws of a source.
import { bandOf } from "../../analysis/band";
import { asXf, centralOf, inputOf, reachOf, scaleVariations, type Source, valuesAt } from "../../analysis/curve";
import type { Layer } from "../../numerics/settings";
import type { Interval, Point } from "../plot/figure";
import { thin } from "../plot/thin";
import { type Axis, within } from "./axis";

/** More dots would merge into a line, so only some of the rows get one. */
const DOTS = { most: 100, thinned: 50 };

export interface Trace {
  line: Point[];
  band?: Interval[];
}

export function traceOf(source: Source, q: number, axis: Axis, level?: number): Trace {
  const x = within(axis, reachOf(source).x);
  if (x.length === 0) return { line: [] };
  const values = valuesAt(source, x, q);
  const { central, lower, upper } = bandOf(
    source.whole ? { kind: "none" } : source.group.uncertainty,
    axis.timesX ? asXf(source, x, values) : values,
    { level },
  );
  return {
    line: x.map((at, row) => [at, central[row]]),
    band: lower && x.map((at, row) => [at, lower[row], upper![row]]),
  };
}

/** The central value alone, perhaps under other options. */
export function lineOf(source: Source, q: number, axis: Axis, layer?: Layer): Point[] {
  return traceOf(centralOf(source, layer), q, axis).line;
}

export function envelopeOf(source: Source, q: number, axis: Axis): Interval[] {
  const lines = scaleVariations(source).map((varied) => traceOf(varied, q, axis).line);
  return lines[0].map(([x], row) => {
    const values = lines.map((line) => line[row][1]);
    return [x, Math.min(...values), Math.max(...values)];
  });
}

/** The table's own rows. */
export function dotsOf(source: Source, { logX, range, timesX }: Axis): Point[] {
  const input = inputOf(centralOf(source));
  const { central } = timesX ? asXf(source, source.x, input) : input;
  const rows = [...source.x].map((x, row): Point => [x, central![row]]);
  const inside = rows.filter(([x]) => x > 0 && x >= range[0] && x <= range[1]).sort(([a], [b]) => a - b);
  return inside.length > DOTS.most ? thin(inside, logX, DOTS.thinned) : inside;
}
