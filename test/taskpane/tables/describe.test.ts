import { curveWarnings, strayWarnings } from "../../../src/taskpane/tables/describe";
import { ROWS, tableOf } from "../support";

test("warns of a first or last row whose x is missing or mistyped, and not of a header of numbers", () => {
  expect(strayWarnings(tableOf([["0.0O1", 0.01, -0.01], ...ROWS, [null, 0.001, 0]]))).toEqual([
    "A1 holds no x, so the numbers beside it are left out.",
    "A7 holds no x, so the numbers beside it are left out.",
  ]);
  expect(strayWarnings(tableOf([[null, 1, 2], ...ROWS]))).toEqual([]);
  expect(strayWarnings(tableOf([["x", 1.5, 2.5], ...ROWS]))).toEqual([]);
});

test("warns of a table that stops far short of x = 1", () => {
  const warnings = (rows: number[][]) => curveWarnings({ table: tableOf(rows), columns: [1] }, 4);
  expect(warnings(ROWS.slice(0, 3))).toEqual(["The table stops at x = 0.3, and is continued as (1−x)^4."]);
  expect(warnings(ROWS)).toEqual([]);
});
