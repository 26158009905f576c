import { emptyBlockTriangular, multiply, type BlockTriangular } from "../../math/block-triangular";
import { PANEL_NODES } from "./mesh";

/** A kernel on a mesh. Each panel's rows end with that panel, as larger y cannot reach it. */
export type Matrix = BlockTriangular;

export function matrixEntries(size: number): number {
  return (size * (size + PANEL_NODES)) / 2;
}

/** From this many columns on, it pays to add the kernels up before they are applied. */
export const COLUMNS_TO_COMBINE = 3;

/** Σ weights[n] Pn, at one t. */
export class Rate {
  private kernels: Matrix[] = [];
  private weights: number[] = [];
  private sum?: Matrix;

  set(kernels: Matrix[], weights: number[], columns: number): void {
    [this.kernels, this.weights] = [kernels, weights];
    if (columns < COLUMNS_TO_COMBINE || kernels.length === 1) return;
    const [first, second, third = second] = kernels.map(({ entries }) => entries);
    const [a, b, c = 0] = weights;
    const { entries } = (this.sum ??= emptyBlockTriangular(kernels[0].strips));
    for (let i = 0; i < entries.length; i++) entries[i] = a * first[i] + b * second[i] + c * third[i];
    [this.kernels, this.weights] = [[this.sum], [1]];
  }

  /** Adds its convolution with each column to `slopes`. */
  apply(columns: Float64Array[], slopes: Float64Array[]): void {
    for (let n = 0; n < this.kernels.length; n++) multiply(this.kernels[n], columns, slopes, this.weights[n]);
  }
}
