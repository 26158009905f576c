import { readReference } from "../../support/reference";
import { expect, test } from "../support/fixtures";
import type { Sheet } from "../support/sheet";
import { errorOfPeak, openView, reference } from "./support";

/** Under options of the workbook that no example may depend on. */
async function insertExample(sheet: Sheet, title: string) {
  await sheet.call("saveOptions", "order=LO; type=plus; nf=6; input=f");
  const view = await openView(sheet, "Examples");
  await view.getByRole("button", { name: title }).click();
  await expect(view).toContainText("Inserted on the new sheet");
  const cells = (await sheet.values("A1:L220")).flat();
  expect(cells.filter((cell) => String(cell).startsWith("#"))).toEqual([]);
}

/** x·u at 4 and at 200 GeV² with the paper's settings, from the reference's sum and difference of u and d. */
function upQuark(x: number) {
  const [sum, difference] = ["uv+dv", "uv-dv"].map((input) =>
    reference(input, "preset=paper").find((row) => row.x === x)!,
  );
  return { before: (sum.before + difference.before) / 2, after: (sum.after + difference.after) / 2 };
}

test("Fig. 1 has the reference's curves for both couplings, and follows its cells", async ({ sheet }) => {
  await insertExample(sheet, "Fig. 1");
  const rows = await sheet.values("A10:J209");
  for (const [column, options] of [
    [2, "preset=paper"],
    [6, "nf=4"],
  ] as const) {
    expect(errorOfPeak(rows, column, reference("uv+dv", options))).toBeLessThan(1e-6);
    expect(errorOfPeak(rows, column + 1, reference("uv+dv", options))).toBeLessThan(1e-5);
    expect(errorOfPeak(rows, column + 2, reference("uv+dv", options, "truncated"))).toBeLessThan(1e-6);
    const [exact, truncated] = ["exact", "truncated"].map((kind) => reference("uv+dv", options, kind)[0].after);
    expect(rows[0][column + 3]).toBeCloseTo(truncated / exact - 1, 6);
  }
  await sheet.set("E6", [["preset=tparton"]]);
  expect(errorOfPeak(await sheet.values("A10:G209"), 6, reference("uv+dv", "preset=tparton"))).toBeLessThan(1e-6);
});

test("Fig. 2 is half the difference of the reference's plus and minus rows, and 0 at Q0", async ({ sheet }) => {
  await insertExample(sheet, "Fig. 2");
  const minus = reference("uv-dv", "preset=paper");
  const plus = reference("uv-dv", "preset=paper; type=plus");
  const asymmetry = plus.map(({ x, after }, index) => ({ x, after: (after - minus[index].after) / 2 }));
  expect(errorOfPeak(await sheet.values("A10:E209"), 4, asymmetry)).toBeLessThan(1e-3);
  await sheet.set("E4", [[4]]);
  expect(await sheet.values("K10:K209")).toEqual(Array(200).fill([expect.closeTo(0, 15)]));
});

test("the tensor charges are the paper's, times the reference's ratio at each order", async ({ sheet }) => {
  await insertExample(sheet, "Tensor charge");
  const charges = (ratio: number) => [0.918, -0.339, 1.257].map((charge) => expect.closeTo(charge * ratio, 4));
  const ratio = (options: string) =>
    Number(readReference("first-moment.csv").find((row) => row.options === options && row.Q2 === "200")!.ratio);
  expect(await sheet.values("B8:D11")).toEqual([1, ...["order=LO", "", "order=NNLO"].map(ratio)].map(charges));
  await sheet.set("E5", [["preset=tparton"]]);
  expect(await sheet.values("B10:D10")).toEqual([charges(ratio("preset=tparton"))]);
});

test("the comparison says that its points are made up, and follows them", async ({ sheet }) => {
  await insertExample(sheet, "A comparison");
  expect(await sheet.value("A2")).toContain("MADE UP");
  expect(await sheet.values("B9:F9")).toEqual([
    [2, ...Array(3).fill(expect.any(Number)), expect.closeTo(upQuark(0.05).before, 6)],
  ]);

  await sheet.set("E4", [["preset=paper"]]);
  await sheet.set("B8", Array(6).fill([Math.sqrt(200)]));
  const rows = (await sheet.values("A8:E13")) as number[][];
  const pulls = rows.map(([x, , value, error]) => (value - upQuark(x).after) / error);
  expect(rows.map((row) => row[4])).toEqual(pulls.map((pull) => expect.closeTo(pull, 4)));
  expect(await sheet.value("E5")).toBeCloseTo(Math.hypot(...pulls) ** 2, 4);
});

test("points move to a common Q² by the reference's ratio", async ({ sheet }) => {
  await insertExample(sheet, "A common Q²");
  await sheet.set("E4", [["preset=paper"], [200]]);
  const [[x, q2, value, error, ...moved]] = (await sheet.values("A9:G9")) as number[][];
  expect(q2).toBe(4);
  const ratio = upQuark(x).after / upQuark(x).before;
  expect(moved).toEqual([ratio, value * ratio, error * ratio].map((expected) => expect.closeTo(expected, 6)));
});
