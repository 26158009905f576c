import { expect, test } from "../support/fixtures";

test("moves between the grid and the pane by F6, and each keeps its keys", async ({ sheet, page }) => {
  const tab = sheet.pane.getByRole("tab", { selected: true });
  await expect(tab).toBeVisible();
  await sheet.type("A1", "mine");
  await sheet.select("A1");
  await page.keyboard.press("F6");
  await expect(tab).toBeFocused();
  for (const key of ["Delete", "7", "ControlOrMeta+Z"]) await page.keyboard.press(key);
  expect(await sheet.value("A1")).toBe("mine");

  await page.keyboard.press("F6");
  await page.keyboard.type("8\n");
  await expect.poll(() => sheet.value("A1")).toBe(8);
});

test("leaves the keyboard with the pane while the pane changes the workbook", async ({ sheet, page }) => {
  const tab = sheet.pane.getByRole("tab", { selected: true });
  await sheet.focus("A1");
  await tab.click();
  await sheet.call("addSheet", "Other");
  await sheet.set("A1", [[{ formula: "=SEQUENCE(2000)" }]]);
  await sheet.select("A1500:B1501");
  await sheet.call("saveOptions", "order=LO");
  await expect(page.locator("#status")).toHaveText("Saved in this browser");
  await expect(tab).toBeFocused();
});

test("shows eight digits, and loses none of the others by editing or filling", async ({ sheet, page }) => {
  await sheet.set("A1", [[1 / 3], [0.1 + 0.2]]);
  expect(await sheet.run("return sheet.getRange('A1').getDisplayValue()")).toBe("0.33333333");
  await sheet.focus("A1");
  for (const key of ["F2", "Home", "-", "Enter", "F2", "Home", "-", "Enter"]) await page.keyboard.press(key);
  await sheet.select("A1:B2");
  await page.keyboard.press("ControlOrMeta+R");
  await expect
    .poll(() => sheet.values("A1:B2"))
    .toEqual([
      [-1 / 3, -1 / 3],
      [-0.1 - 0.2, -0.1 - 0.2],
    ]);
});

test("edits a spill's formula in the formula bar, after another of its cells was selected", async ({ sheet, page }) => {
  await sheet.set("A1", [[{ formula: "=SEQUENCE(2)/4" }]]);
  await sheet.focus("A2");
  await sheet.select("A1");
  await page.locator("[data-u-comp=formula-bar] canvas").click();
  await page.keyboard.press("End");
  await page.keyboard.type("+1\n");
  await expect.poll(() => sheet.values("A1:A2")).toEqual([[1.25], [1.5]]);
});
