import { InputError, short } from "../numerics/errors";
import { NodeGrid } from "../numerics/interpolation/grid";
import { type Group, type Note, numberAt, type ScaleColumn, type Table } from "../tables";
import { xOf } from "./columns";
import { withoutRepeats } from "./repeats";

/** 1.14 may stand for a grid's first scale, 1.14018. */
const SAME_START = 1e-3;
const ROUNDING = 1e-12;

const grids = new WeakMap<Group, ScaleGrid>();

/** The rows of a group that lie on a full grid in x and Q. */
export class ScaleGrid {
  /** Each node once, rising. */
  readonly x: Float64Array;
  /** The lowest and the highest Q, in GeV. */
  readonly reach: [number, number];
  readonly notes: Note[];
  private readonly pick: (column: ArrayLike<number>) => ArrayLike<number>;
  private readonly nodes: NodeGrid;
  private readonly scales: number[];

  static of(table: Table, group: Group, scales: ScaleColumn): ScaleGrid {
    if (!grids.has(group)) grids.set(group, new ScaleGrid(table, group, scales));
    return grids.get(group)!;
  }

  private constructor(
    private readonly table: Table,
    group: Group,
    readonly axis: ScaleColumn,
  ) {
    const { rows, x } = xOf(table, group);
    const scales = rows.map((row) => numberAt(table, row, axis.column));
    const { kept, notes } = withoutRepeats(table, rows, scales, [x]);
    this.pick = (column) => (kept.length < rows.length ? kept.map((place) => column[place]) : column);
    this.notes = notes;
    this.nodes = new NodeGrid([
      { name: "x", nodes: this.pick(x), logarithmic: true, thresholds: false },
      { name: axis.unit === "GeV" ? "Q" : "Q²", nodes: this.pick(scales), logarithmic: true },
    ]);
    this.x = Float64Array.from(new Set(x)).sort();
    this.scales = [...new Set(scales)].sort((a, b) => a - b);
    const toQ = (node: number): number => (axis.unit === "GeV" ? node : Math.sqrt(node));
    this.reach = [toQ(this.scales[0]), toQ(this.scales.at(-1)!)];
  }

  /** The scale that evolution starts from: the lowest, unless another is stated. */
  start(stated: number | undefined): number {
    const [lowest, highest] = this.reach;
    if (stated === undefined) return lowest;
    const inside = Math.min(Math.max(stated, lowest), highest);
    return Math.abs(inside / stated - 1) < SAME_START ? inside : this.refuse("Q₀", stated);
  }

  /** Q in the unit of the grid's column. A node is met exactly, as it may be a threshold. */
  coordinate(q: number): number {
    const value = this.axis.unit === "GeV" ? q : q * q;
    const node = this.scales.find((scale) => Math.abs(value / scale - 1) < ROUNDING);
    return node ?? (q > this.reach[0] && q < this.reach[1] ? value : this.refuse("Q", q));
  }

  /** `q` has a scale for each x, or one for all. */
  interpolate(columns: Float64Array[], x: ArrayLike<number>, q: number[]): Float64Array[] {
    return this.nodes.interpolate(columns.map(this.pick), [x, q.map((scale) => this.coordinate(scale))]);
  }

  private refuse(symbol: string, q: number): never {
    const [lowest, highest] = this.reach.map(short);
    throw new InputError(
      `${symbol} = ${short(q)} GeV lies outside the grid of ${this.table.naming.table}: give ${lowest} to ${highest} GeV.`,
    );
  }
}
