import { call, formula } from "../sheet/formula";
import type { Page } from "../sheet/page";
import { described, ExampleTable, GRID_POINTS, gsa, gsaLabels, MADE_UP, resultsFrom, together, xGrid } from "./parts";

/** x, Q² in GeV², value and error: invented, to lie near the GS-A curve of u. */
const POINTS = [
  [0.01, 2.25, 0.065, 0.02],
  [0.05, 4, 0.155, 0.02],
  [0.1, 6.25, 0.17, 0.025],
  [0.2, 9, 0.29, 0.03],
  [0.3, 16, 0.26, 0.035],
  [0.5, 25, 0.14, 0.04],
];

const HEADER = ["x", "Q² (GeV²)", "value", "error", "ratio", "moved", "its error"];

const points = new ExampleTable(
  [
    ["Points moved to one scale, by the ratio of the curve there to the curve at each point's own scale"],
    [MADE_UP],
    ...described({ name: "Made-up points" }),
    ["move to", "10 GeV^2"],
    resultsFrom(4, HEADER),
    HEADER,
  ],
  POINTS.length,
);
const curve = new ExampleTable([...gsaLabels(), ["x", "uv"]], GRID_POINTS, 2, 8);

const [x, q2, value, error, ratio] = [0, 1, 2, 3, 4].map((column) => points.range(column));
const at = (q: string): string =>
  call("EVOLVEAT", curve.range(0), curve.range(1), curve.setting("Q0"), x, q, undefined, curve.setting("options"));
const moved = [
  `${at(points.setting("move to"))}/${at(`SQRT(${q2})`)}`,
  `${value}*${ratio}`,
  `${error}*ABS(${ratio})`,
].map(formula);

export const COMMON_SCALE: Page = {
  name: "Common scale",
  contents: together(
    points.filled([[...POINTS[0], ...moved], ...POINTS.slice(1)]),
    curve.filled([[xGrid("0.001"), formula(gsa(curve.range(0), "u"))]]),
  ),
};
