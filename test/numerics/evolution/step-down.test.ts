// A known curve is evolved up, tabulated, rounded and evolved back.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { evolve, evolveAt } from "../../../src/numerics";
import { makeGrid } from "../../../src/numerics/evolution/grid";
import { INPUTS, missOf } from "../../support/physics";

const FINE = makeGrid(2000, 1e-6, "auto");
const GRIDS = {
  "50 rows": makeGrid(50, 1e-4, "auto"),
  "200 rows": makeGrid(200, 1e-4, "auto"),
  "3000 rows": makeGrid(3000, 1e-4, "auto"),
  "1000 rows even in x, without x = 1": makeGrid(1000, 1e-3, "linear").slice(0, -1),
  "500 rows even in ln x": makeGrid(500, 1e-5, "log"),
};
const digits = (count) => (value) => +value.toPrecision(count);
const decimals = (count) => (value) => +value.toFixed(count);

/** From 10 to 1 GeV, where κ is about 0.65. */
function missAfterReturn(x, round, { curve = INPUTS.u, ...options } = {}) {
  const given = (at) => curve(at) / (options.input === "f" ? at : 1);
  const high = evolveAt(FINE, FINE.map(given), 1, x, 10, options);
  return missOf(evolve(x, high.map(round), 10, 1, options), x.map(given));
}

test.each(Object.entries(GRIDS))("%s lose less than one digit", (_, x) => {
  expect(missAfterReturn(x, digits(3))).toBeLessThan(1e-2);
  expect(missAfterReturn(x, decimals(3))).toBeLessThan(1e-2);
  for (const round of [digits(4), digits(5), decimals(4)]) expect(missAfterReturn(x, round)).toBeLessThan(3e-3);
});

test.each([
  { order: "LO" },
  { order: "NNLO", type: "plus" },
  { method: "hirai" },
  { method: "vogelsang" },
  { input: "f" },
  { curve: (x) => x ** 0.5 * (1 - x) ** 15 },
])("four digits on 3,000 rows stay within 2e-3 with %j", (options) => {
  expect(missAfterReturn(makeGrid(3000, 1e-3, "linear"), digits(4), options)).toBeLessThan(2e-3);
});

test("three decimals on 1,000 rows give no spike where they fall to 0", () => {
  const lines = readFileSync(join(__dirname, "../../cases/rounded.dat"), "utf8").trim().split("\n").slice(2);
  const [x, xf] = [0, 1].map((column) => lines.map((line) => Number(line.split(" ")[column])));
  expect(Math.abs(evolve(x, xf, 10, 1)[x.indexOf(0.935)] - 0.00486)).toBeLessThan(0.001);
});

test("a step gives the same, whatever other scales are asked for with it", () => {
  const x = GRIDS["3000 rows"];
  const xf = x.map(INPUTS.u).map(digits(5));
  const scales = [1, 9.9, 20];
  const together = evolveAt(x, xf, 10, [0.5, 0.5, 0.5], scales);
  expect(together).toEqual(scales.map((q) => expect.closeTo(evolveAt(x, xf, 10, [0.5], q)[0], 12)));
});

test.each([
  ["a narrow peak", (x) => INPUTS.u(x) + 0.01 * Math.exp(-(((x - 0.4) / 0.01) ** 2))],
  ["two kinks", (x) => Math.min(INPUTS.u(x), 0.25)],
])("%s in an exact table is not taken for noise, so that the step stays linear", (_, curve) => {
  for (const x of [30, 100, 1000].map((rows) => makeGrid(rows, 1e-3, "auto"))) {
    const down = (f) => evolve(x, x.map(f), 10, 1);
    const [smooth, feature] = [down(INPUTS.u), down((at) => curve(at) - INPUTS.u(at))];
    expect(
      missOf(
        down(curve),
        smooth.map((value, row) => value + feature[row]),
      ),
    ).toBeLessThan(1e-10);
  }
});

test("too few digits for a step are refused with that cause", () => {
  const x = makeGrid(20, 1e-3, "auto");
  expect(() => evolve(x, x.map(INPUTS.u).map(decimals(2)), 100, 1)).toThrow(/magnifies the rounding/);
});
