// With y = ln(1/x), the Mellin transform of f at s = p + 1 is the Laplace transform of g = x·f. For a cubic spline,
//
//   evolved g(y) − g(y) = (E(1) − 1) g(y) + E′(1) g′(y) + Re Σk wk (E(pk + 1) − 1)/pk² Fk(y)
//   Fk(y) = (g′(0) + pk g(0)) e^(pk y) + ∫0^y e^(pk (y−u)) g″(u) du
//
// g″ is piecewise linear, so each Fk advances exactly from knot to knot, and it does not depend on Q.
// This file holds the hot loops, so its complex arithmetic is written out.
import { slopeIn, type Spline } from "../../math/spline";
import type { Contour, Weights } from "./contour";

/** A node with Re(p h) below this has forgotten the past, and needs no recursion. */
const FORGOTTEN = -20;
/** Below this |p h|², the closed form of φ2 cancels, and its series is quicker than an exponential. */
const SERIES_LIMIT = 0.09;
const INVERSE_FACTORIALS = Float64Array.from({ length: 14 }, (_, n) => {
  let factorial = 1;
  for (let k = 2; k <= n; k++) factorial *= k;
  return 1 / factorial;
});

/** F → e^(p h) F + h φ1 g″ + h² φ2 g‴, with g″ taken at the start of the step. */
function takeStep(states: Float64Array, step: Float64Array, bends: Float64Array, end: number, width: number): void {
  for (let j = 0, start = 0; j < end; j += 6, start += bends.length) {
    const decayRe = step[j];
    const decayIm = step[j + 1];
    const phi1Re = step[j + 2];
    const phi1Im = step[j + 3];
    const phi2Re = step[j + 4];
    const phi2Im = step[j + 5];
    for (let k = 0, at = start; k < width; k = (k + 2) | 0, at = (at + 2) | 0) {
      const re = states[at];
      const im = states[(at + 1) | 0];
      const second = bends[k];
      const third = bends[(k + 1) | 0];
      states[at] = decayRe * re - decayIm * im + (phi1Re * second + phi2Re * third);
      states[(at + 1) | 0] = decayRe * im + decayIm * re + (phi1Im * second + phi2Im * third);
    }
  }
}

/** Carries Fk of several curves on the same knots from y = 0 upward. */
export class Sweep {
  private y = 0;
  /** The interval that holds y, or ends at it. */
  private interval = 0;
  /** Twice the number of nodes whose state is stored. The others are settled. */
  private live = 0;
  private readonly knots: Float64Array;
  /** Fk of each curve, node after node. */
  private readonly states: Float64Array;
  /** g″ and g‴ of each curve: at y, in `interval`. */
  private readonly bends: Float64Array;
  /** For each live node: e^(p h), h φ1(p h) and h² φ2(p h) of the last step. */
  private readonly step: Float64Array;
  /** The first knot at which a curve or a later one is not 0, and how many curves have got that far. */
  private readonly starts: number[];
  private active = 0;
  private stepLength = 0;
  private stepLive = 0;

  constructor(
    private readonly contour: Contour,
    private readonly curves: Spline[],
  ) {
    this.knots = curves[0].y;
    this.states = new Float64Array(2 * contour.size * curves.length);
    this.bends = new Float64Array(2 * curves.length);
    this.step = new Float64Array(6 * contour.size);
    this.live = 2 * contour.size;
    this.starts = curves.map(({ g, c }) =>
      Math.max(
        0,
        g.findIndex((value, knot) => value !== 0 || c[knot] !== 0),
      ),
    );
    for (let i = curves.length - 2; i >= 0; i--) this.starts[i] = Math.min(this.starts[i], this.starts[i + 1]);
    this.starts.push(this.knots.length);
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

  /** Writes each evolved curve less its input, at the present y, unless the curve is still 0. */
  changes({ nodes, settled, value, slope }: Weights, sums: Float64Array): void {
    const { states, live, interval, knots, curves } = this;
    // All but the live nodes' part is linear in g and g″ at the interval's two ends.
    const h = knots[interval + 1] - knots[interval];
    const b = (this.y - knots[interval]) / h;
    const a = 1 - b;
    const bow = (-value * a * b * h * h) / 6;
    const gStart = value * a - slope / h;
    const gEnd = value * b + slope / h;
    const cStart = bow * (1 + a) + (slope * h * (1 - 3 * a * a)) / 6 + settled[live] * a - settled[live + 1] / h;
    const cEnd = bow * (1 + b) + (slope * h * (3 * b * b - 1)) / 6 + settled[live] * b + settled[live + 1] / h;
    const width = 2 * curves.length;
    for (let column = 0; column < this.active; column++) {
      const { g, c } = curves[column];
      let real = gStart * g[interval] + gEnd * g[interval + 1] + cStart * c[interval] + cEnd * c[interval + 1];
      let imaginary = 0;
      for (let i = 0, at = 2 * column; i < live; i = (i + 2) | 0, at = (at + width) | 0) {
        real += nodes[i] * states[at];
        imaginary += nodes[(i + 1) | 0] * states[(at + 1) | 0];
      }
      sums[column] = real - imaginary;
    }
  }

  private addJump(column: number, value: number, slope: number): void {
    const { p } = this.contour;
    for (let i = 0; i < p.length; i += 2) {
      const at = i * this.curves.length + 2 * column;
      this.states[at] += slope + p[i] * value;
      this.states[at + 1] += p[i + 1] * value;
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

  private findBends(interval: number): void {
    const { curves, bends, knots } = this;
    const offset = this.y - knots[interval];
    const inverse = 1 / (knots[interval + 1] - knots[interval]);
    for (let column = 0; column < this.active; column++) {
      const { c } = curves[column];
      const third = (c[interval + 1] - c[interval]) * inverse;
      bends[2 * column] = c[interval] + third * offset;
      bends[2 * column + 1] = third;
    }
  }

  /** Gives settled nodes their state again, F = −g″/p − g‴/p², before a step short enough to need it. */
  private wake(live: number): void {
    const { states, bends } = this;
    const { inverse } = this.contour;
    if (live > this.live) this.findBends(this.interval);
    for (let i = this.live, at = i * this.curves.length; i < live; i += 2) {
      for (let k = 0; k < bends.length; k += 2, at += 2) {
        const re = bends[k] + bends[k + 1] * inverse[i];
        const im = bends[k + 1] * inverse[i + 1];
        states[at] = im * inverse[i + 1] - re * inverse[i];
        states[at + 1] = -re * inverse[i + 1] - im * inverse[i];
      }
    }
    this.live = live;
  }

  private advance(interval: number, end: number): void {
    const h = end - this.y;
    // On a logarithmic grid the steps are equal but for rounding.
    if (Math.abs(h - this.stepLength) > 1e-12 * h) this.prepareStep(h);
    this.wake(this.stepLive);
    while (this.starts[this.active] <= interval + 1) this.active++;
    this.findBends(interval);
    takeStep(this.states, this.step, this.bends, 3 * this.live, 2 * this.active);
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
        let n = norm < 1e-10 ? 4 : norm < 1e-5 ? 6 : norm < 2e-3 ? 9 : 12;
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
