// The figure's x: its range, and where the curves are calculated.
import { bandOf } from "../../analysis/band";
import { listOf } from "../../analysis/columns";
import { inputOf, reachOf, type Source, valuesAtRows } from "../../analysis/curve";
import { peakOf } from "../../numerics/math/statistics";
import type { Range } from "../plot/figure";
import { attempt } from "../state/outcome";
import type { DrawnPoints } from "./points";

/** Along the axis, and in x itself, which a logarithmic axis crowds at its upper end. */
const SAMPLES = { axis: 70, large: 40 };
/** With more rows or points than this, the samples do not keep to them. */
const MAX_NODES = 250;
/** A curve looks flat below this share of the figure's peak, and of its own. */
const FLAT = { figure: 0.05, own: 0.3 };

export interface Axis {
  logX: boolean;
  range: Range;
  /** Whether tables of f are drawn as x·f. */
  timesX: boolean;
  /** All curves share them, as the hover shows only those that have a value at the x it snaps to. */
  samples: number[];
}

export function within({ samples }: Axis, [low, high]: Range): number[] {
  return samples.filter((x) => x >= low && x <= high);
}

/** The nodes, and enough between them for a smooth line. */
function samplesOf(logX: boolean, [low, high]: Range, given: number[]): number[] {
  if (low >= high) return [];
  const place = (x: number): number =>
    SAMPLES.axis * (logX ? Math.log(x / low) / Math.log(high / low) : Math.sqrt(x / high)) + SAMPLES.large * (x / high);
  const nodes = [...new Set([low, ...given.filter((x) => x > low && x < high), high])].sort((a, b) => a - b);
  const between = (from: number, to: number): number[] => {
    if (place(to) - place(from) <= 1.4) return [to];
    const middle = Number((logX ? Math.sqrt(from * to) : (from + to) / 2).toPrecision(4));
    return middle > from && middle < to ? [...between(from, middle), ...between(middle, to)] : [to];
  };
  return [low, ...nodes.slice(1).flatMap((to, index) => between(nodes[index], to))];
}

const outlines = new WeakMap<Source, Float64Array>();

/** How far from 0 the curve or its band lies in each row. It is taken at Q₀, so the axis stands still while Q is dragged. */
function outlineOf(source: Source): Float64Array {
  if (!outlines.has(source)) {
    const input = inputOf(source);
    // An antiquark may start from nothing.
    const isEmpty = source.partner && listOf(input).every((column) => peakOf(column) === 0);
    const values = isEmpty ? valuesAtRows(source, 10 * source.q0) : input;
    const { central, lower, upper } = bandOf(source.group.uncertainty, values);
    const size = (value: number, row: number): number =>
      source.x[row] > 0 ? peakOf([value, lower?.[row] ?? 0, upper?.[row] ?? 0]) : 0;
    outlines.set(source, central.map(size));
  }
  return outlines.get(source)!;
}

/** For each source that can be read, the x below which it is flat. */
function endsOfFlatParts(sources: Source[]): number[] {
  const all = sources.flatMap((source) => attempt(() => ({ x: source.x, sizes: outlineOf(source) })).value ?? []);
  const peaks = all.map(({ sizes }) => peakOf(sizes));
  return all.map(({ x, sizes }, index) => {
    const flat = Math.min(FLAT.figure * peakOf(peaks), FLAT.own * peaks[index]);
    return x.reduce((least, at, row) => (sizes[row] > flat ? Math.min(least, at) : least), 1);
  });
}

/** Unless a range is given, from the decade in which the first curve rises or the first point lies, to x = 1. */
export function axisOf(sources: Source[], sets: DrawnPoints[], given: { logX: boolean; xRange?: Range }): Axis {
  const { logX, xRange: [from, to] = [0, 1] } = given;
  const measured = sets.flatMap(({ points }) => points.map(({ x }) => x));
  // A point on the axis itself would be half hidden.
  const starts = [...endsOfFlatParts(sources), ...measured.map((x) => 0.9 * x)];
  const decade = Number(`1e${Math.floor(Math.log10(Math.min(0.1, ...starts.filter((x) => x > 0))) + 1e-9)}`);
  const range: Range = [logX && from === 0 ? Math.min(decade, to / 10) : from, to];

  const ends = sources.flatMap((source) => reachOf(source).x);
  const few = (all: number[]): number[] => {
    const inside = [...new Set(all)].filter((x) => x > range[0] && x < to);
    return inside.length <= MAX_NODES ? inside : [];
  };
  const nodes = [...ends, ...few(measured), ...few(sources.flatMap(({ x }) => [...x]))];
  const kinds = [...sources.map(({ options }) => options.input), ...sets.map(({ input }) => input)];
  const samples = samplesOf(logX, [Math.max(range[0], Math.min(...ends)), to], nodes);
  return { logX, range, timesX: kinds.includes("xf"), samples };
}
