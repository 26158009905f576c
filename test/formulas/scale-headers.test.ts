import { evolve, evolveAt } from "../../src/formulas/evolve";
import { gsa, xgrid } from "../../src/formulas/helpers";
import { alphas } from "../../src/formulas/theory";

const x = xgrid(20);
const u = gsa(x, "u");
const alphasAtMz = (header: string) => alphas([[header], [91.1876 ** 2]])[1][0];
/** Each is given Q = Q0, and so returns the input. */
const TAKE_Q = [
  (header: string) => evolve(x, u, 2, [[header], [2]])[10][0],
  (header: string) => evolveAt(x, u, 2, [["x"], x[10]], [[header], [2]])[1][0],
];

test.each([
  "Q$^2$ [GeV$^2$]",
  "Q<sup>2</sup>",
  "Q_0^2",
  "Q2 of the bin",
  "Q$^2$ bin centre",
  "Q2bin",
  "bin Q ^2 GeV",
  "recQ2",
  "Q*Q",
  "μ_F^2",
  "muF2",
  "$\\mu_{R}^{2}$",
  "scale [GeV$^2$]",
  "scale (GeV/c)²",
  "scale (GeV/c^2)",
  "scale [GeV_sq]",
  "Scale in GeV^2.",
  "Points at their Q^2.",
  "Q2 (GeV2/c2)",
  "Q² at √s = 13 TeV",
])("the header %s means Q²", (header) => {
  expect(alphasAtMz(header)).toBeCloseTo(0.118, 14);
  for (const formula of TAKE_Q) expect(() => formula(header)).toThrow(/takes Q in GeV: pass the square roots/);
});

test.each([
  "Q",
  "Q_0",
  "Q (GeV/c²)",
  "Q [GeV/$c^{2}$]",
  "μ_F",
  "sqrt(Q2)",
  "$\\sqrt{Q^2}$",
  "Q 2024",
  "scale1 GeV",
  "Q at 13 TeV",
])("the header %s means Q", (header) => {
  expect(() => alphasAtMz(header)).toThrow(/takes Q² in GeV²: pass the squares/);
  for (const formula of TAKE_Q) expect(formula(header)).toBeCloseTo(u[10][0] as number, 14);
});

test.each(["Scale", "bin 2", "160 GeV beam"])("the header %s leaves the unit to the formula", (header) => {
  expect(alphasAtMz(header)).toBeCloseTo(0.118, 14);
  for (const formula of TAKE_Q) expect(formula(header)).toBeCloseTo(u[10][0] as number, 14);
});

test.each(["Q [MeV]", "Q/TeV", "Q_MeV", "Q0 MeV", "Q2 MeV2", "$Q^2$ (MeV$^2$)"])(
  "the header %s is not in GeV",
  (header) => {
    for (const formula of [alphasAtMz, ...TAKE_Q]) expect(() => formula(header)).toThrow(/convert the numbers/);
  },
);
