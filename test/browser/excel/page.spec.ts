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
