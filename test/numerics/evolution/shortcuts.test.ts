// Each quicker way for a large job must give what the small jobs give one by one.
import { evolvePoints, evolveTable } from "../../../src/numerics/evolution/evolve";
import { makeGrid } from "../../../src/numerics/evolution/grid";
import { toSettings } from "../../../src/numerics/validate";
import { asLongJob } from "../../../src/numerics/work";
import { INPUTS, missOf } from "../../support/physics";

const x = Float64Array.from(makeGrid(60, 1e-4, "auto"));
const table = { x, columns: [x.map(INPUTS.u), x.map(INPUTS.d)] };
const miss = (actual, expected) => missOf([...actual], [...expected]);

describe.each([
  [{ order: "NNLO" }, 1e-11],
  [{ method: "vogelsang", lambda: 0.3, kernel: "timelike" }, 1e-11],
  [{ method: "vogelsang", degree: 8 }, 1e-11],
  [{ mur: 0.5, nf: 6, nc: 2, alphas: 0.3, qref: 2 }, 1e-11],
  [{ method: "hirai", order: "NNLO", points: 60 }, 1e-7],
])("%j", (options, tolerance) => {
  const settings = toSettings(options);
  const scales = [4.18, 4.18 * (1 + 1e-9), 2, ...Array.from({ length: 1500 }, (_, k) => 1.1 * 8 ** (k / 1500))];
  const some = [0, 1, 2, 3, 103, 107, 433, 434, 966, 1200, 1502];

  test("crowded scales, on both sides of Q0 and of thresholds", () => {
    const together = evolveTable(table, 2, scales, settings);
    const rows = scales.map((_, k) => (7 * k) % x.length);
    const points = evolvePoints(
      table,
      2,
      rows.map((row) => x[row]),
      scales,
      settings,
    );
    for (const k of some) {
      const alone = evolveTable(table, 2, [scales[k]], settings);
      for (const column of [0, 1]) {
        expect(miss(together[column * scales.length + k], alone[column])).toBeLessThan(tolerance);
        expect(Math.abs(points[column][k] - alone[column][rows[k]])).toBeLessThan(tolerance);
      }
    }
  });

  test("more columns than rows, some of which start with zeros or are all zero", () => {
    const columns = Array.from({ length: 151 }, (_, k) => x.map((at) => Math.max(0, k / 150 - at) ** 4 * at));
    const together = evolveTable({ x, columns }, 3, [1.2, 6], settings);
    expect([...together[0], ...together[1]].every((value) => value === 0)).toBe(true);
    for (const k of [60, 149, 150]) {
      const alone = evolveTable({ x, columns: [columns[k]] }, 3, [1.2, 6], settings);
      // Cohen's series magnifies rounding by 1e4.
      for (const scale of [0, 1])
        expect(miss(together[2 * k + scale], alone[scale])).toBeLessThan(options.degree ? 1e-8 : 1e-12);
    }
  });
});

test("hirai on a fine grid, whose far points it gathers, converges to mellin, also down through NNLO thresholds", () => {
  const fine = Float64Array.from(makeGrid(400, 1e-4, "auto"));
  const run = (options) =>
    evolveTable({ x: fine, columns: [fine.map(INPUTS.u)] }, 3, [1.2, 9], toSettings({ order: "NNLO", ...options }));
  const [hirai, mellin] = [run({ method: "hirai", points: 700, steps: 40 }), run({})];
  for (const scale of [0, 1]) expect(miss(hirai[scale], mellin[scale])).toBeLessThan(2e-8);
});

test("Cohen's inversion of a long table, whose knots it gathers, converges to the contour's", () => {
  const long = Float64Array.from(makeGrid(3000, 1e-4, "auto"));
  const at = [1e-3, 0.05, 0.3, 0.7];
  const run = (degree) =>
    evolvePoints(
      { x: long, columns: [long.map(INPUTS.u)] },
      2,
      at,
      [9, 9, 9, 9],
      toSettings({ method: "vogelsang", degree }),
    )[0];
  expect(miss(run(25), run("auto"))).toBeLessThan(1e-6);
});

test.each([{}, { method: "hirai", points: 50 }, { method: "vogelsang", degree: 3 }])(
  "a long job reports its progress, %j",
  (options) => {
    const shares = [];
    asLongJob(
      () => evolveTable(table, 2, [50], toSettings(options)),
      (share) => shares.push(share),
    );
    expect(shares.length).toBeGreaterThan(1);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect([shares[0] >= 0, shares.at(-1)]).toEqual([true, 1]);
  },
);

test("a long job is refused if it would not fit in memory", () => {
  const settings = toSettings({ method: "hirai", points: 20_000, steps: 1 });
  expect(() => asLongJob(() => evolveTable(table, 2, [3], settings))).toThrow(/numbers at once/);
});
