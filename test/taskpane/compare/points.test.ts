import type { Cell } from "../../../src/tables/cells";
import { errorSources } from "../../../src/taskpane/compare/error-columns";
import { guessPointColumns } from "../../../src/taskpane/compare/point-columns";
import { MAX_POINTS, readPoints } from "../../../src/taskpane/compare/points";
import { tableOf } from "../support";

/** Three rows like this one, under a header. */
function pointsTable(header: string[] | undefined, row: number[]) {
  const rows = [1, 1.13, 1.37].map((factor) => row.map((value) => value * factor));
  return tableOf(header ? [header, ...rows] : rows, 1);
}

test.each<[string[] | undefined, number[], [number | undefined, number, number[][]]]>([
  [
    ["x", "y", "err"],
    [0.1, 0.2, 0.03],
    [undefined, 1, [[2]]],
  ],
  [
    ["x", "y", "dy"],
    [0.1, 0.2, 0.03],
    [undefined, 1, [[2]]],
  ],
  [undefined, [0.1, 2.5, 0.2, 0.03], [1, 2, [[3]]]],
  [undefined, [0.1, 0.2, 0.03, -0.04, 0.01], [undefined, 1, [[2, 3], [4]]]],
  [
    ["x", "Q2", "h1", "dh1"],
    [0.1, 2.5, 0.2, 0.03],
    [1, 2, [[3]]],
  ],
  [
    ["Q", "x", "xh1", "stat ±", "sys ±"],
    [2.5, 0.1, 0.2, 0.03, 0.01],
    [0, 2, [[3], [4]]],
  ],
  [
    ["x", "z", "pT", "Q2", "A", "err up", "err down"],
    [0.1, 0.4, 0.5, 2, 0.2, 0.03, 0.04],
    [3, 4, [[5, 6]]],
  ],
  [
    ["x", "Q2", "A", "stat", "syst", "total"],
    [0.1, 2.5, 0.2, 0.03, 0.04, 0.05],
    [1, 2, [[5]]],
  ],
  [
    ["x", "Q2", "u", "u err", "d", "d err"],
    [0.1, 2.5, 0.2, 0.03, -0.1, 0.05],
    [1, 2, [[3]]],
  ],
  [
    ["x", "Q2", "u", "du", "d", "dd"],
    [0.1, 2.5, 0.2, 0.03, -0.1, 0.05],
    [1, 2, [[3]]],
  ],
  [
    ["x", "Q2", "value", "error", "pull", "prediction"],
    [0.1, 2.5, 0.2, 0.03, 1.1, 0.2],
    [1, 2, [[3]]],
  ],
  [
    ["$x$", "$x$ LOW", "$x$ HIGH", "$Q^2$ [GeV$^2$]", "$xh_1$", "stat +", "stat -", "sys,total +", "sys,total -"],
    [0.1, 0.05, 0.15, 2.5, 0.2, 0.03, -0.04, 0.01, -0.01],
    [
      3,
      4,
      [
        [5, 6],
        [7, 8],
      ],
    ],
  ],
])("finds the scale, value and errors under %j", (header, row, expected) => {
  const table = pointsTable(header, row);
  const { scale, value, errors } = guessPointColumns(table);
  expect([scale, value, errorSources(table, errors)]).toEqual(expected);
});

function read(...rows: Cell[][]) {
  const table = tableOf([["x", "Q2", "A", "stat +", "stat -", "sys"], ...rows], 1);
  return readPoints({ table, scale: { column: 1, unit: "GeV²" }, value: 2, errors: [[3, 4], [5]] });
}

test("counts a pair once, adds errors in quadrature, and lets a cell's unit decide", () => {
  expect(read([0.1, 9, "0,2", 2, -4, 4], [], [0.2, "9 GeV", 0.3, 1, -1, null])).toEqual([
    { row: 1, x: 0.1, q: 3, value: 0.2, error: 5 },
    { row: 3, x: 0.2, q: 9, value: 0.3, error: 1 },
  ]);
});

test.each<[Cell[], string]>([
  [[0.1, 4, null, 1, -1, 1], "The value in C2 is an empty cell: give a number."],
  [[0.1, 4, 0.2, 1, -1, "5%"], 'The error in F2 is "5%": give a number.'],
  [[0.1, 4, 0.2, 0, 0, 0], "The value in C2 has no error: give one above 0."],
  [[0.1, null, 0.2, 1, -1, 1], "The scale in B2 is an empty cell"],
])("refuses the point %j by its cell", (row, message) => {
  expect(() => read(row)).toThrow(message);
});

test("refuses too many points", () => {
  expect(() => read(...Array(MAX_POINTS + 1).fill([0.1, 4, 0.2, 1, -1, 1]))).toThrow("There are 2,001 points");
});
