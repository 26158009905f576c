import * as tparton from "../../src/numerics";
import { makeGrid } from "../../src/numerics/evolution/grid";
import { INPUTS, missOf, referenceCase } from "../support/physics";

const x = makeGrid(400, 1e-5, "auto");
const xf = x.map(INPUTS["uv+dv"]);

test("the public names", () => {
  const names =
    "InputError alphas band chi2 dihadron effectiveNumber evolve evolveAll evolveAt evolveMoment evolvePair gamma " +
    "gsa interpolate moment pValue splitting weights";
  expect(Object.keys(tparton).sort()).toEqual(names.split(" "));
});

test("evolves to the reference, from arrays or typed arrays", () => {
  const expected = referenceCase("uv+dv", "preset=paper");
  const actual = tparton.evolveAt(Float64Array.from(x), xf, 2, expected.x, expected.q, { preset: "paper" });
  expect(missOf(actual, expected.xf)).toBeLessThan(1e-7);
});

test("at LO an antiquark that starts at 0 stays there", () => {
  const { quark, antiquark } = tparton.evolvePair(
    x,
    xf,
    x.map(() => 0),
    2,
    10,
    { order: "LO" },
  );
  expect(Math.max(...antiquark.map(Math.abs))).toBe(0);
  expect(quark).toEqual(tparton.evolve(x, xf, 2, 10, { order: "LO" }));
});

test("many columns evolve as each does alone", () => {
  const columns = [xf, x.map(INPUTS["uv-dv"])];
  const evolved = tparton.evolveAll(x, columns, 2, 10);
  columns.forEach((column, at) => expect(missOf(evolved[at], tparton.evolve(x, column, 2, 10))).toBeLessThan(1e-12));
});

test("the time-like kernel differs by 2 γ0 γ0′ in γ1", () => {
  const [cf, s] = [4 / 3, 1];
  const [gamma0, slope] = [cf * (3 / 2 - 2), -2 * cf * (Math.PI ** 2 / 6 - 1)];
  const shift = tparton.gamma(1, s, { nf: 4, kernel: "timelike" }).re - tparton.gamma(1, s, { nf: 4 }).re;
  expect(shift).toBeCloseTo(2 * gamma0 * slope, 12);
});

test("from a grid to a χ², and on to a reweighted band", () => {
  const near = (...values) => values.map((value) => expect.closeTo(value, 12));
  const axes = [{ nodes: [0.1, 0.1, 0.4, 0.4], logarithmic: true }, { nodes: [1, 3, 1, 3] }];
  expect(tparton.interpolate(axes, [1, 2, 3, 4], [[0.2, 0.4], 2])).toEqual(near(2.5, 3.5));

  const point = { uv: 3, dv: -1, unpolarised: { u: 5, d: 2, s: 1, c: 0.5 } };
  const fragmentation = { H1u: 7, D1u: 2, D1s: 3, D1c: 4 };
  expect(tparton.dihadron({ ...point, fragmentation })).toBeCloseTo(91 / 55, 14);
  expect(tparton.dihadron({ ...point, fragmentation, target: "n" })).toBeCloseTo(-49 / 37, 14);

  // The covariance is [[2, 1], [1, 2]], whose inverse is [[2, −1], [−1, 2]]/3.
  const replicas = [Float64Array.of(3, 0), Float64Array.of(3, 3)];
  const ones = [1, 1];
  expect(tparton.chi2(replicas, [0, 0], 1, { correlated: [ones] })).toEqual(near(6, 6));
  expect(tparton.chi2([3, -3], [0, 0], ones, { covariance: [ones, ones] })).toBeCloseTo(18, 12);
  expect(tparton.pValue(6, 2)).toBeCloseTo(Math.exp(-3), 14);

  const weights = tparton.weights([5000, 5000 + 2 * Math.log(3)]);
  expect(weights).toEqual(near(0.75, 0.25));
  expect(tparton.effectiveNumber(weights)).toBeCloseTo(4 / 3 ** 0.75, 12);
  expect(tparton.band(replicas, { weights }).central).toEqual(near(3, 0.75));
  expect(tparton.band([[1], [4], [5]], { errors: "symmhessian", level: 0.9, membersLevel: 0.9 })).toEqual({
    central: [1],
    lower: near(-4),
    upper: near(6),
    sigma: near(5 / 1.6448536269514722),
  });
});

test("work past Excel's four seconds is accepted, up to the library's own limit", () => {
  expect(() => tparton.evolve(x, xf, 2, 10, { method: "hirai", points: 100_000, steps: 100_000 })).toThrow(
    /an hour|numbers at once/,
  );
});

test.each([
  [() => tparton.evolveAll(x, [xf, [1]], 2, 10), /columns\[1\] has 1/],
  [() => tparton.interpolate([{ nodes: [1, 2] }], [1, 2], [3]), /Point 1 lies outside the grid/],
  [() => tparton.interpolate([{ nodes: [1, 2], log: true }], [1, 2], [1]), /log is unknown/],
  [() => tparton.interpolate([{ nodes: [1, 2] }], [1, 2], [1, 1]), /1 axes and 2 in at/],
  [() => tparton.band([1, 2, 3]), /members\[0\] is not an array/],
  [() => tparton.band([[1], [2, 3]]), /members\[1\] has 2 values: give 1/],
  [() => tparton.band([[1], [2]], { level: 68 }), /level is 68/],
  [() => tparton.band([[1], [2]], 0.9), /options as an object/],
  [() => tparton.band([[1], [2]], { weights: [1, -1] }), /weights\[1\] is -1/],
  [() => tparton.chi2([1, 2], [1, NaN], 1), /values\[1\] is NaN/],
  [() => tparton.chi2([1, 2], [1, 2], [1, 0]), /errors\[1\] is 0/],
  [() => tparton.chi2([1, 2], [1, 2], 1, [[1, 1]]), /correlations as an object/],
  [() => tparton.chi2([1, 2], [1, 2], 1, { covariance: [[1, 1]] }), /covariance has 1 rows/],
  [() => tparton.pValue(-1, 2), /chi2 is -1/],
  [() => tparton.weights([]), /not an array with something in it/],
  [() => tparton.effectiveNumber([0, 0]), /all 0/],
  [() => tparton.dihadron({ uv: 1, dv: 1, unpolarised: { u: 1 }, fragmentation: {} }), /d is undefined/],
  [() => tparton.evolve(x, xf.slice(1), 2, 10), /x has 400 values but xf has 399/],
  [() => tparton.evolve([0.1, 0.2, 3], [1, 2, 3], 2, 10), /x\[2\] is 3/],
  [() => tparton.evolve([0.1, 0.2, 0.3], [1, NaN, 3], 2, 10), /xf\[1\] is NaN/],
  [() => tparton.evolve([0.1, 0.2, 0.2, 0.3], [1, 2, 3, 4], 2, 10), /two values for x = 0.2/],
  [() => tparton.evolve(x, xf, -2, 10), /q0 is -2/],
  [() => tparton.evolve(x, xf, 2, 10, { ordr: "LO" }), /ordr is unknown/],
  [() => tparton.evolve(x, xf, 2, 10, { nf: 7 }), /nf is 7/],
  [() => tparton.evolve(x, xf, 2, 10, "LO"), /as an object/],
  [() => tparton.evolveAt(x, xf, 2, [1e-7], 10), /below the table/],
  [() => tparton.alphas(4, { lambda: 0.2, alphas: 0.1 }), /keep one/],
  [() => tparton.gamma(1, 2), /do not fix nf/],
  [() => tparton.gsa(0.1, "s"), /give u or d/],
])("refuses bad input: %#", (call, message) => {
  expect(call).toThrow(message);
  expect(call).toThrow(tparton.InputError);
});
