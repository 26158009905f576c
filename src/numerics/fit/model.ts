// A shape's predictions. They are linear in its values at the nodes and in its integrals, so evolution is one matrix.
import { dot } from "../math/matrices";
import { peakOf } from "../math/statistics";
import type { Whitening } from "../statistics/chi2";
import { TermIntegral } from "./integral";
import type { Problem } from "./minimise";
import { degreeIn, Tabulation, type Term } from "./terms";

/** How the points respond to one flavour. */
export interface Response {
  term: Term;
  /** For each point, to a unit of x·f at each node. */
  toNodes: Float64Array[];
  /** For each point, to a unit of ∫ f dx. */
  toIntegral: Float64Array;
}

interface Part extends Response {
  tabulation: Tabulation;
  integral: TermIntegral | undefined;
  /** For each point, the first node that it feels: evolution only moves partons down in x. */
  firstNodes: Int32Array;
}

const UNFELT = 1e-12;

/** Several columns at once, so that each row is fetched once for all of them. */
function addResponses(
  { toNodes, toIntegral, firstNodes }: Part,
  columns: Float64Array[],
  integrals: number[],
  sums: Float64Array[],
): void {
  for (let point = 0; point < toNodes.length; point++) {
    const row = toNodes[point];
    const first = firstNodes[point];
    for (let k = 0; k < columns.length; k++) {
      sums[k][point] += dot(row, columns[k], row.length, first) + toIntegral[point] * integrals[k];
    }
  }
}

export class Model {
  readonly points: number;
  /** Whether the predictions are linear in each free parameter alone. */
  readonly isLinear: boolean[];
  private readonly parts: Part[];
  private readonly all: Float64Array;

  /** `start` has all the parameters, and `free` the places of those that are fitted. */
  constructor(
    responses: Response[],
    nodes: Float64Array,
    start: number[],
    readonly free: number[],
  ) {
    this.points = responses[0].toNodes.length;
    this.isLinear = free.map((place) => responses.every(({ term }) => degreeIn(term, place) <= 1));
    this.all = Float64Array.from(start);
    this.parts = responses.map((response) => ({
      ...response,
      tabulation: new Tabulation(response.term, nodes, start, free),
      integral: response.toIntegral.some(Boolean) ? new TermIntegral(response.term, 1, start, free) : undefined,
      firstNodes: Int32Array.from(response.toNodes, (row) => {
        const least = UNFELT * peakOf(row);
        return least === 0 ? row.length : row.findIndex((entry) => Math.abs(entry) > least);
      }),
    }));
  }

  /** All the parameters, with these for the free ones. */
  withFixed(parameters: ArrayLike<number>): Float64Array {
    this.free.forEach((place, k) => (this.all[place] = parameters[k]));
    return this.all;
  }

  predict(parameters: ArrayLike<number>, into: Float64Array = new Float64Array(this.points)): Float64Array {
    const all = this.withFixed(parameters);
    into.fill(0);
    for (const part of this.parts)
      addResponses(part, [part.tabulation.values(all)], [part.integral?.value(all) ?? 0], [into]);
    return into;
  }

  /** The derivative by each free parameter, where the prediction was last taken. */
  slopes(into: Float64Array[]): void {
    for (const slope of into) slope.fill(0);
    for (const part of this.parts) {
      const used = <T>(all: T[]): T[] => all.filter((_, k) => part.tabulation.uses[k]);
      addResponses(
        part,
        used(part.tabulation.slopes()),
        used(part.integral?.slopes() ?? into.map(() => 0)),
        used(into),
      );
    }
  }
}

/** `noise` is added to the whitened residuals: with unit Gaussians in it, the data are resampled within their errors. */
export function problemOf(
  model: Model,
  values: ArrayLike<number>,
  { size, apply }: Whitening,
  limits: Pick<Problem, "min" | "max">,
): Problem & { noise: Float64Array } {
  const noise = new Float64Array(size);
  const slopes = model.free.map(() => new Float64Array(size));
  return {
    ...limits,
    size,
    noise,
    residuals(parameters, into) {
      model.predict(parameters, into);
      for (let point = 0; point < values.length; point++) into[point] -= values[point];
      apply(into);
      for (let row = 0; row < size; row++) into[row] += noise[row];
    },
    slopes() {
      model.slopes(slopes);
      for (const slope of slopes) apply(slope);
      return slopes;
    },
  };
}
