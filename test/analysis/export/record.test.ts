import { recorded, withoutScale, withPercentSigns } from "../../../src/analysis/export/record";
import { unnamed } from "../../../src/files/export/text";
import { NO_WORKBOOK } from "../../../src/formulas/options/resolve";
import { describeCurve } from "../../../src/tables";

const rows = (width: number) =>
  [0.1, 0.3, 0.6].map((x) => [x, ...Array.from({ length: width }, (_, at) => (1 - x) / (at + 2))]);

function recordOf(cells, columns = Infinity, corrections = {}) {
  const part = { cells: cells.map((row) => row.slice(0, columns)), row: 0, column: 0 };
  return recorded({ ...describeCurve(unnamed(cells), corrections), corrections }, part, NO_WORKBOOK);
}

test("the workbook's options are recorded for an input, but not for results, whose formula may have had others", () => {
  expect(recordOf([["Q0", 2], ["x", "uv"], ...rows(1)]).record).toContain("options: preset=default; order=NLO");
  expect(recordOf([["x", "uv, Q = 10 GeV"], ...rows(1)]).record).toEqual([]);
  expect(recordOf([["An LO fit"], ["x", "uv"], ...rows(1)]).record).toEqual([]);
});

test("a part of a Hessian set is recorded as having no band", () => {
  const cells = [["errors", "symmhessian"], ["x", ...[0, 1, 2, 3].map((member) => `uv member ${member}`)], ...rows(4)];
  expect(recordOf(cells).record).toContain("errors: symmhessian");
  expect(recordOf(cells, 4).record).toContain("errors: none");
});

test("the role of an error that shares its value's cell gets a column to stand above", () => {
  const cells = [["x", "uv"], ...[0.1, 0.3, 0.6].map((x) => [x, `${x} ± 5`])];
  const written = recordOf(cells, 2, { roles: { 2: { kind: "error", size: "percent" } } }).cells;
  expect([written[0], written[2]]).toEqual([
    [null, null, "role: error, percent"],
    [0.1, 0.1, 5],
  ]);
});

test("an error that shows as 5% is written so", () => {
  const shown = { cells: [[0.1, 0.2, 0.07]], percent: { 1: [0], 2: [0] } };
  expect(withPercentSigns(shown, (column) => column === 1)).toEqual([[0.1, 0.2, "7%"]]);
});

test.each([
  ["u-ubar, Q = 10 GeV", "u-ubar"],
  ["u-ubar,_Q_=_10_GeV", "u-ubar"],
  ["xh1 (Q^2 = 4 GeV^2)", "xh1"],
  ["uv at 2 GeV", "uv"],
  ["Q = 2 GeV", "xf"],
  ["u replica 2", "u replica 2"],
])("%j without its scale is %j", (header, expected) => expect(withoutScale(header)).toBe(expected));
