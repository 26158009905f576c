import { findInterval } from "../../math/roots";
import { type Spline, SplineFit, valueIn } from "../../math/spline";
import { emptyColumns } from "../../math/block-triangular";
import { Grading } from "./grading";

/** In y. A cubic in y cannot follow a power of x over a wider gap, such as from x = 1e-5 to 0.01. */
const WIDEST_GAP = 0.4;
const FILLED_GAP = 0.2;

/** The variable in which wide gaps are filled: powers of x are gentle in it. It rises with y. */
function root(y: number): number {
  return -Math.exp(-y / 2);
}

function withGapsFilled(y: Float64Array): Float64Array {
  const filled = [y[0]];
  for (let i = 1; i < y.length; i++) {
    const gap = y[i] - y[i - 1];
    const parts = gap > WIDEST_GAP ? Math.ceil(gap / FILLED_GAP) : 1;
    for (let part = 1; part < parts; part++) filled.push(y[i - 1] + (gap * part) / parts);
    filled.push(y[i]);
  }
  return new Float64Array(filled);
}

/** (1 − x)^power from x = 1 to y = end, where it is 1. The knots gather at x = 1, for fractional powers. */
function unitTail(end: number, power: number): Spline {
  const intervals = end > 0 ? 48 + Math.ceil(12 * end) : -1;
  const y = Float64Array.from({ length: intervals + 1 }, (_, i) => end * (i / intervals) ** 1.5);
  const g = y.map((at) => (Math.expm1(-at) / Math.expm1(-end)) ** power);
  return end > 0 ? new SplineFit(y).through(g) : { y, g, c: g };
}

/**
 * Turns the columns of a table into curves g(y), with g = x·f and y = ln(1/x), that start at x = 1.
 * It is linear in the values. The tail is a spline of its own, so that it cannot bend the table's: the two
 * meet at a doubled knot, with a kink.
 */
export class Interpolation {
  /** The knots of every curve. */
  readonly y: Float64Array;
  /** The first knot of the table's own spline: 0 if there is no tail. */
  readonly junction: number;
  private readonly tail: Spline;
  private readonly filled: Float64Array;
  private readonly inY: Grading;
  /** If a gap is filled: the spline that fills it, and where the knots in `filled` lie on that. */
  private readonly coarse?: { grading: Grading; roots: Float64Array; intervals: Int32Array };
  /** Room for the values at the rows and at `filled`. */
  private readonly scratch: Float64Array[];

  /** `rows` are the table's rows that lie at `tableY`. */
  constructor(
    readonly tableY: Float64Array,
    readonly rows: number[],
    tailPower: number,
  ) {
    this.filled = withGapsFilled(tableY);
    if (this.filled.length > tableY.length) {
      const [grading, roots] = [new Grading(tableY.map(root)), this.filled.map(root)];
      this.coarse = { grading, roots, intervals: Int32Array.from(roots, (at) => findInterval(grading.fit.y, at)) };
    }
    this.scratch = [new Float64Array(rows.length), new Float64Array(this.filled.length)];
    this.inY = new Grading(this.filled);
    this.tail = unitTail(tableY[0], tailPower);
    this.junction = this.tail.y.length;
    this.y = new Float64Array(this.junction + this.inY.fit.y.length);
    this.y.set(this.tail.y);
    this.y.set(this.inY.fit.y, this.junction);
  }

  get yMax(): number {
    return this.y[this.y.length - 1];
  }

  /** The knots by which work is estimated. Grading adds some, but must not make a table too large. */
  get size(): number {
    return this.junction + this.filled.length;
  }

  /** Writes a column's values at the knots `tableY`. */
  gather(column: Float64Array, values: Float64Array): Float64Array {
    const { rows } = this;
    for (let i = 0; i < rows.length; i++) values[i] = column[rows[i]];
    return values;
  }

  /** `room` is a curve that is no longer needed, whose memory is used again. */
  curve(column: Float64Array, room?: Spline): Spline {
    const { y, junction, tail, inY, coarse, scratch } = this;
    const [g, c] = room ? [room.g, room.c] : emptyColumns(2, y.length);
    let values = this.gather(column, scratch[0]);
    if (coarse) {
      const spline = coarse.grading.fit.through(coarse.grading.spread(values));
      values = scratch[1];
      for (let i = 0; i < values.length; i++) values[i] = valueIn(spline, coarse.intervals[i], coarse.roots[i]);
    }
    values = inY.spread(values);
    g.set(values, junction);
    inY.fit.curvatures(values, c.subarray(junction));
    for (let i = 0; i < junction; i++) {
      g[i] = values[0] * tail.g[i];
      c[i] = values[0] * tail.c[i];
    }
    return { y, g, c };
  }
}

export function valueAt(curve: Spline, y: number): number {
  return valueIn(curve, findInterval(curve.y, y), y);
}
