import { PANEL_NODES } from "./mesh";

/** A kernel on a mesh. Row after row, each up to the end of its own panel: larger y cannot reach it. */
export type Matrix = Float64Array;

export function rowLength(row: number, size: number): number {
  return Math.min(size, row - (row % PANEL_NODES) + PANEL_NODES);
}

export function matrixEntries(size: number): number {
  return (size * (size + PANEL_NODES)) / 2;
}

/** product = matrix × values. The rows of a panel are equally long, and share each load of a value. */
export function multiply(matrix: Matrix, values: Float64Array, product: Float64Array): void {
  if (values.length === 1) product[0] = matrix[0] * values[0];
  for (let length = PANEL_NODES, start = 0; length <= values.length; start += 5 * length, length += PANEL_NODES) {
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    let sum4 = 0;
    for (let j = 0, i = start; j < length; j++, i++) {
      const value = values[j];
      sum0 += matrix[i] * value;
      sum1 += matrix[i + length] * value;
      sum2 += matrix[i + 2 * length] * value;
      sum3 += matrix[i + 3 * length] * value;
      sum4 += matrix[i + 4 * length] * value;
    }
    product[length - 5] = sum0;
    product[length - 4] = sum1;
    product[length - 3] = sum2;
    product[length - 2] = sum3;
    product[length - 1] = sum4;
  }
}

/** Writes (Σ aⁿ⁺¹ Pn) ⊗ values into `slope`. */
type Rate = (values: Float64Array, slope: Float64Array) => void;

/** Its Rate is good until it is called again. */
export type RateMaker = (kernels: Matrix[], weights: number[]) => Rate;

/** From this many columns on, it pays to add the kernels up before they are applied. */
export const COLUMNS_TO_COMBINE = 3;

function appliedInTurn(kernels: Matrix[], weights: number[]): Rate {
  return (values, slope) => {
    const product = new Float64Array(values.length);
    slope.fill(0);
    kernels.forEach((kernel, n) => {
      multiply(kernel, values, product);
      const power = weights[n];
      for (let i = 0; i < slope.length; i++) slope[i] += power * product[i];
    });
  };
}

export function rateMaker(columns: number): RateMaker {
  if (columns < COLUMNS_TO_COMBINE) return appliedInTurn;
  let kept: Matrix | undefined;
  return (kernels, [a, a2 = 0, a3 = 0]) => {
    const [first, second = first, third = first] = kernels;
    const sum = (kept ??= new Float64Array(first.length));
    for (let i = 0; i < sum.length; i++) sum[i] = a * first[i] + a2 * second[i] + a3 * third[i];
    return (values, slope) => multiply(sum, values, slope);
  };
}
