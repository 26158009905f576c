import type { Cell } from "../../../src/tables/cells";
import { scaleUnitOf } from "../../../src/tables/headers";
import { statedScale } from "../../../src/taskpane/tables/stated-scale";
import { ROWS, tableOf } from "../support";

const HEADER = ["x", "u", "d"];
const stated = (above: Cell[][]) => statedScale(tableOf([...above, ...ROWS]), [1, 2]);

test.each([
  ["Q = 2 GeV", "2 GeV"],
  ["u at Q² = 4 GeV²", "4 GeV²"],
  ["# Q^2=2.4", "2.4 GeV²"],
  ["Q2 = 2,4 GeV2", "2.4 GeV²"],
  ["$Q_0^{2}$ = 1.69 GeV$^2$", "1.69 GeV²"],
  ["Q₀ = 500 MeV", "500 MeV"],
  ["Q**2 = 10 (GeV/c)**2", "10 GeV²"],
  ["Q = 1.140175425099138 GeV, 2023 fit", "1.140175425099138 GeV"],
])("reads the title %j as %s", (title, text) => {
  expect(stated([[title], HEADER])).toEqual({ text, source: "A1" });
});

test.each([
  "Q² = 4 GeV",
  "Q = 4 GeV²",
  "from Q = 2 GeV to Q = 10 GeV",
  "Q = 2 to 10 GeV",
  "Q2 = 1-10",
  "Q = 2 GeV -> 10 GeV",
  "Q^2 = 1.5D+01",
  "Q^2 = 1,000 GeV^2",
  "Q = 10^2 GeV",
  "160 GeV muons",
  "seq = 3",
])("takes no scale from the title %j", (title) => {
  expect(stated([[title], HEADER])).toBeUndefined();
});

test("prefers the columns' own headers to a title", () => {
  expect(stated([["Q0 = 1 GeV"], ["x", "u (4 GeV²)", "d (2 GeV)"]])).toEqual({ text: "4 GeV²", source: "B2" });
});

test("takes no scale from columns that disagree", () => {
  expect(stated([["Q = 2 GeV"], ["x", "Q = 2 GeV", "Q = 3 GeV"]])).toBeUndefined();
});

test.each<[Cell[], string | undefined]>([
  [["Q0² (GeV²)", 4], "4 GeV²"],
  [["Q0 =", 2, "GeV"], "2 GeV"],
  [["Q0", "4 GeV^2"], "4 GeV^2"],
  [["Q2", 4, "GeV"], undefined],
  [["Q", 2, 10], undefined],
])("reads the setting %j as %s", (setting, text) => {
  expect(stated([setting, HEADER])?.text).toBe(text);
});

test("reads a constant column of Q², and not one that varies", () => {
  const withScales = (scales: number[]) => tableOf([["x", "u", "Q2"], ...ROWS.map(([x, u], i) => [x, u, scales[i]])]);
  expect(statedScale(withScales([4, 4, 4, 4, 4]), [1])).toEqual({ text: "4 GeV²", source: "C2" });
  expect(statedScale(withScales([4, 4, 4, 4, 9]), [1])).toBeUndefined();
});

test.each([
  ["GeV", ["Q", "q [GeV]", "<Q>", "Q (GeV/c)", "Q (GeV/c²)", "μ", "Q/GeV"]],
  ["GeV²", ["Q2", "Q²", "Q^2", "Qsq", "$Q^2$ [GeV$^2$]", "Q**2 [GeV**2]", "⟨Q²⟩ (GeV/c)²", "Q [GeV^2]", "mean Q2"]],
  [undefined, ["", "x", "qT", "Q2 LOW", "quark", "Q [MeV]"]],
])("takes as a column in %s: %j", (unit, headers) => {
  expect(headers.map(scaleUnitOf)).toEqual(headers.map(() => unit));
});
