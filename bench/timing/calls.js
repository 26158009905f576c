// The calls that are timed. Each gives a formula's name and arguments, and perhaps the error of its result.
const { Q0, Q, OPTIONS, tparton, column, reference, table, miss } = require("../case");

const REPLICAS = 1000;

/**
 * @typedef {object} Call
 * @property {string} formula
 * @property {unknown[][]} runs The arguments of each run. Of several, the first half warm up.
 * @property {(result: number[][]) => number} [error] As a share of the peak.
 */

const range = (n, value) => Array.from({ length: n }, (_, index) => value(index));
const widened = ({ xf }, columns) => xf.map(([value]) => range(columns, (k) => value * (1 + k / columns)));
const scales = (n) => column(range(n, (k) => 1 + (300 * (k + 0.5)) / n));

/** @returns {Call} Every run has a grid of its own. */
function evolving(points, { runs = 1, columns = 1, q = Q, method = null, options = "" } = {}) {
  const inputs = range(runs, (run) => table(points, run));
  const expected = reference(method === "vogelsang" ? "truncated" : "exact").xf;
  return {
    formula: "EVOLVE",
    runs: inputs.map((input) => [input.x, widened(input, columns), Q0, q, method, `${OPTIONS}; ${options}`]),
    error: (result) =>
      miss(
        inputs.at(-1).rows.map((row) => result[row][0]),
        expected,
      ),
  };
}

/** @returns {Call} The first points are the reference's. The others have a scale each. */
function replicasAtPoints() {
  const { x: known, xf: expected } = reference();
  const points = column(range(50, (k) => known[k] ?? k / 60));
  const own = column(range(50, (k) => (k < known.length ? Q : 1 + k / 5)));
  return {
    formula: "EVOLVEAT",
    runs: evolving(200, { runs: 14, columns: REPLICAS }).runs.map(([x, xf]) => [x, xf, Q0, points, own, null, OPTIONS]),
    error: (result) =>
      miss(
        result.map(([value]) => value),
        expected,
      ),
  };
}

/** @type {(formula: string, points: number, columns: number, ...rest: unknown[]) => Call} */
function onTable(formula, points, columns, ...rest) {
  const input = table(points);
  return { formula, runs: [[input.x, widened(input, columns), ...rest]] };
}

/** @type {(points: number, wanted: number, method: string, order: string) => Call} */
const atOwnScales = (points, wanted, method, order) =>
  onTable("EVOLVEAT", points, 1, Q0, tparton.XGRID(wanted, 2e-5), scales(wanted), method, order);

/** @typedef {{ work: string, call: () => Call, target?: number, withLoading?: boolean }} Row `target` is in times faster than a baseline. */

/** @type {Record<string, Row>} */
const EVERYDAY = {
  mellin: { work: "`mellin`, a grid not seen before", call: () => evolving(200, { runs: 400 }) },
  hirai: { work: "`hirai` at its defaults", call: () => evolving(200, { runs: 40, method: "hirai" }) },
  replicas: { work: "1000 replicas", call: () => evolving(200, { runs: 14, columns: REPLICAS }) },
  band: { work: "970 replicas of 95 rows, as a dragged band", call: () => evolving(95, { runs: 30, columns: 970 }) },
  scales: { work: "1000 scales", call: () => evolving(200, { runs: 14, q: [range(REPLICAS, (k) => Q + k / 10)] }) },
  points: { work: "`EVOLVEAT`, 1000 replicas at 50 points with their own scales", call: replicasAtPoints },
  first: {
    work: "The first call, with loading the script",
    call: () => evolving(200),
    target: 1 / 3,
    withLoading: true,
  },
};

/** @type {Row[]} Each is the first call of its process. The later ones are about the slowest accepted. */
const LARGE = [
  { work: "2,000 points", call: () => evolving(2000) },
  { work: "100,000 points", call: () => evolving(100_000) },
  { work: "100,000 points × 10 columns", call: () => evolving(100_000, { columns: 10 }) },
  { work: "100 points × 10,000 columns", call: () => evolving(100, { columns: 10_000 }) },
  { work: "60 points × 16,384 scales, NNLO", call: () => onTable("EVOLVE", 60, 1, Q0, scales(16_384), null, "NNLO") },
  {
    work: "`EVOLVEAT`, 100,000 points with their own scales",
    call: () => atOwnScales(100_000, 100_000, "mellin", "NLO"),
  },
  {
    work: "`EVOLVEAT`, 4,000 rows × 1,200 columns at 200 points",
    call: () => onTable("EVOLVEAT", 4000, 1200, Q0, tparton.XGRID(200, 2e-5), Q),
  },
  { work: "`hirai`, 1000 replicas", call: () => evolving(200, { columns: REPLICAS, method: "hirai" }) },
  { work: "`hirai`, 2000 points with their own scales, NNLO", call: () => atOwnScales(200, 2000, "hirai", "NNLO") },
  {
    work: "`hirai`, N_x = 3000 and 100 Euler steps",
    call: () => evolving(3000, { method: "hirai", options: "points=3000; steps=100; stepper=euler" }),
  },
  { work: "`hirai`, 7000 steps", call: () => evolving(200, { method: "hirai", options: "steps=7000" }) },
  {
    work: "`hirai`, Simpson's rule on 45,000 points",
    call: () => evolving(200, { method: "hirai", options: "zgrid=log; zpoints=45000" }),
  },
  {
    work: "`vogelsang`, 4000 points, Cohen degree 7",
    call: () => evolving(4000, { method: "vogelsang", options: "degree=7" }),
  },
  {
    work: "`MOMENT`, 100,000 points × 130 values of s",
    call: () => onTable("MOMENT", 100_000, 1, column(range(130, (k) => 1 + k / 10))),
  },
  { work: "`TENSORCHARGE`, 25,000 replicas", call: () => onTable("TENSORCHARGE", 200, 25_000, Q0, Q) },
  {
    work: "`GAMMA1`, 300,000 complex s",
    call: () => ({ formula: "GAMMA1", runs: [[range(100_000, (k) => range(3, (j) => `${1 + j}+${k / 1000}i`)), 4]] }),
  },
];

/** @type {Record<string, (() => Call)[]>} Time and error as each method's resolution rises. */
const TRADE_OFFS = {
  mellin: [50, 100, 200, 400, 800, 1600].map((points) => () => evolving(points, { runs: 200 })),
  vogelsang: [50, 100, 200, 400, 800, 1600].map((points) => () => evolving(points, { runs: 200, method: "vogelsang" })),
  hirai: [40, 70, 120, 200, 300].map(
    (points) => () => evolving(400, { runs: 30, method: "hirai", options: `points=${points}` }),
  ),
  "vogelsang, Cohen inversion": [3, 5, 8, 12, 20].map(
    (degree) => () => evolving(200, { runs: 14, method: "vogelsang", options: `degree=${degree}` }),
  ),
};

module.exports = { REPLICAS, EVERYDAY, LARGE, TRADE_OFFS };
