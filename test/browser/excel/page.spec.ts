import type { PlayedExcel } from "../../hosts/excel/support/host";
import { openInExcel, serveOfficeJs } from "../support/excel";
import { expect, test } from "../support/fixtures";

declare const excel: PlayedExcel;

test.use({ viewport: { width: 350, height: 800 } });

test("answers formulas before the pane's code has come", async ({ page }) => {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/scripts/pane.*", (route) => released.then(() => route.continue()));
  await openInExcel(page);
  expect(await page.evaluate(() => excel.call("ALPHAS", 91.1876 ** 2))).toEqual({
    value: [[expect.closeTo(0.118, 12)]],
  });
  await expect(page.locator("#pane")).toBeEmpty();
  release();
  await expect(page.getByRole("tab", { name: "Options" })).toBeVisible();
});

test("evolves a selection: inserts a formula beside it, and a chart", async ({ page }) => {
  await openInExcel(page);
  await expect(page.getByRole("tab", { name: "Evolve" })).toBeVisible();
  await page.evaluate(() => {
    const table = excel.book.active.GetRangeByIndexes(0, 0, 5, 2);
    table.Formulas = [
      ["x", "u"],
      [0.1, 0.3],
      [0.3, 0.4],
      [0.5, 0.2],
      [0.8, 0.01],
    ];
    table.Select();
  });
  await page.getByRole("textbox", { name: /From Q/ }).fill("2");
  await page.getByRole("button", { name: "Insert with a chart" }).click();

  const charted = () => page.evaluate(() => excel.book.active.charts[0]?.series.map(({ y }) => y?.place));
  await expect.poll(charted).toEqual([
    ["Sheet1", 1, 1, 4, 1],
    ["Sheet1", 1, 2, 4, 1],
  ]);
  const formulas = await page.evaluate(() =>
    [...excel.book.active.cells.values()].flatMap(({ formula }) => formula ?? []),
  );
  expect(formulas).toEqual([expect.stringMatching(/^=TPARTON\.EVOLVE\(/)]);
});

test("follows Office's theme, not the system's", async ({ page }) => {
  await openInExcel(page, { background: 0x262626 });
  const background = await page
    .locator("#pane > *")
    .first()
    .evaluate((pane) => getComputedStyle(pane).backgroundColor);
  expect(Math.max(...background.match(/\d+/g)!.map(Number))).toBeLessThan(64);
});

test("says where it belongs when it is opened outside Excel", async ({ page }) => {
  await serveOfficeJs(page);
  await page.goto("taskpane.html");
  await expect(page.getByRole("alert")).toContainText("works only there");
});
