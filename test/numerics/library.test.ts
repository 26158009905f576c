import * as tparton from "../../src/numerics";
import { makeGrid } from "../../src/numerics/evolution/grid";
import { INPUTS, missOf, referenceCase } from "../support/physics";

const x = makeGrid(400, 1e-5, "auto");
const xf = x.map(INPUTS["uv+dv"]);

test("the public names", () => {
  const names = "InputError alphas evolve evolveAt evolveMoment evolvePair gamma gsa moment splitting";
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

test.each([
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
