/**
 * Weights that give Σ (−1)^k a(k) as Σ weight[k] a(k), with an error near 5.83^−terms.
 * Cohen, Rodriguez Villegas and Zagier, Experimental Mathematics 9 (2000) 3, algorithm 1.
 */
export function alternatingWeights(terms: number): number[] {
  const norm = Math.cosh(terms * Math.acosh(3));
  const weights: number[] = [];
  let b = -1;
  let c = -norm;
  for (let k = 0; k < terms; k++) {
    c = b - c;
    weights.push(c / norm);
    b *= ((k + terms) * (k - terms)) / ((k + 0.5) * (k + 1));
  }
  return weights;
}
