// The benchmark's case: GS-A, x(uv + dv), at NLO with four flavours, from 4 to 200 GeV².
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { loadFunctions } = require("./functions");

const Q0 = 2;
const Q = Math.sqrt(200);
const OPTIONS = "nf=4";

const tparton = loadFunctions();
const column = (values) => values.map((value) => [value]);

/** The reference's x and evolved values. */
function reference(solution = "exact", options = OPTIONS) {
  const prefix = `uv+dv,4,200,${solution},${options},`;
  const rows = readFileSync(path.join(__dirname, "../test/reference/evolution.csv"), "utf8")
    .split(/\r?\n/)
    .filter((line) => line.startsWith(prefix))
    .map((line) => line.slice(prefix.length).split(",").map(Number));
  return { x: rows.map((row) => row[0]), xf: rows.map((row) => row[2]) };
}

function inputAt(x) {
  const [u, d] = ["u", "d"].map((flavour) => tparton.GSA(column(x), flavour));
  return x.map((_, row) => u[row][0] + d[row][0]);
}

/** XGRID from 1e-5, with its nearest rows moved onto the reference's x. Each `variant` shifts the others a little. */
function table(points, variant = 0) {
  const x = tparton.XGRID(points, 1e-5 * (1 + 1e-6 * variant)).flat();
  const rows = reference().x.map((wanted) => {
    const above = x.findIndex((at) => at >= wanted);
    const row = above > 0 && wanted - x[above - 1] < x[above] - wanted ? above - 1 : above;
    x[row] = wanted;
    return row;
  });
  return { x: column(x), xf: column(inputAt(x)), rows };
}

/** The largest difference, as a share of the peak of `expected`. */
function miss(actual, expected) {
  const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest(expected.map((value, index) => actual[index] - value)) / largest(expected);
}

module.exports = { Q0, Q, OPTIONS, tparton, column, reference, inputAt, table, miss };
