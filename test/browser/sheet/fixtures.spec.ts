import { expect, test } from "../support/fixtures";

test.describe.configure({ mode: "serial" });

test("catches an error and a missing file", async ({ sheet, faults }) => {
  await sheet.run(`
    setTimeout(() => { throw new Error("stray"); });
    await fetch("missing.json");
    await sheet.setName("Used").getRange("A1").setValue(1);
    await tparton.workbook.saveOptions("order=LO");
    await tparton.workbook.defineName("used", { sheet: "Used", row: 0, column: 0, rows: 1, columns: 1 })`);
  await sheet.pane.getByRole("tab", { name: "Help" }).click();
  await expect.poll(() => faults.join()).toMatch(/stray[^]*missing\.json|missing\.json[^]*stray/);
  faults.length = 0;
});

test("leaves nothing of one test to the next", async ({ sheet }) => {
  await sheet.run("await book.undo()");
  expect([await sheet.sheetNames(), await sheet.value("A1")]).toEqual([["Example", "Sheet1"], null]);
  expect([await sheet.call("readOptions"), await sheet.run("return book.getDefinedNames().length")]).toEqual(["", 0]);
  await expect(sheet.pane.getByRole("tab", { selected: true })).toHaveText(/Evolve/);
});

test("catches a request to another host", async ({ page, site, faults }) => {
  // Our own server, by a name that does not resolve in this browser.
  const other = site.replace("127.0.0.1", "localhost");
  await page.goto("functions.json");
  await page.evaluate((url) => fetch(url).catch(() => {}), other);
  await expect.poll(() => faults).toEqual([`Outside request: ${other}`]);
  faults.length = 0;
});
