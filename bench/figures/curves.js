const { Q0, Q, tparton, column, inputAt } = require("../case");

const grid = (points, lowest, spacing) => tparton.XGRID(points, lowest, spacing).flat();

/** A table so fine that its own error, 5e-10, does not show in any figure. */
const FINE = grid(3000, 1e-5);

/** The paper's input, tabulated at `rows`, evolved to 200 GeV² and read at `x`. */
function evolvedAt(x, method, options, rows = FINE) {
  return tparton.EVOLVEAT(column(rows), column(inputAt(rows)), Q0, column(x), Q, method, options).flat();
}

const rounded = (values, digits) => values.map((value) => Number(value.toPrecision(digits)));

module.exports = { FINE, grid, evolvedAt, rounded };
