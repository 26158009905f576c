// For g = x·f, with u = ln(1/z):
//
//   (P ⊗ g)(x) = ∫x^1 dz [regular(z) g(x/z) + singular (g(x/z) − g(x))/(1 − z)] + [singular ln(1 − x) + local] g(x)
import { BLOCK_NODES, BLOCK_POINTS, type Gathering } from "../../math/gathering";
import { gaussRule, integrate, RADAU } from "../../math/quadrature";
import { emptyColumns, emptyBlockTriangular, multiply, type Strip } from "../../math/block-triangular";
import type { Kernel } from "../../qcd/kernel";
import type { Matrix } from "./matrix";
import { type Mesh, PANEL_NODES } from "./mesh";

/**
 * Calls `add` for each point u of a rule for ∫ du from 0 to a node's y, but for the nodes before `from`, which are
 * gathered. `node` is given if y − u is that node.
 */
export type RowRule = (
  mesh: Mesh,
  row: number,
  from: number,
  add: (u: number, weight: number, node?: number) => void,
) => void;

const NEAR = gaussRule(10);

/** Gaussian rules that follow the panels, and the kernel's singularity at z = 1. */
export const gaussianRows: RowRule = (mesh, row, from, add) => {
  const y = mesh.y[row];
  const own = Math.floor(row / PANEL_NODES);
  for (let panel = from / PANEL_NODES; panel < own; panel++) {
    const width = mesh.width(panel);
    const distance = y - mesh.edges[panel + 1];
    if (distance > width) {
      for (let j = 0, node = panel * PANEL_NODES; j < PANEL_NODES; j++, node++) {
        add(y - mesh.y[node], width * RADAU.weights[j], node);
      }
    } else {
      const span = Math.log1p(width / distance);
      const parts = Math.ceil(span / 3);
      for (let i = 0; i < parts * NEAR.nodes.length; i++) {
        const j = i % NEAR.nodes.length;
        const u = distance * Math.exp((span * (Math.floor(i / NEAR.nodes.length) + NEAR.nodes[j])) / parts);
        add(u, (u * span * NEAR.weights[j]) / parts);
      }
    }
  }
  // u = length v³ tames ln(1 − z).
  const length = y - mesh.edges[own];
  NEAR.nodes.forEach((v, j) => add(length * v ** 3, 3 * length * v * v * NEAR.weights[j]));
};

/** The paper's Simpson rule, on points evenly spaced in ln z or in z. */
export function simpsonRows(spacing: "log" | "linear", points: number): RowRule {
  const intervals = 2 * Math.floor(points / 2);
  return (mesh, row, _from, add) => {
    const h = (spacing === "log" ? mesh.y[row] : -Math.expm1(-mesh.y[row])) / intervals;
    for (let i = 0; i <= intervals; i++) {
      const weight = (h / 3) * (i === 0 || i === intervals ? 1 : i % 2 ? 4 : 2);
      // z = 1 itself is singular. Moved by h/4π, the rule integrates ln(1 − z) correctly to first order.
      const at = h * (i || 1 / (4 * Math.PI));
      const u = spacing === "log" ? at : i === intervals ? mesh.y[row] : -Math.log1p(-at);
      add(u, spacing === "log" ? weight : weight * Math.exp(u));
    }
  };
}

/** Keeps z off 1, where 1 − z would have no digits left. */
const LEAST_U = 1e-14;

/** Nodes for each e-fold of u. A cubic through four of them is right to 1e-9. */
const DENSITY = 128;

/** Functions of u, at nodes even in ln u: u z/(1 − z), and then z regular(z) of each kernel. */
function tabulate(kernels: Kernel[], largest: number): Float64Array[] {
  const u = new Float64Array(Math.ceil(DENSITY * Math.log(largest / LEAST_U)) + 4).map(
    (_, i) => LEAST_U * Math.exp((i - 1) / DENSITY),
  );
  const z = u.map((at) => Math.exp(-at));
  return [u.map((at) => at / Math.expm1(at)), ...kernels.map(({ regular }) => z.map((at) => at * regular(at)))];
}

/** For each panel, a strip on the mesh's nodes, and one on the gathered nodes of the blocks that are far from it. */
function stripsOf({ y }: Mesh, gatheredNodes: number): [Strip, Strip][] {
  const strips: [Strip, Strip][] = [];
  for (let row = 0, from = 0, far = 0; row < y.length; row += PANEL_NODES) {
    const isFar = (last: number): boolean => y[row] - last > last - y[from];
    for (; far < gatheredNodes && isFar(y[from + BLOCK_POINTS - 1]); far += BLOCK_NODES) from += BLOCK_POINTS;
    strips.push([
      { row, from, to: row + PANEL_NODES },
      { row, from: y.length, to: y.length + far },
    ]);
  }
  return strips;
}

/** The matrices act on the values at the mesh's nodes, followed by those that `blocks` gathers. */
export function convolutionMatrices(mesh: Mesh, blocks: Gathering, kernels: Kernel[], rule: RowRule): Matrix[] {
  const size = mesh.y.length;
  const tables = tabulate(kernels, mesh.y[size - 1]);
  // The row that is being built, of each table's function.
  const sums = emptyColumns(tables.length, size + blocks.y.length);
  const shares = new Float64Array(PANEL_NODES);
  let row = 0;
  const add = (at: number, weight: number, node?: number): void => {
    const u = Math.max(at, LEAST_U);
    const position = DENSITY * Math.log(u / LEAST_U);
    const i = position | 0;
    const b = position - i;
    const a = 1 - b;
    const panel = node === undefined ? mesh.panelOf(mesh.y[row] - at) : -1;
    if (panel >= 0) mesh.weightsAt(mesh.y[row] - at, panel, shares);
    for (let k = 0; k < tables.length; k++) {
      const table = tables[k];
      const sum = sums[k];
      const outer = (1 + a) * table[i] + (1 + b) * table[i + 3];
      const inner = a * table[i + 1] + b * table[i + 2];
      const value = (k === 0 ? weight / u : weight) * (((1 + a) * (1 + b) * inner) / 2 - (a * b * outer) / 6);
      if (node !== undefined) sum[node] += value;
      else for (let j = 0; j < PANEL_NODES; j++) sum[panel * PANEL_NODES + j] += value * shares[j];
    }
  };
  const strips = stripsOf(mesh, blocks.y.length);
  const matrices = kernels.map(() => emptyBlockTriangular(strips.flat()));
  const ones = new Float64Array(sums[0].length).fill(1, 0, size);
  multiply(blocks.matrix, [ones], [ones]);
  const [pole, ...regulars] = sums;
  let start = 0;
  for (const [near, far] of strips) {
    for (row = near.row; row < near.to; row++) {
      for (const sum of sums) sum.fill(0);
      rule(mesh, row, near.from, add);
      for (let node = far.from; node < far.to; node++) add(mesh.y[row] - blocks.y[node - size], 1, node);
      // g(x) is taken off under the integral, and the end term added.
      let subtracted = 0;
      for (let node = near.from; node < far.to; node++) if (node !== row) subtracted += pole[node] * ones[node];
      pole[row] = Math.log(-Math.expm1(-mesh.y[row])) - subtracted;
      kernels.forEach(({ singular, local }, k) => {
        const [{ entries }, regular] = [matrices[k], regulars[k]];
        regular[row] += local;
        let entry = start + row - near.row;
        for (const { from, to } of [near, far]) {
          for (let node = from; node < to; node++, entry += PANEL_NODES)
            entries[entry] = regular[node] + singular * pole[node];
        }
      });
    }
    start += PANEL_NODES * (near.to - near.from + far.to - far.from);
  }
  return matrices;
}

/** ∫ x^(s−1) P(x) dx for real s > 0, by quadrature in ln u. */
export function kernelMoment({ regular, singular, local }: Kernel, s: number): number {
  const integrand = (v: number): number => {
    const u = Math.exp(v);
    const x = Math.exp(-Math.min(Math.max(u, LEAST_U), 700));
    const power = Math.exp(-s * u);
    const subtracted = u < 1 ? Math.exp(-u) * Math.expm1((1 - s) * u) : power - Math.exp(-u);
    return u * (power * regular(x) - (singular * subtracted) / Math.expm1(-u));
  };
  return local + integrate(integrand, -36 - Math.log(Math.max(s, 1)), Math.log(45 / Math.min(s, 1)), NEAR, 64);
}
