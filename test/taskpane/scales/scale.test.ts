import { otherName, scaleName, typedScale } from "../../../src/taskpane/scales/scale";

test.each([
  ["4", "GeV", "4 GeV", "Q = 4 GeV", "Q² = 16 GeV²"],
  ["4", "GeV²", "4 GeV^2", "Q² = 4 GeV²", "Q = 2 GeV"],
  ["2,25", "GeV²", "2.25 GeV^2", "Q² = 2.25 GeV²", "Q = 1.5 GeV"],
  ["9 GeV²", "GeV", "9 GeV^2", "Q² = 9 GeV²", "Q = 3 GeV"],
  ["Q = 500 MeV", "GeV²", "500 MeV", "Q = 0.5 GeV", "Q² = 0.25 GeV²"],
] as const)("%j typed in %s goes into a formula as %j", (typed, unit, text, name, other) => {
  const scale = typedScale(typed, unit, "Q")!.value!;
  expect([scale.text, scaleName(scale), otherName(scale)]).toEqual([text, name, other]);
});

test("an empty field is no scale yet, and a bad one is explained", () => {
  expect(typedScale(" ", "GeV", "Q")).toBeUndefined();
  expect(typedScale("-2", "GeV", "Q₀")?.problem).toMatch(/^Q₀ is "-2": give a positive scale/);
});
