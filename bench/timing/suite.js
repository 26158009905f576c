const { Q0, Q, OPTIONS, tparton, column, reference, table, miss } = require("../case");
const { HEAVY_CALLS, range, widened } = require("./heavy");
const { inFreshProcess, median, time } = require("./measure");

const REPLICAS = 1000;

function errorOf({ input, result }, solution = "exact") {
  return miss(
    input.rows.map((row) => result[row][0]),
    reference(solution).xf,
  );
}

/** Every run has a grid of its own. */
function evolveOnce(runs, points, method, options = "") {
  const timed = time(
    runs,
    (run) => table(points, run),
    ({ x, xf }) => tparton.EVOLVE(x, xf, Q0, Q, method, `${OPTIONS}; ${options}`),
  );
  return { ms: timed.ms, error: errorOf(timed, method === "vogelsang" ? "truncated" : "exact") };
}

function firstCall() {
  const input = table(200);
  const parameters = JSON.stringify([input.x, input.xf, Q0, Q, null, OPTIONS]);
  const runs = range(21, () => inFreshProcess("./first-call", "", parameters));
  return { ms: median(runs.map(({ ms }) => ms)), error: errorOf({ input, result: runs[0].result }) };
}

function everyday() {
  const input = table(200);
  const replicas = widened(input, REPLICAS);
  const timed = (call) => time(7, () => input, call);
  const columns = timed(({ x }) => tparton.EVOLVE(x, replicas, Q0, Q, null, OPTIONS));
  const scales = timed(({ x, xf }) => tparton.EVOLVE(x, xf, Q0, [range(REPLICAS, (k) => Q + k / 10)], null, OPTIONS));
  // The first points are the reference's. The others have a scale each.
  const { x: known, xf: expected } = reference();
  const points = column(range(50, (k) => known[k] ?? k / 60));
  const own = column(range(50, (k) => (k < known.length ? Q : 1 + k / 5)));
  const at = timed(({ x }) => tparton.EVOLVEAT(x, replicas, Q0, points, own, null, OPTIONS));
  return {
    mellin: { work: "mellin, a grid not seen before", ...evolveOnce(300, 200, "mellin") },
    vogelsang: { work: "vogelsang, a grid not seen before", ...evolveOnce(100, 200, "vogelsang") },
    hirai: { work: "hirai at its defaults", ...evolveOnce(20, 200, "hirai") },
    replicas: { work: "1000 replicas", ms: columns.ms, error: errorOf(columns) },
    scales: { work: "1000 scales", ms: scales.ms, error: errorOf(scales) },
    points: {
      work: "EVOLVEAT, 1000 replicas at 50 points",
      ms: at.ms,
      error: miss(
        at.result.map(([value]) => value),
        expected,
      ),
    },
    first: { work: "First call in a fresh runtime, loading included", ...firstCall() },
  };
}

/** Time and error as each method's resolution rises. */
function tradeOffs() {
  const byPoints = (method) => [50, 100, 200, 400, 800, 1600].map((points) => evolveOnce(30, points, method));
  return {
    mellin: byPoints("mellin"),
    vogelsang: byPoints("vogelsang"),
    hirai: [40, 70, 120, 200, 300].map((points) => evolveOnce(7, 400, "hirai", `points=${points}`)),
    "vogelsang, Cohen inversion": [3, 5, 8, 12, 20].map((degree) =>
      evolveOnce(3, 200, "vogelsang", `degree=${degree}`),
    ),
  };
}

function heavy() {
  return HEAVY_CALLS.map((work) => ({ work, ...inFreshProcess("./heavy", work) }));
}

module.exports = { REPLICAS, everyday, tradeOffs, heavy };
