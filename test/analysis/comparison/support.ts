// Made-up tables whose comparison can be worked out by hand, and that working.
import type { Cell } from "../../../src/tables/cells";
import { INPUTS, referenceCase } from "../../support/physics";

const reference = referenceCase("uv+dv", "");

/** x(uv + dv) of GS-A at 4 GeV², or the reference's at 200 GeV². */
export function valence(x: number, q2: number): number {
  if (q2 === 4) return INPUTS["uv+dv"](x);
  if (q2 !== 200 || !reference.x.includes(x)) throw new Error(`The reference has no x = ${x} at ${q2} GeV².`);
  return reference.xf[reference.x.indexOf(x)];
}

/** The replicas of uv and dv are that curve times these. */
export const U = [0.8, 0.9, 1.1, 1.2, 1.5];
export const D = [-0.1, -0.5, -0.2, -0.4, -0.3];
export const mean = (values: number[], weights = values.map(() => 1 / values.length)) =>
  values.reduce((sum, value, index) => sum + value * weights[index], 0);

export const X = Array.from({ length: 160 }, (_, index) =>
  index < 60 ? 1e-5 * 1e4 ** (index / 60) : 0.1 + (index - 60) / 110,
);

/** Columns of that curve times a factor, under their headers. */
export function curveTable(columns: Record<string, number>, labels: Cell[][] = [["Q0", "2 GeV"]]): Cell[][] {
  const rows = X.map((x) => [x, ...Object.values(columns).map((factor) => factor * valence(x, 4))]);
  return [...labels, ["x", ...Object.keys(columns)], ...rows];
}

const members = (flavour: string, factors: number[]) =>
  factors.map((factor, index) => [`${flavour} member ${index + 1}`, factor]);
export const REPLICAS = curveTable(Object.fromEntries([...members("u-ubar", U), ...members("d-dbar", D)]));

// Linear along each axis as it is interpolated, so that the interpolation is exact.
const f1 = (x: number, q: number) =>
  [0.6, 0.4, 0.1, 0.05].map((size, index) => size * (1 - 0.1 * Math.log(x) + 0.02 * index * Math.log(q)));
const pairs = (z: number, mh: number, q: number) => [-0.5 * z - 0.1 * mh, 2 - z + 0.1 * Math.log(q), 1 + mh, 0.5];

export const UNPOLARISED: Cell[][] = [
  ["x", "Q [GeV]", "u+ubar", "d+dbar", "s+sbar", "c+cbar"],
  ...[1.5, 3, 8, 20].flatMap((q) => [0.001, 0.01, 0.05, 0.2, 0.8].map((x) => [x, q, ...f1(x, q)])),
];
export const FRAGMENTATION: Cell[][] = [
  ["z", "Mh", "Q", "H1u", "D1u", "D1s", "D1c"],
  ...[1, 4, 10, 30].flatMap((q) =>
    [0.2, 0.4, 0.6, 0.8].flatMap((z) => [0.3, 0.6, 0.9, 1.2].map((mh) => [z, mh, q, ...pairs(z, mh, q)])),
  ),
];

type Row = [
  experiment: string,
  target: string,
  x: number,
  q2: number,
  y: number,
  z: number,
  mh: number,
  a: number,
  stat: number,
  sys: number,
  norm: number,
];
export const INSIDE: Row[] = [
  ["HERMES", "p", 0.1, 4, 0.6, 0.45, 0.7, 0.012, 0.003, 0.004, 0.004],
  ["HERMES", "p", 0.3, 4, 0.5, 0.3, 0.5, 0.011, 0.004, 0.001, 0.003],
  ["COMPASS", "p", 0.3, 200, 0.3, 0.5, 0.8, -0.03, 0.005, 0.002, -0.006],
  ["COMPASS", "d", 0.1, 200, 0.3, 0.7, 1, -0.004, 0.003, 0.003, 0],
  ["COMPASS", "n", 0.5, 4, 0.2, 0.6, 0.4, 0.005, 0.004, 0, 0.001],
];
/** Rows 7 and 8 lie outside the unpolarised and the fragmentation grid. */
export const ASYMMETRIES: Cell[][] = [
  ["experiment", "target", "x", "Q2", "y", "z", "Mh", "A", "stat", "sys", "norm (correlated)"],
  ...INSIDE,
  ["COMPASS", "p", 0.05, 1.2, 0.3, 0.5, 0.8, 0.01, 0.005, 0.002, 0.001],
  ["HERMES", "p", 0.1, 4, 0.3, 0.9, 0.8, 0.01, 0.005, 0.002, 0.001],
];

export function asymmetry(
  [experiment, target, x, q2, y, z, mh]: Row,
  u = mean(U),
  d = mean(D),
  fragments = pairs(z, mh, Math.sqrt(q2)),
) {
  const mixed = (own: number, other: number) => ({ p: own, n: other, d: (own + other) / 2 })[target]!;
  const [up, down, strange, charm] = f1(x, Math.sqrt(q2));
  const [h1, d1u, d1s, d1c] = fragments;
  const numerator = (4 * mixed(u, d) - mixed(d, u)) * valence(x, q2) * h1;
  const ratio = numerator / ((4 * mixed(up, down) + mixed(down, up)) * d1u + strange * d1s + 4 * charm * d1c);
  return experiment === "HERMES" ? (-(1 - y) / (1 - y + (y * y) / 2)) * ratio : ratio;
}

/** rᵀ C⁻¹ r, by Gauss–Jordan elimination of the whole matrix. */
export function chi2By(residuals: number[], errors: number[], sources: number[][] = [], matrix?: number[][]): number {
  const entry = (i: number, j: number) =>
    sources.reduce(
      (sum, source) => sum + source[i] * source[j],
      (i === j ? errors[i] ** 2 : 0) + (matrix?.[i][j] ?? 0),
    );
  let rows = residuals.map((residual, i) => [...residuals.map((_, j) => entry(i, j)), residual]);
  for (const pivot of residuals.keys()) {
    const unit = rows[pivot].map((value) => value / rows[pivot][pivot]);
    rows = rows.map((row, i) => (i === pivot ? unit : row.map((value, j) => value - row[pivot] * unit[j])));
  }
  return rows.reduce((sum, row, i) => sum + residuals[i] * row.at(-1)!, 0);
}

export function chi2OfRows(
  rows: Row[],
  { correlated = true, u = mean(U), d = mean(D), more = [] as number[][] } = {},
): number {
  const residuals = rows.map((row) => row[7] - asymmetry(row, u, d));
  const errors = rows.map((row) => Math.hypot(row[8], row[9]));
  return chi2By(residuals, errors, [...(correlated ? [rows.map((row) => row[10])] : []), ...more]);
}

/** The replicas' covariance, as sources. */
export const replicaSources = (rows: Row[]) =>
  U.map((u, index) => rows.map((row) => (asymmetry(row, u, D[index]) - asymmetry(row)) / Math.sqrt(U.length - 1)));

export function weightsOfRows(rows: Row[]): { weights: number[]; effective: number } {
  const likelihoods = U.map((u, index) => Math.exp(-chi2OfRows(rows, { u, d: D[index] }) / 2));
  const weights = likelihoods.map((each) => each / likelihoods.reduce((sum, other) => sum + other));
  return { weights, effective: Math.exp(-mean(weights.map(Math.log), weights)) };
}
