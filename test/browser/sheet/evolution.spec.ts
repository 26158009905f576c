import { readFileSync } from "node:fs";
import { readReference } from "../../support/reference";
import { hasShared, sharedPath } from "../../support/shared";
import { expect, test } from "../support/fixtures";
import type { Sheet } from "../support/sheet";

/** x(uv + dv) from 4 to 200 GeV² with the paper's settings. */
function reference(solution: string) {
  const rows = readReference("evolution.csv").filter(
    (row) =>
      row.input === "uv+dv" &&
      row.options === "preset=paper" &&
      row.solution === solution &&
      row.Q2 === "200" &&
      row.Q02 === "4",
  );
  return rows
    .map((row) => ({ x: Number(row.x), input: Number(row.xf0), evolved: Number(row.xf) }))
    .filter(({ x }) => x >= 1e-3);
}

/** The polynomial in ln x through the six rows around x. */
function interpolate(xs: number[], values: number[], x: number) {
  const first = Math.min(Math.max(xs.findIndex((node) => node >= x) - 3, 0), xs.length - 6);
  const nodes = xs.slice(first, first + 6).map(Math.log);
  const weight = (i: number) =>
    nodes.reduce((w, node, j) => (i === j ? w : (w * (Math.log(x) - node)) / (nodes[i] - node)), 1);
  return nodes.reduce((sum, _, i) => sum + weight(i) * values[first + i], 0);
}

function errorOverPeak(xs: number[], values: number[], solution: string) {
  const points = reference(solution);
  expect(points).toHaveLength(10);
  const errors = points.map(({ x, evolved }) => Math.abs(interpolate(xs, values, x) - evolved));
  return Math.max(...errors) / Math.max(...points.map(({ evolved }) => evolved));
}

const columnOf = (rows: unknown[][], index: number) => rows.map((row) => row[index] as number);

/** The paper's input in the form of its own file: 3001 rows of 19 digits, the first at x = 0. */
function generatedInput() {
  const shape = (x: number, [a, b, gamma, rho]: number[]) =>
    x ** a * (1 - x) ** b * (1 + gamma * x + rho * Math.sqrt(x));
  // The first moment, by the midpoint rule in x^(1/8), where the integrand is smooth.
  const moment = (parameters: number[], steps = 20_000) =>
    Array.from({ length: steps }, (_, i) => (i + 0.5) / steps).reduce(
      (sum, t) => sum + (8 * shape(t ** 8, parameters)) / t / steps,
      0,
    );
  const [u, d] = [
    [0.512, 3.96, 11.65, -4.6],
    [0.78, 4.96, 7.81, -3.48],
  ];
  const [normU, normD] = [0.918 / moment(u), -0.339 / moment(d)];
  const xs = [0, ...Array.from({ length: 3000 }, (_, i) => 3000 ** (i / 2999 - 1))];
  return xs
    .map((x) => `${x.toExponential(18)} ${(normU * shape(x, u) + normD * shape(x, d)).toExponential(18)}\n`)
    .join("");
}

async function pasteAndEvolve(sheet: Sheet, text: string) {
  await sheet.paste("A1", text);
  await expect.poll(() => sheet.value("A3001")).toBe(1);
  await sheet.type("C1", '=TPARTON.EVOLVE(A1:A3001, B1:B3001, 2, SQRT(200), "mellin", "preset=paper")');

  const rows = await sheet.values("A1:C3001");
  const pasted = text
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" ").map(Number));
  expect(rows.map((row) => row.slice(0, 2))).toEqual(pasted);
  expect(rows[0][2]).toBe(0);
  expect(errorOverPeak(columnOf(rows, 0), columnOf(rows, 2), "exact")).toBeLessThan(1e-7);
}

test("evolves the paper's own input file, pasted", async ({ sheet }) => {
  test.skip(!hasShared, "needs ../shared");
  await pasteAndEvolve(sheet, readFileSync(sharedPath("data", "tparton", "input_upd.dat"), "utf8"));
});

test("evolves a generated file of the same form, pasted", async ({ sheet }) => {
  await pasteAndEvolve(sheet, generatedInput());
});
