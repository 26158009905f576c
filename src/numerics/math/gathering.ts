// Where a function hardly changes over a block of points, weights at those points act as if moved onto a few
// Chebyshev nodes among them. A sum over the block then has a quarter of the terms, and is right to 1e-8 or better.
import { chebyshevNodes, lagrangeBasis } from "./lagrange";
import { emptyBlockTriangular, STRIP_ROWS, type Strip, type BlockTriangular } from "./block-triangular";

export const BLOCK_POINTS = 40;
export const BLOCK_NODES = 2 * STRIP_ROWS;

export interface Gathering {
  /** The nodes of each whole block. */
  y: Float64Array;
  /** Moves values at the points onto the nodes. */
  matrix: BlockTriangular;
}

/** The nodes' rows start at `offset`. Each point's value is multiplied by its `weight`. */
export function gathering(points: Float64Array, offset = 0, weight: (point: number) => number = () => 1): Gathering {
  const nodes = chebyshevNodes(BLOCK_NODES);
  const [basis, shares] = [lagrangeBasis(nodes), new Float64Array(BLOCK_NODES)];
  const y = new Float64Array(Math.floor(points.length / BLOCK_POINTS) * BLOCK_NODES);
  const strips: Strip[] = [];
  for (let row = 0; row < y.length; row += STRIP_ROWS) {
    const from = Math.floor(row / BLOCK_NODES) * BLOCK_POINTS;
    strips.push({ row: offset + row, from, to: from + BLOCK_POINTS });
  }
  const matrix = emptyBlockTriangular(strips);
  let entry = 0;
  for (const { row, from, to } of strips) {
    const half = (points[to - 1] - points[from]) / 2;
    for (let point = from; point < to; point++) {
      basis((points[point] - points[from]) / half - 1, shares, 0);
      for (let node = row - offset; node < row - offset + STRIP_ROWS; node++) {
        y[node] = points[from] + half * (1 + nodes[node % BLOCK_NODES]);
        matrix.entries[entry++] = weight(point) * shares[node % BLOCK_NODES];
      }
    }
  }
  return { y, matrix };
}
