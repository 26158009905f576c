import { expect, test } from "../support/fixtures";

test("sorts whole rows under their header in full precision, and finds a spilled number", async ({ sheet, page }) => {
  const rows = [0.3, 0.1 + 1e-16, 0.1].map((x, at) => [x, at + 1 / 3]);
  await sheet.set("A1", [["Q0", 2], ["x", "u"], ...rows]);
  await sheet.set("E1", [[{ formula: "=SEQUENCE(3)*1111" }]]);
  await sheet.focus("A3");
  await page.getByRole("button", { name: "Sort", exact: true }).click();
  await page.getByText("Ascending", { exact: true }).click();
  await expect.poll(() => sheet.values("A1:B5")).toEqual([["Q0", 2], ["x", "u"], rows[2], rows[1], rows[0]]);

  await sheet.focus("A1");
  await page.keyboard.press("ControlOrMeta+F");
  await page.getByPlaceholder("Find").pressSequentially("3333\n");
  await expect(page.getByText(/\d\/4/)).toBeVisible();
  await page.getByPlaceholder("Find").fill("2222");
  await expect(page.getByText("1/1")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(page.getByPlaceholder("Find")).toBeHidden();
});

test("shows numbers alike on every sheet, however it was added", async ({ sheet, page }) => {
  const shown = "return [sheet.getColumnWidth(0), ...sheet.getRange('A1:D1').getDisplayValues()[0]]";
  const numbers = [[-1 / 3, -1e-3 / 3, -1e-5 / 3, -1e-12 / 3]];
  await sheet.set("A1", numbers);
  expect(await sheet.run(shown)).toEqual([120, "-0.33333333", "-0.00033333333", "-3.3333333E-6", "-3.3333333E-13"]);
  const first = await sheet.run(shown);
  await page.locator("[data-u-comp=sheet-bar-append-button]").first().click();
  await expect.poll(() => sheet.sheetNames()).toHaveLength(3);
  await sheet.set("A1", numbers);
  expect(await sheet.run(shown)).toEqual(first);
});

test("writes a large table as one step of Undo, which formulas follow", async ({ sheet }) => {
  const table = Array.from({ length: 50 }, (_, row) => [...Array.from({ length: 40 }, () => row), "=text", "", null]);
  await sheet.set("A60", [[{ formula: "=SUM(A1:AN50)" }]]);
  await sheet.set("A1", [[{ formula: "=SEQUENCE(1,2)*0" }, null, ...table[0].slice(2)], ...table.slice(1)]);
  const corner = () => Promise.all(["A60", "B1", "AO50", "AP50"].map((cell) => sheet.value(cell)));
  expect(await corner()).toEqual([49_000, 0, "=text", null]);
  await sheet.run("await book.undo()");
  expect(await corner()).toEqual([0, null, null, null]);
  await sheet.run("await book.redo()");
  expect(await corner()).toEqual([49_000, 0, "=text", null]);

  await sheet.set("A70", [[{ formula: "=SUM(B101:B2000)" }]]);
  await sheet.focus("A101");
  await sheet.run("window.told = false; window.unlisten = tparton.workbook.onChange(() => (window.told = true))");
  await sheet.set(
    "A101",
    Array.from({ length: 600 }, () => [1, 2]),
  );
  expect([await sheet.value("A70"), await sheet.run("unlisten(); return told")]).toEqual([1200, true]);
  for (const key of ["F2", "End", "5", "Enter"]) await sheet.page.keyboard.press(key);
  await expect.poll(() => sheet.value("A101")).toBe(15);
});
