import { describeCurve } from "../../../src/tables";
import { cellsOf } from "../../../src/taskpane/tables/geometry";
import { chi2By } from "../../analysis/comparison/support";
import { readReference } from "../../support/reference";
import { expect, test } from "../support/fixtures";
import type { Sheet } from "../support/sheet";
import { headline, near, use } from "./compare-support";
import { errorOfPeak, openView, reference } from "./support";

/** Under options of the workbook that no example may depend on. */
async function insertExample(sheet: Sheet, title: string) {
  await sheet.call("saveOptions", "order=LO; type=plus; nf=6; input=f");
  const view = await openView(sheet, "Examples");
  await view.getByRole("button", { name: title }).click();
  await expect(sheet.pane).toContainText("Inserted on the new sheet");
  const cells = (await sheet.values("A1:N230")).flat();
  expect(cells.filter((cell) => String(cell).startsWith("#"))).toEqual([]);
  return view;
}

/** What the Evolve tab would take from a click in the table. */
async function curveIn(sheet: Sheet, address: string) {
  const { content, doubts } = describeCurve(cellsOf(await sheet.call("read", await sheet.area(address))));
  expect(doubts).toEqual([]);
  const { groups, options } = content!;
  return { options: options?.text, groups: groups.map(({ flavour, scale }) => `${flavour?.name} at ${scale?.text}`) };
}

/** x·u at 4 and at 200 GeV² with the paper's settings, from the reference's sum and difference of u and d. */
function upQuark(x: number) {
  const [sum, difference] = ["uv+dv", "uv-dv"].map((input) =>
    reference(input, "preset=paper").find((row) => row.x === x)!,
  );
  return { before: (sum.before + difference.before) / 2, after: (sum.after + difference.after) / 2 };
}

test("Fig. 1 has the reference's curves for both couplings, and follows its cells", async ({ sheet }) => {
  const view = await insertExample(sheet, "Fig. 1");
  const rows = await sheet.values("A11:J210");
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
  expect(await curveIn(sheet, "A1:J210")).toEqual({ options: "preset=paper", groups: ["uv+dv at 4 GeV^2"] });
  const plot = view.getByRole("img", { name: "x(uv + dv)" });
  for (const text of ["input", "closed form, exact", "integrated, truncated"]) await expect(plot).toContainText(text);

  await sheet.set("B6", [["preset=tparton"]]);
  expect(errorOfPeak(await sheet.values("A11:G210"), 6, reference("uv+dv", "preset=tparton"))).toBeLessThan(1e-6);
  await sheet.set("B7", [["5 GeV"]]);
  await expect(plot).toHaveAccessibleName(/from 4 GeV² to 5 GeV$/);

  await sheet.run("sheet.setName('Mine')");
  await expect(sheet.page.getByText("Saved in this browser")).toBeVisible();
  await sheet.reload();
  await openView(sheet, "Examples");
  await expect(plot).toHaveAccessibleName(/from 4 GeV² to 5 GeV$/);

  await sheet.select("E20");
  const evolve = await openView(sheet, "Evolve");
  await expect(evolve.getByRole("img", { name: /^Plot/ })).toBeVisible();
  await expect(evolve).toContainText("Λ = 0.231 GeV");
});

test("Fig. 2 is half the difference of the reference's plus and minus rows, and 0 at Q0", async ({ sheet }) => {
  const view = await insertExample(sheet, "Fig. 2");
  const minus = reference("uv-dv", "preset=paper");
  const plus = reference("uv-dv", "preset=paper; type=plus");
  const asymmetry = plus.map(({ x, after }, index) => ({ x, after: (after - minus[index].after) / 2 }));
  expect(errorOfPeak(await sheet.values("A11:E210"), 4, asymmetry)).toBeLessThan(1e-3);
  expect((await curveIn(sheet, "A1:K210")).groups).toEqual(["u-d at 4 GeV^2", "ubar-dbar at 4 GeV^2"]);
  await expect(view.getByRole("img", { name: "x(ubar − dbar)" })).toContainText("integrated, exact");
  await sheet.set("B7", [["4 GeV^2"]]);
  expect(await sheet.values("K11:K210")).toEqual(Array(200).fill([expect.closeTo(0, 15)]));
});

test("the tensor charges are the paper's, times the reference's ratio at each order", async ({ sheet }) => {
  await insertExample(sheet, "Tensor charge");
  const charges = (ratio: number) => [0.918, -0.339, 1.257].map((charge) => expect.closeTo(charge * ratio, 4));
  const ratio = (options: string) =>
    Number(readReference("first-moment.csv").find((row) => row.options === options && row.Q2 === "200")!.ratio);
  expect(await sheet.values("F8:H11")).toEqual([1, ...["order=LO", "", "order=NNLO"].map(ratio)].map(charges));
  expect(await curveIn(sheet, "A1:C207")).toEqual({
    options: "preset=default",
    groups: ["uv at 4 GeV^2", "dv at 4 GeV^2"],
  });
  await sheet.set("B5", [["preset=tparton"]]);
  expect(await sheet.values("F10:H10")).toEqual([charges(ratio("preset=tparton"))]);
});

test("the comparison says that its points are made up, and follows them", async ({ sheet }) => {
  await insertExample(sheet, "A comparison");
  expect(await sheet.value("A2")).toContain("MADE UP");
  await sheet.set("C6", [[0.1]]);
  const rows = (await sheet.values("H9:O22")) as number[][];
  expect(rows[0].slice(0, 4)).toEqual(near([0.02, Math.SQRT2, 0.1, 0.015]));
  const chi2 = Math.hypot(...rows.map(([, , value, error, prediction]) => (value - prediction) / error)) ** 2;
  expect(await sheet.value("I4")).toBeCloseTo(chi2, 9);

  await sheet.call("saveOptions", "");
  const view = await openView(sheet, "Compare");
  await use(sheet, view, "points", "Made-up comparison!C8");
  await expect(view).toContainText(headline(chi2, 14));
});

test("the made-up asymmetry has a common normalisation, and the Compare tab takes it", async ({ sheet }) => {
  await insertExample(sheet, "A dihadron asymmetry");
  expect(await sheet.value("A2")).toContain("MADE UP");
  const rows = (await sheet.values("J9:N16")) as number[][];
  const residuals = rows.map(([, , value, , prediction]) => value - prediction);
  const chi2 = chi2By(
    residuals,
    rows.map((row) => row[3]),
    [rows.map((row) => 0.05 * row[4])],
  );
  expect(await sheet.value("K4")).toBeCloseTo(chi2, 9);

  await sheet.call("saveOptions", "");
  const view = await openView(sheet, "Compare");
  await use(sheet, view, "points", "Made-up asymmetry!C8");
  await expect(view).toContainText(headline(chi2, 8));
});

test("the fit is the same under any options of the workbook", async ({ sheet }) => {
  await insertExample(sheet, "A fit");
  const [[chi2], [points], [p]] = await sheet.values("I11:I13");
  expect([points, (p as number) > 0.05]).toEqual([14, true]);
  await sheet.call("saveOptions", "");
  await expect(sheet.pane.getByRole("tabpanel", { name: "Fit" })).toContainText(headline(chi2 as number, 14));
});

test("points move to a common Q² by the reference's ratio", async ({ sheet }) => {
  await insertExample(sheet, "A common Q²");
  await sheet.set("J5", [["preset=paper"]]);
  await sheet.set("B4", [["200 GeV^2"]]);
  const [[x, q2, value, error, ...moved]] = (await sheet.values("A8:G8")) as number[][];
  expect(q2).toBe(4);
  const ratio = upQuark(x).after / upQuark(x).before;
  expect(moved).toEqual([ratio, value * ratio, error * ratio].map((expected) => expect.closeTo(expected, 6)));
});
