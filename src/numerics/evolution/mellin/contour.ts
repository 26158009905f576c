// The inverse transform is the trapezoidal rule on one hyperbola in p = s − 1 that serves every x
// (Weideman and Trefethen, Math. Comp. 76 (2007) 1341). It passes between the singularities of E, at p ≤ −1, and
// the double pole at p = 0, whose residue is added apart. Its error then falls with x, as the distribution does.
import { Complex } from "../../math/complex";
import { type ComplexArray, Moments, pack } from "./factor";

const VERTEX = -0.6;
const SCALE = 0.5;
const STEP = 0.2;
/** The nodes reach |p| = 1e9, which resolves any two x that are not the same. */
const EXTENT = 13.2;
/** From about here on the step is doubled: a node's share falls as 1/p², and needs fewer digits. */
const WIDENING = 4.4;
/** E(1 + iε) gives both E(1) and E′(1), with an error of order ε². */
const EPSILON = 1e-8;

/** What turns the sweep's state into the change of a curve, for one E. */
export interface Weights {
  /** wk (E − 1)/pk². */
  nodes: ComplexArray;
  /** At k, the weights of g″ and g‴ that stand for all nodes from k on, once those have forgotten the past. */
  settled: Float64Array;
  /** The residue at p = 0: the weights of g and g′. */
  value: number;
  slope: number;
}

export class Contour {
  readonly size: number;
  /** The upper half of the nodes, by rising |p|, and their inverses. */
  readonly p: ComplexArray;
  readonly inverse: ComplexArray;
  readonly moments: Moments;
  private readonly overSquare: ComplexArray;

  /** `refinement` divides the step. */
  constructor(refinement: number) {
    const step = STEP / refinement;
    this.size = Math.round(EXTENT / step);
    const p: Complex[] = [];
    const overSquare: Complex[] = [];
    for (let k = 0; k < this.size; k++) {
      const [after, before] = [Math.exp(k * step - WIDENING), Math.exp(-k * step - WIDENING)];
      const angle = k * step + Math.log((1 + after) / (1 + before));
      const stride = step * (1 + after / (1 + after) + before / (1 + before));
      const [cosh, sinh] = [Math.cosh(angle) / Math.SQRT2, Math.sinh(angle) / Math.SQRT2];
      p.push(new Complex(VERTEX + SCALE * (1 - cosh), SCALE * sinh));
      const weight = new Complex(cosh, sinh).scale((stride * SCALE) / (k === 0 ? 2 * Math.PI : Math.PI));
      overSquare.push(weight.mul(p[k].mul(p[k]).inverse()));
    }
    this.p = pack(p);
    this.inverse = pack(p.map((node) => node.inverse()));
    this.overSquare = pack(overSquare);
    this.moments = new Moments([...p.map((node) => node.shift(1)), new Complex(1, EPSILON)]);
  }

  /** Takes E at `moments`, and overwrites it. */
  weights(factor: ComplexArray): Weights {
    const { size, inverse, overSquare } = this;
    const settled = new Float64Array(2 * size + 2);
    for (let i = 2 * size - 2; i >= 0; i -= 2) {
      const re = overSquare[i] * (factor[i] - 1) - overSquare[i + 1] * factor[i + 1];
      const im = overSquare[i] * factor[i + 1] + overSquare[i + 1] * (factor[i] - 1);
      factor[i] = re;
      factor[i + 1] = im;
      // A settled node has F = −g″/p − g‴/p².
      const overPRe = re * inverse[i] - im * inverse[i + 1];
      const overPIm = re * inverse[i + 1] + im * inverse[i];
      settled[i] = settled[i + 2] - overPRe;
      settled[i + 1] = settled[i + 3] - (overPRe * inverse[i] - overPIm * inverse[i + 1]);
    }
    return { nodes: factor, settled, value: factor[2 * size] - 1, slope: factor[2 * size + 1] / EPSILON };
  }
}
