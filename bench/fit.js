// node bench/fit.js [--runs N] [--scipy PYTHON] [--replicas N] [--points 500,1000,2000]
// A fit against EVOLVE, its replicas against scipy's least_squares on the same operator, and large fits.
// --scipy is a Python that has it, as from `micromamba create -p DIR -c conda-forge scipy`.
const { execFileSync } = require("node:child_process");
const { existsSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { buildSync } = require("esbuild");
const { COMMON } = require("../scripts/bundle/common");
const { OPTIONS, Q, Q0, table, tparton } = require("./case");
const { ROOT } = require("./functions");

const { values: flags } = parseArgs({
  options: {
    runs: { type: "string", default: "3" },
    scipy: { type: "string" },
    replicas: { type: "string", default: "1000" },
    points: { type: "string", default: "500,1000,2000" },
  },
});
const PARTS = `
export { CallSettings } from "./analysis";
export { openFit, taskOf } from "./analysis/fit/task";
export { nodesFor, responsesOf } from "./analysis/fit/operator";
export { numberedCells } from "./files/numbered";
export { readTables } from "./files/text/read";
export { gaussians } from "./numerics/fit/random";
export { resample, solve } from "./numerics/fit/solve";`;

function load() {
  const stdin = { contents: PARTS, resolveDir: path.join(ROOT, "src"), loader: "ts" };
  const [{ text }] = buildSync({ ...COMMON, stdin, platform: "node", write: false }).outputFiles;
  const loaded = { exports: {} };
  new Function("module", "require", text)(loaded, require);
  return loaded.exports;
}
const parts = load();

/**
 * The least time of some work, in ms.
 * @param {number} runs
 * @param {(run: number) => unknown} work
 */
function leastTime(runs, work) {
  const times = Array.from({ length: runs }, (_, run) => {
    const start = performance.now();
    work(run);
    return performance.now() - start;
  });
  return Math.min(...times);
}

/** @type {(value: number) => number} */
const round = (value) => Number(value.toPrecision(2));
/** @type {(isMet: boolean) => string} */
const verdict = (isMet) => (isMet ? "met" : "missed");
/** @type {(rows: unknown[][]) => unknown[][]} */
const asRange = (rows) => {
  const width = Math.max(...rows.map((row) => row.length));
  return rows.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? ""));
};
/** @type {(file: string) => unknown[][]} */
const readRange = (file) => asRange(parts.readTables(file, readFileSync(file, "utf8"))[0].cells);

/**
 * Asymmetries of two targets, each at its own scale.
 * @param {number} number
 */
function madeUpPoints(number) {
  const truth = [
    ["Q0", "1 GeV"],
    ["u-ubar", "3*x^0.9*(1-x)^3"],
    ["d-dbar", "-x^0.9*(1-x)^4"],
  ];
  const x = Array.from({ length: number }, (_, at) => [0.005 * 160 ** (at / number)]);
  const q = x.map((_, at) => [1.2 + (9 * ((37 * at) % number)) / number]);
  const gaussian = parts.gaussians(1);
  const rows = tparton.CURVE(truth, q, x).map(([u, d], at) => {
    const [ofU, ofD] = at % 2 ? [1, -0.25] : [-0.25, 1];
    return [...x[at], ...q[at], ofU * u + ofD * d + 0.01 * gaussian(), 0.01, ofU, ofD];
  });
  return [["x", "Q", "A", "error", "coefficient u-ubar", "coefficient d-dbar"], ...rows];
}

/** Ten parameters for each of u and d. */
function largeShape() {
  const powers = [1, 2, 3, 4, 5, 6, 7];
  const text = (q) => `x^a${q}*(1-x)^b${q}*(${q}0${powers.map((k) => `+${q}${k}*(2*x-1)^${k}`).join("")})`;
  const rows = (q, norm) => [[`a${q}`, 1], [`b${q}`, 3], [`${q}0`, norm], ...powers.map((k) => [`${q}${k}`, 0])];
  const labels = [["Q0", "1 GeV"], ...["u", "d"].map((q) => [`${q}v`, text(q)])];
  return [...labels, ["parameter", "value"], ...rows("u", 1), ...rows("d", -1)];
}

/** @param {unknown[][][]} ranges The shape, and the tables of points. */
function timeReplicas(ranges) {
  const [shape, ...points] = ranges.map((range) => parts.numberedCells("table", range));
  const settings = new parts.CallSettings("");
  const opened = parts.openFit({ shape, points }, settings);
  const { task, step } = parts.taskOf(opened.shape, opened.linked, settings);
  const solution = parts.solve(task, step);
  const replicas = Number(flags.replicas);
  const ours = leastTime(Number(flags.runs), () => parts.resample(task, solution, replicas));
  const whole = leastTime(Number(flags.runs), () =>
    tparton.FIT(ranges[0], ranges[1], [[`replicas=${replicas}`]], ranges[2]),
  );
  console.log(`${replicas} replicas: ${round(ours)} ms, and ${round(whole)} ms from cells to their table and charges.`);
  if (!flags.scipy) return;

  const nodes = parts.nodesFor(opened.linked);
  const { size, apply } = solution.errors;
  const whitened = (column) => {
    const room = new Float64Array(size);
    room.set(column);
    apply(room);
    return [...room];
  };
  const flavours = parts.responsesOf(opened.linked, opened.shape, nodes).map(({ toNodes, toIntegral }) => ({
    nodes: Array.from(nodes, (_, node) => whitened(toNodes.map((row) => row[node]))),
    integral: whitened(toIntegral),
  }));
  const best = [...solution.best.parameters];
  const input = JSON.stringify({
    x: [...nodes],
    flavours,
    values: whitened(task.values),
    best,
    replicas,
    runs: Number(flags.runs),
  });
  const env = { ...process.env, OPENBLAS_NUM_THREADS: "1" };
  const { chi2, times } = JSON.parse(execFileSync(flags.scipy, [path.join(__dirname, "fit-scipy.py")], { input, env }));
  console.log(`scipy finds χ² = ${chi2.toFixed(4)}, against our ${solution.best.chi2.toFixed(4)}.`);
  for (const [name, ms] of Object.entries(times)) {
    console.log(
      `scipy, ${name}: ${round(ms)} ms, ${round(ms / ours)} times ours (target 2: ${verdict(ms >= 2 * ours)}).`,
    );
  }
}

const real = path.join(ROOT, "../shared/data/dihadron/coefficients.csv");
const [shape, lattice] = ["model", "charges"].map((part) =>
  readRange(path.join(ROOT, `test/reference/fits/dihadron-lattice-${part}.csv`)),
);
const points = existsSync(real) ? readRange(real) : madeUpPoints(19);
if (!existsSync(real)) console.log("The dihadron points are not beside the checkout, so made-up ones stand in.");

const grids = Array.from({ length: 100 * Number(flags.runs) }, (_, variant) => table(200, variant));
const evolve = leastTime(grids.length, (run) =>
  tparton.EVOLVE(grids[run].x, grids[run].xf, Q0, [[Q]], null, [[OPTIONS]]),
);
const one = leastTime(5 * Number(flags.runs), (run) => tparton.FIT(shape, points, [[`seed=${run}`]], lattice));
console.log(
  `dihadron-lattice, with all its starts: ${round(one)} ms, ${round(one / evolve)} times EVOLVE on 200 points ` +
    `(target under 250: ${verdict(one < 250 * evolve)}).`,
);
timeReplicas([shape, points, lattice]);

for (const number of flags.points.split(",").map(Number)) {
  const many = madeUpPoints(number);
  for (const [parameters, of] of [
    [3, shape],
    [20, largeShape()],
  ]) {
    let outcome;
    const ms = leastTime(1, () => {
      try {
        outcome = `χ² = ${tparton.FIT(of, many, [["order=NLO"]])[0][1].toFixed(1)}`;
      } catch (error) {
        outcome = error.message;
      }
    });
    console.log(`${number} points, ${parameters} parameters: ${round(ms)} ms. ${outcome}`);
  }
}
