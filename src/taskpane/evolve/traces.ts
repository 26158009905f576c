// The numbers that the plot draws of a source.
import { type Band, bandOf } from "../../analysis/band";
import { listOf } from "../../analysis/columns";
import {
  asXf,
  centralOf,
  inputOf,
  isInterpolated,
  reachOf,
  scaleVariations,
  type Source,
  valuesAt,
  valuesAtRows,
} from "../../analysis/curve";
import { peakOf } from "../../numerics/math/statistics";
import type { Layer } from "../../numerics/settings";
import type { Group } from "../../tables";
import type { Interval, Point } from "../plot/figure";
import { thin } from "../plot/thin";
import { attempt } from "../state/outcome";

/** Along the axis, and in x itself, which a logarithmic axis crowds at its upper end. */
const SAMPLES = { axis: 70, large: 40 };
/** With more rows than this, the samples do not keep to them. */
const MAX_SAMPLED_ROWS = 250;
/** More dots would merge into a line, so only some of the rows get one. */
const DOTS = { most: 100, thinned: 50 };
/** They give the width of a band to about a tenth. */
const DRAFT_REPLICAS = 100;
/** A curve looks flat below this share of the figure's peak, and of its own. */
const FLAT = { figure: 0.05, own: 0.3 };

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
  const nodes = [...new Set([low, ...(inside.length <= MAX_SAMPLED_ROWS ? inside : []), high])].sort((a, b) => a - b);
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

const drafts = new WeakMap<Source, Source>();

export function withFewReplicas(source: Source): Source {
  const few = (group: Group): Group => {
    const { uncertainty } = group;
    if (uncertainty.kind !== "replicas") return group;
    const stride = Math.ceil(uncertainty.members.length / DRAFT_REPLICAS);
    return {
      ...group,
      uncertainty: { ...uncertainty, members: uncertainty.members.filter((_, index) => index % stride === 0) },
    };
  };
  if (!drafts.has(source))
    drafts.set(source, { ...source, group: few(source.group), partner: source.partner && few(source.partner) });
  return drafts.get(source)!;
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

export function showsInput(source: Source): boolean {
  return !isInterpolated(source) && source.curve.notEvolved === undefined;
}

const outlines = new WeakMap<Source, Float64Array>();

/** How far from 0 the curve or its band lies in each row. It is taken at Q₀, so the axis stands still while Q is dragged. */
function outlineOf(source: Source): Float64Array {
  if (!outlines.has(source)) {
    const input = inputOf(source);
    // An antiquark may start from nothing.
    const isEmpty = source.partner && listOf(input).every((column) => peakOf(column) === 0);
    const { central, lower, upper } = bandOf(
      source.group.uncertainty,
      isEmpty ? valuesAtRows(source, 10 * source.q0) : input,
    );
    const size = (value: number, row: number): number =>
      source.x[row] > 0 ? peakOf([value, lower?.[row] ?? 0, upper?.[row] ?? 0]) : 0;
    outlines.set(source, central.map(size));
  }
  return outlines.get(source)!;
}

/** For each source that can be read, the x below which it is flat. */
export function risingsOf(sources: Source[]): number[] {
  const all = sources.flatMap((source) => attempt(() => ({ x: source.x, sizes: outlineOf(source) })).value ?? []);
  const peaks = all.map(({ sizes }) => peakOf(sizes));
  return all.map(({ x, sizes }, index) => {
    const flat = Math.min(FLAT.figure * peakOf(peaks), FLAT.own * peaks[index]);
    return x.reduce((least, at, row) => (sizes[row] > flat ? Math.min(least, at) : least), 1);
  });
}

/** From the decade in which the first curve rises or the first point lies, to x = 1. */
export function fittingRange(starts: number[], logX: boolean): [number, number] {
  const lowest = Math.min(0.1, ...starts.filter((x) => x > 0));
  return [logX ? Number(`1e${Math.floor(Math.log10(lowest) + 1e-9)}`) : 0, 1];
}
