/** B2k / (2k + 1)!, the coefficients of Li2 as a series in u = −ln(1 − x). */
const COEFFICIENTS = [
  1 / 36,
  -1 / 3600,
  1 / 211680,
  -1 / 10886400,
  1 / 526901760,
  -691 / 16999766784000,
  1 / 1120863744000,
];

/** Li2(x) for −1 ≤ x ≤ 1/2, where |u| ≤ ln 2 and the series reaches double precision. */
export function dilogarithm(x: number): number {
  const u = -Math.log1p(-x);
  let sum = 0;
  for (let k = COEFFICIENTS.length - 1; k >= 0; k--) sum = (sum + COEFFICIENTS[k]) * u * u;
  return u * (1 - u / 4 + sum);
}
