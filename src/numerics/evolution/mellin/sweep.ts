// With y = ln(1/x), the Mellin transform of f at s = p + 1 is the Laplace transform of g = x·f. For a cubic spline,
//
//   evolved g(y) − g(y) = (E(1) − 1) g(y) + E′(1) g′(y) + Re Σk wk (E(pk + 1) − 1)/pk² Fk(y)
//   Fk(y) = (g′(0) + pk g(0)) e^(pk y) + ∫0^y e^(pk (y−u)) g″(u) du
//
// g″ is piecewise linear, so each Fk advances exactly from knot to knot, and it does not depend on Q.
// This file holds the hot loops, so its complex arithmetic is written out.
import { slopeIn, type Spline, thirdDerivativeIn, valueIn } from "../../math/spline";
import type { Contour, Weights } from "./contour";

/** A node with Re(p h) below this has forgotten the past, and needs no recursion. */
const FORGOTTEN = -28;
/** Below this |p h|², the closed form of φ2 cancels, and its series is quicker than an exponential. */
const SERIES_LIMIT = 0.09;
const INVERSE_FACTORIALS = Float64Array.from({ length: 14 }, (_, n) => {
  let factorial = 1;
  for (let k = 2; k <= n; k++) factorial *= k;
  return 1 / factorial;
});

/** Carries Fk of several curves on the same knots from y = 0 upward. */
export class Sweep {
  private y = 0;
  /** The interval that holds y, or ends at it. */
  private interval = 0;
  /** Twice the number of nodes whose state is stored. The others are settled. */
  private live = 0;
  private readonly knots: Float64Array;
  private readonly states: Float64Array;
  /** For each live node: e^(p h), h φ1(p h) and h² φ2(p h) of the last step. */
  private readonly step: Float64Array;
  private stepLength = 0;
  private stepLive = 0;

  constructor(
    private readonly contour: Contour,
    private readonly curves: Spline[],
  ) {
    this.knots = curves[0].y;
    this.states = new Float64Array(2 * contour.size * curves.length);
    this.step = new Float64Array(6 * contour.size);
    this.live = 2 * contour.size;
    curves.forEach((curve, column) => this.addJump(column, curve.g[0], slopeIn(curve, 0, 0)));
  }

  advanceTo(target: number): void {
    const { knots } = this;
    while (this.y < target) {
      const atKnot = this.y === knots[this.interval + 1];
      if (atKnot && knots[this.interval + 2] === this.y) this.crossKink();
      else if (atKnot) this.advance(this.interval + 1, Math.min(target, knots[this.interval + 2]));
      else this.advance(this.interval, Math.min(target, knots[this.interval + 1]));
    }
  }

  /** The evolved curve less the input, at the present y. */
  change(column: number, weights: Weights): number {
    const { states, live, interval, y } = this;
    const { nodes, settled } = weights;
    const curve = this.curves[column];
    const offset = column * this.contour.p.length;
    let real = 0;
    let imaginary = 0;
    for (let i = 0; i < live; i += 2) {
      real += nodes[i] * states[offset + i];
      imaginary += nodes[i + 1] * states[offset + i + 1];
    }
    const third = thirdDerivativeIn(curve, interval);
    const second = curve.c[interval] + third * (y - curve.y[interval]);
    const residue = weights.value * valueIn(curve, interval, y) + weights.slope * slopeIn(curve, interval, y);
    return residue + real - imaginary + settled[live] * second + settled[live + 1] * third;
  }

  private addJump(column: number, value: number, slope: number): void {
    const { p } = this.contour;
    for (let i = 0; i < p.length; i += 2) {
      this.states[column * p.length + i] += slope + p[i] * value;
      this.states[column * p.length + i + 1] += p[i + 1] * value;
    }
  }

  private crossKink(): void {
    const { interval, y } = this;
    this.wake(this.contour.p.length);
    this.curves.forEach((curve, column) =>
      this.addJump(column, 0, slopeIn(curve, interval + 2, y) - slopeIn(curve, interval, y)),
    );
    this.interval += 2;
  }

  /** Gives settled nodes their state again, F = −g″/p − g‴/p², before a step short enough to need it. */
  private wake(live: number): void {
    const { states, curves, interval } = this;
    const { inverse } = this.contour;
    for (let column = 0; column < curves.length && live > this.live; column++) {
      const third = thirdDerivativeIn(curves[column], interval);
      const second = curves[column].c[interval] + third * (this.y - this.knots[interval]);
      for (let i = this.live; i < live; i += 2) {
        const re = second + third * inverse[i];
        const im = third * inverse[i + 1];
        states[column * inverse.length + i] = im * inverse[i + 1] - re * inverse[i];
        states[column * inverse.length + i + 1] = -re * inverse[i + 1] - im * inverse[i];
      }
    }
    this.live = live;
  }

  /** F → e^(p h) F + h φ1 g″ + h² φ2 g‴, with g″ taken at the start of the step. */
  private advance(interval: number, end: number): void {
    const h = end - this.y;
    // On a logarithmic grid the steps are equal but for rounding.
    if (Math.abs(h - this.stepLength) > 1e-12 * h) this.prepareStep(h);
    this.wake(this.stepLive);
    const { states, step, curves, live } = this;
    const stride = this.contour.p.length;
    for (let column = 0; column < curves.length; column++) {
      const third = thirdDerivativeIn(curves[column], interval);
      const second = curves[column].c[interval] + third * (this.y - this.knots[interval]);
      for (let i = column * stride, j = 0, stop = i + live; i < stop; i += 2, j += 6) {
        const re = states[i];
        const im = states[i + 1];
        states[i] = step[j] * re - step[j + 1] * im + step[j + 2] * second + step[j + 4] * third;
        states[i + 1] = step[j] * im + step[j + 1] * re + step[j + 3] * second + step[j + 5] * third;
      }
    }
    this.interval = interval;
    this.y = end;
  }

  /** φ1(z) = (e^z − 1)/z and φ2(z) = (φ1 − 1)/z. */
  private prepareStep(h: number): void {
    const { step } = this;
    const { p, inverse } = this.contour;
    let i = 0;
    for (let j = 0; i < p.length && p[i] * h > FORGOTTEN; i += 2, j += 6) {
      const zRe = p[i] * h;
      const zIm = p[i + 1] * h;
      const norm = zRe * zRe + zIm * zIm;
      if (norm < SERIES_LIMIT) {
        let n = norm < 1e-5 ? 6 : norm < 2e-3 ? 9 : 12;
        let re = INVERSE_FACTORIALS[n];
        let im = 0;
        while (--n >= 2) {
          const next = re * zRe - im * zIm + INVERSE_FACTORIALS[n];
          im = re * zIm + im * zRe;
          re = next;
        }
        const phi1Re = 1 + re * zRe - im * zIm;
        const phi1Im = re * zIm + im * zRe;
        step[j] = 1 + phi1Re * zRe - phi1Im * zIm;
        step[j + 1] = phi1Re * zIm + phi1Im * zRe;
        step[j + 2] = h * phi1Re;
        step[j + 3] = h * phi1Im;
        step[j + 4] = h * h * re;
        step[j + 5] = h * h * im;
      } else {
        const size = Math.exp(zRe);
        step[j] = size * Math.cos(zIm);
        step[j + 1] = size * Math.sin(zIm);
        step[j + 2] = (step[j] - 1) * inverse[i] - step[j + 1] * inverse[i + 1];
        step[j + 3] = (step[j] - 1) * inverse[i + 1] + step[j + 1] * inverse[i];
        step[j + 4] = (step[j + 2] - h) * inverse[i] - step[j + 3] * inverse[i + 1];
        step[j + 5] = (step[j + 2] - h) * inverse[i + 1] + step[j + 3] * inverse[i];
      }
    }
    this.stepLength = h;
    this.stepLive = i;
  }
}
