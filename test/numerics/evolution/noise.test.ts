// Curves read off a figure: rows at any spacing, some of them clicked twice, each off by up to NOISE.
import fc from "fast-check";
import { evolve, evolveAt, moment } from "../../../src/numerics";
import { makeGrid } from "../../../src/numerics/evolution/grid";
import { INPUTS, missOf, peakOf } from "../../support/physics";

const NOISE = 0.004;
const curve = (x) => 2 * x ** 0.8 * (1 - x) ** 3;
const check = (property, numRuns) => fc.assert(property, { seed: 20260102, numRuns });
const between = (min, max) => fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((n) => min + ((max - min) * n) / 1e6);
const minus = (a, b) => a.map((value, i) => value - b[i]);

/** A place, and its repeats at any distance from 10% down to none. */
const clicks = (place) =>
  fc
    .tuple(place, fc.oneof(fc.constant([]), fc.constant([]), fc.array(between(1, 6), { maxLength: 6 })))
    .map(([x, digits]) => [x, ...digits.map((n, i) => x * (1 + (-1) ** i * 10 ** -n))]);
const table = fc
  .constantFrom(between(0.003, 0.9), between(-9, -0.11).map(Math.exp))
  .chain((place) => fc.array(clicks(place), { minLength: 15, maxLength: 60, size: "max" }))
  .map((places) => [...new Set(places.flat())].sort((a, b) => a - b))
  .filter((x) => x.every((at, i) => i === 0 || at / x[i - 1] > 1 + 3e-6))
  .chain((x) => fc.tuple(fc.constant(x), fc.tuple(...x.map(() => between(-NOISE, NOISE)))));
const betweenRows = (x) => x.slice(1).flatMap((next, i) => [0, 0.2, 0.5, 0.8].map((u) => x[i] + u * (next - x[i])));

/** What the noise adds to a result. */
const effectOf = (x, noise, run) => peakOf(minus(run(x.map((at, i) => curve(at) + noise[i])), run(x.map(curve))));

test("the curve and its evolution stay within three times the noise", () => {
  check(
    fc.property(table, ([x, noise]) => {
      for (const q of [2, 2.5, 20]) {
        expect(effectOf(x, noise, (values) => evolveAt(x, values, 2, betweenRows(x), q))).toBeLessThan(3 * NOISE);
      }
      expect(effectOf(x, noise, (values) => evolve(x, values, 2, 10))).toBeLessThan(3 * NOISE);
    }),
    40,
  );
});

test("also by hirai, whose grid need not follow the noise", () => {
  check(
    fc.property(table, ([x, noise]) => {
      const values = x.map((at, i) => curve(at) + noise[i]);
      const [hirai, exact] = [evolve(x, values, 2, 3, { method: "hirai" }), evolve(x, x.map(curve), 2, 3)];
      expect(peakOf(minus(hirai, exact))).toBeLessThan(3 * NOISE);
    }),
    4,
  );
});

test("the worst signs of the noise give at most about that, at every distance between two rows", () => {
  const even = Array.from({ length: 16 }, (_, i) => 0.03 + i / 20);
  for (const row of [0, 1, 7, 14, 15]) {
    for (const share of [0.6, 0.4, 0.3, 0.2, 0.11, 0.09, 0.03, 1e-3]) {
      const x = even.toSpliced(row + 1, 0, even[row] + share / 20);
      const at = betweenRows(x);
      const run = (values) => evolveAt(x, values, 2, at, 2);
      const flat = x.map(() => 1);
      const responses = x.map((_, j) => run(flat.with(j, 1.001)).map((value) => Math.abs(value - 1) / 0.001));
      expect(peakOf(at.map((_, i) => responses.reduce((sum, response) => sum + response[i], 0)))).toBeLessThan(3.7);
    }
  }
});

test("evolution and integrals stay linear in the values", () => {
  check(
    fc.property(table, between(-3, 3), ([x, noise], c) => {
      const [f, g] = [x.map((at, i) => curve(at) + noise[i]), x.map((at, i) => 5 + at - noise[i])];
      for (const run of [(v) => evolveAt(x, v, 2, betweenRows(x), 7), (v) => [moment(x, v, 2)]]) {
        const second = run(g);
        const expected = run(f).map((value, i) => value + c * second[i]);
        expect(missOf(run(f.map((value, i) => value + c * g[i])), expected)).toBeLessThan(1e-10);
      }
    }),
    15,
  );
});

test("an exact table keeps its accuracy when rows are added at any distance from its own", () => {
  const grid = makeGrid(100, 1e-4, "auto");
  const fine = makeGrid(1500, 1e-4, "auto");
  const at = betweenRows(grid);
  const expected = evolveAt(fine, fine.map(INPUTS.u), 2, at, 14);
  const missWith = (x) => missOf(evolveAt(x, x.map(INPUTS.u), 2, at, 14), expected);
  const extra = fc.tuple(fc.constantFrom(...grid.slice(1)), between(1.5, 10)).map(([x, n]) => x * (1 - 10 ** -n));
  const plain = missWith(grid);
  check(
    fc.property(fc.array(extra, { minLength: 20, maxLength: 60 }), (more) => {
      expect(missWith([...grid, ...more])).toBeLessThan(2 * plain);
    }),
    15,
  );
});

describe("the same x twice", () => {
  const x = Array.from({ length: 30 }, (_, i) => 0.02 + i / 40);
  const noisy = x.map((at, i) => curve(at) + NOISE * Math.sin(7 * i * i));
  const at = (values, second) => evolveAt([...x, x[9]], [...values, second], 2, [x[9]], 2)[0];

  test("is their mean where the table has that much noise", () => {
    expect(at(noisy, noisy[9] + 2 * NOISE)).toBeCloseTo(noisy[9] + NOISE, 14);
  });
  test("is refused where it has not", () => {
    expect(() => at(x.map(curve), curve(x[9]) + 2 * NOISE)).toThrow(/two values for x = 0.245/);
    expect(() => at(noisy, 1.2 * noisy[9])).toThrow(/two values/);
  });
  test("is refused for two curves in one column, however close", () => {
    const stacked = [...x.map(curve), ...x.map((at) => 0.99 * curve(at))];
    expect(() => evolve([...x, ...x], stacked, 2, 10)).toThrow(/two values/);
  });
});
