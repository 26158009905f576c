// FIT and IMPACT in the built functions.js, through Microsoft's office.js, and in the library.
import { fit, impact } from "../../src/library";
import { reference } from "../analysis/fit/support";
import { fitsJson, sheet } from "../analysis/shape/support";
import { openExcel } from "../hosts/excel/support/runtime";

let excel;
beforeAll(async () => (excel = await openExcel()));

async function valueOf(id: string, ...values: unknown[]) {
  const outcome = await excel.call(id, ...values);
  if (!("value" in outcome)) throw new Error(outcome.message);
  return outcome.value;
}

const [SHAPE, POINTS] = ["model", "points"].map((part) => reference(`valence-${part}`).cells);
const [[CHARGE], [SIGMA]] = Object.values<number[]>(fitsJson("valence")["charges at 2 GeV"]);
// As precise as the fit, and two of its errors higher.
const LATTICE = [
  ["charge", "Q", "value", "error"],
  ["u", 2, CHARGE + 2 * SIGMA, SIGMA],
];

test.each([null, 0, ""])("a fit goes on into CHARGES and IMPACT, where a blank arrives as %j", async (blank) => {
  const range = (rows) =>
    sheet([...rows, []], blank).cells.map((row) => row.map((cell) => (cell === "" ? blank : cell)));
  const fitted = await valueOf("FIT", range(SHAPE), range(POINTS), [[blank]]);
  const [, , , u] = await valueOf("CHARGES", range(fitted), 2);
  expect(u.slice(2, 4)).toEqual([expect.closeTo(CHARGE, 5), expect.closeTo(SIGMA, 5)]);
  const [, , , after] = await valueOf("CHARGES", range(await valueOf("IMPACT", range(fitted), LATTICE)), 2);
  expect(after.slice(2, 4)).toEqual([expect.closeTo(CHARGE + SIGMA, 5), expect.closeTo(SIGMA / Math.SQRT2, 5)]);
});

test("the library gives the formulas' cells, also for replicas", async () => {
  const resampled = fit(SHAPE, POINTS, { replicas: 5, seed: 2 }, LATTICE);
  const cells = await valueOf("FIT", sheet(SHAPE).cells, POINTS, "replicas=5; seed=2", LATTICE);
  expect(cells.slice(7)).toEqual(resampled.cells.slice(7));
  expect(impact(fit(SHAPE, POINTS).cells, LATTICE).charges[0].after.value).toBeCloseTo(CHARGE + SIGMA, 5);
});
