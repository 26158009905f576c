import type { MockExcel } from "../../hosts/excel/support/host";
import { violationsIn } from "../support/axe";
import { openInExcel } from "../support/excel";
import { expect, test } from "../support/fixtures";
import { button, plotIn, textsIn } from "./evolve-support";
import { openView, saved } from "./support";

declare const excel: MockExcel;

test("a new workbook opens on JAMDiFF from two short formulas, and the pane follows their cells", async ({
  sheet,
  page,
}) => {
  expect([await sheet.formula("Example!A9"), await sheet.formula("Example!A20")]).toEqual([
    "=TPARTON.CHARGES(B3, B4)",
    "=TPARTON.CURVE(B3, B4)",
  ]);
  const view = await openView(sheet, "Evolve");
  // Published: 0.71(2) and −0.200(6).
  await expect(view).toContainText(/δu = 0\.71\d ± 0\.02\d/);
  await expect(view).toContainText(/δd = −0\.(199|200)\d ± 0\.00(59|60)/);
  const svg = await saved(view, "SVG");
  expect(String(svg).match(/<polygon/g)).toHaveLength(2);
  expect((await textsIn(view, svg)).join(" ")).toMatch(/JAMDiFF, Q = 2 GeV.*INSPIRE 2670797.*68% interval/);
  expect(await violationsIn(page, "#pane")).toEqual([]);

  // A look at the formula leaves the first view as it is.
  for (const cell of ["B3", "A9", "C12", "A20", "B40"]) await sheet.select(`Example!${cell}`);
  await sheet.set("Example!B3", [["pv18"]]);
  await expect(view).toContainText("δd = −0.14 ± 0.17 (from x = 0.0001 on)");
  await sheet.set("Example!B4", [["10 GeV^2"]]);
  await expect(view.getByRole("img").first()).toHaveAccessibleName(/PV18, Q = 3.162 GeV$/);
  await sheet.set("Example!B3", [["no such fit"]]);
  await expect(view.getByRole("img")).toHaveCount(0);
});

test("the first view has a way into each job", async ({ sheet }) => {
  for (const [way, tab] of [
    ["Evolve my table", "Files"],
    ["Compare my points", "Compare"],
    ["Fit my points", "Fit"],
  ]) {
    await button(await openView(sheet, "Evolve"), way).click();
    await expect(sheet.pane.getByRole("tab", { name: tab, exact: true })).toHaveAttribute("aria-selected", "true");
  }
  const view = await openView(sheet, "Evolve");
  await button(view, "Plot a published fit").click();
  await expect(plotIn(view)).toHaveAccessibleName(/^Plot of u-ubar, d-dbar against x: .*Q = 2 GeV$/);
});

test("in Excel for Mac, the first view inserts that sheet, and the plane goes on the sheet", async ({ page }) => {
  await page.setViewportSize({ width: 350, height: 800 });
  await openInExcel(page, { platform: "mac" });
  const pane = page.locator("body");
  await expect(button(pane, "Plot a published fit")).toBeVisible();
  await button(pane, "Insert an example").click();
  await expect(pane).toContainText(/δu = 0\.71\d ± 0\.02\d/);
  expect(await page.evaluate(() => excel.book.range("Example!C12")!.Values)).toEqual([[expect.closeTo(0.7105, 3)]]);

  await page.getByRole("tab", { name: "Charges" }).click();
  const view = page.getByRole("tabpanel", { name: "Charges" });
  await expect(view.getByRole("img").first()).toHaveAttribute("aria-busy", "false");
  await button(view, "Put on sheet").click();
  await expect.poll(() => page.evaluate(() => excel.book.active.pictures.length)).toBe(1);
});
