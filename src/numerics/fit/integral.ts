// ∫ f dx = ∫ x·f dy, with y = ln(1/x): by Gauss's rule down to x = e^−100, and below that as a power of x.
import { gaussRule } from "../math/quadrature";
import { dot } from "../math/matrices";
import { Tabulation, type Term } from "./terms";

const EDGES = [0, 1e-3, 0.02, 0.12, 0.4, 1, 2, 3.5, 6, 10, 17, 30, 55, 100];
const NODES_PER_PANEL = 6;
/** The power is read over two steps of this length in y, at the end. */
const STEP = 10;
/** The share of the whole by which the two readings may differ. */
const MAX_DOUBT = 1e-4;
/** A lower power is 0 but for rounding. */
const MIN_POWER = 1e-9;

export class TermIntegral {
  private readonly tabulation: Tabulation;
  private readonly weights: Float64Array;
  private values: Float64Array = new Float64Array(0);
  private power = 0;

  /** Each panel is cut into `fineness` parts. */
  constructor(term: Term, fineness: number, start: ArrayLike<number>, varied: number[]) {
    const rule = gaussRule(NODES_PER_PANEL);
    const nodes = EDGES.slice(1).flatMap((edge, at) => {
      const width = (edge - EDGES[at]) / fineness;
      return Array.from({ length: fineness }, (_, part) =>
        rule.nodes.map((node, i) => ({ y: EDGES[at] + width * (part + node), weight: width * rule.weights[i] })),
      ).flat();
    });
    const all = [...[0, 1, 2].map((step) => ({ y: EDGES.at(-1)! - step * STEP, weight: 0 })), ...nodes];
    const x = Float64Array.from(all, ({ y }) => Math.exp(-y));
    this.weights = Float64Array.from(all, ({ weight }) => weight);
    this.tabulation = new Tabulation(term, x, start, varied);
  }

  /** NaN if it diverges. */
  value(parameters: ArrayLike<number>): number {
    const values = (this.values = this.tabulation.values(parameters));
    const inside = dot(this.weights, values);
    this.power = Infinity;
    if (values[0] === 0) return inside;
    const power = Math.log(values[1] / values[0]) / STEP;
    const earlier = Math.log(values[2] / values[1]) / STEP;
    let size = 0;
    for (let i = 0; i < values.length; i++) size += this.weights[i] * Math.abs(values[i]);
    // What is left of terms that cancel follows no power.
    if (Math.abs(values[0]) < 1e-14 * size && !(power > 0.1)) return inside;
    const below = values[0] / power;
    this.power = power;
    const isSteady = Math.abs(below - values[0] / earlier) <= MAX_DOUBT * (size + Math.abs(below));
    return power > MIN_POWER && isSteady ? inside + below : NaN;
  }

  /** The derivative by each varied parameter, where `value` was last taken. */
  slopes(): number[] {
    const { values, power, weights } = this;
    return this.tabulation.slopes().map((slopes) => {
      if (power === Infinity) return dot(weights, slopes);
      const ofPower = (slopes[1] / values[1] - slopes[0] / values[0]) / STEP;
      return dot(weights, slopes) + (slopes[0] - (values[0] * ofPower) / power) / power;
    });
  }
}
