import fc from "fast-check";
import { band, chi2, formatMembers, parseMembers, weights } from "../../src/formulas/statistics";
import { transpose } from "../../src/tables/cells";
import { column } from "../support/physics";

const near = (...values) => values.map((value) => expect.closeTo(value, 13));

test("BAND interpolates as PERCENTILE.INC does", () => {
  expect(band([[3, 10, 1, 2]])).toEqual([near(4, 1.48, 6.64)]);
  expect(band([[3, 10, 1, 2]], "40%")).toEqual([near(4, 1.9, 3.7)]);
  expect(band([[3, 10, 1, 2]], 1)).toEqual([[4, 1, 10]]);
});

test("BAND stays row for row beside an evolved table, down to its zeros at x = 1", () => {
  const table = [
    ["", ""],
    ["Q = 10 GeV", "Q = 10 GeV"],
    [0, 0],
    [1, "3"],
    ["", ""],
    [0, 0],
    [null, null],
  ];
  const empty = ["", "", ""];
  expect(band(table, 0.5)).toEqual([empty, ["Mean", "Lower", "Upper"], [0, 0, 0], [2, 1.5, 2.5], empty, [0, 0, 0]]);
});

test("CHISQUARE adds columns of errors in quadrature, past headers and empty rows", () => {
  const errors = [
    ["stat", "syst"],
    [3, 4],
    [null, null],
    [0, 0],
    [0, 2],
  ];
  expect(chi2(column(["At each Q", 0, "", 0, 5]), column(["A", 10, null, 0, 4]), errors)).toEqual([near(4.25)]);
  expect(chi2([[1, 2]], [[2, 4]], [[1, 2]])).toEqual([[2]]);
  expect(chi2([[1], [2]], [[2], [4]], 2)).toEqual([[1.25]]);
  expect(chi2([[1, null]], 3, 2)).toEqual([[1]]);
  expect(chi2(1, 11, [[3, 4]])).toEqual([[4]]);
});

describe("BAND of Hessian members", () => {
  const Z = { 0.68: 0.994457883209753, 0.9: 1.6448536269514722 };

  test("takes each pair's larger shift on either side, and scales it to the level", () => {
    const members = [[0, 1, 2, 3, 4].map((member) => `u member ${member}`), [10, 13, 9, 14, 12]];
    expect(band(members, 0.9, "Hessian 90%")).toEqual([["Central", "Lower", "Upper"], near(10, 9, 15)]);
    expect(band(members, "", "hessian")[1]).toEqual(near(10, 10 - Z[0.68], 10 + 5 * Z[0.68]));
    const half = (5 * Z[0.68]) / Z[0.9];
    expect(band([[1, 4, -3]], null, "symmhessian 90")).toEqual([near(1, 1 - half, 1 + half)]);
  });

  test.each(["replicas", "hessian", "hessian 90", "symmhessian 68.27"])("%j is written as it is read", (text) => {
    expect(formatMembers(parseMembers(text))).toBe(text);
  });
});

describe("BAND with weights", () => {
  const replicas = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 1, maxLength: 30 });
  const level = fc.double({ min: 0.01, max: 1, noNaN: true });
  const closeTo = ([row]) => [row.map((value) => expect.closeTo(value, 11))];

  test("equal weights give the unweighted band, and a replica of no weight has no effect", () => {
    fc.assert(
      fc.property(replicas, replicas, level, (kept, others, share) => {
        const given = [...others.map(() => 0), ...kept.map(() => 7)];
        expect(band([[...others, ...kept]], share, null, [given])).toEqual(closeTo(band([kept], share)));
      }),
      { seed: 1 },
    );
  });

  test("a Gaussian prior and one point give Bayes' Gaussian", () => {
    // Even nodes carry the prior N(0, 1) as a χ² of their own. The point is 1 ± 1, so the posterior is N(½, ½).
    const nodes = Array.from({ length: 4001 }, (_, i) => (i - 2000) / 250);
    const given = weights(chi2([nodes, nodes], column([0, 1]), 1));
    const half = 1.6448536269514722 * Math.SQRT1_2;
    const expected = [0.5, 0.5 - half, 0.5 + half].map((value) => expect.closeTo(value, 2));
    expect(band([nodes], 0.9, "replicas", given)).toEqual([expected]);
  });

  test("the weights may run down, under a header and with empty cells after them", () => {
    expect(band([[1, 5, 9]], 1, "", column(["Weight", "0,5", 0.5, 0, 0, null]))).toEqual([near(3, 1, 5)]);
    expect(band([[1, 5, 9]], 1, 0, 0)).toEqual([[5, 1, 9]]);
  });
});

test("WEIGHTS keeps the shape of chi2, and does not underflow", () => {
  const far = 1e5;
  expect(weights([[far, far + 2, far + 1e4]])).toEqual([near(1 / (1 + 1 / Math.E), 1 / (1 + Math.E), 0)]);
  expect(weights(column(["χ²", 0, null, "0"]))).toEqual([["Weight"], [0.5], [""], [0.5]]);
});

describe("CHISQUARE with correlations", () => {
  const zeros = column([0, 0]);
  const ONES = [
    [1, 1],
    [1, 1],
  ];

  /** rᵀ C⁻¹ r, by Gaussian elimination. */
  function quadraticForm(matrix, residuals) {
    const rows = matrix.map((row, i) => [...row, residuals[i]]);
    rows.forEach((pivot, i) => {
      for (const row of rows.filter((other) => other !== pivot)) {
        const factor = row[i] / pivot[i];
        pivot.forEach((entry, j) => (row[j] -= factor * entry));
      }
    });
    return rows.reduce((sum, row, i) => sum + (residuals[i] * row.at(-1)) / row[i], 0);
  }

  test("sources, few or many, and their matrix all give rᵀ C⁻¹ r", () => {
    const signed = fc.integer({ min: -9, max: 9 });
    const pointsWith = (sources) =>
      fc.array(
        fc.tuple(signed, fc.integer({ min: 1, max: 9 }), fc.array(signed, { minLength: sources, maxLength: sources })),
        { minLength: 2, maxLength: 8 },
      );
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 10 }).chain(pointsWith), (points) => {
        const [residuals, errors, shifts] = transpose(points);
        const outer = shifts.map((a) => shifts.map((b) => a.reduce((sum, shift, k) => sum + shift * b[k], 0)));
        const whole = outer.map((row, i) => row.with(i, row[i] + errors[i] ** 2));
        const expected = [[expect.closeTo(quadraticForm(whole, residuals), 9)]];
        const given = [column(residuals), column(residuals.map(() => 0))];
        expect(chi2(...given, column(errors), shifts)).toEqual(expected);
        expect(chi2(...given, column(errors), null, outer)).toEqual(expected);
        expect(chi2(...given, 0, "", whole)).toEqual(expected);
      }),
      { seed: 1 },
    );
  });

  test("several predictions give a χ² each, also under numbers and for one point", () => {
    const replicas = [
      [1, 2, 3],
      [3, 3, 0],
      [0, -3, 0],
    ];
    const [value, errors, norm] = [column(["A", 0, 0]), column(["stat", 1, 1]), column(["norm", 1, 1])];
    expect(chi2(replicas, value, errors, norm)).toEqual([near(6, 18, 0)]);
    expect(chi2(...[replicas, value, errors, norm].map(transpose))).toEqual(transpose([near(6, 18, 0)]));
    expect(chi2([[1, 6, 11]], 1, 3, 4)).toEqual([near(0, 1, 4)]);
  });

  test.each([null, "", 0])("a matrix may have headers, and lose a point that is left out (empty is %j)", (empty) => {
    const headed = [["", "a", "b"], ["a", 1, "1"], ["b", 1, 1], Array(3).fill(empty)];
    expect(chi2(column([3, -3]), zeros, 1, empty, headed)).toEqual([near(18)]);
    const [prediction, value, errors] = [column([3, empty, -3]), column([0, empty, 0]), column([1, empty, 1])];
    const full = [
      [1, 5, 1],
      [5, 99, 5],
      [1, 5, 1],
    ];
    expect(chi2(prediction, value, errors, null, full)).toEqual([near(18)]);
    expect(chi2(prediction, value, errors, null, ONES)).toEqual([near(18)]);
  });

  test("a chain of 50 points, each correlated with the last, has a known inverse", () => {
    const [n, rho] = [50, 0.8];
    const matrix = Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => rho ** Math.abs(i - j)));
    const r = matrix.map((_, i) => Math.cos(i));
    const expected = r.slice(1).reduce((sum, next, i) => sum + (next - rho * r[i]) ** 2 / (1 - rho ** 2), r[0] ** 2);
    expect(chi2(column(r), column(r.map(() => 0)), 0, null, matrix)).toEqual([[expect.closeTo(expected, 10)]]);
  });

  test("50,000 points with one source need no matrix", () => {
    const n = 50_000;
    const all = (value) => column(Array(n).fill(value));
    expect(chi2(all(1), all(0), all(1), all(1))).toEqual([[expect.closeTo(n / (n + 1), 10)]]);
  });

  test.each([
    [[0, null, ONES], /not positive definite from point 2 on/],
    [[0, column([1, 1])], /not positive definite/],
    [[0.1, null, ONES.with(0, [1, 2]).with(1, [2, 1])], /not positive definite/],
    [[1, null, ONES.with(0, [1, 0])], /not symmetric, with both 0 and 1 between points 1 and 2/],
    [[1, null, ONES.with(0, [1, null])], /row 1, column 2 of covariance, found an empty cell/],
    [[1, null, [...ONES, [1, 1]]], /3 × 2 numbers for 2 points/],
    [[1, column([1, 2, 3])], /correlated has 3 rows but prediction has 2/],
    [[1, column([1, "n/a"])], /row 2 of correlated, found "n\/a"/],
  ])("refuses: %#", (rest, message) => expect(() => chi2(column([1, 2]), zeros, ...rest)).toThrow(message));
});

test.each([
  [() => band([[1, 2]], null, "hessian"), /a pair for each eigenvector, which cannot make 2/],
  [() => band([[1, 2, 3]], 1, "hessian"), /level below 1/],
  [() => band([[1, 2, 3]], null, "hessian 2"), /errors is "hessian 2"/],
  [() => band([[1, 2, 3]], null, "gauss"), /give "replicas", "hessian" or "symmhessian"/],
  [() => band([[1, 2, 3]], null, "hessian", [[1, 1, 1]]), /Weights are for replicas/],
  [() => band([[1, 2, 3]], null, null, [[1, 1]]), /weights has 2 numbers but replicas has 3 columns/],
  [() => band([[1, 2]], null, null, [[1, -1]]), /column 2 of weights is -1/],
  [() => band([[1, 2]], null, null, [[0, 0]]), /all 0/],
  [() => weights([[1, -1]]), /column 2 of chi2 is -1/],
  [
    () =>
      band([
        [1, 2],
        [3, null],
      ]),
    /row 2, column 2 of replicas, found an empty cell/,
  ],
  [() => band([[1, 2]], 68), /level is 68/],
  [() => band([["a", "b"]]), /no numbers/],
  [() => chi2([[1], [2]], [[1], [2], [3]], 1), /value has 3 rows but prediction has 2/],
  [() => chi2([[1], [2]], [[1], [3]], [[1], [0]]), /row 2 of errors, found 0/],
  [
    () =>
      chi2(
        [[1], [2]],
        [[1], [3]],
        [
          [1, -1],
          [1, -1],
        ],
      ),
    /a ± pair once/,
  ],
  [() => chi2([[1], [""]], [[1], [3]], 1), /row 2 of prediction, found an empty cell/],
  [() => chi2([["a"], ["b"]], [["c"], ["d"]], 1), /no numbers/],
])("refuses: %#", (call, message) => expect(call).toThrow(message));
