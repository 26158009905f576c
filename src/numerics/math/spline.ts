/** A piecewise cubic: its values g and second derivatives c at the rising knots y. */
export interface Spline {
  y: Float64Array;
  g: Float64Array;
  c: Float64Array;
}

/** The second derivatives of the not-a-knot cubic spline. Three points give their parabola. */
export function curvatures(
  y: Float64Array,
  g: Float64Array,
  c: Float64Array = new Float64Array(y.length),
): Float64Array {
  const last = y.length - 1;
  const bend = (i: number): number => (g[i + 1] - g[i]) / (y[i + 1] - y[i]) - (g[i] - g[i - 1]) / (y[i] - y[i - 1]);
  if (last === 2) return c.fill((2 * bend(1)) / (y[2] - y[0]));

  // Thomas's algorithm on the inner knots, with c[0] and c[last] eliminated by the end conditions.
  const ratio = new Float64Array(last);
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
    const pivot = diagonal - lower * ratio[i - 1];
    ratio[i] = upper / pivot;
    c[i] = (6 * bend(i) - lower * c[i - 1]) / pivot;
  }
  for (let i = last - 2; i >= 1; i--) c[i] -= ratio[i] * c[i + 1];
  c[0] = c[1] + ((c[1] - c[2]) * (y[1] - y[0])) / (y[2] - y[1]);
  c[last] = c[last - 1] + ((c[last - 1] - c[last - 2]) * (y[last] - y[last - 1])) / (y[last - 1] - y[last - 2]);
  return c;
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
