import { call, formula, textLiteral } from "../sheet/formula";
import { type Page, setting, settingCell } from "../sheet/page";
import type { Content } from "../workbook";
import { chartOf, gridAt, gsa, xGrid } from "./parts";

const grid = gridAt(10);
const [X, INPUT] = [grid.range("A"), grid.range("B")];
const SCALES = [`SQRT(${settingCell(3)})`, `SQRT(${settingCell(4)})`];
/** The cells with the options of the closed-form and of the integrated coupling. */
const COUPLINGS = [settingCell(5), settingCell(6)];

/** Rows 2 to 7 of both figures. */
const SETTINGS: Content[][] = [
  ["Sha and Ma, tParton, arXiv:2409.00221. mellin and hirai give the exact solution, and vogelsang the truncated one."],
  setting("From Q0² (GeV²)", 4),
  setting("To Q² (GeV²)", 200),
  setting("Options, closed-form coupling", "preset=paper"),
  setting("Options, integrated coupling", "preset=default; nf=4"),
  [],
];

function byEachMethod(options: string, [mellin, vogelsang]: string[]): Content[] {
  const evolved = ["mellin", "hirai", "vogelsang"].map((method) =>
    formula(call("EVOLVE", X, INPUT, ...SCALES, textLiteral(method), options)),
  );
  const [exact, truncated] = [mellin, vogelsang].map(grid.range);
  // At x = 1 both are 0.
  return [...evolved, formula(`IF(${X}<1, ${truncated}/${exact}-1, "")`)];
}

const METHOD_HEADERS = ["mellin", "hirai", "vogelsang", "v/m − 1"];

export const FIGURE_1: Page = {
  name: "Fig. 1",
  contents: [
    ["The paper's Fig. 1: x(uv + dv) of GS-A, evolved at NLO with four flavours"],
    ...SETTINGS,
    [null, null, "Closed-form coupling", null, null, null, "Integrated coupling"],
    ["x", "input", ...METHOD_HEADERS, ...METHOD_HEADERS],
    [
      xGrid("0.00001"),
      formula(`${gsa(X, "u")}+${gsa(X, "d")}`),
      ...byEachMethod(COUPLINGS[0], ["C", "E"]),
      ...byEachMethod(COUPLINGS[1], ["G", "I"]),
    ],
  ],
  chart: chartOf(grid, "x(uv + dv)", {
    input: "B",
    "closed form, exact": "C",
    "closed form, truncated": "E",
    "integrated, exact": "G",
    "integrated, truncated": "I",
  }),
};

const PAIRS = COUPLINGS.flatMap((options) => ["mellin", "vogelsang"].map((method) => ({ method, options })));

export const FIGURE_2: Page = {
  name: "Fig. 2",
  contents: [
    ["The paper's Fig. 2: x(ubar − dbar), which NLO evolution makes from GS-A, where it is 0 at Q0"],
    ...SETTINGS,
    [
      ...[null, "Input", null],
      ...["Closed form", "Integrated"].flatMap((name) => [`${name}, mellin`, null, `${name}, vogelsang`, null]),
    ],
    ["x", "u − d", "ubar − dbar", ...PAIRS.flatMap(() => ["u − d", "ubar − dbar"])],
    [
      xGrid("0.00001"),
      formula(`${gsa(X, "u")}-${gsa(X, "d")}`),
      formula(`0*${X}`),
      ...PAIRS.flatMap(({ method, options }) => [
        formula(call("EVOLVEPAIR", X, INPUT, grid.range("C"), ...SCALES, textLiteral(method), options)),
        null,
      ]),
    ],
  ],
  chart: chartOf(grid, "x(ubar − dbar)", {
    "closed form, exact": "E",
    "closed form, truncated": "G",
    "integrated, exact": "I",
    "integrated, truncated": "K",
  }),
};
