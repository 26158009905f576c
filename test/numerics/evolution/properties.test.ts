import fc from "fast-check";
import { evolve, evolveAt, evolveMoment, moment } from "../../../src/numerics";
import { makeGrid } from "../../../src/numerics/evolution/grid";
import { INPUTS, missOf, peakOf, referenceCase } from "../../support/physics";

const x = makeGrid(400, 1e-5, "auto");
const input = x.map(INPUTS["uv+dv"]);
const check = (property, numRuns = 15) => fc.assert(property, { seed: 20260101, numRuns });

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);
const scale = between(0, 5.5).map(Math.exp);
const theory = fc.record({
  order: fc.constantFrom("LO", "NLO", "NNLO"),
  type: fc.constantFrom("minus", "plus"),
  nf: fc.constantFrom("variable", "variable", 5, 6),
});
const curve = fc
  .tuple(between(0.2, 1.5), between(3, 6), between(-3, 10))
  .map(([a, b, c]) => x.map((at) => at ** a * (1 - at) ** b * (1 + c * at)));

test.each(["mellin", "hirai", "vogelsang"])("%s is linear in the values", (method) => {
  check(
    fc.property(curve, curve, between(-5, 5), scale, (f, g, c, q) => {
      const run = (values) => evolve(x, values, 3, q, { method });
      const [first, second] = [run(f), run(g)];
      const expected = first.map((value, i) => value + c * second[i]);
      expect(missOf(run(f.map((value, i) => value + c * g[i])), expected)).toBeLessThan(1e-11);
    }),
    5,
  );
});

test("Q0 → Q1 → Q equals Q0 → Q", () => {
  check(
    fc.property(theory, scale, scale, (options, q1, q) => {
      const twice = evolve(x, evolve(x, input, 1, q1, options), q1, q, options);
      expect(missOf(twice, evolve(x, input, 1, q, options))).toBeLessThan(1e-6);
    }),
  );
});

test("the two exact methods agree", () => {
  check(
    fc.property(theory, curve, between(2, 20), scale, (options, f, q0, q) => {
      const hirai = evolve(x, f, q0, q, { ...options, method: "hirai" });
      expect(missOf(hirai, evolve(x, f, q0, q, options))).toBeLessThan(1e-5);
    }),
  );
});

describe.each(["LO", "NLO", "NNLO"])("a round trip closes at %s", (order) => {
  test.each([
    [1, 200],
    [1.27, 4.18],
    [4.18, 172.5],
    [4.18, 4.18 * (1 + 1e-9)],
    [10, 1.27],
  ])("%d → %d GeV", (q0, q) => {
    for (const [method, tolerance] of [
      ["mellin", 1e-7],
      ["hirai", 1e-5],
    ]) {
      const options = { order, method };
      expect(missOf(evolve(x, evolve(x, input, q0, q, options), q, q0, options), input)).toBeLessThan(tolerance);
      expect(evolveMoment(evolveMoment(1, q0, q, 2, options), q, q0, 2, options)).toBeCloseTo(1, 9);
    }
  });
});

test.each(["mellin", "hirai", "vogelsang"])("%s returns the input exactly at Q = Q0", (method) => {
  const values = input.map((value) => value + 1e-4);
  expect(evolve(x, values, 2, 2, { method })).toEqual(values);
});

test("at LO with the integrated coupling, the truncated solution is the exact one", () => {
  const run = (method) => evolve(x, input, 1, 50, { order: "LO", method });
  expect(missOf(run("vogelsang"), run("mellin"))).toBeLessThan(1e-13);
});

describe("hard tables, on which the two exact methods check each other", () => {
  const short = x.filter((at) => at < 0.4);
  test.each([
    ["stops at x = 0.4", short, short.map(INPUTS.u), 2, 14, {}],
    ["stops at x = 0.4, going down", short, short.map(INPUTS.u), 5, 2, { tail: 4.5 }],
    ["three points", [0.1, 0.3, 0.6], [0.2, 0.3, 0.1], 2, 14, {}],
    ["is not 0 at x = 1", x, x.map((at) => at), 2, 14, {}],
    ["reaches x = 1e-12", makeGrid(300, 1e-12, "auto"), makeGrid(300, 1e-12, "auto").map(INPUTS.u), 2, 14, {}],
    ["starts where αs = 6", x, input, Math.sqrt(0.1), 3, { nf: 3, lambda: 0.248 }],
    ["starts where αs = 3 at NNLO", x, input, 0.5, 100, { order: "NNLO", nf: 3, alphas: 3, qref: 0.5 }],
  ])("a table that %s", (_, grid, values, q0, q, options) => {
    const run = (method) => evolve(grid, values, q0, q, { ...options, method });
    expect(missOf(run("hirai"), run("mellin"))).toBeLessThan(1e-4);
  });

  test("hirai refines its grid for a narrow peak", () => {
    const grid = makeGrid(2000, 1e-3, "linear");
    const values = grid.map((at) => Math.exp(-(((at - 0.33) / 0.008) ** 2)));
    expect(missOf(evolve(grid, values, 1, 5, { method: "hirai" }), evolve(grid, values, 1, 5))).toBeLessThan(1e-3);
  });
});

test("from a model's scale, where αs > 1, the second moment falls as the textbook says", () => {
  const options = { order: "LO", nf: 3, lambda: 0.232 };
  const ratio = (Math.log(0.1 / 0.232 ** 2) / Math.log(10 / 0.232 ** 2)) ** (4 / 9);
  const second = (values) => moment(x, values, 2, { from: 0 });
  expect(second(evolve(x, input, Math.sqrt(0.1), Math.sqrt(10), options)) / second(input)).toBeCloseTo(ratio, 7);
});

test("at x = 1e-12 the error is small beside the value itself, which a table of f needs", () => {
  const grid = makeGrid(400, 1e-12, "auto");
  const run = (method) =>
    evolve(
      grid,
      grid.map((at) => (1 - at) ** 3),
      2,
      14,
      { input: "f", method },
    );
  expect(missOf(run("mellin"), run("hirai"))).toBeLessThan(1e-4);
});

test("a linear grid whose first gap is three decades is as good at its first row", () => {
  const { q0, q, xf, input: name } = referenceCase("uv+dv", "");
  const grid = makeGrid(100, 1e-5, "linear");
  expect(Math.abs(evolve(grid, grid.map(INPUTS[name]), q0, q)[0] - xf[0]) / peakOf(xf)).toBeLessThan(5e-4);
});

describe("the paper's own schemes converge", () => {
  const miss = (solution, options) => {
    const { q0, q, x: at, xf } = referenceCase("uv+dv", "preset=paper", solution);
    return missOf(evolveAt(x, input, q0, at, q, { preset: "paper", ...options }), xf);
  };
  const hirai = (options) => miss("exact", { method: "hirai", ...options });

  test("Euler steps at first order, and Runge–Kutta steps at fourth", () => {
    expect(hirai({ stepper: "euler", steps: 50 }) / hirai({ stepper: "euler", steps: 100 })).toBeCloseTo(2, 1);
    expect(hirai({ steps: 2 }) / hirai({ steps: 4 })).toBeGreaterThan(12);
  });
  test("the grid in x", () => {
    expect(hirai({ points: 30 })).toBeGreaterThan(100 * hirai({ points: 150 }));
  });
  test.each(["log", "linear"])("Simpson's rule on a %s grid", (zgrid) => {
    expect(hirai({ zgrid, zpoints: 20 })).toBeGreaterThan(1e-5);
    expect(hirai({ zgrid })).toBeLessThan(1e-5);
  });
  test("Cohen's inversion", () => {
    const [at5, at12, at30] = [5, 12, 30].map((degree) => miss("truncated", { method: "vogelsang", degree }));
    expect(at5).toBeLessThan(0.01);
    expect(at5).toBeGreaterThan(100 * at12);
    expect(at30).toBeLessThan(1e-5);
  });
  test("Cohen's inversion on a table that stops short", () => {
    const grid = x.filter((at) => at < 0.7);
    const run = (degree) => evolve(grid, grid.map(INPUTS.u), 2, 14, { method: "vogelsang", degree });
    expect(missOf(run(60), run("auto"))).toBeLessThan(1e-3);
  });
});

describe("long steps", () => {
  const model = { order: "LO", nf: 3, lambda: 0.232 };
  const grid = makeGrid(3000, 1e-4, "auto");
  const original = grid.map(INPUTS.u);
  const high = evolve(grid, original, 0.32, 3, model);

  test("an exact table goes back down to a model's scale", () => {
    expect(missOf(evolve(grid, high, 3, 0.32, model), original)).toBeLessThan(1e-6);
  });
  test("the same table rounded to two decimals is refused", () => {
    const rounded = high.map((value) => +value.toFixed(2));
    expect(() => evolve(grid, rounded, 3, 0.32, model)).toThrow(/too long for this table/);
  });
  test.each(["mellin", "hirai", "vogelsang"])("%s refuses a step too long for any table", (method) => {
    expect(() => evolve(grid, high, 3, 0.25, { ...model, method })).toThrow(/too long to be trusted/);
  });
  test("a start right beside the pole is refused", () => {
    expect(() => evolve(x, input, 0.26, 3, { nf: 3, lambda: 0.248 })).toThrow(/too near the coupling's pole/);
  });
});
