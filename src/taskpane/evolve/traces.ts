// The numbers that the plot draws of a source.
import { type Band, bandOf } from "../../analysis/band";
import {
  asXf,
  centralOf,
  inputOf,
  isInterpolated,
  reachOf,
  scaleVariations,
  type Source,
  valuesAt,
} from "../../analysis/curve";
import { peakOf } from "../../numerics/math/statistics";
import type { Layer } from "../../numerics/settings";
import type { Interval, Point } from "../plot/figure";
import { thin } from "../plot/thin";

/** Along the axis, and in x itself, which a logarithmic axis crowds at its upper end. */
const SAMPLES = { axis: 70, large: 40 };
/** More rows than this would hide the line, and say nothing that it does not. */
const MAX_DOTS = 250;
/** Below this share of its peak a curve looks flat. */
const FLAT = 0.04;

export interface Axis {
  logX: boolean;
  range: [number, number];
  /** Whether tables of f are drawn as x·f. */
  timesX: boolean;
}

export interface Trace {
  line: Point[];
  band?: Interval[];
}

/** Where to calculate: densely enough for a smooth line, and at the rows if those are few. */
export function samplesOf({ logX, range }: Axis, reach: [number, number], rows: Iterable<number> = []): number[] {
  const [low, high] = [Math.max(range[0], reach[0]), Math.min(range[1], reach[1])];
  if (low >= high) return [];
  const place = (x: number): number =>
    SAMPLES.axis * (logX ? Math.log(x / low) / Math.log(high / low) : Math.sqrt(x / high)) + SAMPLES.large * (x / high);
  const inside = [...rows].filter((x) => x > low && x < high);
  const nodes = [...new Set([low, ...(inside.length <= MAX_DOTS ? inside : []), high])].sort((a, b) => a - b);
  const between = (from: number, to: number): number[] => {
    if (place(to) - place(from) <= 1.4) return [to];
    const middle = Number((logX ? Math.sqrt(from * to) : (from + to) / 2).toPrecision(4));
    return middle > from && middle < to ? [...between(from, middle), ...between(middle, to)] : [to];
  };
  return [low, ...nodes.slice(1).flatMap((to, index) => between(nodes[index], to))];
}

function samples(source: Source, axis: Axis): number[] {
  return samplesOf(axis, reachOf(source).x, source.x);
}

function bandAt(source: Source, x: number[], q: number, { timesX }: Axis): Band {
  const values = valuesAt(source, x, q);
  return bandOf(source.whole ? { kind: "none" } : source.group.uncertainty, timesX ? asXf(source, x, values) : values);
}

export function traceOf(source: Source, q: number, axis: Axis): Trace {
  const x = samples(source, axis);
  if (x.length === 0) return { line: [] };
  const { central, lower, upper } = bandAt(source, x, q, axis);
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
  return thin(inside, logX, MAX_DOTS);
}

export function showsInput(source: Source): boolean {
  return !isInterpolated(source) && source.curve.notEvolved === undefined;
}

const risings = new WeakMap<Source, number>();

/** The x below which x·f and its band are flat. It is taken at Q₀, so that the axis stands still while Q is dragged. */
export function risingOf(source: Source): number {
  if (!risings.has(source)) {
    const { central, lower, upper } = bandOf(source.group.uncertainty, inputOf(source));
    const sizes = central.map((value, row) =>
      source.x[row] > 0 ? peakOf([value, lower?.[row] ?? 0, upper?.[row] ?? 0]) : 0,
    );
    const flat = FLAT * peakOf(sizes);
    risings.set(
      source,
      source.x.reduce((least, x, row) => (x > 0 && sizes[row] >= flat ? Math.min(least, x) : least), 1),
    );
  }
  return risings.get(source)!;
}

/** From the decade in which the first curve rises or the first point lies, to x = 1. */
export function fittingRange(starts: number[], logX: boolean): [number, number] {
  const lowest = Math.min(0.1, ...starts.filter((x) => x > 0));
  return [logX ? Number(`1e${Math.floor(Math.log10(lowest) + 1e-9)}`) : 0, 1];
}
