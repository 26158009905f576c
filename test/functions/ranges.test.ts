// Ranges with room to grow in, and large ones that are passed again, in the built functions.js.
import { curveTable, valence } from "../analysis/comparison/support";
import { openExcel } from "../hosts/excel/support/runtime";

let excel;
beforeAll(async () => (excel = await openExcel()));

const CURVE = curveTable({ xf: 1 });
const HEADER = ["x", "Q", "value", "stat"];
/** It lies 0.05 above the curve. */
const POINT = [0.3, 2, valence(0.3, 4) + 0.05, 0.03];

const padded = (rows, height: number, width: number, blank: unknown = "") =>
  Array.from({ length: height }, (_, row) => Array.from({ length: width }, (_, at) => rows[row]?.[at] ?? blank));

async function chi2Of(curve, points, settings = "") {
  const outcome = await excel.call("COMPARE", curve, points, [[settings]]);
  return "value" in outcome ? outcome.value[0][1] : outcome.message;
}

test.each([null, 0, ""])("a table grows into its room, but not across a gap, where a blank is %j", async (blank) => {
  const inRoom = (rows) =>
    chi2Of(padded(CURVE, CURVE.length, 2), padded(rows, 10, 7, blank), "point spare rows=8; point spare columns=3");
  const wider = (...more) => [HEADER, POINT].map((row, at) => [...row, ...more.map((column) => column?.[at])]);
  expect(await inRoom([HEADER, POINT, POINT, [], [], [], [], POINT])).toBeCloseTo(2 * (5 / 3) ** 2, 4);
  expect(await inRoom(wider(["sys", 0.04]))).toBeCloseTo(1, 4);
  expect(await inRoom(wider(undefined, ["sys", 0.04]))).toBeCloseTo((5 / 3) ** 2, 4);
  expect(await inRoom([HEADER, ...Array(9).fill(POINT)])).toMatch(/points has grown to the edge of its range/);
});

test("a large table that comes again with one cell changed is read again", async () => {
  const at = (scale: string) =>
    chi2Of(padded([["Q0", scale], ...CURVE.slice(1)], 200, 30), [HEADER, POINT.with(1, Math.sqrt(200))]);
  const pull = (q2: number) => (POINT[2] - valence(0.3, q2)) / 0.03;
  expect([await at("2 GeV"), await at("200 GeV^2"), await at("2 GeV")]).toEqual(
    [200, 4, 200].map((q2) => expect.closeTo(pull(q2) ** 2, 3)),
  );
});
