// The examples that start from points: a table at the left, and a short formula beside it.
import { USUAL_SHAPES } from "../../analysis";
import type { Content } from "../../workbook";
import { address, widthOf } from "../../workbook/address";
import { call, formula, textLiteral } from "../sheet/formula";
import type { Page } from "../sheet/page";
import { MADE_UP, shifted, together } from "./parts";

/** Invented, to lie near JAMDiFF. */
const VALUES = [
  ["name", "Made-up points"],
  ["x", "Q2", "u-ubar", "error", "d-dbar", "error"],
  [0.02, 2, 0.035, 0.015, -0.028, 0.015],
  [0.05, 3, 0.062, 0.015, -0.022, 0.012],
  [0.1, 5, 0.19, 0.02, -0.047, 0.012],
  [0.2, 9, 0.3, 0.025, -0.041, 0.012],
  [0.3, 16, 0.38, 0.03, -0.039, 0.012],
  [0.45, 25, 0.25, 0.03, -0.011, 0.01],
  [0.6, 40, 0.13, 0.025, -0.012, 0.01],
];

/** Invented likewise, with COMPASS's sign. */
const ASYMMETRIES = [
  ["name", "Made-up asymmetry"],
  ["convention", "COMPASS"],
  ["target", "x", "Q2", "z", "Mh", "A", "stat", "norm (correlated, %)"],
  ["p", 0.02, 2, 0.42, 0.7, -0.011, 0.006, 5],
  ["p", 0.05, 3, 0.43, 0.7, -0.028, 0.007, 5],
  ["p", 0.1, 5, 0.44, 0.68, -0.036, 0.008, 5],
  ["p", 0.2, 10, 0.45, 0.66, -0.072, 0.01, 5],
  ["p", 0.35, 20, 0.46, 0.64, -0.139, 0.016, 5],
  ["d", 0.05, 3, 0.43, 0.7, -0.002, 0.009, 5],
  ["d", 0.1, 5, 0.44, 0.68, -0.021, 0.011, 5],
  ["d", 0.2, 10, 0.45, 0.66, -0.017, 0.015, 5],
];

/** The rows, counted from 0, in which the points and the shape start. */
export const POINTS_ROW = 3;
export const SHAPE_ROW = POINTS_ROW + VALUES.length + 2;
const CURVE = textLiteral("JAMDiFF");

/** Some cells, and their range on the sheet. */
function placed(cells: Content[][], row: number, column: number): { contents: Content[][]; range: string } {
  const area = { sheet: "", row, column, rows: cells.length, columns: widthOf(cells) };
  return { contents: shifted(cells, row, column), range: address(area) };
}

function pageOf(name: string, title: string, ...parts: { contents: Content[][] }[]): Page {
  return {
    name,
    contents: together([[title], [MADE_UP]], ...parts.map(({ contents }) => contents)),
    // Narrow enough to have the points and the result in one view.
    formats: [{ row: 0, column: 0, rows: 1, columns: 18, width: 10 }],
  };
}

const result = (expression: string, row: number, column: number): ReturnType<typeof placed> =>
  placed([[formula(expression)]], row, column);

const values = placed(VALUES, POINTS_ROW, 0);
const asymmetries = placed(ASYMMETRIES, POINTS_ROW, 0);
const [Q0, ...SHAPE] = USUAL_SHAPES[0].cells.map((row) => row.filter((cell) => cell !== "") as Content[]);
const shape = placed([Q0, ["options", "preset=default"], ...SHAPE], SHAPE_ROW, 0);

export const COMPARISON = pageOf(
  "Made-up comparison",
  "Points of u and d against a published fit, each at its own scale",
  values,
  result(call("COMPARE", CURVE, values.range), POINTS_ROW, 7),
);

export const ASYMMETRY = pageOf(
  "Made-up asymmetry",
  "A dihadron asymmetry against a published fit. Beneath the points stands each one with its ingredients.",
  asymmetries,
  result(call("ASYMMETRY", asymmetries.range), 19, 0),
  result(call("COMPARE", CURVE, "A20#"), POINTS_ROW, 9),
);

export const FIT = pageOf(
  "Made-up fit",
  "The shape beneath the points, fitted to them, and its charges at 2 GeV. Change a point, and both follow.",
  values,
  shape,
  result(call("CHARGES", "H11#", 2), POINTS_ROW, 7),
  result(call("FIT", shape.range, values.range), 10, 7),
);
