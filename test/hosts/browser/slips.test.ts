import { findOwnCell, findSlip } from "../../../src/hosts/browser/slips";

const ownFunctions = ["EVOLVE", "EVOLVEAT", "GSA", "ALPHAS", "CHISQUARE", "OPTIONS"].map((name) => `TPARTON.${name}`);
const scope = {
  ownFunctions,
  isFunction: (name) => [...ownFunctions, "SUM", "LET", "IF"].includes(name),
  isName: (name) => name === "scale",
  isSheet: (name) => name === "My fit",
};
const evolve = (rest) => `=TPARTON.EVOLVE(A1:A9, B1:B9, ${rest})`;

test.each([
  ["=TPARTON.EVOLV(A1)", "no function TPARTON.EVOLV: did you mean TPARTON.EVOLVE?"],
  ["=evolve(A1)", "did you mean TPARTON.EVOLVE?"],
  ["=SUM(TPATRON.ALPHAS(4))", "did you mean TPARTON.ALPHAS?"],
  ["=TPARTON_EVOLVEAT(A1)", "did you mean TPARTON.EVOLVEAT?"],
  ["=TPARTON.CHISQ(A1)", "did you mean TPARTON.CHISQUARE?"],
  ["=SUMM(A1)", "There is no function SUMM in this sheet."],
  ["=TPARTON.OPTIONS", "write TPARTON.OPTIONS(…)"],
  [evolve("2, 10, hirai"), 'straight double quotes: "hirai"'],
  ["=TPARTON.GSA(0.1, u)", 'straight double quotes: "u"'],
  [evolve("2 GeV, 10"), 'write "2 GeV"'],
  [evolve("2GeV, 10"), '"2GeV"'],
  [evolve("scale, 4 GeV^2"), 'write "4 GeV^2"'],
  [evolve("2, 10, , order=LO"), 'write "order=LO"'],
  [evolve("2, 10, , order=LO; nf=4"), 'write "order=LO; nf=4"'],
  ["=TPARTON.ALPHAS(2+3i)", 'write "2+3i"'],
  ...["'hirai'", "‘hirai’", "“hirai”", "„hirai“", '“hirai"', "''hirai''", "'hirai"].map((text) => [
    evolve(`2, 10, ${text}`),
    'straight double quotes: write "hirai".',
  ]),
  [evolve("“2 GeV”, 10"), 'write "2 GeV"'],
  [evolve("2, 10, , 'order=LO; nf=4'"), 'write "order=LO; nf=4"'],
  [evolve('2, 10, "hirai”'), "ends with another kind"],
  [evolve('2, 10, "hirai'), "A quote is not closed"],
  [evolve('"2 GeV, 10, "hirai"'), "A quote is not closed"],
  ["=TPARTON.EVOLVE(A1:A9; B1:B9; 2; 10; hirai)", "Use commas"],
  ['=TPARTON.GSA(0,1;"u")', "Use commas"],
  ["=TPARTON.EVOLVE(A1:A9 B1:B9, 2, 10)", "comma is missing between A1:A9 and B1:B9"],
  [evolve("2, 10)"), "never opened"],
  ["=TPARTON.ALPHAS(#REF!)", "were deleted"],
  ["=TPARTON.ALPHAS('Old fit'!A1:A3)", 'no sheet named "Old fit"'],
])("%s: %s", (formula, advice) => {
  expect(findSlip(formula, scope)).toContain(advice);
});

test.each([
  evolve('scale, -1, "it’s; a “text”"'),
  "=TPARTON.ALPHAS({1,2;3,-4})",
  "=LET(q, 'My fit'!A1#, f, 2, TPARTON.ALPHAS(q ^ f, ))",
  '=IF(A1 = 5%, TRUE, SUM((A:A), 1E-3) & "x")',
  "=1/0",
])("finds no slip in %s", (formula) => {
  expect(findSlip(formula, scope)).toBeUndefined();
});

test("names the range that holds the formula's own cell", () => {
  const at = { sheet: "My fit", row: 2, column: 2 };
  for (const range of ["B1:C9", "C:C", "3:3", "'my fit'!$C$3"]) {
    expect(findOwnCell(`=SUM(A1:A9, ${range})`, at)).toContain(`${range} includes this formula's own cell, C3`);
  }
  expect(findOwnCell("=SUM(Other!C3, C4:C9, D:D, C2)", at)).toBeUndefined();
});
