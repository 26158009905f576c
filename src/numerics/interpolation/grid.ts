import { InputError, short } from "../errors";
import { checkWork } from "../work";
import { Axis } from "./axis";

type Numbers = ArrayLike<number>;

export interface GridAxis {
  name: string;
  /** The axis' column: a row for each node of the grid, in any order. */
  nodes: Numbers;
  /** Left out, it holds for positive nodes that span a factor of 50 or more. */
  logarithmic?: boolean;
  /** Whether a value that occurs twice may be a threshold, with the lower side's rows first. By default it may. */
  thresholds?: boolean;
}

const LOGARITHMIC_SPAN = 50;
const NANOSECONDS_PER_TERM = 8;
const BATCH = 256;

export class OutsideGridError extends InputError {
  constructor(
    readonly index: number,
    readonly axis: number,
    readonly reason: string,
  ) {
    super(`Point ${index + 1} ${reason}.`);
  }
}

export class RepeatedNodeError extends InputError {
  constructor(
    readonly rows: [number, number],
    readonly node: string,
  ) {
    super(`The grid has two rows for ${node}: keep one of them.`);
  }
}

/** How many rows lie at each value, in ascending order of the values. */
function tally(nodes: Numbers): [value: number, rows: number][] {
  const rows = new Map<number, number>();
  for (let row = 0; row < nodes.length; row++) rows.set(nodes[row], (rows.get(nodes[row]) ?? 0) + 1);
  return [...rows].sort(([a], [b]) => a - b);
}

function toAxis({ name, nodes, logarithmic, thresholds = true }: GridAxis): Axis {
  const values = tally(nodes);
  const [[min, rowsAtMin], [max, rowsAtMax]] = [values[0], values[values.length - 1]];
  if (logarithmic && !(min > 0)) {
    throw new InputError(`The grid has a node at ${name} = ${short(min)}, which has no logarithm: leave it out.`);
  }
  // A threshold has twice the rows of an end, which cannot be one.
  const isThreshold = (rows: number): boolean => thresholds && rows > 1.5 * Math.max(rowsAtMin, rowsAtMax);
  return new Axis(
    values.flatMap(([value, rows]) => (isThreshold(rows) ? [value, value] : [value])),
    logarithmic ?? (min > 0 && max / min >= LOGARITHMIC_SPAN * (1 - 1e-15)),
  );
}

/** A full grid on one to three axes, interpolated as LHAPDF does. */
export class NodeGrid {
  readonly ranges: { min: number; max: number }[];
  private readonly axes: Axis[];
  /** The row of each node, with the last axis running fastest. */
  private readonly rows: Int32Array;

  constructor(private readonly given: GridAxis[]) {
    if (!(given[0]?.nodes.length > 0)) throw new InputError("The grid has no rows: give a row for each node.");
    this.axes = given.map(toAxis);
    this.ranges = this.axes.map(({ min, max }) => ({ min, max }));
    this.rows = this.placeRows();
  }

  /** The first axis on which a point leaves the grid, if it does. */
  outside(point: Numbers): number | undefined {
    const index = this.axes.findIndex((axis, at) => !axis.holds(point[at]));
    return index < 0 ? undefined : index;
  }

  /** `at` has a column for each axis, of a value for each point or one for all. So has the result, for each column. */
  interpolate(columns: Numbers[], at: Numbers[]): Float64Array[] {
    const count = at.find(({ length }) => length !== 1)?.length ?? 1;
    checkWork(count * (columns.length + 10) * 4 ** at.length * NANOSECONDS_PER_TERM, "use fewer points or columns");
    const results = columns.map(() => new Float64Array(count));
    // A column stays in the cache for a whole batch of points.
    for (let first = 0; first < count; first += BATCH) {
      const stencils = Array.from({ length: Math.min(BATCH, count - first) }, (_, offset) => {
        const point = at.map((values) => values[values.length === 1 ? 0 : first + offset]);
        return this.stencil(point, first + offset);
      });
      columns.forEach((values, column) => {
        for (let offset = 0; offset < stencils.length; offset++) {
          const { rows, weights } = stencils[offset];
          let sum = 0;
          for (let term = 0; term < rows.length; term++) sum += weights[term] * values[rows[term]];
          results[column][first + offset] = sum;
        }
      });
    }
    return results;
  }

  private stencil(point: number[], index: number): { rows: number[]; weights: number[] } {
    const left = this.outside(point);
    if (left !== undefined) {
      const { min, max } = this.axes[left];
      const reason = `lies outside the grid, where ${this.given[left].name} runs from ${short(min)} to ${short(max)}`;
      throw new OutsideGridError(index, left, reason);
    }
    let [nodes, weights] = [[0], [1]];
    this.axes.forEach((axis, at) => {
      const own = axis.stencil(point[at]);
      const [outerNodes, outerWeights] = [nodes, weights];
      [nodes, weights] = [[], []];
      for (let outer = 0; outer < outerNodes.length; outer++) {
        for (let inner = 0; inner < own.weights.length; inner++) {
          nodes.push(outerNodes[outer] * axis.nodes.length + own.first + inner);
          weights.push(outerWeights[outer] * own.weights[inner]);
        }
      }
    });
    return { rows: nodes.map((node) => this.rows[node]), weights };
  }

  private placeRows(): Int32Array {
    const { axes, given } = this;
    const sizes = axes.map(({ nodes }) => nodes.length);
    const strides = sizes.map((_, at) => sizes.slice(at + 1).reduce((product, size) => product * size, 1));
    // A threshold maps to its upper side, the later of its two places.
    const places = axes.map(({ nodes }) => new Map(nodes.map((value, place) => [value, place])));
    const rows = new Map<number, number>();
    for (let row = 0; row < given[0].nodes.length; row++) {
      let [upper, toLower] = [0, 0];
      for (let at = 0; at < axes.length; at++) {
        const place = places[at].get(given[at].nodes[row])!;
        upper += place * strides[at];
        if (axes[at].nodes[place - 1] === axes[at].nodes[place]) toLower = strides[at];
      }
      if (rows.has(upper)) throw new RepeatedNodeError([rows.get(upper)!, row], this.nameOf(upper, strides));
      rows.set(rows.has(upper - toLower) ? upper : upper - toLower, row);
    }
    const placed = new Int32Array(rows.size);
    for (let node = 0; node < sizes[0] * strides[0]; node++) {
      const row = rows.get(node);
      if (row === undefined) {
        throw new InputError(`The grid has no row for ${this.nameOf(node, strides)}: give a row for each node.`);
      }
      placed[node] = row;
    }
    return placed;
  }

  private nameOf(node: number, strides: number[]): string {
    return this.axes
      .map(({ nodes }, at) => `${this.given[at].name} = ${short(nodes[Math.floor(node / strides[at]) % nodes.length])}`)
      .join(", ");
  }
}
