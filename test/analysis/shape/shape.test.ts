import { bandOf } from "../../../src/analysis/band";
import { sourceOf, valuesAt } from "../../../src/analysis/curve";
import { describeShape, exactIntegrals, isShape } from "../../../src/analysis/shape";
import { readShape } from "../../../src/analysis/shape/read";
import { readShapeTable } from "../../../src/files/text/shape";
import { momentFactors } from "../../../src/numerics/evolution/moment-factor";
import { missOf, referenceCases } from "../../support/physics";
import { fitsJson, model, sheet } from "./support";

const shape = (text, rows = [], header = ["error"], labels = []) =>
  sheet([["Q0", "1 GeV"], ...labels, ["u-ubar", text], ["parameter", "value", ...header], ...rows]);

function bandAt(cells, x, q = 1) {
  const description = describeShape(cells);
  const [group] = description.content.groups;
  return bandOf(group.uncertainty, valuesAt(sourceOf(description, group), x, q));
}

function chargeOf(cells) {
  const { table, content } = describeShape(cells);
  const { central, sigma } = bandOf(content.groups[0].uncertainty, exactIntegrals(table, content.groups[0]));
  return { value: central[0], sigma: sigma?.[0] };
}

const notesOf = (cells) => describeShape(cells).notes.map(({ text }) => text);

describe("a shape's numbers", () => {
  test("meet the reference, which was evolved by exact moments", () => {
    const reference = fitsJson("shape");
    const { value, sigma } = reference["at 5 GeV"]["u-ubar"];
    const band = bandAt(model("shape"), reference.x, 5);
    expect(missOf(band.central, value)).toBeLessThan(1e-6);
    band.sigma.forEach((error, at) => expect(error / sigma[at]).toBeCloseTo(1, 4));

    const description = describeShape(model("shape"));
    const [factor] = momentFactors(1, 1.5, [2], sourceOf(description, description.content.groups[0]).options);
    const charge = chargeOf(model("shape"));
    expect(factor * charge.value).toBeCloseTo(reference["charges at 2 GeV"].value[0], 8);
    expect(factor * charge.sigma).toBeCloseTo(reference["charges at 2 GeV"].sigma[0], 6);
  });

  test("the paper's input evolves as in the reference", () => {
    const u = "1.2535456279165014*x^0.512*(1-x)^3.96*(1+11.65*x-4.6*sqrt(x))";
    const d = "-1.3048767497759217*x^0.78*(1-x)^4.96*(1+7.81*x-3.48*sqrt(x))";
    const cases = referenceCases().filter((c) => c.solution === "exact" && !/plus/.test(c.options));
    expect(cases.length).toBeGreaterThan(0);
    for (const { input, q0, q, x, xf, options } of cases) {
      const cells = sheet([
        ["Q0", `${q0} GeV`],
        ["options", options],
        ["u-ubar", input.replace("uv", u).replace("dv", `(${d})`)],
      ]);
      expect(missOf(bandAt(cells, x, q).central, xf)).toBeLessThan(1e-6);
    }
  });

  test.each([
    ["x^0.1*(1-x)^1.3", (x) => x ** 0.1 * (1 - x) ** 1.3],
    ["x^6*(1-x)^25", (x) => x ** 6 * (1 - x) ** 25],
    ["x*exp(-((x-0.3)/0.02)^2)", (x) => x * Math.exp(-(((x - 0.3) / 0.02) ** 2))],
    ["x*(1-x)^3*ln(1-x)", (x) => x * (1 - x) ** 3 * Math.log(1 - x)],
    ["-x^2", (x) => -(x * x)],
    ["(-x)^2", (x) => x * x],
    ["2^-x^2 - 1", (x) => 2 ** -(x * x) - 1],
    ["x^2^0.5/2/4", (x) => x ** Math.SQRT2 / 8],
    ["−2·x**2 × [1 − x]³", (x) => -2 * x * x * (1 - x) ** 3],
    ["x*GAMMA(-0.5)/beta(2, 3)*abs(-1e-1)*log(2)", (x) => x * -2 * Math.sqrt(Math.PI) * 1.2 * Math.LN2],
  ])("%s is right between the nodes", (text, f) => {
    const x = Array.from({ length: 997 }, (_, at) => ((at + 1) / 998) ** 2);
    expect(missOf(bandAt(shape(text), x).central, x.map(f))).toBeLessThan(1e-6);
  });

  test("every function's derivative is that of finite differences", () => {
    const text = "x^a*(a-x/2)^a*sqrt(a+x)*exp(a*x)*ln(a+x)*abs(x-a)*gamma(a)/beta(a,2*a+x)*a^x";
    const [low, high] = [1.4999, 1.5001].map((a) => bandAt(shape(text, [["a", a]]), [0.3]).central[0]);
    expect(bandAt(shape(text, [["a", 1.5, 1]]), [0.3]).sigma[0] / ((high - low) / 0.0002)).toBeCloseTo(1, 5);
  });

  test.each([2, 0.3, 0.02, 1e-4])("the charge of x^%s (1−x) is exact", (a) => {
    const { value, sigma } = chargeOf(shape("x^a*(1-x)", [["a", a, 1e-6]]));
    expect(value * a * (a + 1)).toBeCloseTo(1, 8);
    expect(sigma / (1e-6 * (1 / a ** 2 - 1 / (a + 1) ** 2))).toBeCloseTo(1, 5);
  });

  test("the tolerance widens the band, and a fixed parameter has no part in it", () => {
    const rows = [
      ["N", 2, 0.5],
      ["b", 3, "fixed"],
    ];
    expect(chargeOf(shape("N*x*(1-x)^b", rows, ["error"], [["tolerance", 4]])).sigma).toBeCloseTo(0.25, 9);
    expect(describeShape(shape("x", [])).content.groups[0].uncertainty.kind).toBe("none");
  });

  test("a covariance may be a triangle, or correlations beside the errors", () => {
    const sigmaOf = (header, a, b) => chargeOf(shape("(a+b)*x", [a, b], header)).sigma;
    const expected = Math.sqrt(4 + 9 - 2 * 3);
    expect(sigmaOf(["a", "b"], ["a", 1, 4], ["b", 1, -3, 9])).toBeCloseTo(expected, 9);
    expect(sigmaOf(["B", "A"], ["a", 1, -3, 4], ["b", 1, 9, -3])).toBeCloseTo(expected, 9);
    expect(sigmaOf(["error", "a", "b"], ["a", 1, 2, 1, -0.5], ["b", 1, 3, -0.5, 1])).toBeCloseTo(expected, 9);
  });
});

describe("reading a shape", () => {
  const RESULT = [
    ["chi2", 3.8],
    ["points", 10],
    ["p-value", 0.8],
    ["name", "Mine"],
    ["Q0", "2 GeV"],
    ["options", "order=LO; mc=1.3"],
    ["u-ubar", "N*x^a*(1-x)^b/beta(a,b+1)"],
    ["notes", "At Q = 5 GeV, NLO: u: x*2."],
    ["parameter", "value", "error", "min", "max", "N", "a"],
    ["N", 0.5, 0.1, null, null, 0.01, 0.002],
    ["a", 1, 0.2, 0.1, null, 0.002, 0.04],
    ["b", 3, "fixed"],
  ];
  const lines = (separator) => RESULT.map((row) => row.join(separator)).join("\r\n");
  const spaced = lines("  ").replace("N  0.5  0.1    ", "N 0.5 0.1 - -").replace("0.1    0.002", "0.1 - 0.002");

  test.each([
    ["padded with empty text", sheet(RESULT)],
    ["whose blanks are 0", sheet([[], ...RESULT.map((row) => [null, ...row]), []], 0)],
    ...[",", ";", "\t"].map((mark) => [`in a file with ${JSON.stringify(mark)}`, readShapeTable("f", lines(mark))]),
    [
      "in a fenced file with empty fields",
      readShapeTable("f", `\`\`\`\n${lines(", ").replaceAll("\r", ", , ")}\n\`\`\``),
    ],
    ["in a file with spaces", readShapeTable("f", spaced)],
  ])("a fit's result %s", (_, cells) => {
    const { name, options, groups } = describeShape(cells).content;
    expect([name, options.text, groups[0].scale.text]).toEqual(["Mine", "order=LO; mc=1.3", "2 GeV"]);
    const limits = readShape(cells).parameters.flatMap(({ min, max }) => [min, max]);
    expect(limits.filter(Number.isFinite)).toEqual([0.1]);
    expect(chargeOf(cells)).toEqual({ value: expect.closeTo(0.5, 9), sigma: expect.closeTo(0.1, 9) });
  });

  test("the user's scale wins", () => {
    expect(describeShape(shape("x"), { labels: { Q0: "3" } }).content.groups[0].scale.text).toBe("3 GeV");
  });

  test.each([
    "# u: x*h1(x)\nx,u\n0.1,1\n0.2,2\n0.3,1",
    "# u: x*h1(x)\nx,0.1,0.2,0.3\nu,1,2,1",
    "parameter,value\nQ0,2\nx,u\n0.1,1\n0.2,2\n0.3,1",
    "charge,Q,value,error\nu,2,0.729,0.022\nd,2,-0.2075,0.0075",
    "u,x,value\nd,0.1,0.2",
  ])("%j is no shape", (text) => {
    expect(readShapeTable("f", text)).toBeUndefined();
    expect(isShape(sheet(text.split("\n").map((line) => line.split(","))))).toBe(false);
  });

  test.each([
    [shape("N*x"), 'The text of u-ubar in B2 has "N", which is neither x nor a parameter'],
    [shape("n*x", [["N", 1]]), "write N"],
    [shape("x*(1-x"), "in B2 cannot be read at its end: unclosed ("],
    [shape("x*(1-x))"), "cannot be read at character 8"],
    [shape("2x"), "write * after the number"],
    [shape("x^2 (1-x)"), "write * for a product"],
    [shape("(1-x)(1+x)"), "lacks a sign at character 6"],
    [shape("x(1-x)"), '"x(", which is no function'],
    [shape("0,5*x"), "a point for the decimal mark"],
    [shape("x.constructor"), "is not one expression"],
    [shape("constructor(x)"), "which is no function"],
    [shape("x>1?1:0"), "a sign that is not known at character 2"],
    [shape("beta(x)"), "wrong number of arguments: give 2"],
    [shape("x*()"), "is not one expression"],
    [shape("x+".repeat(500) + "x"), "over 1,000 characters"],
    [shape("(".repeat(21) + "x" + ")".repeat(21)), "over 20 deep"],
    [shape("sqrt(0.5-x)"), "The value of u-ubar in B2 is not finite at x = 1"],
    [shape("x/(1-x)"), "is not finite at x = 1"],
    [shape("x*sqrt(a)", [["a", 0, 1]]), "The error of u-ubar in B2 is not finite"],
    [shape("a*x", [["a", "#N/A"]]), 'The value of a in B4 is "#N/A"'],
    [shape("a*x", [["a", 1, -1]]), "in C4 is negative"],
    [shape("a*x", [["a", 1, 2]], ["min"]), "a is 1 in row 4, outside its limits"],
    [shape("x", [["x", 1]]), "other than x"],
    [shape("a*x", [["a", 1], ["a", 2]]), "give each its own name"], // prettier-ignore
    [shape("a*x^b", [["a", 1, 1, 2], ["b", 1, 2, 1]], ["a", "b"]), "the covariance is not positive, in a, b"], // prettier-ignore
    [shape("a*x^b", [["a", 1, 4, 1], ["b", 1, 2, 4]], ["a", "b"]), "of a and b is both 1 and 2"], // prettier-ignore
    [shape("a*x^b", [["a", 1, 4], ["b", 1, 2]], ["a"]), "b has a row of the covariance but no column"], // prettier-ignore
    [shape("x", [], [], [["uv", "x"]]), "the second for that flavour"],
    [shape("x", [], [], [["options", "input=f"]]), "a shape is x·f"],
    [shape("x", [], [], [["tolerance", -1]]), "The tolerance in B2"],
    [sheet([["parameter", "value"], ["a", 1]]), "has parameters but no shape"], // prettier-ignore
  ])("refusal %#", (cells, sentence) => {
    expect(() => describeShape(cells)).toThrow(sentence);
  });

  test.each(["(1-x)^3", "x^-0.2*(1-x)^3", "(1-x)^3/(1-ln(x))"])("%s is drawn, but has no charge", (text) => {
    expect(bandAt(shape(text), [0.5], 2).central[0]).toBeGreaterThan(0);
    expect(() => chargeOf(shape(text))).toThrow("The charge of u-ubar in B2 diverges");
  });

  test("what is left out or rough is said", () => {
    expect(notesOf(shape("x*(1-x)^3", [["a", 1]], [], [["down quark?", "x*(1-x)"]]))).toEqual([
      '"down quark?" is no flavour and no label, so its text is left out.',
      "No text uses a.",
    ]);
    expect(notesOf(shape("x*(1-x)^3", [], [], [["option", "order=LO; nf=4"]]))).toEqual([
      expect.stringContaining('"option" is no'),
    ]);
    expect(notesOf(shape("a*x*(1-x)^b", [["a", 1, 1], ["b", 3]]))).toEqual(["The band leaves out b, for lack of an error."]); // prettier-ignore
    expect(notesOf(shape("x*abs(x-0.3)"))).toEqual([expect.stringContaining("kink")]);
  });
});
