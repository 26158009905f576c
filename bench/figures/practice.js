const { buildSync } = require("esbuild");
const { Q0, Q, tparton, column, inputAt, miss } = require("../case");
const { FINE, evolvedAt, grid, rounded } = require("./curves");
const { draw, line } = require("./draw");
const { sampled } = require("./flags");

const ERROR = { name: "Largest error / peak", log: true };

function errorOfTable(x, values = inputAt(x), options = "") {
  return miss(tparton.EVOLVE(column(x), column(values), Q0, Q, null, options).flat(), evolvedAt(x));
}

function curve(name, xs, error, style) {
  const data = sampled(xs).map((x) => [x, error(x)]);
  console.log(`  ${name}: ${data.map(([x, y]) => `${x} → ${y.toExponential(0)}`).join(", ")}`);
  return line(name, data, style);
}

function coarseTable() {
  const sizes = [5, 10, 20, 50, 100, 200, 500];
  const series = ["auto", "log", "linear"].map((spacing) =>
    curve(spacing, sizes, (n) => errorOfTable(grid(n, 1e-4, spacing))),
  );
  return { title: "A coarse table, by XGRID's spacing", x: { name: "Rows", log: true }, y: ERROR, series };
}

function roundedValues() {
  const series = [50, 1000].map((n) => {
    const x = grid(n, 1e-4);
    return curve(`${n} rows`, [2, 3, 4, 5, 6, 7, 8], (digits) => errorOfTable(x, rounded(inputAt(x), digits)));
  });
  return { title: "Rounded values", x: { name: "Significant digits", min: 2 }, y: ERROR, series };
}

function shortTable() {
  const upTo = (end) => [...grid(200, 1e-4).filter((x) => x < end - 0.002), end];
  const ends = [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95];
  const series = [2, 3, 4].map((tail) =>
    curve(`tail=${tail}`, ends, (end) => errorOfTable(upTo(end), undefined, `tail=${tail}`)),
  );
  return { title: "A table that stops short of x = 1", x: { name: "Last x", min: 0.2 }, y: ERROR, series };
}

function loadUnguarded() {
  const entryPoints = [require.resolve("./unguarded.ts")];
  const [{ text }] = buildSync({ entryPoints, bundle: true, format: "cjs", write: false }).outputFiles;
  const loaded = { exports: {} };
  new Function("module", text)(loaded);
  return loaded.exports;
}

/** The input is evolved up to 10 GeV, tabulated, and evolved back. At LO with three flavours, κ = 16/27 ln(αs/αs0). */
function longStepDown() {
  const { evolveDown, CHECKED_SHARPENING, MAX_SHARPENING } = loadUnguarded();
  const options = { order: "LO", nf: 3, qref: 10, alphas: 0.2 };
  const error = (rows, digits) => (kappa) => {
    const q = 10 * Math.exp(((Math.exp((-27 * kappa) / 16) - 1) / 0.2) * ((2 * Math.PI) / 9));
    const x = grid(rows, 1e-4);
    const high = tparton.EVOLVEAT(column(FINE), column(inputAt(FINE)), q, column(x), 10, null, Object.entries(options));
    return miss(evolveDown(x, rounded(high.flat(), digits), 10, q, options), inputAt(x));
  };
  const kappas = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2];
  const marks = [
    [CHECKED_SHARPENING, "checked above"],
    [MAX_SHARPENING, "refused above"],
  ];
  const series = [
    curve("200 rows, exact", kappas, error(200, 17), { marks }),
    curve("100 rows, 5 digits", kappas, error(100, 5)),
    curve("200 rows, 4 digits", kappas, error(200, 4)),
    curve("3000 rows, 4 digits", kappas, error(3000, 4)),
    curve("3000 rows, 3 digits", kappas, error(3000, 3)),
  ];
  return { title: "A long step down in Q", x: { name: "κ" }, y: ERROR, series };
}

module.exports = function drawPractice() {
  draw("limits-in-practice", [coarseTable(), roundedValues(), shortTable(), longStepDown()]);
};
