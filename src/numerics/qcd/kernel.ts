/** P(x) = regular(x) + singular/(1 − x)₊ + local δ(1 − x). */
export interface Kernel {
  regular(x: number): number;
  singular: number;
  local: number;
}

/** P(x) for 0 < x < 1. */
export function kernelValue(kernel: Kernel, x: number): number {
  return kernel.regular(x) + kernel.singular / (1 - x);
}
