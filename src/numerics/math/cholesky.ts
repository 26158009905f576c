// Written here since a library of matrices would take functions.js over its limit.

/** A pivot this far below its diagonal entry is rounding: the matrix is singular. */
const SINGULAR = 1e-13;
/** Rows that are worked on together, so that each finished row is fetched once for all of them. */
const BLOCK = 16;

export function dot(a: Float64Array, b: Float64Array, length = a.length): number {
  // Four sums do not wait for each other.
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let i = 0;
  for (; i + 3 < length; i += 4) {
    s0 += a[i] * b[i];
    s1 += a[i + 1] * b[i + 1];
    s2 += a[i + 2] * b[i + 2];
    s3 += a[i + 3] * b[i + 3];
  }
  for (; i < length; i++) s0 += a[i] * b[i];
  return s0 + s1 + s2 + s3;
}

/** A symmetric matrix as L Lᵀ. */
export class Cholesky {
  /** The first row with which the matrix is not positive definite. Nothing can then be solved. */
  readonly failedAt: number | undefined;
  private readonly rows: Float64Array[] = [];

  /** `entry` is asked for the lower triangle only. */
  constructor(size: number, entry: (row: number, column: number) => number) {
    const { rows } = this;
    for (let first = 0; first < size; first += BLOCK) {
      const block = Array.from({ length: Math.min(BLOCK, size - first) }, (_, at) =>
        new Float64Array(first + at + 1).map((_, column) => entry(first + at, column)),
      );
      for (let j = 0; block.length > 0; j++) {
        if (j >= first) {
          const row = block.shift()!;
          const pivot = row[j] - dot(row, row, j);
          if (!(pivot > SINGULAR * row[j])) {
            this.failedAt = j;
            return;
          }
          row[j] = Math.sqrt(pivot);
          rows.push(row);
        }
        for (const row of block) row[j] = (row[j] - dot(rows[j], row, j)) / rows[j][j];
      }
    }
  }

  /** L⁻¹ b, in place. */
  forward(b: Float64Array): Float64Array {
    const { rows } = this;
    for (let i = 0; i < rows.length; i++) b[i] = (b[i] - dot(rows[i], b, i)) / rows[i][i];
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
