// The paper's Figs. 4 and 5, with its settings and its range of x.
const { evolvedAt, grid } = require("./curves");
const { draw, errorMap } = require("./draw");

const LOWEST = 1 / 3000;
const X = grid(300, LOWEST);

/** The paper's measure, ∫|f − f_ref| dx / ∫|f_ref| dx, by the trapezoidal rule. */
function areaError(values, reference) {
  const area = (f) => X.slice(1).reduce((sum, x, i) => sum + (x - X[i]) * (Math.abs(f[i]) + Math.abs(f[i + 1])), 0);
  return area(values.map((value, i) => value - reference[i])) / area(reference);
}

module.exports = function drawConvergence() {
  const [exact, truncated] = ["mellin", "vogelsang"].map((method) => evolvedAt(X, method, "paper"));
  const cohenMap = (title, reference) =>
    errorMap(
      title,
      { name: "Input points, even in ln x", categories: [20, 50, 100, 200, 500, 1000, 3000] },
      { name: "Cohen degree", categories: [2, 3, 4, 5, 6, 7, 10, 15, 20] },
      (points, degree) =>
        areaError(evolvedAt(X, "vogelsang", `paper; degree=${degree}`, grid(points, LOWEST, "log")), reference),
    );
  draw("cohen-map", [
    cohenMap("Against the exact solution, as in the paper", exact),
    cohenMap("Against the truncated solution", truncated),
  ]);

  const input = grid(3000, LOWEST, "log");
  const steps = "paper; stepper=euler; zgrid=log";
  draw("euler-map", [
    errorMap(
      "Euler steps, against the exact solution",
      { name: "N_x (points)", categories: [10, 20, 30, 50, 100, 200, 500, 1000] },
      { name: "N_t (steps)", categories: [5, 10, 20, 50, 100, 200, 500] },
      (nx, nt) => areaError(evolvedAt(X, "hirai", `${steps}; points=${nx}; steps=${nt}`, input), exact),
    ),
  ]);
};
