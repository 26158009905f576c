// For g = x·f, with u = ln(1/z):
//
//   (P ⊗ g)(x) = ∫x^1 dz [regular(z) g(x/z) + singular (g(x/z) − g(x))/(1 − z)] + [singular ln(1 − x) + local] g(x)
import { gaussRule, integrate, RADAU } from "../../math/quadrature";
import { type Kernel, kernelValue } from "../../qcd/kernel";
import { type Matrix, matrixEntries, rowLength } from "./matrix";
import { type Mesh, PANEL_NODES } from "./mesh";

/** Calls `add` for each point u of a rule for ∫ du from 0 to a node's y. `node` is given if y − u is that node. */
export type RowRule = (mesh: Mesh, row: number, add: (u: number, weight: number, node?: number) => void) => void;

const NEAR = gaussRule(10);

/** Gaussian rules that follow the panels, and the kernel's singularity at z = 1. */
export const gaussianRows: RowRule = (mesh, row, add) => {
  const y = mesh.y[row];
  const own = Math.floor(row / PANEL_NODES);
  for (let panel = 0; panel < own; panel++) {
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
  return (mesh, row, add) => {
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

export function convolutionMatrices(mesh: Mesh, kernels: Kernel[], rule: RowRule): Matrix[] {
  const size = mesh.y.length;
  const matrices = kernels.map(() => new Float64Array(matrixEntries(size)));
  const shares = new Float64Array(PANEL_NODES);
  let row = 0;
  let start = 0;
  let subtracted = 0;
  const add = (u: number, weight: number, node?: number): void => {
    const z = Math.exp(-Math.max(u, LEAST_U));
    const dz = z * weight;
    subtracted += dz / (1 - z);
    if (node !== undefined) {
      for (let k = 0; k < kernels.length; k++) matrices[k][start + node] += dz * kernelValue(kernels[k], z);
      return;
    }
    const panel = mesh.panelOf(mesh.y[row] - u);
    mesh.weightsAt(mesh.y[row] - u, panel, shares);
    for (let k = 0; k < kernels.length; k++) {
      const value = dz * kernelValue(kernels[k], z);
      for (let j = 0; j < PANEL_NODES; j++) matrices[k][start + panel * PANEL_NODES + j] += value * shares[j];
    }
  };
  for (; row < size; start += rowLength(row++, size)) {
    subtracted = 0;
    rule(mesh, row, add);
    const endTerm = Math.log(-Math.expm1(-mesh.y[row])) - subtracted;
    kernels.forEach(({ singular, local }, k) => (matrices[k][start + row] += singular * endTerm + local));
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
