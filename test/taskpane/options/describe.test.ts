import { resolveOptions } from "../../../src/formulas/options/resolve";
import { asArgument, asFootnote } from "../../../src/taskpane/options/describe";

test.each(["", "preset=paper", "order=NNLO; mc=1.4; alphas=0.35; qref=1.5", "lambda=0.3; method=hirai; steps=50"])(
  "the argument for %j gives those options in any workbook",
  (text) => {
    const options = resolveOptions(text);
    expect(resolveOptions(JSON.parse(asArgument(options)), () => "order=LO; nf=6; type=plus")).toEqual(options);
  },
);

test("the footnote says what the numbers depend on, and no more", () => {
  expect(asFootnote(resolveOptions("preset=paper; method=vogelsang; degree=5; steps=9"))).toBe(
    "Evolved with tParton at NLO as q − q̄, with a fixed number of flavours, 4. " +
      "The 2-loop coupling is in closed form with Λ = 0.231 GeV. " +
      "The evolution equation is solved by Vogelsang's truncated formula (degree=5).",
  );
});
