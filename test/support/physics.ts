import { readReference } from "./reference";

// The paper's input, written out apart from the product's. The norms are from Python's math.gamma.
const u = (x) => 1.2535456279165014 * x ** 0.512 * (1 - x) ** 3.96 * (1 + 11.65 * x - 4.6 * Math.sqrt(x));
const d = (x) => -1.3048767497759217 * x ** 0.78 * (1 - x) ** 4.96 * (1 + 7.81 * x - 3.48 * Math.sqrt(x));

export const INPUTS = { u, d, "uv+dv": (x) => u(x) + d(x), "uv-dv": (x) => u(x) - d(x) };

/** The reference's rows, a case for each input, step and setting. */
export function referenceCases() {
  const cases = new Map();
  for (const row of readReference("evolution.csv")) {
    const name = `${row.input} from ${row.Q02} to ${row.Q2} GeV², ${row.solution}, "${row.options}"`;
    if (!cases.has(name)) {
      const { input, solution, options } = row;
      const [q0, q] = [Math.sqrt(+row.Q02), Math.sqrt(+row.Q2)];
      cases.set(name, { name, input, solution, options, q0, q, x: [], xf0: [], xf: [] });
    }
    for (const key of ["x", "xf0", "xf"]) cases.get(name)[key].push(+row[key]);
  }
  return [...cases.values()];
}

export function referenceCase(input, options, solution = "exact") {
  return referenceCases().find((c) => c.input === input && c.options === options && c.solution === solution);
}

export const column = (values) => values.map((value) => [value]);

export const peakOf = (values) => Math.max(...values.map(Math.abs));

/** The largest difference, as a share of the expected values' peak. */
export function missOf(actual, expected) {
  if (actual.length !== expected.length) throw new Error(`${actual.length} values, not ${expected.length}`);
  return peakOf(expected.map((value, i) => actual[i] - value)) / peakOf(expected);
}

/** ∫ f over (0, 1) by the tanh-sinh rule, which takes the logarithms at both ends. */
export function tanhSinh(f) {
  let sum = 0;
  for (let t = -4.5; t <= 3.125; t += 1 / 64) {
    const x = 1 / (1 + Math.exp(-Math.PI * Math.sinh(t)));
    if (x < 1) sum += (f(x) * Math.PI * Math.cosh(t)) / (2 + 2 * Math.cosh(Math.PI * Math.sinh(t))) / 64;
  }
  return sum;
}
