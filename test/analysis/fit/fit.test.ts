import { charges, compare, curve } from "../../../src/analysis";
import { checkFit, fit, fitTable, USUAL_SHAPES } from "../../../src/analysis/fit";
import { asLongJob } from "../../../src/numerics/work";
import { hasShared } from "../../support/shared";
import { fitsFile, fitsJson, sheet } from "../shape/support";
import { dihadronText, noise, reference, settings, tableOf } from "./support";

const withShared = hasShared ? test : test.skip;
const X = [0.01, 0.02, 0.04, 0.08, 0.15, 0.25, 0.4, 0.6];
const truth = (x) => 2 * x * (1 - x) ** 3;

const shape = (text, rows, header = ["error"]) =>
  sheet([["Q0", "2 GeV"], ["u-ubar", text], ["parameter", "value", ...header], ...rows]);
const POWERS = shape("N*x^a*(1-x)^b", [["N", 1], ["a", 0.7], ["b", 4]]); // prettier-ignore
const NORM = shape("N*x*(1-x)^3", [["N", 1]]);
/** At the shapes' own scale, where nothing evolves. */
const points = (value, error = (x) => 0.05 * truth(x), xs = X) =>
  sheet([["x", "Q", "xuv", "error"], ...xs.map((x, at) => [x, 2, value(x, at), error(x)])]);

const run = (of, tables, text = "") => fit({ shape: of, points: [tables].flat() }, settings(text));
const kinds = ({ verdict }) => verdict.findings.map(({ kind, names }) => [kind, ...names].join(" "));

function expectReference(name, tables) {
  const expected = fitsJson(name);
  const result = run(reference(`${name}-model`), tables);
  expect(result.chi2).toBeCloseTo(expected.chi2, 3);
  const free = result.parameters.filter(({ error }) => error);
  expect(free.map((parameter) => parameter.name)).toEqual(Object.keys(expected.parameters));
  for (const { name: each, value, error } of free) {
    expect((value - expected.parameters[each].value) / error).toBeCloseTo(0, 3);
    expect(error / expected.parameters[each].error).toBeCloseTo(1, 3);
  }
  result.covariance.flat().forEach((entry, at) => expect(entry / expected.covariance.flat()[at]).toBeCloseTo(1, 2));
  expect(result.verdict.findings.filter(({ kind }) => kind !== "outside")).toEqual([]);

  // The result is a shape, and goes wherever a curve goes.
  const table = sheet(fitTable(result));
  const { value, sigma } = expected["charges at 2 GeV"];
  for (const found of [result.charges, charges(table, 2, settings()).charges]) {
    expect(found.map((charge) => charge.value)).toEqual(value.map((each) => expect.closeTo(each, 4)));
    expect(found.map((charge) => charge.sigma)).toEqual(sigma.map((each) => expect.closeTo(each, 4)));
  }
  for (const { name: flavour, central } of curve(table, 5, expected.x, settings()).flavours) {
    expect(central).toEqual(expected["at 5 GeV"][flavour].value.map((each) => expect.closeTo(each, 4)));
  }
  expect(compare({ curve: table, points: tables }, settings()).chi2).toBe(result.chi2);
  return result;
}

describe("the reference fits", () => {
  test("valence", () => {
    const result = expectReference("valence", [reference("valence-points")]);
    const table = fitTable(result);
    expect(table.map(([label]) => label).join()).toBe("chi2,points,p-value,Q0,options,u-ubar,notes,parameter,N,a,b");
    expect(table[7]).toEqual(["parameter", "value", "error", "N", "a", "b"]);
    // The upper tail of χ² = 3.8402 for 7 degrees of freedom, from its closed form.
    expect(result.pValue).toBeCloseTo(0.798, 3);
    expect(table[6][1]).toMatch(/^The fit has converged/);
    expect(structuredClone(result).comparison.points).toHaveLength(10);
  });

  withShared("dihadron", () => void expectReference("dihadron", [tableOf(dihadronText())]));

  withShared("dihadron-lattice", () => {
    const result = expectReference("dihadron-lattice", [
      tableOf(dihadronText()),
      reference("dihadron-lattice-charges"),
    ]);
    const [first, second] = result.comparison.tables;
    expect(first.chi2 + second.chi2).toBeCloseTo(result.chi2, 9);
  });
});

describe("what a fit takes", () => {
  test("a covariance matrix, as the weighted mean has it", () => {
    const two = sheet([["x", "Q", "xuv"], [0.5, 2, 1], [0.25, 2, 2]]); // prettier-ignore
    const matrix = sheet([[4, 1], [1, 9]]); // prettier-ignore
    const [{ value, error }] = run(shape("c", [["c", 1]]), [two, matrix]).parameters;
    expect([value, error ** 2]).toEqual([expect.closeTo(14 / 11, 4), expect.closeTo(35 / 11, 4)]);
  });

  test("a normalisation is a share of the prediction, and so pulls nothing down", () => {
    const rows = X.map((x, at) => [x, 2, truth(x) * (at % 2 ? 1.1 : 0.9), 0.05 * truth(x), "20%"]);
    const [{ value, error }] = run(NORM, sheet([["x", "Q", "xuv", "stat", "norm (correlated)"], ...rows])).parameters;
    expect(value).toBeCloseTo(2, 4);
    expect(error).toBeCloseTo(2 * Math.hypot(0.2, 0.05 / Math.sqrt(X.length)), 4);
  });

  test.each(["LO", "NLO", "NNLO"])("a quark beside its antiquark, and a charge, at %s", (order) => {
    const of = (n, m) =>
      sheet([["Q0", "2 GeV"], ["u", "n*x*(1-x)^3"], ["ubar", "m*x^0.6*(1-x)^7"], ["parameter", "value"], ["n", n], ["m", m]]); // prettier-ignore
    const [u] = curve(of(2, 0.3), 20, X, settings(order)).flavours;
    const [{ value }] = charges(of(2, 0.3), 7, settings(order)).charges;
    const tables = [
      sheet([["x", "Q", "xu", "error"], ...X.map((x, at) => [x, 20, u.central[at], 1e-3])]),
      sheet([["charge", "Q", "value", "error"], ["u", 7, value, 1e-3]]), // prettier-ignore
    ];
    const result = run(of(1, 1), tables, order);
    expect(result.parameters.map((each) => each.value)).toEqual([expect.closeTo(2, 5), expect.closeTo(0.3, 5)]);
    expect(fitTable(result)[4][1]).toContain(`order=${order}`);
  });

  test.each(["mellin", "hirai", "vogelsang"])("points far below the shape's scale, by %s", (method) => {
    const of = (n, a) => sheet([["Q0", "10 GeV"], ["uv", "n*x^a*(1-x)^5"], ["parameter", "value"], ["n", n], ["a", a]]); // prettier-ignore
    const [u] = curve(of(2, 0.8), 1, X, settings()).flavours;
    const table = sheet([["x", "Q", "xuv", "error"], ...X.map((x, at) => [x, 1, u.central[at], 0.03])]);
    const result = run(of(1, 1), table, method);
    expect(kinds(result)).toEqual([]);
    expect(result.parameters[1].value).toBeCloseTo(0.8, method === "vogelsang" ? 1 : 3);
  });

  test("charges alone", () => {
    const result = run(NORM, sheet([["charge", "Q", "value", "error"], ["u", 2, 0.7, 0.02]])); // prettier-ignore
    expect(result.parameters).toEqual([{ name: "N", value: expect.closeTo(2.8, 5), error: expect.closeTo(0.08, 5) }]);
    expect([result.pValue, kinds(result)]).toEqual([undefined, ["outside δu"]]);
  });

  test.each(USUAL_SHAPES)("the usual shape $name finds its way from its own start", ({ name, cells }) => {
    const made = sheet([["Q0", "1 GeV"], ["u-ubar", "3*x^0.8*(1-x)^3"], ["d-dbar", "-x^0.8*(1-x)^4"]]); // prettier-ignore
    const [u, d] = curve(made, 3, X, settings()).flavours;
    const rows = X.map((x, at) => [x, 3, u.central[at], 0.01, d.central[at], 0.01]);
    const result = run(sheet(cells), sheet([["x", "Q", "xuv", "error", "xdv", "error"], ...rows]));
    expect(result.chi2).toBeLessThan(1e-6);
    expect([result.points, kinds(result)]).toEqual([name.includes("alone") ? 8 : 16, []]);
  });
});

describe("the verdict", () => {
  test("gives the share of a charge outside the points", () => {
    const [{ outside }] = run(NORM, points(truth)).charges;
    expect(outside).toBeCloseTo(1 - (0.99 ** 4 - 0.4 ** 4), 5);
    expect(kinds(run(NORM, points(truth, undefined, [0.3, 0.4, 0.5])))).toEqual(["outside δu"]);
  });

  test("names a parameter on a limit", () => {
    const result = run(shape("N*x^a*(1-x)^3", [["N", 1], ["a", 0.5, null, 0.9]], ["min", "max"]), points(truth)); // prettier-ignore
    expect(kinds(result)).toContain("limit a");
    const held = run(shape("N*x^0.9*(1-x)^3", [["N", 1]]), points(truth));
    expect(result.chi2).toBeCloseTo(held.chi2, 6);
    expect(fitTable(result).find(([label]) => label === "notes")[1]).toMatch(/^Warning: This fit cannot be trusted/);
  });

  test("names two parameters that act as one, whose band is still right", () => {
    const result = run(shape("m*n*x*(1-x)^3", [["m", 1], ["n", 1]]), points(truth)); // prettier-ignore
    expect(kinds(result)).toEqual(["not fixed m n"]);
    expect(result.charges[0].sigma).toBeCloseTo((0.5 * 0.05) / Math.sqrt(X.length), 5);
  });

  test("a flavour that no point sees does not look known", () => {
    const result = run(sheet(USUAL_SHAPES[0].cells), points(truth));
    expect(kinds(result)).toContain("not fixed Nd");
    expect(result.parameters[1].value).toBe(-1);
    expect(result.charges[1].sigma).toBeGreaterThan(100);
  });

  test("names a second minimum", () => {
    const bump = (centre) => (x) => Math.exp(-(Math.log(x / centre) ** 2) * 2);
    const two = points((x) => bump(0.02)(x) + bump(0.25)(x), () => 0.8); // prettier-ignore
    const result = run(shape("N*exp(-2*ln(x/c)^2)", [["N", 1], ["c", 0.03]]), two); // prettier-ignore
    expect(kinds(result)).toContain("second minimum c");
  });

  test("says when the best shape has no charge", () => {
    const rising = (x) => x ** -0.2 * (1 - x) ** 3;
    expect(kinds(run(POWERS, points(rising, () => 0.01)))).toEqual(["no charge"]); // prettier-ignore
  });

  test("says when the shape does not fit", () => {
    expect(kinds(run(NORM, points((x, at) => truth(x) * (at % 2 ? 1.2 : 0.8))))).toEqual(["poor"]); // prettier-ignore
  });

  withShared("a power of x for each flavour is ill-posed", () => {
    const own = tableOf(`${fitsFile("dihadron-model.csv").replace("Nd*x^a", "Nd*x^ad")}ad,1,\n`);
    const alone = run(own, tableOf(dihadronText()));
    expect(alone.chi2).toBeCloseTo(20.12, 2);
    expect(alone.parameters[1].value / 2566).toBeCloseTo(1, 1);
    expect(alone.verdict.findings.find(({ kind }) => kind === "second minimum").text).toContain("20.44 against 20.12");
    const both = run(own, [tableOf(dihadronText()), reference("dihadron-lattice-charges")]);
    expect(kinds(both)).toEqual(expect.arrayContaining(["not fixed Nd ad", "outside δd"]));
  });

  test.each([
    [POWERS, points(truth, undefined, [0.1, 0.2]), "2 points cannot fix 3 parameters"],
    [POWERS, points((x) => x / (1 - x)), "The fit has not converged"],
    [shape("N*x", [["N", 1, "fixed"]]), points(truth), "has no free parameter"],
    [points(truth), points(truth), "is no shape"],
  ])("gives a sentence and no numbers %#", (of, table, sentence) => {
    expect(() => run(of, table)).toThrow(sentence);
  });
});

describe("statistics", () => {
  test("the 68% interval of δu covers the truth as often as it should", () => {
    const gaussian = noise(7);
    const trials = 200;
    const covered = Array.from({ length: trials }, () => {
      const [{ lower, upper }] = run(POWERS, points((x) => truth(x) * (1 + 0.05 * gaussian()))).charges; // prettier-ignore
      return lower < 0.5 && 0.5 < upper;
    });
    expect(Math.abs(covered.filter(Boolean).length / trials - 0.68)).toBeLessThan(
      2.5 * Math.sqrt((0.68 * 0.32) / trials),
    );
  });

  test("replicas spread as the errors say, correlated ones too, and a seed repeats them", () => {
    const rows = X.map((x) => [x, 2, truth(x), 0.05 * truth(x), 0.03 * truth(x)]);
    const table = sheet([["x", "Q", "xuv", "stat", "sys (correlated)"], ...rows]);
    const shares = [];
    const result = asLongJob(() => run(NORM, table, "replicas=1000; seed=5"), (share) => shares.push(share)); // prettier-ignore
    expect(shares.slice(-1000)).toEqual(Array.from({ length: 1000 }, (_, at) => (at + 1) / 1000));
    const [{ value, sigma }] = charges(sheet(fitTable(result)), 2, settings()).charges;
    expect(value).toBeCloseTo(0.5, 6);
    expect(Math.abs(sigma / (0.5 * Math.hypot(0.03, 0.05 / Math.sqrt(X.length))) - 1)).toBeLessThan(0.06);
    expect(result.charges[0].sigma).toBeCloseTo(sigma, 12);
    const first = (text) => run(NORM, table, text).replicas.parameters.slice(0, 5);
    expect(first("replicas=5; seed=5")).toEqual(result.replicas.parameters.slice(0, 5));
    expect(first("replicas=5; seed=6")).not.toEqual(first("replicas=5; seed=5"));
  });

  test("too many replicas for a table or for a formula's time are refused", () => {
    const many = points(
      truth,
      undefined,
      Array.from({ length: 2000 }, (_, at) => (at + 1) / 2500),
    );
    const check = () => checkFit({ shape: POWERS, points: [many] }, settings("replicas=4000"));
    expect(check).toThrow("over 4 seconds");
    expect(() => asLongJob(check)).not.toThrow();
    expect(() => run(NORM, points(truth), "replicas=9000")).toThrow("over the limit of 1,000,000");
  });
});
