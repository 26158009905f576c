import { readFileSync } from "node:fs";
import type { Locator } from "@playwright/test";
import Papa from "papaparse";
import * as made from "../../analysis/comparison/support";
import { hasShared, sharedPath } from "../../support/shared";
import { button, choose } from "../files/support";
import { violationsIn } from "../support/axe";
import { expect, test } from "../support/fixtures";
import type { Sheet } from "../support/sheet";
import { addTable, near, pick, use } from "./compare-support";
import { referenceFit, shown } from "./fit-support";
import { openView } from "./support";

const PROFILING = referenceFit("profiling");

const deltaU = (view: Locator, when: "before" | "after") =>
  shown(view, "Tensor charges, before and after", "δu", when === "before" ? 1 : 2);

async function enter(view: Locator, label: string, text: string) {
  await view.getByLabel(label).fill(text);
  await view.getByLabel(label).press("Enter");
}

/** δu and its error in each CHARGES of the inserted sheet. */
async function insertImpact(sheet: Sheet, view: Locator) {
  await button(view, "Insert the impact").click();
  await expect(view).toContainText("Inserted on the new sheet “Impact”.");
  const row = (await sheet.values("Impact!A1:W12")).find((cells) => cells.includes("u"))!;
  return row.flatMap((cell, column) => (cell === "u" ? [row.slice(column + 2, column + 4)] : []));
}

test("ETMC's charges move a published fit as the reference's profiling does", async ({ sheet, page }) => {
  const view = await openView(sheet, "Compare");
  await pick(view, "Choose the curve", /^JAMDiFF no lattice/);
  await pick(view, "Choose the points", /^charges/);
  await view.getByLabel("name", { exact: true }).selectOption({ label: "ETMC 2020" });
  await view.getByLabel("Impact").check();
  await expect(view).toContainText(/as a Gaussian\. It cannot go beyond the shapes/);
  const [before, after] = [await deltaU(view, "before"), await deltaU(view, "after")];
  const { value, sigma } = PROFILING.lattice.profiled;
  expect(before).toEqual(near([PROFILING.before.value[0], PROFILING.before.sigma[0]], 2));
  expect(after).toEqual([expect.closeTo(value[0], 2), expect.closeTo(sigma[0], 3)]);
  await expect(view.getByRole("img", { name: /^Plot of the band before and after/ })).toContainText("σ after/before");
  await expect(view.getByRole("img", { name: /^The δu–δd plane/ })).toHaveAccessibleName(
    /lattice before.*lattice after/,
  );
  expect(await violationsIn(page, "#pane")).toEqual([]);
  expect(await insertImpact(sheet, view)).toEqual([near(before, 3), near(after, 3)]);
});

test("a proposal needs no values, and reweighting is shown only while enough replicas remain", async ({ sheet }) => {
  // Each replica is one curve times a factor, so one point narrows them all by 1/√(1 + spread²/error²).
  const factors = Array.from({ length: 80 }, (_, index) => 0.8 + (0.4 * index) / 79);
  const spread = Math.sqrt(factors.reduce((sum, factor) => sum + (factor - 1) ** 2, 0) / 79);
  const members = Object.fromEntries(factors.map((factor, index) => [`u-ubar replica ${index + 1}`, factor]));
  await addTable(sheet, "Curve", made.curveTable(members));
  await addTable(sheet, "Plan", [
    ["x", "Q2", "stat"],
    [0.2, 4, 2 * spread * made.valence(0.2, 4)],
  ]);
  const view = await openView(sheet, "Compare");
  await use(sheet, view, "curve", "Curve!B4");
  await use(sheet, view, "points", "Plan!A2");
  await view.getByLabel("Impact").check();
  await expect(view).toContainText(/Reweighting, with 7\d[\d.]* effective replicas, gives δu/);
  const [value, sigma] = await deltaU(view, "before");
  expect((await deltaU(view, "after"))[1] / sigma).toBeCloseTo(1 / Math.sqrt(1.25), 1);

  await enter(view, "Luminosity factor", "40000");
  await expect(view).toContainText("too few for a cross-check");
  await expect(view).not.toContainText("gives δu");
  const [, after] = await insertImpact(sheet, view);
  expect(after).toEqual([expect.closeTo(value, 2), expect.closeTo((value * spread) / Math.sqrt(10_001), 4)]);
  expect(await deltaU(view, "after")).toEqual(near(after as number[], 4));
});

test("a shape is profiled too", async ({ sheet }) => {
  // δu = N/2 = 1.00(25), which a measurement of 1.5 with the same error takes half way.
  await addTable(sheet, "Mine", [
    ["Q0", "2 GeV"],
    ["u-ubar", "N*x*(1-x)"],
    ["parameter", "value", "error"],
    ["N", 2, 0.5],
  ]);
  await addTable(sheet, "Lattice", [
    ["charge", "Q", "value", "error"],
    ["u", 2, 1.5, 0.25],
  ]);
  const view = await openView(sheet, "Compare");
  await pick(view, "Choose the curve", /^Mine/);
  await use(sheet, view, "points", "Lattice!A2");
  await view.getByLabel("Impact").check();
  await expect(view).toContainText("1.25 ± 0.18");
  expect(await insertImpact(sheet, view)).toEqual([near([1, 0.25], 3), near([1.25, 0.25 / Math.SQRT2], 3)]);
});

test("today's dihadron points with smaller errors, and SoLID's projection, leave an error", async ({ sheet }) => {
  test.skip(!hasShared, "needs ../shared");
  const text = readFileSync(sharedPath("data/dihadron/coefficients.csv"), "utf8");
  const { data } = Papa.parse<Record<string, number>>(text.trim(), { header: true, dynamicTyping: true });
  const names = ["x", "Q2", "coefficient u-ubar", "coefficient d-dbar"];
  const rows = data.map((row) => [...names.map((name) => row[name]), Math.hypot(row.stat, row.sys)]);
  await addTable(sheet, "Plan", [[...names, "error"], ...rows]);
  const view = await openView(sheet, "Compare");
  await pick(view, "Choose the curve", /^JAMDiFF no lattice/);
  await use(sheet, view, "points", "Plan!A2");
  await view.getByLabel("Impact").check();
  const ratio = async (share: number) => {
    await enter(view, "Luminosity factor", String(Math.round(share ** -2)));
    await expect(view).toContainText(`by √${Math.round(share ** -2)}.`);
    return (await deltaU(view, "after"))[1] / PROFILING[`proposal, errors times ${share}`].profiled.sigma[0];
  };
  expect(Math.abs((await ratio(0.1)) - 1)).toBeLessThan(0.05);
  // The published summary has too few members to be as close here, but its error does not collapse.
  expect(Math.abs((await ratio(0.01)) - 1)).toBeLessThan(0.15);
  await enter(view, "Luminosity factor", "");

  const files = await openView(sheet, "Files");
  await choose(files, { "h1-solid.dat": readFileSync(sharedPath("data/measured/h1-solid.dat")) });
  await button(files, "Import to a new sheet").click();
  await expect(files).toContainText("Imported to");
  // The file is a band up to x = 1, where its errors are 1e-17. These rows are the x that SoLID measures.
  await sheet.select("h1-solid!A15:E124");
  await openView(sheet, "Compare");
  await view.getByRole("button", { name: "Use the selection as the points" }).click();
  await view.getByLabel("All at").fill("2.4 GeV^2");
  await view.getByLabel("Proposal").check();
  await expect(view).toContainText("110 rows");
  await expect(view.getByRole("img", { name: /^Plot of 220 measured/ })).toBeVisible();
  await expect(view.getByRole("img", { name: /^Plot of the band/ })).toHaveAttribute("aria-busy", "false");
  const [before, after] = [await deltaU(view, "before"), await deltaU(view, "after")];
  expect(after[0]).toBeCloseTo(before[0], 2);
  expect(after[1]).toBeGreaterThan(0);
  expect(after[1]).toBeLessThan(before[1] / 5);
  expect((await insertImpact(sheet, view))[1]).toEqual(near(after, 4));
});
