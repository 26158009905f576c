import { charges, curve, impact, impactTable } from "../../../src/analysis";
import { hasShared } from "../../support/shared";
import { dihadronText, noise, reference, settings, tableOf } from "../fit/support";
import { fitsJson, sheet } from "../shape/support";
import { gridCells, members, tableCells } from "../support";

const withShared = hasShared ? test : test.skip;
const PROFILING = fitsJson("profiling");
const f = (x) => 4 * x * (1 - x) ** 3;

const run = (of, tables, text = "") => impact({ curve: of, points: [tables].flat() }, settings(text));
const texts = ({ notes }) => notes.map(({ text }) => text).join(" ");
const charge = (value, error) => sheet([["charge", "Q", "value", "error"], ["u", 2, value, error]]); // prettier-ignore
const table = (errors, columns) => sheet(tableCells({ Q0: "2 GeV", errors }, columns));

// In each, δu = 1 ± 0.3, and δd = −δu/2.
const withFactors = (errors, factors) =>
  table(errors, { ...members("u-ubar", f, factors), ...members("d-dbar", (x) => -f(x) / 2, factors) });
const CURVES = {
  replicas: withFactors("replicas", [1, 0.7, 1, 1.3]),
  hessian: withFactors("hessian", [1, 1.18, 0.82, 1.24, 0.76]),
  "symmhessian at 90%": withFactors("symmhessian 90", [1, 1 + 0.3 * 1.644853627]),
  shape: sheet([
    ["Q0", "2 GeV"],
    ["u-ubar", "4*N*x*(1-x)^3"],
    ["d-dbar", "-2*N*x*(1-x)^3"],
    ["parameter", "value", "error"],
    ["N", 1, 0.3],
  ]),
};

describe.each(Object.entries(CURVES))("profiling %s", (_, of) => {
  test("gives the weighted mean of the curve and the point, and moves d with u", () => {
    const result = run(of, charge(1.5, 0.4));
    const [mean, sigma] = [1 + (0.5 * 0.09) / 0.25, 0.24];
    for (const found of [
      result.charges.map(({ after }) => after),
      charges(sheet(impactTable(result)), 2, settings()).charges,
    ]) {
      expect(found.map(({ value }) => value)).toEqual([1, -0.5, 1.5].map((share) => expect.closeTo(share * mean, 4)));
      expect(found.map((each) => each.sigma)).toEqual([1, 0.5, 1.5].map((share) => expect.closeTo(share * sigma, 4)));
    }
    expect(result.chi2).toBeCloseTo(1, 4);
    expect([result.covariance.before[0][1], result.covariance.after[0][1]]).toEqual([
      expect.closeTo(-0.09 / 2, 4),
      expect.closeTo(-(sigma ** 2) / 2, 4),
    ]);
    expect(result.bands.map(({ ratio }) => ratio[30])).toEqual([expect.closeTo(0.8, 4), expect.closeTo(0.8, 4)]);
    expect(structuredClone(result).q).toBe(2);
  });

  test("holds at any size of the errors", () => {
    expect(run(of, charge(1.5, 1e-6)).charges[0].after.sigma / 1e-6).toBeCloseTo(1, 3);
  });
});

test("the result has the labels of its kind", () => {
  const cells = impactTable(run(CURVES.shape, charge(1, 1)));
  expect(cells.slice(0, 7).map(([label]) => label)).toEqual([
    "name",
    "Q0",
    "options",
    "errors",
    "method",
    "notes",
    "x",
  ]);
  expect(cells[5][1]).toMatch(/Gaussian.*cannot go beyond the shapes/);
});

test("a proposal needs no values, and the luminosity shrinks only its statistical errors", () => {
  const proposal = sheet([["x", "Q", "coefficient u-ubar", "stat", "sys"], [0.5, 2, 1 / f(0.5), 0.96, 0.32]]); // prettier-ignore
  const result = run(CURVES.shape, proposal, "luminosity=16");
  expect(result.charges[0].after).toMatchObject({ value: expect.closeTo(1, 5), sigma: expect.closeTo(0.24, 5) });
  expect(result.isProposal).toBe(true);
  expect(texts(result)).toContain("The luminosity divides stat by √16, and leaves the other errors");
});

test("the points' own replicas stand for the curve's, one for one", () => {
  const own = (...factors) =>
    sheet([["x", "A", "error", ...factors.map((_, at) => `replica ${at + 1}`)], [0.1, 3, 0.8, ...factors]]); // prettier-ignore
  const [{ after }] = run(CURVES.replicas, own(1.4, 2, 2.6), "prediction=replicas").charges;
  expect(after).toMatchObject({ value: expect.closeTo(1.18, 4), sigma: expect.closeTo(0.24, 4) });
  expect(() => run(CURVES.replicas, own(1, 2), "prediction=replicas")).toThrow("as many replicas as the prediction");
});

test("before and after are integrals over the same x", () => {
  const diverging = { "u-ubar member 0": f, "u-ubar member 1": (x) => f(x) + 0.01 * (1 - x) ** 3 };
  const result = run(table("symmhessian", diverging), sheet([["x", "Q", "u", "error"], [0.001, 2, f(0.001), 1e-7]])); // prettier-ignore
  const [{ before, after }] = result.charges;
  expect([before.range, after.range]).toEqual([0, 1].map(() => [expect.closeTo(1e-5, 9), 1]));
});

test("a grid that is only interpolated stays one", () => {
  const column = (factor) => (x, q) => (factor * f(x)) / q;
  const columns = { "u-ubar member 0": column(1), "u-ubar member 1": column(1.3) };
  const grid = sheet(gridCells({ errors: "symmhessian", evolve: "no" }, columns, [1, 2, 4, 8]));
  const after = sheet(impactTable(run(grid, charge(0.75, 0.2))));
  expect(curve(after, 4, [0.5], settings()).flavours[0].central[0]).toBeCloseTo((1.18 * f(0.5)) / 4, 5);
});

test("reweighting agrees while it has replicas, and gives no numbers once it has collapsed", () => {
  const gaussian = noise(3);
  const replicas = table(
    "replicas",
    members("u-ubar", f, [1, ...Array.from({ length: 400 }, () => 1 + 0.3 * gaussian())]),
  );
  const mild = run(replicas, charge(1, 0.4));
  expect(mild.reweighting.charges[0].after.sigma / mild.charges[0].after.sigma).toBeCloseTo(1, 1);
  const { reweighting } = run(replicas, charge(1, 0.001));
  expect(reweighting).toEqual({ effective: expect.any(Number), replicas: 400 });
});

test("points far from the curve are a warning, and a curve without members is refused", () => {
  expect(run(CURVES.shape, charge(3, 0.1)).notes[0]).toMatchObject({
    kind: "warning",
    text: expect.stringMatching(/disagree/),
  });
  expect(() => run(table("none", { "u-ubar": f }), charge(1, 1))).toThrow("give replicas, Hessian members or a shape");
});

describe("the published summary meets the profiling of all replicas within 5%", () => {
  function expectProfiled(result, { value, sigma }) {
    result.charges.forEach(({ after }, at) => {
      expect(Math.abs(after.sigma / sigma[at] - 1)).toBeLessThan(0.05);
      expect(Math.abs(after.value - value[at]) / sigma[at]).toBeLessThan(0.05);
    });
    expect(result.charges).toHaveLength(3);
  }

  test("with ETMC's charges", () => {
    expectProfiled(run("JAMDiFF no lattice", reference("dihadron-lattice-charges")), PROFILING.lattice.profiled);
  });

  withShared.each([1, 0.1])("with the dihadron points' errors times %s", (factor) => {
    const [, ...rows] = dihadronText()
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    const lines = rows.map((row) => [row[2], row[3], factor * row[5], factor * row[6], row[10], row[11]].join());
    const proposal = tableOf(["x,Q2,stat,sys,coefficient u-ubar,coefficient d-dbar", ...lines].join("\n"));
    expectProfiled(run("JAMDiFF no lattice", proposal), PROFILING[`proposal, errors times ${factor}`].profiled);
  });
});

test("a point whose error is lost beside the curve's is named", () => {
  expect(() => run(CURVES.replicas, charge(1, 1e-12))).toThrow(/errors in row 2 are under 1e-7/);
});
