import { readFileSync } from "node:fs";
import fc from "fast-check";
import { interpolate } from "../../src/formulas/interpolate";
import { transpose } from "../../src/tables/cells";
import { column } from "../support/physics";
import { hasShared, sharedPath } from "../support/shared";
import { readSharedReference } from "./support";

const near = (...values) => values.map((value) => expect.closeTo(value, 12));
const product = (...axes) => axes.reduce((rows, axis) => rows.flatMap((row) => axis.map((at) => [...row, at])), [[]]);

/** Member 0 in the file's own order, so with the lower side of a threshold first. */
function readMember(set: string) {
  const text = readFileSync(sharedPath("data", set, `${set}_0000.dat`), "utf8");
  const blocks = text
    .split(/^---\s*$/m)
    .slice(1)
    .filter((block) => block.trim())
    .map((block) => block.trim().split("\n"))
    .map((lines) => lines.map((line) => line.trim().split(/\s+/).map(Number)));
  return {
    pids: blocks[0][2],
    axes: blocks.flatMap(([x, q]) => product(x, q)),
    values: blocks.flatMap((block) => block.slice(3)),
  };
}

(hasShared ? describe : describe.skip)("what LHAPDF 6.5.6 returns (it needs ../shared)", () => {
  test.each(["JAM22-PDF_proton_nlo_pos", "JAM23-transversity_proton_lo", "NNPDF31_nnlo_as_0118"])("%s", (set) => {
    const rows = readSharedReference("interpolation.csv").filter((row) => row.set === set);
    const { pids, axes, values } = readMember(set);
    const [x, q] = ["x", "Q"].map((name) => column(rows.map((row) => row[name])));
    const squared = (table) => table.map((row) => [...row.slice(0, -1), row.at(-1) ** 2]);
    const results = [
      interpolate([["x", "Q"], ...axes], [pids, ...values], x, q),
      interpolate([["$x_B$", "Q² [GeV²]"], ...squared(axes)], [pids, ...values], x, squared(q)),
      interpolate(axes, values, x, q),
    ];
    expect(rows).toHaveLength(14);
    for (const result of results) {
      const misses = rows.map(({ pid, xf }, row) => Math.abs(+result[row][pids.indexOf(Number(pid))] / +xf - 1));
      expect(Math.max(...misses)).toBeLessThan(1e-9);
    }
  });
});

test("the cubic, with mean slopes inside and one side's at an edge", () => {
  // For t² on 0, 1, 3, 4 the slopes are 1, 2.5, 5.5 and 7. A midpoint is the mean plus step × (left − right slope)/8.
  const [t, squares] = [column([0, 1, 3, 4]), column([0, 1, 9, 16])];
  expect(interpolate(t, squares, column([0, 0.5, 2, 3.5, 4])).flat()).toEqual(near(0, 0.3125, 4.25, 12.3125, 16));
  expect(interpolate(column([1, 3]), column([10, 20]), 1.5)).toEqual([near(12.5)]);
  expect(interpolate([[1, 2, 3]], [[2, 4, 6]], [[1.5, 2.5]])).toEqual([near(3, 5)]);
});

test.each([
  ["x", [0.1, 0.4], 0.2],
  ["<Q^2> (GeV^2)", [1, 4], 2],
  ["Q [MeV]", [1000, 4000], 2000],
  [undefined, [1, 50], Math.sqrt(50)],
  [undefined, [1, 49], 25],
  ["z", [0.01, 0.99], 0.5],
  ["Mh [GeV]", [0.01, 2], 1.005],
  ["ln Q2", [0.1, 9.9], 5],
])("under the header %j, the middle of %j is %d", (header, nodes, middle) => {
  const headed = (name, cells) => column(header ? [name, ...cells] : cells);
  expect(interpolate(headed(header, nodes), headed("f", [1, 3]), middle)).toEqual([near(2)]);
});

test("a stated role wins over the header, as in the pane", () => {
  expect(interpolate(column(["role: Q2", "col1", 1, 4]), column([null, "f", 1, 3]), "2 GeV^2")).toEqual([near(2)]);
});

test("nothing is interpolated across a threshold, and a point on it lies above, as in LHAPDF", () => {
  const [q, f] = [column(["Q", 1, 2, 4, 4, 8]), column(["f", 0, 1, 2, 10, 20])];
  expect(interpolate(q, f, column([Math.sqrt(8), 4, Math.sqrt(32), "16 GeV^2"])).flat()).toEqual(near(1.5, 10, 15, 10));
});

test("three axes in any order of rows give back what is linear in each", () => {
  const f = ([z, mh, q]) => (1 + z) * (2 - mh) * Math.log(q);
  const nodes = product([0, 0.3, 0.5, 0.9], [0, 0.7, 2], [1, 1.5, 4, 9]);
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  const shuffled = fc.shuffledSubarray(nodes, { minLength: nodes.length });
  fc.assert(
    fc.property(shuffled, share, share, share, (rows, a, b, c) => {
      const at = [0.9 * a, 2 * b, 1 + 8 * c];
      const result = interpolate([["z", "Mh", "Q"], ...rows], column(["H1", ...rows.map(f)]), ...at);
      expect(result).toEqual([near(f(at))]);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test.each([null, "", 0])("stays row for row beside its points, where an empty cell is %j", (empty) => {
  const grid = [
    ["Q0", 2, empty, empty],
    ["x", "Q", "u", "d"],
    [0, 1, "nan", "nan"],
    [0.1, 1, 1, -1],
    ["0.1", 4, 2, -2],
    [empty, empty, empty, empty],
    [0.4, 1, "3", -3],
    [0.4, 4, 4, -4],
    [empty, empty, empty, empty],
  ];
  const [axes, values] = [grid.map((row) => row.slice(0, 2)), grid.map((row) => row.slice(2))];
  const x = column(["Points", "x", 0.2, empty, "0,4", empty, empty]);
  expect(interpolate(axes, values, x, "4 GeV^2", empty)).toEqual([
    ["", ""],
    ["u", "d"],
    near(2.5, -2.5),
    ["", ""],
    near(3.5, -3.5),
  ]);
});

test("a row of zeros is the origin where it is in order, and otherwise empty", () => {
  const both = (cells) => [column(cells), column(cells.map((t) => t * t))];
  for (const cells of [
    [0, 1, 3, 4, 0, 0],
    [4, 3, 1, 0],
    [3, 0, 4, 1],
  ]) {
    expect(interpolate(...both(cells), 0.5)).toEqual([near(0.3125)]);
  }
  expect(() => interpolate(...both([1, 3, 4, 0]), 0.5)).toThrow(/runs from 1 to 4/);
});

const AXES = [["x", "Q"], ...product([0.1, 0.2, 0.4], [1, 2, 4])];
const VALUES = column(["f", 1, 2, 3, 4, 5, 6, 7, 8, 9]);

test("a grid that runs across", () => {
  expect(interpolate(transpose(AXES), transpose(VALUES), 0.2, 4)).toEqual([near(6)]);
});

test.each([
  [[AXES, VALUES, column(["x", 0.2, 0.5]), 2], /row 3 of at1, found 0.5: .*outside the grid, where x runs from 0.1 to/],
  [[AXES, VALUES, 0.2, 0.999], /at2, found 0.999: .*Q runs from 1 to 4/],
  [[AXES, VALUES, 0, 2], /at1, found 0: .*outside/],
  [[AXES, VALUES, 0.2], /at2 is empty/],
  [[AXES, VALUES, 0.2, 2, 3], /at3 has no axis/],
  [[AXES, VALUES, column([0.2, 0.3]), column([2, null])], /row 2 of at2, found an empty cell/],
  [[AXES, VALUES, column([0.2, 0.3]), column([2, 2, 2])], /at2 has 3 rows but at1 has 2/],
  [[AXES, VALUES, 0.2, column(["Q2", 2])], /headed "Q2", but it takes Q in GeV/],
  [[AXES, VALUES, column(["Q", 0.2]), 2], /keep the order of the axes/],
  [[AXES.slice(0, -1), VALUES.slice(0, -1), 0.2, 2], /no row for x = 0.4, Q = 4/],
  [[[...AXES, [0.1, 2]], [...VALUES, [2]], 0.2, 2], /Rows 3 and 11 of axes both have x = 0.1, Q = 2/],
  [[AXES.map(([x]) => [x]), VALUES, 0.2], /Rows 2 and 3 of axes both have x = 0.1: .*give every axis/],
  [[column(["x", 0.1, 0.2, 0.2, 0.3]), column(["f", 1, 2, 3, 4]), 0.2], /Rows 3 and 4/],
  [[AXES, VALUES.with(4, ["n/a"]), 0.2, 2], /row 5 of values, found "n\/a"/],
  [[column(["Q", -1, 2]), column(["f", 1, 2]), 1], /Q = -1, which has no logarithm/],
  [[product([1, 2], [1], [1], [1]), column([1, 2]), 1], /one to three/],
  [["x", "f", 1], /no numbers/],
])("refuses: %#", (given, message) => expect(() => interpolate(...given)).toThrow(message));

test("scattered points are refused at once, however large a grid they would span", () => {
  const rows = Array.from({ length: 20_000 }, (_, i) => [i + 1, i + 2, i + 3]);
  expect(() => interpolate(rows, column(rows.map(() => 1)), 5, 5, 5)).toThrow(/no row for axis 1 = 1, axis 2 = 2/);
});
