import { evolve, evolveAt, evolvePair } from "../../src/formulas/evolve";
import { gsa, xgrid } from "../../src/formulas/helpers";
import { column, INPUTS, missOf, referenceCase, referenceCases } from "../support/physics";

const grid = xgrid(400, 1e-5).flat();
const X = column(grid);
const tableOf = (name, x = grid) => column(x.map(INPUTS[name]));

/** 400 rows that include the reference's x, in no order. */
function gridThrough(x) {
  return [...x, ...xgrid(400 - x.length, 1e-5).flat()];
}

describe.each(referenceCases())("$name", ({ input, solution, options, q0, q, x, xf0, xf }) => {
  const methods =
    solution === "exact"
      ? [
          ["mellin", 1e-7],
          ["hirai", 1e-5],
        ]
      : [["vogelsang", 1e-7]];

  test.each(methods)("%s is within %d of the peak", (method, tolerance) => {
    const rows = gridThrough(x);
    const beside = evolve(column(rows), tableOf(input, rows), q0, q, method, options).flat();
    expect(missOf(beside.slice(0, x.length), xf)).toBeLessThan(tolerance);
    expect(missOf(evolveAt(X, tableOf(input), q0, column(x), q, method, options).flat(), xf)).toBeLessThan(tolerance);
  });

  test("GSA gives its input", () => {
    const [u, d] = ["u", "d"].map((flavour) => gsa(column(x), flavour).flat());
    expect(
      missOf(
        u.map((value, i) => value + (input === "uv+dv" ? d[i] : -d[i])),
        xf0,
      ),
    ).toBeLessThan(1e-12);
  });
});

describe.each(["mellin", "hirai", "vogelsang"])("%s", (method) => {
  const scales = [1.1, 2, 4.18, 10, 3, 10, 200];

  test("a range of Q gives a column for each, as if asked for alone", () => {
    const together = evolve(X, tableOf("u"), 2, [scales], method);
    expect(evolve(X, tableOf("u"), 2, column([...scales, null, 0]), method)).toEqual(together);
    scales.forEach((q, i) => {
      expect(
        missOf(
          together.map((row) => row[i]),
          evolve(X, tableOf("u"), 2, q, method).flat(),
        ),
      ).toBeLessThan(1e-13);
    });
  });

  test("each of many columns is evolved as if alone", () => {
    const coarse = xgrid(30).flat();
    const shape = (x, k) => x ** (0.3 + k / 200) * (1 - x) ** 4;
    const many = evolve(
      column(coarse),
      coarse.map((x) => Array.from({ length: 140 }, (_, k) => shape(x, k))),
      2,
      9,
      method,
    );
    for (const k of [0, 127, 128, 139]) {
      const alone = evolve(column(coarse), column(coarse.map((x) => shape(x, k))), 2, 9, method).flat();
      expect(
        missOf(
          many.map((row) => row[k]),
          alone,
        ),
      ).toBeLessThan(1e-13);
    }
  });

  test("so is each of many columns on more rows than that, where no superposition is used", () => {
    const shape = (x, k) => x ** (0.3 + k / 200) * (1 - x) ** 4;
    const many = evolve(
      X,
      grid.map((x) => Array.from({ length: 130 }, (_, k) => shape(x, k))),
      2,
      2.5,
      method,
    );
    const alone = evolve(X, column(grid.map((x) => shape(x, 129))), 2, 2.5, method).flat();
    expect(
      missOf(
        many.map((row) => row[129]),
        alone,
      ),
    ).toBeLessThan(1e-13);
  });

  test("EVOLVEAT gives each point its own scale", () => {
    const rows = [300, 20, 150, 150, 399, 0, 220];
    const together = evolve(X, tableOf("u"), 2, [scales], method);
    const points = evolveAt(X, tableOf("u"), 2, column(rows.map((row) => grid[row])), column(scales), method).flat();
    expect(
      missOf(
        points,
        rows.map((row, i) => together[row][i]),
      ),
    ).toBeLessThan(1e-12);
  });
});

test.each(["mellin", "hirai"])("the paper's Fig. 2, x(ū − d̄), by %s", (method) => {
  const [plus, minus] = ["preset=paper; type=plus", "preset=paper"].map((options) => referenceCase("uv-dv", options));
  const rows = gridThrough(plus.x);
  const pair = evolvePair(column(rows), tableOf("uv-dv", rows), column(rows.map(() => 0)), 2, plus.q, method, "paper");
  const half = (sign) => plus.xf.map((value, i) => (value + sign * minus.xf[i]) / 2);
  expect(
    missOf(
      pair.slice(0, 12).map((row) => row[1]),
      half(-1),
    ),
  ).toBeLessThan(1e-3);
  expect(
    missOf(
      pair.slice(0, 12).map((row) => row[0]),
      half(1),
    ),
  ).toBeLessThan(1e-5);
});

test("input=f takes and gives f(x)", () => {
  const { q0, q, x, xf } = referenceCase("uv+dv", "");
  const rows = gridThrough(x);
  const f = column(rows.map((at) => INPUTS["uv+dv"](at) / at));
  const expected = xf.map((value, i) => value / x[i]);
  expect(missOf(evolve(column(rows), f, q0, q, null, "input=f").flat().slice(0, 12), expected)).toBeLessThan(1e-7);
  expect(missOf(evolveAt(column(rows), f, q0, column(x), q, null, "input=f").flat(), expected)).toBeLessThan(1e-7);
});

test.each([1.5, 3, 5])("a table that stops short goes on as (1 − x)^%d", (tail) => {
  const power = (x) => column(x.map((at) => (1 - at) ** tail));
  const short = grid.filter((x) => x < 0.6);
  const whole = evolve(X, power(grid), 2, 10).flat().slice(0, short.length);
  expect(missOf(evolve(column(short), power(short), 2, 10, null, `tail=${tail}`).flat(), whole)).toBeLessThan(1e-5);
  expect(evolveAt(column(short), power(short), 2, 0.8, 2, null, `tail=${tail}`)[0][0]).toBeCloseTo(0.2 ** tail, 6);
});

test("no result is stale: the cached γ belongs to the options, and nothing else is kept", () => {
  const cases = referenceCases().filter(({ solution }) => solution === "exact");
  // More theories than the cache holds come between two passes.
  for (const order of [cases, cases.toReversed()]) {
    for (const { input, options, q0, q, x, xf } of order) {
      expect(missOf(evolveAt(X, tableOf(input), q0, column(x), q, null, options).flat(), xf)).toBeLessThan(1e-7);
    }
    for (let nc = 2; nc < 40; nc++) evolve(X, tableOf("u"), 2, 3, null, `nc=${nc}; nf=4; qref=2; alphas=0.02`);
  }
  const values = tableOf("u");
  const before = evolve(X, values, 2, 10);
  const kept = structuredClone(before);
  values[300][0] *= 1.01;
  expect(evolve(X, values, 2, 10)[299][0]).toBeGreaterThan(kept[299][0]);
  expect(evolve(X, tableOf("u"), 2, 10.0001)[300][0]).toBeLessThan(kept[300][0]);
  expect(before).toEqual(kept);
});

describe("EVOLVEAT's points", () => {
  const at = (x, q) => evolveAt(X, tableOf("u"), 2, x, q);
  const [[first], [second]] = at([[0.1], [0.3]], [[3], [5]]);

  test("keep their header, empty rows and direction", () => {
    const [x, q] = [
      ["x", 0.1, null, "0,3", null],
      ["Q (GeV)", "9 GeV²", null, 5, null],
    ];
    expect(at(column(x), column(q))).toEqual(column(["At each Q", first, "", second]));
    expect(at([x], [q])).toEqual([["At each Q", first, "", second]]);
    expect(at(0, 3)).toEqual([[0]]);
  });

  test.each([
    [[[0.1], [1e-6]], 3, /row 2 of x, found 0.000001: it lies below the table, which starts at x = 0.00001/],
    [[[0.1], [0.2], [0.3]], [[3], [4]], /x has 3 rows but Q has 2 rows/],
    [[[0.1], [0.2]], [[3], [null]], /row 2 of Q is an empty cell/],
    [[["x"], [0.1]], [["Q^2 [GeV^2]"], [3]], /takes Q in GeV/],
    [[[0.1], [0.2]], [[3], [0.1]], /pole/],
  ])("are refused: %j, %j", (x, q, message) => expect(() => at(x, q)).toThrow(message));
});
