// Evolution carries information towards small x only, so its matrices are lower triangular, or nearly.
// This file holds hot loops, which keep their sums in registers by naming each.

/** Rows that are equally long, and share each load of a value. */
export const STRIP_ROWS = 5;
/** Columns that stay in the processor's cache while the matrix passes. */
const BLOCK = 32;
const leadingZeros = new Int32Array(BLOCK);

/** The entries of STRIP_ROWS rows from `row` on, in the columns from `from` up to `to`. */
export interface Strip {
  row: number;
  from: number;
  to: number;
}

/** A matrix that is 0 but for some strips. Its entries run strip after strip, and column after column in each. */
export interface BlockTriangular {
  strips: Strip[];
  entries: Float64Array;
}

export function emptyBlockTriangular(strips: Strip[]): BlockTriangular {
  return { strips, entries: new Float64Array(STRIP_ROWS * strips.reduce((sum, { from, to }) => sum + to - from, 0)) };
}

export function splitColumns(all: Float64Array, count: number): Float64Array[] {
  const length = all.length / count;
  const columns: Float64Array[] = [];
  for (let column = 0; column < count; column++) columns.push(all.subarray(column * length, (column + 1) * length));
  return columns;
}

/** Columns in one block of memory, which is far quicker to get than one for each. */
export function emptyColumns(count: number, length: number): Float64Array[] {
  return splitColumns(new Float64Array(count * length), count);
}

function applyToOne(
  entries: Float64Array,
  start: number,
  from: number,
  to: number,
  a: Float64Array,
  out: Float64Array,
  row: number,
  weight: number,
): void {
  let a0 = 0,
    a1 = 0,
    a2 = 0,
    a3 = 0,
    a4 = 0;
  for (let j = from, i = start | 0; j < to; j++, i = (i + 5) | 0) {
    const value = a[j];
    a0 += entries[i] * value;
    a1 += entries[(i + 1) | 0] * value;
    a2 += entries[(i + 2) | 0] * value;
    a3 += entries[(i + 3) | 0] * value;
    a4 += entries[(i + 4) | 0] * value;
  }
  out[row] += weight * a0;
  out[row + 1] += weight * a1;
  out[row + 2] += weight * a2;
  out[row + 3] += weight * a3;
  out[row + 4] += weight * a4;
}

function applyToTwo(
  entries: Float64Array,
  start: number,
  from: number,
  to: number,
  columns: Float64Array[],
  products: Float64Array[],
  column: number,
  row: number,
  weight: number,
): void {
  const a = columns[column];
  const b = columns[column + 1];
  let a0 = 0,
    a1 = 0,
    a2 = 0,
    a3 = 0,
    a4 = 0,
    b0 = 0,
    b1 = 0,
    b2 = 0,
    b3 = 0,
    b4 = 0;
  for (let j = from, i = start | 0; j < to; j++, i = (i + 5) | 0) {
    const first = a[j];
    const second = b[j];
    let entry = entries[i];
    a0 += entry * first;
    b0 += entry * second;
    entry = entries[(i + 1) | 0];
    a1 += entry * first;
    b1 += entry * second;
    entry = entries[(i + 2) | 0];
    a2 += entry * first;
    b2 += entry * second;
    entry = entries[(i + 3) | 0];
    a3 += entry * first;
    b3 += entry * second;
    entry = entries[(i + 4) | 0];
    a4 += entry * first;
    b4 += entry * second;
  }
  let out = products[column];
  out[row] += weight * a0;
  out[row + 1] += weight * a1;
  out[row + 2] += weight * a2;
  out[row + 3] += weight * a3;
  out[row + 4] += weight * a4;
  out = products[column + 1];
  out[row] += weight * b0;
  out[row + 1] += weight * b1;
  out[row + 2] += weight * b2;
  out[row + 3] += weight * b3;
  out[row + 4] += weight * b4;
}

/** products[k] += weight × matrix × columns[k]. Each product has room for every row of every strip. */
export function multiply(
  { strips, entries }: BlockTriangular,
  columns: Float64Array[],
  products: Float64Array[],
  weight = 1,
): void {
  for (let first = 0; first < columns.length; first += BLOCK) {
    const end = Math.min(columns.length, first + BLOCK);
    for (let column = first; column < end; column++) {
      const values = columns[column];
      let zeros = 0;
      while (zeros < values.length && values[zeros] === 0) zeros++;
      leadingZeros[column - first] = zeros;
    }
    let entry = 0;
    for (const { row, from, to } of strips) {
      for (let column = first; column < end; column += 2) {
        const zeros = Math.min(leadingZeros[column - first], leadingZeros[Math.min(column + 1, end - 1) - first]);
        if (zeros >= to) continue;
        const used = Math.max(from, zeros);
        const start = entry + STRIP_ROWS * (used - from);
        if (column + 1 < end) applyToTwo(entries, start, used, to, columns, products, column, row, weight);
        else applyToOne(entries, start, used, to, columns[column], products[column], row, weight);
      }
      entry += STRIP_ROWS * (to - from);
    }
  }
}
