/** A piecewise cubic: its values g and second derivatives c at the rising knots y. */
export interface Spline {
  y: Float64Array;
  g: Float64Array;
  c: Float64Array;
}

/**
 * Into a run of zeros at its start, a spline's swing falls to a quarter from knot to knot. Below this share it is
 * cut off, so that evolution can skip the run.
 */
const UNFELT = 1e-14;

/**
 * The not-a-knot cubic splines on some knots. Three knots give their parabola. The matrix is factored once, by
 * Thomas's algorithm on the inner knots, with c[0] and c[last] eliminated by the end conditions.
 */
export class SplineFit {
  /** For each knot: 1/(the gap after it), 1/pivot, and its lower and upper entries over the pivot. */
  private readonly factors: Float64Array;

  constructor(readonly y: Float64Array) {
    const last = y.length - 1;
    const factors = (this.factors = new Float64Array(4 * y.length));
    factors[0] = 1 / (y[1] - y[0]);
    for (let i = 1; i < last; i++) {
      const before = y[i] - y[i - 1];
      const after = y[i + 1] - y[i];
      let lower = before;
      let diagonal = 2 * (before + after);
      let upper = after;
      if (i === 1) {
        lower = 0;
        diagonal += before + (before * before) / after;
        upper -= (before * before) / after;
      } else if (i === last - 1) {
        lower -= (after * after) / before;
        diagonal += after + (after * after) / before;
        upper = 0;
      }
      const pivot = last === 2 ? 3 * (before + after) : diagonal - lower * factors[4 * i - 1];
      factors[4 * i] = 1 / after;
      factors[4 * i + 1] = 1 / pivot;
      factors[4 * i + 2] = lower / pivot;
      factors[4 * i + 3] = upper / pivot;
    }
  }

  /** The second derivatives of the spline through g, written into c. */
  curvatures(g: Float64Array, c: Float64Array = new Float64Array(g.length)): Float64Array {
    const { y, factors } = this;
    const last = y.length - 1;
    let slope = (g[1] - g[0]) * factors[0];
    let value = 0;
    for (let i = 1; i < last; i++) {
      const next = (g[i + 1] - g[i]) * factors[4 * i];
      c[i] = value = 6 * (next - slope) * factors[4 * i + 1] - factors[4 * i + 2] * value;
      slope = next;
    }
    if (last === 2) return c.fill(value);
    for (let i = last - 2; i >= 1; i--) c[i] = value = c[i] - factors[4 * i + 3] * value;
    c[0] = c[1] + ((c[1] - c[2]) * (y[1] - y[0])) / (y[2] - y[1]);
    c[last] = c[last - 1] + ((c[last - 1] - c[last - 2]) * (y[last] - y[last - 1])) / (y[last - 1] - y[last - 2]);
    let first = 0;
    while (first < last && g[first] === 0) first++;
    const floor = UNFELT * Math.abs(c[first]) * (y[first] - y[first - 1]) ** 2;
    for (let i = 0; i < first && Math.abs(c[i]) * (y[i + 1] - y[i]) ** 2 < floor; i++) c[i] = 0;
    return c;
  }

  through(g: Float64Array): Spline {
    return { y: this.y, g, c: this.curvatures(g) };
  }
}

/** The value at `at` of the cubic between knots i and i + 1. */
export function valueIn({ y, g, c }: Spline, i: number, at: number): number {
  const h = y[i + 1] - y[i];
  const b = (at - y[i]) / h;
  const a = 1 - b;
  return a * g[i] + b * g[i + 1] - ((a * b * h * h) / 6) * ((1 + a) * c[i] + (1 + b) * c[i + 1]);
}

export function slopeIn({ y, g, c }: Spline, i: number, at: number): number {
  const h = y[i + 1] - y[i];
  const b = (at - y[i]) / h;
  const a = 1 - b;
  return (g[i + 1] - g[i]) / h + (h / 6) * ((1 - 3 * a * a) * c[i] + (3 * b * b - 1) * c[i + 1]);
}

export function thirdDerivativeIn({ y, c }: Spline, i: number): number {
  return (c[i + 1] - c[i]) / (y[i + 1] - y[i]);
}
