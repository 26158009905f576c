import { gsa, xgrid } from "../../src/formulas/helpers";
import { alphas, gamma, splitting } from "../../src/formulas/theory";
import { readReference } from "../support/reference";

test.each(readReference("alphas.csv"))('ALPHAS($Q2, "$options")', (row) => {
  expect(Math.abs(alphas(+row.Q2, row.options)[0][0] - +row.alphas)).toBeLessThan(1e-12);
});

test("ALPHAS keeps the shape of Q2, and a unit decides", () => {
  const mz = expect.closeTo(0.118, 14);
  expect(
    alphas([
      [91.1876 ** 2, "91.1876 GeV"],
      [null, "91187.6 MeV"],
    ]),
  ).toEqual([
    [mz, mz],
    ["", mz],
  ]);
  expect(alphas([["Q² (GeV²)"], ["91,1876 GeV"], [0], [null]])).toEqual([["αs"], [mz]]);
});

test("GAMMA0 gives a number for a number, and Excel's complex text for that", () => {
  expect(gamma(0, [[0, 1, "2"]])).toEqual([[2, -2 / 3, -2].map((value) => expect.closeTo(value, 14))]);
  expect(gamma(0, 2, null, "nc=2")[0][0]).toBeCloseTo(-9 / 8, 14);
  for (const [text, sign, unit] of [
    ["2+3i", "-", "i"],
    ["2-3j", "+", "j"],
    [" 2,0 + 0.3E+1i", "-", "i"],
  ]) {
    expect(gamma(0, text)).toEqual([[`-3.17078007855423${sign}2.32896119951559${unit}`]]);
  }
  expect(gamma(0, "i")).toEqual(gamma(0, "0+1i"));
  expect(gamma(0, "-1e-3i")).toEqual(gamma(0, "0-0.001i"));
});

test("nf is an argument, or comes from options that fix it", () => {
  expect(gamma(1, 2, 4, "plus; nf=3")[0][0]).toBeCloseTo(-11.5, 12);
  expect(gamma(2, 1, 4, "preset=paper")[0][0]).toBeCloseTo(-32.0194842892078, 11);
  expect(splitting(0.5, 1, null, "nf=4")[0][0]).toBeCloseTo(4.95450034994917, 12);
  expect(splitting(0.5, 0)[0][0]).toBeCloseTo(8 / 3, 14);
});

test("γ1 of the plus type has no pole at s = 0", () => {
  expect(gamma(1, 0, 4, "plus")[0][0]).toBeCloseTo(gamma(1, 1e-9, 4, "plus")[0][0], 6);
});

test("XGRID", () => {
  expect(xgrid(3, 0, "Linear")).toEqual([[0], [0.5], [1]]);
  expect(xgrid(3, null, "log").flat()).toEqual([1e-4, expect.closeTo(0.01, 15), 1]);
  const x = xgrid(200, 1e-6, 0).flat();
  expect([x.length, x[0], x[199]]).toEqual([200, 1e-6, 1]);
  expect(x[2] / x[1]).toBeCloseTo(x[1] / x[0], 4);
  expect((x[199] - x[198]) / (x[198] - x[197])).toBeCloseTo(1, 2);
});

test("GSA keeps a header, and is 0 at both ends", () => {
  expect(gsa([["x"], [0], [1]], " D ")).toEqual([["GS-A d"], [0], [0]]);
});

test.each([
  [() => alphas(0), /Q2 is 0/],
  [() => alphas(-4), /Q2 is -4/],
  [() => alphas("2 GeV/c^2"), /give a number in GeV²/],
  [() => alphas([[4], ["four"], [9]]), /row 2 of Q2 is "four"/],
  [() => alphas([["Q (GeV)"], [2]]), /takes Q² in GeV²/],
  [() => gamma(0, -1), /pole of γ0/],
  [() => gamma(0, "-2+0i"), /pole of γ0/],
  [() => gamma(1, 0, 4), /pole of γ1/],
  [() => gamma(2, 0, 4, "plus"), /pole of γ2/],
  [() => gamma(0, "2+3k"), /complex text/],
  [() => gamma(1, 2, 7), /nf is 7/],
  [() => gamma(2, 2, 4, "nc=2"), /three colours/],
  [() => splitting(1, 0), /above 0 and below 1/],
  [() => splitting(0.5, 3), /n is 3/],
  [() => splitting(0.5, 1), /nf is left out/],
  [() => gsa(1.5, "u"), /x is 1.5/],
  [() => gsa(0.5, "s"), /give "u" or "d"/],
  [() => xgrid(100_001), /2 to 100,000/],
  [() => xgrid(10, 0), /xmin is 0/],
  [() => xgrid(10, 0.1, "cubic"), /"auto", "log" or "linear"/],
])("refuses: %#", (call, message) => expect(call).toThrow(message));
