/** The function that writes, from `start` on, what each node contributes to their polynomial at u. */
export function lagrangeBasis(nodes: number[]): (u: number, weights: Float64Array, start: number) => void {
  const scales = nodes.map((node, j) => 1 / nodes.reduce((all, other, k) => (k === j ? all : all * (node - other)), 1));
  return (u, weights, start) => {
    // The product over the nodes before each, and then over those after it.
    for (let j = 0, product = 1; j < nodes.length; product *= u - nodes[j++]) weights[start + j] = product * scales[j];
    for (let j = nodes.length - 1, product = 1; j >= 0; product *= u - nodes[j--]) weights[start + j] *= product;
  };
}

/** From −1 to 1. */
export function chebyshevNodes(count: number): number[] {
  return Array.from({ length: count }, (_, j) => Math.cos((Math.PI * (j + 0.5)) / count));
}
