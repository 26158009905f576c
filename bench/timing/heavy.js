// Large calls, each the first of its own process, so that the process's peak memory is the call's.
const { Q0, Q, OPTIONS, tparton, column, reference, table, miss } = require("../case");

const range = (n, value) => Array.from({ length: n }, (_, index) => value(index));
const widened = ({ xf }, columns) => xf.map(([value]) => range(columns, (k) => value * (1 + k / columns)));
const scales = (n) => column(range(n, (k) => 1 + (300 * (k + 0.5)) / n));

function evolving(points, { columns = 1, method, options = "" } = {}) {
  const input = table(points);
  const values = widened(input, columns);
  const expected = reference(method === "vogelsang" ? "truncated" : "exact").xf;
  return {
    call: () => tparton.EVOLVE(input.x, values, Q0, Q, method, `${OPTIONS}; ${options}`),
    error: (result) =>
      miss(
        input.rows.map((row) => result[row][0]),
        expected,
      ),
  };
}

function atOwnScales(points, wanted, method, order) {
  const input = table(points);
  const [x, q] = [tparton.XGRID(wanted, 2e-5), scales(wanted)];
  return { call: () => tparton.EVOLVEAT(input.x, input.xf, Q0, x, q, method, order) };
}

function cellByCell(cells) {
  return { call: () => range(cells, (k) => tparton.ALPHAS([[1 + k]])) };
}

const CALLS = {
  "EVOLVE, 2,000 points": () => evolving(2000),
  "EVOLVE, 20,000 points": () => evolving(20_000),
  "EVOLVE, 100,000 points": () => evolving(100_000),
  "ALPHAS in 5,000 cells": () => cellByCell(5000),
  "ALPHAS in 50,000 cells": () => cellByCell(50_000),
  "EVOLVE, 100,000 points × 10 columns": () => evolving(100_000, { columns: 10 }),
  "EVOLVE, 100 points × 10,000 columns": () => evolving(100, { columns: 10_000 }),
  "EVOLVE, 60 points × 16,384 scales, NNLO": () => {
    const { x, xf } = table(60);
    return { call: () => tparton.EVOLVE(x, xf, Q0, scales(16_384), null, "NNLO") };
  },
  "EVOLVEAT, 100,000 points at their own scales": () => atOwnScales(100_000, 100_000, "mellin", "NLO"),
  "hirai, 100,000 points": () => evolving(100_000, { method: "hirai" }),
  "hirai, 1000 replicas": () => evolving(200, { columns: 1000, method: "hirai" }),
  "hirai, 2000 points at their own scales, NNLO": () => atOwnScales(200, 2000, "hirai", "NNLO"),
  "hirai, N_x = 3000 and 100 Euler steps": () =>
    evolving(3000, { method: "hirai", options: "points=3000; steps=100; stepper=euler" }),
  "vogelsang, 3000 points, Cohen degree 7": () => evolving(3000, { method: "vogelsang", options: "degree=7" }),
};

if (require.main === module) {
  const { call, error } = CALLS[process.argv[2]]();
  const start = performance.now();
  const result = call();
  const ms = performance.now() - start;
  console.log(JSON.stringify({ ms, mb: process.resourceUsage().maxRSS / 1024, error: error?.(result) }));
}

module.exports = { HEAVY_CALLS: Object.keys(CALLS), range, widened };
