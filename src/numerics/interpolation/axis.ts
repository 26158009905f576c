// LHAPDF's LogBicubicInterpolator along one axis. It is linear in the values, so a point is a few weights of nodes.

/** How far a point may miss an end or a threshold, relative to it: a scale that was squared comes back a little off. */
const ROUNDING = 1e-12;

/** The weights of the nodes from `first` on. */
export interface Stencil {
  first: number;
  weights: number[];
}

export class Axis {
  readonly min: number;
  readonly max: number;
  private readonly coordinate: (value: number) => number;
  private readonly t: number[];

  /** `nodes` ascend, and a threshold is there twice. */
  constructor(
    readonly nodes: number[],
    logarithmic: boolean,
  ) {
    [this.min, this.max] = [nodes[0], nodes[nodes.length - 1]];
    this.coordinate = logarithmic ? Math.log : (value) => value;
    this.t = nodes.map((node) => this.coordinate(node));
  }

  holds(value: number): boolean {
    return value >= this.min - ROUNDING * Math.abs(this.min) && value <= this.max + ROUNDING * Math.abs(this.max);
  }

  /** The cubic between two nodes, whose slopes are the mean of the differences on either side, or one side's. */
  stencil(value: number): Stencil {
    const { t } = this;
    if (t.length === 1) return { first: 0, weights: [1] };
    const inside = Math.min(Math.max(value, this.min), this.max);
    const low = this.nodeBelow(inside);
    const step = t[low + 1] - t[low];
    const u = (this.coordinate(inside) - t[low]) / step;
    // No neighbour lies past an end or across a threshold.
    const before = t[low - 1] < t[low] ? step / (t[low] - t[low - 1]) : 0;
    const after = t[low + 2] > t[low + 1] ? step / (t[low + 2] - t[low + 1]) : 0;
    const lowSlope = (u * (1 - u) ** 2) / (before ? 2 : 1);
    const highSlope = (u * u * (u - 1)) / (after ? 2 : 1);
    const rise = u * u * (3 - 2 * u) + lowSlope + highSlope;
    const weights = [1 - rise + lowSlope * before, rise - highSlope * after];
    if (before) weights.unshift(-lowSlope * before);
    if (after) weights.push(highSlope * after);
    return { first: before ? low - 1 : low, weights };
  }

  /** As in LHAPDF, a point on a threshold belongs to the side above it. */
  private nodeBelow(value: number): number {
    let [low, high] = [0, this.nodes.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.nodes[middle] <= value + ROUNDING * Math.abs(value)) low = middle;
      else high = middle;
    }
    return low;
  }
}
