import { call, formula } from "../sheet/formula";
import type { Page } from "../sheet/page";
import type { Content } from "../../workbook";
import { described, ExampleTable, gsaCurve, MADE_UP, resultsFrom, together, withSpills } from "./parts";

/** x, Q² in GeV², value and error: invented, to lie near the GS-A curve of u. */
const POINTS = [
  [0.01, 2.25, 0.065, 0.02],
  [0.05, 4, 0.155, 0.02],
  [0.1, 6.25, 0.17, 0.025],
  [0.2, 9, 0.29, 0.03],
  [0.3, 16, 0.26, 0.035],
  [0.5, 25, 0.14, 0.04],
];

const curve = gsaCurve(["u"], 2, 8);

/** The points under a title and one row of a name and a value, with further columns that are calculated. */
function pointsUnder(title: string, row: Content[], calculated: string[]): ExampleTable {
  const header = ["x", "Q² (GeV²)", "value", "error", ...calculated];
  const above = [[title], [MADE_UP], ...described({ name: "Made-up points" }), row, resultsFrom(4, header), header];
  return new ExampleTable(above, POINTS.length);
}

function comparison(): Page {
  const tableWith = (chi2: Content): ExampleTable =>
    pointsUnder("Points against the GS-A curve of u, each at its own scale", ["χ²", chi2], ["prediction", "pull"]);
  const [x, q2, value, error, prediction] = [0, 1, 2, 3, 4].map((column) => tableWith(null).range(column));
  const rows = withSpills(POINTS, [curve.at("u", x, `SQRT(${q2})`), `(${value}-${prediction})/${error}`]);
  const points = tableWith(formula(call("CHISQUARE", prediction, value, error)));
  return { name: "Made-up comparison", contents: together(points.filled(rows), curve.contents) };
}

function commonScale(): Page {
  const title = "Points moved to one scale, by the ratio of the curve there to the curve at each point's own scale";
  const points = pointsUnder(title, ["move to", "10 GeV^2"], ["ratio", "moved", "its error"]);
  const [x, q2, value, error, ratio] = [0, 1, 2, 3, 4].map((column) => points.range(column));
  const rows = withSpills(POINTS, [
    `${curve.at("u", x, points.setting("move to"))}/${curve.at("u", x, `SQRT(${q2})`)}`,
    `${value}*${ratio}`,
    `${error}*ABS(${ratio})`,
  ]);
  return { name: "Common scale", contents: together(points.filled(rows), curve.contents) };
}

export const COMPARISON = comparison();
export const COMMON_SCALE = commonScale();
