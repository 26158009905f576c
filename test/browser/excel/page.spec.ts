import type { MockExcel } from "../../hosts/excel/support/host";
import { declaredSets } from "../../hosts/excel/support/add-in";
import { openInExcel, serveOfficeJs } from "../support/excel";
import { expect, test } from "../support/fixtures";

declare const excel: MockExcel;

test.use({ viewport: { width: 350, height: 800 } });

test("answers formulas with no pane, shows it in Office's theme, passes its own check, and rests when closed", async ({
  page,
}) => {
  let isPaneFetched = false;
  page.on("request", (request) => (isPaneFetched ||= request.url().includes("/scripts/excel/mount.")));
  await openInExcel(page, { startsHidden: true, background: 0x262626 });
  const alphas = () => page.evaluate(() => excel.call("ALPHAS", 91.1876 ** 2));
  expect(await alphas()).toEqual({ value: [[expect.closeTo(0.118, 12)]] });
  await expect(page.locator("#pane")).toBeEmpty();
  expect(isPaneFetched).toBe(false);

  await page.evaluate(() => excel.showPane(true));
  await page.getByRole("tab", { name: "Help" }).click();
  expect(isPaneFetched).toBe(true);
  const background = await page
    .locator("#pane > *")
    .first()
    .evaluate((pane) => getComputedStyle(pane).backgroundColor);
  expect(Math.max(...background.match(/\d+/g)!.map(Number))).toBeLessThan(64);

  await page.getByRole("button", { name: "Check this installation" }).click();
  await expect(page.getByLabel("Report")).toHaveValue(/^All 11 checks passed.\n.*\nExcel for Windows, version 16/);
  expect(await page.evaluate(() => [excel.settings, excel.book.sheets.length])).toEqual([{}, 1]);

  // The Evolve tab reads the selection at every click. A call's answer comes after the events before it.
  await page.getByRole("tab", { name: "Evolve" }).click();
  const readsAtClick = async (isShown: boolean) => {
    await page.evaluate((isShown) => excel.showPane(isShown), isShown);
    await alphas();
    await alphas();
    const before = await page.evaluate(() => (excel.book.range("C3")!.Select(), excel.book.selectionReads));
    await alphas();
    return (await page.evaluate(() => excel.book.selectionReads)) - before;
  };
  expect(await readsAtClick(false)).toBe(0);
  expect(await readsAtClick(true)).toBeGreaterThan(0);
});

for (const excelapi of ["1.9", "1.20"]) {
  test(`with ExcelApi ${excelapi}, the slider costs no Undo, and its scale reaches the workbook`, async ({ page }) => {
    await openInExcel(page, { sets: { ...declaredSets(), excelapi } });
    await page.getByRole("tab", { name: "Evolve" }).waitFor();
    await page.evaluate(() => {
      const table = excel.book.range("A1:B6")!;
      table.Formulas = [
        ["Q0", "2 GeV"],
        ["x", "uv"],
        [0.1, 0.3],
        [0.3, 0.4],
        [0.5, 0.2],
        [0.8, 0.01],
      ];
      table.Select();
    });
    await page.getByRole("slider").first().press("ArrowRight");
    const scale = await page.getByLabel("To Q").inputValue();
    const store = page.getByRole("button", { name: "Store them now" });
    const stored = () => page.evaluate(() => excel.settings["tparton.pane"] ?? "");
    if (excelapi === "1.9") await expect(store).toBeInViewport();
    else await expect.poll(stored).toContain(scale);
    expect(await page.evaluate(() => excel.undoLosses)).toBe(0);
    if (excelapi === "1.9") await store.click();
    await expect.poll(stored).toContain(scale);
    await expect(store).toBeHidden();
  });
}

test("says where it belongs when it is opened outside Excel", async ({ page }) => {
  await serveOfficeJs(page);
  await page.goto("taskpane.html");
  await expect(page.getByRole("alert")).toContainText("works only there");
});
