import { dihadron } from "../../src/formulas/dihadron";
import { interpolate } from "../../src/formulas/interpolate";
import { chi2 } from "../../src/formulas/statistics";
import { column } from "../support/physics";
import { hasShared } from "../support/shared";
import { readSharedData, readSharedReference } from "./support";

const near = (...values) => values.map((value) => expect.closeTo(value, 14));
const pick = (rows, ...names) => [names, ...rows.map((row) => names.map((name) => row[name]))];
const FRAGMENTATION = ["H1u", "D1u", "D1s", "D1c"];

(hasShared ? describe : describe.skip)("HERMES and COMPASS (it needs ../shared)", () => {
  let rows, points;
  beforeAll(() => {
    rows = readSharedReference("dihadron.csv");
    points = readSharedData("dihadron/points.csv").filter(({ Q2 }) => Q2 > 1.3);
  });

  const ratiosWith = (fragmentation) =>
    dihadron(
      pick(rows, "uv"),
      pick(rows, "dv"),
      pick(rows, "u_plus", "d_plus", "s_plus", "c_plus"),
      fragmentation,
      pick(rows, "target"),
    );

  test("the reference's ratio, from its ingredients", () => {
    const [, ...ratios] = ratiosWith(pick(rows, ...FRAGMENTATION));
    expect(ratios).toHaveLength(63);
    const misses = ratios.map(([ratio], row) => Math.abs(ratio - rows[row].ratio));
    expect(Math.max(...misses)).toBeLessThan(1e-10);
  });

  test("χ² with the fragmentation functions interpolated in z, Mh and Q", () => {
    const grid = readSharedData("dihadron/fragmentation.csv");
    const q = column(["Q", ...points.map(({ Q2 }) => `${Q2} GeV^2`)]);
    const at = [pick(points, "z"), pick(points, "Mh"), q];
    const [, ...ratios] = ratiosWith(interpolate(pick(grid, "z", "Mh", "Q"), pick(grid, ...FRAGMENTATION), ...at));
    const predicted = column(["A", ...ratios.map(([ratio], row) => ratio * rows[row].factor)]);
    expect(chi2(predicted, pick(points, "A"), pick(points, "stat", "sys"))[0][0]).toBeCloseTo(66.76, 2);
  });

  test("χ², with and without the correlated sources", () => {
    const given = [pick(rows, "A"), pick(points, "A"), pick(points, "stat", "sys")];
    const sources = pick(points, "sys1 (correlated)", "sys2 (correlated)", "norm (correlated)");
    expect(chi2(...given)[0][0]).toBeCloseTo(66.826, 3);
    expect(chi2(...given, sources)[0][0]).toBeCloseTo(63.119, 3);
  });
});

test("a neutron swaps u and d, and a deuteron averages them", () => {
  const on = (target) => dihadron([[3, 6]], [[-1, -2]], [[5, 2, 1, 0.5]], [[7, 2, 3, 4]], target);
  expect(on(null)).toEqual([near(91 / 55, 182 / 55)]);
  expect(on(0)).toEqual(on("Proton"));
  expect(on("n")).toEqual([near(-49 / 37, -98 / 37)]);
  expect(on(" D ")).toEqual([near(21 / 46, 42 / 46)]);
});

test.each([null, "", 0])("stays beside its points, with one row of fragmentation for all (empty is %j)", (empty) => {
  const [uv, dv] = [column(["uv", 3, empty, 0, empty]), column(["dv", "-1", empty, 0, empty])];
  const rest = [empty, empty];
  const unpolarised = [["u", "d"], [5, 2], rest, [1, 1], rest].map((row) => [...row, empty]);
  const expected = [["Ratio"], near(-49 / 26), [""], [0]];
  expect(dihadron(uv, dv, unpolarised, [[7, 2]], column(["target", "n", empty, "p", empty]))).toEqual(expected);
  expect(dihadron(uv, dv, unpolarised, pick([{ H1u: 7, D1u: 2 }], "H1u", "D1u"), "n")).toEqual(expected);
});

const TWO = column([1, 2]);
const PAIRS = [
  [1, 1],
  [1, 1],
];

test.each([
  [[TWO, PAIRS, PAIRS, [[1, 1]]], /uv has 1 and dv 2 columns/],
  [[TWO, TWO, TWO, [[1, 1]]], /unpolarised takes two to four columns, not 1/],
  [[TWO, TWO, PAIRS, [[1, 1, 1, 1, 1]]], /fragmentation takes two to four columns, not 5/],
  [[TWO, TWO, [[1, 1]], [[1, 1]]], /uv has 2 rows but unpolarised has 1/],
  [[TWO, TWO, PAIRS, PAIRS.with(1, [null, null])], /row 2, column 1 of fragmentation, found an empty cell/],
  [[TWO, TWO, PAIRS, PAIRS.with(1, [1, 0])], /In row 2, the unpolarised cross section is 0/],
  [[TWO, TWO, PAIRS, PAIRS, "4He"], /target is "4He": give "p", "n", "d" or "3He"/],
  [[TWO, TWO, PAIRS, PAIRS, column(["p", null])], /row 2 of target, found an empty cell/],
  [["u", "d", [["u", "d"]], [[1, 1]]], /no numbers/],
])("refuses: %#", (given, message) => expect(() => dihadron(...given)).toThrow(message));

test.each(["3He", "He3", "³He", "He-3", "helium-3", "Helium 3", "$^{3}$He", "^3\\mathrm{He}"])(
  "%s is a target",
  (name) => {
    // Two protons polarised to −0.028, and a neutron to 0.86.
    const ratio = ((2 * -0.028 * (4 * 3 + 1) + 0.86 * (4 * -1 - 3)) * 7) / ((2 * (4 * 5 + 2) + (4 * 2 + 5)) * 2);
    expect(dihadron(3, -1, [[5, 2]], [[7, 2]], name)).toEqual([near(ratio)]);
  },
);
