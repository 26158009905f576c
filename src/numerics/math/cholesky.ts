// Written here since a library of matrices would take functions.js over its limit.

/** A pivot this far below its diagonal entry is rounding: the matrix is singular. */
const SINGULAR = 1e-13;

export function dot(a: Float64Array, b: Float64Array, length = a.length): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += a[i] * b[i];
  return sum;
}

/** A symmetric matrix as L Lᵀ. */
export class Cholesky {
  /** The first row with which the matrix is not positive definite. Nothing can then be solved. */
  readonly failedAt: number | undefined;
  private readonly rows: Float64Array[] = [];

  /** `entry` is asked for the lower triangle only. */
  constructor(size: number, entry: (row: number, column: number) => number) {
    for (let i = 0; i < size; i++) {
      const row = new Float64Array(i + 1);
      for (let j = 0; j <= i; j++) row[j] = entry(i, j);
      this.forward(row);
      const pivot = row[i] - dot(row, row, i);
      if (!(pivot > SINGULAR * row[i])) {
        this.failedAt = i;
        return;
      }
      row[i] = Math.sqrt(pivot);
      this.rows.push(row);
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
