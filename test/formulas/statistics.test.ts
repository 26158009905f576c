import { band, chi2 } from "../../src/formulas/statistics";
import { column } from "../support/physics";

const near = (...values) => values.map((value) => expect.closeTo(value, 13));

test("BAND interpolates as PERCENTILE.INC does", () => {
  expect(band([[3, 10, 1, 2]])).toEqual([near(4, 1.48, 6.64)]);
  expect(band([[3, 10, 1, 2]], "40%")).toEqual([near(4, 1.9, 3.7)]);
  expect(band([[3, 10, 1, 2]], 1)).toEqual([[4, 1, 10]]);
});

test("BAND stays row for row beside an evolved table, down to its zeros at x = 1", () => {
  const table = [
    ["", ""],
    ["Q = 10 GeV", "Q = 10 GeV"],
    [0, 0],
    [1, "3"],
    ["", ""],
    [0, 0],
    [null, null],
  ];
  const empty = ["", "", ""];
  expect(band(table, 0.5)).toEqual([empty, ["Mean", "Lower", "Upper"], [0, 0, 0], [2, 1.5, 2.5], empty, [0, 0, 0]]);
});

test("CHI2 adds columns of errors in quadrature, past headers and empty rows", () => {
  const errors = [
    ["stat", "syst"],
    [3, 4],
    [null, null],
    [0, 0],
    [0, 2],
  ];
  expect(chi2(column(["At each Q", 0, "", 0, 5]), column(["A", 10, null, 0, 4]), errors)).toEqual([near(4.25)]);
  expect(chi2([[1, 2]], [[2, 4]], [[1, 2]])).toEqual([[2]]);
  expect(chi2([[1], [2]], [[2], [4]], 2)).toEqual([[1.25]]);
  expect(chi2(1, 11, [[3, 4]])).toEqual([[4]]);
});

test.each([
  [
    () =>
      band([
        [1, 2],
        [3, null],
      ]),
    /row 2, column 2 of replicas, found an empty cell/,
  ],
  [() => band([[1, 2]], 68), /level is 68/],
  [() => band([["a", "b"]]), /no numbers/],
  [() => chi2([[1], [2]], [[1], [2], [3]], 1), /value has 3 rows but prediction has 2/],
  [() => chi2([[1], [2]], [[1], [3]], [[1], [0]]), /row 2 of errors, found 0/],
  [
    () =>
      chi2(
        [[1], [2]],
        [[1], [3]],
        [
          [1, -1],
          [1, -1],
        ],
      ),
    /a ± pair once/,
  ],
  [() => chi2([[1], [""]], [[1], [3]], 1), /row 2 of prediction, found an empty cell/],
  [() => chi2([["a"], ["b"]], [["c"], ["d"]], 1), /no numbers/],
])("refuses: %#", (call, message) => expect(call).toThrow(message));
