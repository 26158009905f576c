// How the points respond to a shape. Evolution is linear, so it is done once, for a unit of x·f at each node.
import { evolvePoints } from "../../numerics/evolution/evolve";
import { momentFactors } from "../../numerics/evolution/moment-factor";
import type { Response } from "../../numerics/fit/model";
import { nodesOf } from "../../numerics/fit/nodes";
import { degreeIn, sizeOf } from "../../numerics/fit/terms";
import { findInterval } from "../../numerics/math/roots";
import type { Combination } from "../../numerics/settings";
import { allowedScales } from "../curve";
import type { Linked } from "../measurement/link";
import type { Shape } from "../shape/read";

/** A spline forgets where it ends by a factor of four at each node. */
const SPARE_NODES = 10;

/** On a step down, a column is smoothed or refused if it is rough, unless it is this faint beside a smooth one. */
const UNIT = 2 ** -50;

/** Those of a shape's nodes that the points can feel. */
export function nodesFor({ points }: Linked): Float64Array {
  const nodes = nodesOf(1);
  const lowest = points.reduce((least, { x = 1 }) => Math.min(least, x), 1);
  return nodes.subarray(Math.max(findInterval(nodes, lowest) - SPARE_NODES, 0));
}

/** One for each piece of the shape. */
export function responsesOf({ points, weights, sources }: Linked, shape: Shape, nodes: Float64Array): Response[] {
  const responses = shape.pieces.map(({ term }) => ({
    term,
    toNodes: points.map(() => new Float64Array(nodes.length)),
    toIntegral: new Float64Array(points.length),
  }));
  const atX = [...points.keys()].filter((index) => points[index].kind !== "charge");
  const charges = [...points.keys()].filter((index) => points[index].kind === "charge");
  const units = Array.from(nodes, (_, node) => nodes.map((_, other) => (other === node ? UNIT : 0)));
  const table = { x: nodes, columns: [...units, nodes.map((x) => x * (1 - x) ** 3)] };
  const evolved = new Map<Combination, Float64Array[]>();

  for (const source of sources) {
    const { q0, curve, group, partner } = source;
    const scalesOf = (places: number[]): number[] =>
      allowedScales(
        source,
        places.map((index) => points[index].q!),
      );
    for (const { type, own, other } of source.parts) {
      const settings = { ...source.options, type };
      // Hirai's mesh cannot follow a single node, and his solution is that of mellin.
      if (settings.method === "hirai") settings.method = "mellin";
      const x = atX.map((index) => points[index].x!);
      if (!evolved.has(type)) evolved.set(type, evolvePoints(table, q0, x, scalesOf(atX), settings));
      const factors = charges.length > 0 ? momentFactors(1, q0, scalesOf(charges), settings) : [];
      for (const [of, share] of partner
        ? ([
            [group, own],
            [partner, other],
          ] as const)
        : ([[group, own]] as const)) {
        const { toNodes, toIntegral } = responses[curve.groups.indexOf(of)];
        const weightOf = (index: number): number => share * (weights.get(points[index])!.get(source) ?? 0);
        const columns = evolved.get(type)!;
        atX.forEach((index, at) => {
          const [row, weight] = [toNodes[index], weightOf(index) / UNIT];
          for (let node = 0; node < row.length; node++) row[node] += weight * columns[node][at];
        });
        charges.forEach((index, at) => (toIntegral[index] += weightOf(index) * factors[at]));
      }
    }
  }
  return responses;
}

/** The nanoseconds that the operator and one step of the minimiser take, from sizes alone. */
export function costsOf(
  { points, weights }: Linked,
  shape: Shape,
  nodes: Float64Array,
  free: number[],
  errorTerms: number,
): { setUp: number; step: number } {
  const felt = points.map(({ x }) => (x === undefined ? 0 : nodes.length - findInterval(nodes, x) + 2 * SPARE_NODES));
  const entries = points.reduce((sum, point, index) => sum + felt[index] * weights.get(point)!.size, 0);
  const slopes = Math.max(...shape.pieces.map(({ term }) => free.filter((place) => degreeIn(term, place) > 0).length));
  const terms = shape.pieces.reduce((sum, { term }) => sum + sizeOf(term), 0);
  const products = entries * (slopes + 2) + (errorTerms + (points.length * free.length) / 2) * (free.length + 2);
  return {
    setUp: 1500 * points.length * nodes.length,
    step: products + 15 * terms * nodes.length + 2000 * free.length,
  };
}
