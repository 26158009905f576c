import { resolveOptions } from "../../../src/formulas/options/resolve";
import { asArgument, asFootnote, asSummary } from "../../../src/taskpane/options/describe";

test.each([
  "",
  "preset=paper",
  "order=NNLO; mc=1.4; alphas=0.35; qref=1.5",
  "lambda=0.3; method=hirai; steps=50",
  "mur=2; kernel=timelike",
])("the argument for %j gives those options in any workbook", (text) => {
  const options = resolveOptions(text);
  expect(resolveOptions(JSON.parse(asArgument(options)), () => "order=LO; nf=6; type=plus")).toEqual(options);
});

test("the footnote says what the numbers depend on, and no more", () => {
  expect(asFootnote(resolveOptions("preset=paper; method=vogelsang; degree=5; steps=9"))).toBe(
    "Evolved with tParton at NLO as q − q̄, with a fixed number of flavours, 4. " +
      "The 2-loop coupling is in closed form with Λ = 0.231 GeV. " +
      "The evolution equation is solved by Vogelsang's truncated formula (degree=5).",
  );
});

test("mur and the kernel are named only where they are set", () => {
  const options = resolveOptions("LO; nf=4; mur=0.5; kernel=timelike");
  expect(asSummary(options)).toBe("LO, minus, nf = 4, αs(91.1876 GeV) = 0.118, mellin, μR = 0.5 Q, time-like kernel");
  expect(asFootnote(options)).toMatch(/q̄, by the time-like kernel, with .* 0.118, and taken at a .* scale of 0.5 Q\. /);
  expect(asSummary(resolveOptions())).toBe("NLO, minus, variable nf, αs(91.1876 GeV) = 0.118, mellin");
});
