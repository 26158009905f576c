// The decompositions are ml-matrix's. The hot loops around them work on typed rows.
import type * as Library from "ml-matrix";

declare const require: (name: string) => typeof Library;

let loaded: typeof Library | undefined;
/** It takes milliseconds to start, and most formulas never need it. */
const library = (): typeof Library => (loaded ??= require("ml-matrix"));

/** A pivot this far below its diagonal entry is rounding: the matrix is singular. */
const SINGULAR = 1e-13;
/** The library is given this many rows at a time. On a whole matrix of 2,000 rows it takes three times as long. */
const BLOCK = 32;

export function dot(a: Float64Array, b: Float64Array, end = a.length, start = 0): number {
  // Four sums do not wait for each other.
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let i = start;
  for (; i + 3 < end; i += 4) {
    s0 += a[i] * b[i];
    s1 += a[i + 1] * b[i + 1];
    s2 += a[i + 2] * b[i + 2];
    s3 += a[i + 3] * b[i + 3];
  }
  for (; i < end; i++) s0 += a[i] * b[i];
  return s0 + s1 + s2 + s3;
}

/** A symmetric matrix as L Lᵀ. */
export class Cholesky {
  /** The first row with which the matrix is not positive definite. Nothing can then be solved. */
  readonly failedAt: number | undefined;
  private readonly rows: Float64Array[] = [];

  /** `entry` is asked for the lower triangle only. */
  constructor(size: number, entry: (row: number, column: number) => number) {
    const { CholeskyDecomposition, Matrix } = library();
    for (let first = 0; first < size; first += BLOCK) {
      const block: Float64Array[] = [];
      for (let i = first; i < Math.min(first + BLOCK, size); i++) {
        const row = new Float64Array(i + 1);
        for (let j = 0; j <= i; j++) row[j] = entry(i, j);
        block.push(row);
      }
      this.forwardAll(block);
      const rest = new Matrix(block.length, block.length);
      block.forEach((row, i) => {
        for (let j = 0; j <= i; j++) {
          const value = row[first + j] - dot(row, block[j], first);
          rest.set(i, j, value || 0).set(j, i, value || 0);
        }
      });
      const factor = new CholeskyDecomposition(rest).lowerTriangularMatrix;
      for (const [i, row] of block.entries()) {
        if (!(factor.get(i, i) ** 2 > SINGULAR * Math.abs(row[first + i]))) {
          this.failedAt = first + i;
          return;
        }
        for (let j = 0; j <= i; j++) row[first + j] = factor.get(i, j);
      }
      this.rows.push(...block);
    }
  }

  /** L⁻¹ b for each, in place. Each row of L is fetched once for all of them. */
  forwardAll(all: Float64Array[]): void {
    this.rows.forEach((row, i) => {
      for (const b of all) b[i] = (b[i] - dot(row, b, i)) / row[i];
    });
  }

  /** L⁻¹ b, in place. */
  forward(b: Float64Array): Float64Array {
    this.forwardAll([b]);
    return b;
  }

  /** (L Lᵀ)⁻¹ b, in place. */
  solve(b: Float64Array): Float64Array {
    const { rows } = this;
    this.forward(b);
    for (let i = rows.length - 1; i >= 0; i--) {
      b[i] /= rows[i][i];
      for (let j = 0; j < i; j++) b[j] -= rows[i][j] * b[i];
    }
    return b;
  }
}

export interface Axis {
  variance: number;
  /** Of length 1, with its largest part positive. */
  direction: Float64Array;
}

/** The eigenvalues and eigenvectors of a symmetric matrix, the largest first. */
export function principalAxes(matrix: ArrayLike<number>[]): Axis[] {
  if (matrix.length === 0) return [];
  const { EigenvalueDecomposition } = library();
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
