// The linear algebra is ml-matrix's.
import { EigenvalueDecomposition } from "ml-matrix";

export { dot } from "./cholesky";

export interface Axis {
  variance: number;
  /** Of length 1, with its largest part positive. */
  direction: Float64Array;
}

/** The eigenvalues and eigenvectors of a symmetric matrix, the largest first. */
export function principalAxes(matrix: ArrayLike<number>[]): Axis[] {
  if (matrix.length === 0) return [];
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix as number[][], {
    assumeSymmetric: true,
  });
  const axes = realEigenvalues.map((variance, column) => {
    const direction = Float64Array.from(eigenvectorMatrix.getColumn(column));
    const largest = direction.reduce((most, part) => (Math.abs(part) > Math.abs(most) + 1e-9 ? part : most), 0);
    return { variance, direction: direction.map((part) => part * Math.sign(largest)) };
  });
  return axes.reverse();
}
