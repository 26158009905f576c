import { findInterval } from "../../math/roots";
import { curvatures, type Spline, valueIn } from "../../math/spline";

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
  return { y, g, c: end > 0 ? curvatures(y, g) : g };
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
  private readonly roots?: Float64Array;

  /** `rows` are the table's rows that lie at `tableY`. */
  constructor(
    readonly tableY: Float64Array,
    readonly rows: number[],
    tailPower: number,
  ) {
    const filled = withGapsFilled(tableY);
    if (filled.length > tableY.length) this.roots = tableY.map(root);
    this.tail = unitTail(tableY[0], tailPower);
    this.junction = this.tail.y.length;
    this.y = new Float64Array(this.junction + filled.length);
    this.y.set(this.tail.y);
    this.y.set(filled, this.junction);
  }

  get yMax(): number {
    return this.y[this.y.length - 1];
  }

  curve(column: Float64Array): Spline {
    const { y, junction, rows, tail, roots } = this;
    const g = new Float64Array(y.length);
    const c = new Float64Array(y.length);
    const own = g.subarray(junction);
    for (let i = 0; i < rows.length; i++) own[i] = column[rows[i]];
    if (roots) {
      const values = own.slice(0, rows.length);
      const coarse = { y: roots, g: values, c: curvatures(roots, values) };
      for (let i = junction; i < y.length; i++) g[i] = valueIn(coarse, findInterval(this.tableY, y[i]), root(y[i]));
    }
    curvatures(y.subarray(junction), own, c.subarray(junction));
    for (let i = 0; i < junction; i++) {
      g[i] = own[0] * tail.g[i];
      c[i] = own[0] * tail.c[i];
    }
    return { y, g, c };
  }
}

export function valueAt(curve: Spline, y: number): number {
  return valueIn(curve, findInterval(curve.y, y), y);
}
