import { resultRows } from "../compare/result-rows";
import { call, formula } from "../sheet/formula";
import { type Page, setting, settingCell } from "../sheet/page";
import type { Content } from "../workbook";
import { gridAt, gsa, MADE_UP, MADE_UP_POINTS, xGrid } from "./parts";

const HEADER_ROW = 7;
const grid = gridAt(HEADER_ROW + 1);
const CURVE_COLUMN = 8;
const [X, CURVE] = [grid.range("I"), grid.range("J")];

/** Rows 2 to 4 of both examples. */
const SETTINGS: Content[][] = [
  [MADE_UP],
  setting("The curve's scale, with its unit", "4 GeV^2"),
  setting("Options", "preset=default"),
];

function curveAt(x: string, q: string): string {
  return call("EVOLVEAT", X, CURVE, settingCell(3), x, q, undefined, settingCell(4));
}

/** The table of points, with the curve beside it in columns I and J. */
function withCurve([header, first, ...rest]: Content[][]): Content[][] {
  const padded = (row: Content[]): Content[] => [...row, ...Array<Content>(CURVE_COLUMN - row.length).fill(null)];
  return [[...padded(header), "x", "GS-A u"], [...padded(first), xGrid("0.001"), formula(gsa(X, "u"))], ...rest];
}

const compared = resultRows({
  headerRow: HEADER_ROW,
  points: MADE_UP_POINTS.map(([x, q2, value, error]) => [x, Math.sqrt(q2), value, error]),
  predict: curveAt,
  hasBand: false,
});

export const COMPARISON: Page = {
  name: "Made-up comparison",
  contents: [
    ["Points against the GS-A curve of u, each at its own scale"],
    ...SETTINGS,
    setting("χ²", formula(compared.chi2)),
    [],
    ...withCurve(compared.rows),
  ],
};

const points = (column: string): string =>
  `$${column}$${HEADER_ROW + 1}:$${column}$${HEADER_ROW + MADE_UP_POINTS.length}`;
const MOVED: Content[] = [
  formula(`${curveAt(points("A"), `SQRT(${settingCell(5)})`)}/${curveAt(points("A"), `SQRT(${points("B")})`)}`),
  formula(`${points("C")}*${points("E")}`),
  formula(`${points("D")}*ABS(${points("E")})`),
];

export const COMMON_SCALE: Page = {
  name: "Common scale",
  contents: [
    ["Points moved to one Q², by the ratio of the curve there to the curve at each point's own Q²"],
    ...SETTINGS,
    setting("Common Q² (GeV²)", 10),
    [],
    ...withCurve([
      ["x", "Q² (GeV²)", "value", "error", "ratio", "moved", "its error"],
      ...MADE_UP_POINTS.map((point, index) => [...point, ...(index === 0 ? MOVED : [])]),
    ]),
  ],
};
