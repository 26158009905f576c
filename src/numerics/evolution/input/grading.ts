// A spline carries the slope between two close rows into a wide gap beside them, and so magnifies their noise by the
// ratio of the gaps. Here such a gap gets knots of its own, which widen step by step. Their values come from a
// polynomial through rows far enough apart to magnify little. All of this depends on x alone.
import { SplineFit, valueIn } from "../../math/spline";

/** By how much the spline may magnify noise, before a gap gets more knots. On even knots it is 1.5, and 2 at an end. */
const MAX_SPLINE_GAIN = 3.4;
/** So many knots on each side of a gap decide that. It is not reached while their gaps differ by less than EVEN. */
const WINDOW = 6;
const EVEN = 1.25;
/** How much wider than its neighbour an added step may be. */
const MAX_RATIO = 2;
/** By how much a polynomial through 3, 4, 5 and 6 knots may magnify their noise. */
const MAX_GAIN = [2, 2.6, 2.8, 2.9];
/** Knots are tried for it at distances that rise by this factor, up to so many widths of the gap. */
const STRIDE = 1.15;
const MAX_WIDTHS = 12;

/** The value at `at`, as a sum over knots. */
export interface Stencil {
  at: number;
  knots: number[];
  weights: number[];
}

function lagrangeWeight(u: Float64Array, knots: number[], j: number, at: number): number {
  let above = 1;
  let below = 1;
  for (let k = 0; k < knots.length; k++) {
    if (k === j) continue;
    above *= at - u[knots[k]];
    below *= u[knots[j]] - u[knots[k]];
  }
  return above / below;
}

/** The polynomial through `knots`, which lie at `u`. */
export function stencilAt(u: Float64Array, knots: number[], at: number): Stencil {
  return { at, knots, weights: knots.map((_, j) => lagrangeWeight(u, knots, j, at)) };
}

export function applyStencil({ knots, weights }: Stencil, values: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < knots.length; j++) sum += weights[j] * values[knots[j]];
  return sum;
}

/** The ends of a gap, and the nearest knots around it that keep the gain within bounds. */
export function steadyKnots(u: Float64Array, gap: number): number[] {
  const knots = [gap, gap + 1];
  const width = u[gap + 1] - u[gap];
  const middle = u[gap] + width / 2;
  let [left, right] = [gap - 1, gap + 2];
  while (knots.length < 2 + MAX_GAIN.length) {
    const before = left >= 0 ? u[gap] - u[left] : Infinity;
    const after = right < u.length ? u[right] - u[gap + 1] : Infinity;
    if (Math.min(before, after) > MAX_WIDTHS * width) break;
    knots.push(before < after ? left : right);
    let gain = 0;
    for (let j = 0; j < knots.length; j++) gain += Math.abs(lagrangeWeight(u, knots, j, middle));
    if (gain > MAX_GAIN[knots.length - 3]) knots.pop();
    if (before < after) left = Math.min(left - 1, firstFrom(u, u[gap] - Math.max(STRIDE * before, width / 8), left));
    else right = firstFrom(u, u[gap + 1] + Math.max(STRIDE * after, width / 8), right);
  }
  return knots;
}

/** The first index whose u is at least `value`, which lies near `start`: the length if there is none. */
function firstFrom(u: Float64Array, value: number, start: number): number {
  let [low, high] = u[start] < value ? [start, u.length] : [-1, start];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (u[middle] < value) low = middle;
    else high = middle;
  }
  return high;
}

/** The most that the spline can reach in a gap if no value exceeds 1: their signs then alternate away from it. */
function splineGain(u: Float64Array, gap: number): number {
  const first = Math.max(0, gap - WINDOW);
  const y = u.subarray(first, gap + 2 + WINDOW);
  const own = gap - first;
  const g = y.map((_, knot) => ((knot > own ? knot - own - 1 : own - knot) % 2 ? -1 : 1));
  const spline = new SplineFit(y).through(g);
  const at = (share: number): number => valueIn(spline, own, y[own] + share * (y[own + 1] - y[own]));
  return Math.max(at(0.4), at(0.6));
}

/** The gaps in which the spline would ring, by rising index. */
function ringingGaps(u: Float64Array): number[] {
  const last = u.length - 2;
  const rings = new Uint8Array(last + 1);
  for (let knot = 1, checked = -1; knot <= last; knot++) {
    const ratio = (u[knot + 1] - u[knot]) / (u[knot] - u[knot - 1]);
    if (ratio < EVEN && ratio > 1 / EVEN) continue;
    for (let gap = Math.max(checked + 1, knot - 3); gap <= Math.min(last, knot + 2); gap++) {
      rings[gap] = +(splineGain(u, gap) > MAX_SPLINE_GAIN);
      checked = gap;
    }
  }
  // An end gap continues the cubic beside it, so it must not be left wide beside narrow steps.
  rings[0] |= rings[1];
  rings[last] |= rings[last - 1];
  const gaps: number[] = [];
  for (let gap = rings.indexOf(1); gap >= 0; gap = rings.indexOf(1, gap + 1)) gaps.push(gap);
  return gaps;
}

/** Rising knots, with more of them in each gap where the spline would ring. */
export class Grading {
  readonly fit: SplineFit;
  private readonly added: Stencil[] = [];

  constructor(private readonly given: Float64Array) {
    for (const gap of ringingGaps(given)) {
      const knots = steadyKnots(given, gap);
      const [start, end] = [given[gap], given[gap + 1]];
      const before = gap > 0 ? MAX_RATIO * (start - given[gap - 1]) : Infinity;
      const after = gap + 2 < given.length ? MAX_RATIO * (given[gap + 2] - end) : Infinity;
      // A step may be wider by its distance from the gap's ends.
      const tooWide = (from: number, to: number): boolean =>
        to - from > Math.min(before + from - start, after + end - to);
      const halve = (from: number, to: number): void => {
        const middle = (from + to) / 2;
        if (tooWide(from, middle)) halve(from, middle);
        this.added.push(stencilAt(given, knots, middle));
        if (tooWide(middle, to)) halve(middle, to);
      };
      halve(start, end);
    }
    this.fit = new SplineFit(this.merged(given, ({ at }) => at));
  }

  /** The values at every knot, from those at the given ones. */
  spread(values: Float64Array): Float64Array {
    return this.merged(values, (stencil) => applyStencil(stencil, values));
  }

  private merged(values: Float64Array, between: (stencil: Stencil) => number): Float64Array {
    const { given, added } = this;
    if (added.length === 0) return values;
    const all = new Float64Array(given.length + added.length);
    for (let knot = 0, next = 0; knot < given.length; knot++) {
      for (; next < added.length && added[next].at < given[knot]; next++) all[knot + next] = between(added[next]);
      all[knot + next] = values[knot];
    }
    return all;
  }
}
