import { expect, test } from "../support/fixtures";

test("leaves a cell alone for null, and replaces a formula by a value", async ({ sheet }) => {
  await sheet.set("A1", [[1, { formula: "=SEQUENCE(2)" }, 3]]);
  await sheet.set("A1", [[null, 20, ""]]);
  expect(await sheet.values("A1:C2")).toEqual([
    [1, 20, null],
    [null, null, null],
  ]);
});

test("counts a 0, a formula, merged cells and an empty-looking part of a spill as contents", async ({ sheet }) => {
  await sheet.set("A1", [[0, null, { formula: '={"";""}' }]]);
  const isEmpty = async (address: string) => sheet.call("isEmpty", await sheet.area(address));
  expect(await Promise.all(["A1", "C1", "C2", "A2:B100000", "D1:ZZ9"].map(isEmpty))).toEqual([
    false,
    false,
    false,
    true,
    true,
  ]);
  await sheet.run("sheet.getRange('E3:F4').merge()");
  expect(await Promise.all(["F4:G9", "G4:H9"].map(isEmpty))).toEqual([false, true]);
});

test("cuts a selection of whole columns to the used cells, spilled ones included", async ({ sheet, page }) => {
  await sheet.set("A2", [[{ formula: "=SEQUENCE(2)/3" }]]);
  await sheet.focus("A1");
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.press("ControlOrMeta+A");
  await expect
    .poll(() => sheet.call("readSelection"))
    .toEqual({ ...(await sheet.area("A1:A3")), values: [[null], [1 / 3], [2 / 3]] });
});

test("adds and shows a sheet under a free name, which formulas can quote", async ({ sheet }) => {
  expect(await sheet.call("addSheet", "sheet1")).toBe("sheet1 (2)");
  expect(await sheet.call("addSheet", "it's a/b")).toBe("it's a b");
  expect(await sheet.activeSheet()).toBe("it's a b");
  await sheet.set("A1", [[7]]);
  await sheet.set("Sheet1!A1", [[{ formula: "='it''s a b'!A1" }]]);
  expect(await sheet.value("Sheet1!A1")).toBe(7);
});

test("tells a listener of selections, edits and other sheets", async ({ sheet, page }) => {
  await sheet.run("window.unlisten = tparton.workbook.onChange(() => (window.changed = true))");
  const actions = [
    () => sheet.focus("C3"),
    () => page.keyboard.press("ArrowDown"),
    () => sheet.set("A1", [[1]]),
    () => page.getByRole("tab", { name: "Example", exact: true }).click(),
  ];
  for (const action of actions) {
    await sheet.call("readSelection");
    await sheet.run("window.changed = false");
    await action();
    await page.waitForFunction(() => (window as any).changed);
  }
  await sheet.run("unlisten()");
});

test("moves a spill with its rows and columns", async ({ sheet }) => {
  await sheet.set("A1", [[1, { formula: "=2*A1:A2" }], [2]]);
  await sheet.run("sheet.insertRowBefore(0); sheet.insertColumnBefore(1)");
  await expect
    .poll(() => sheet.values("A1:C3"))
    .toEqual([
      [null, null, null],
      [1, null, 2],
      [2, null, 4],
    ]);
});

test("keeps a spill true through deleted rows, undo, a cut and a copy of its sheet", async ({ sheet, page }) => {
  const column = async (address: string) => (await sheet.values(address)).flat();
  await sheet.set("A1", [
    [1, { formula: "=TPARTON.BAND(A1:A4)" }, null, null, { formula: "=SUM(B2:B9)" }],
    [2],
    [3],
    [4],
  ]);

  await sheet.run("sheet.deleteRow(2)");
  await expect.poll(() => column("B1:B4")).toEqual([1, 2, 4, null]);
  expect(await sheet.value("E1")).toBe(6);
  await sheet.run("book.undo()");
  await expect.poll(() => column("B1:B4")).toEqual([1, 2, 3, 4]);
  expect(await sheet.value("E1")).toBe(9);

  await sheet.focus("B1:D4");
  await page.keyboard.press("ControlOrMeta+X");
  await expect.poll(() => sheet.clipboard()).toContain("4\t4\t4");
  await sheet.paste("G1");
  await expect.poll(() => column("G1:G4")).toEqual([1, 2, 3, 4]);
  expect(await column("B1:B4")).toEqual([null, null, null, null]);

  await sheet.run("book.duplicateActiveSheet()");
  const copy = (await sheet.sheetNames()).at(-1);
  await expect.poll(() => column(`${copy}!G1:G4`)).toEqual([1, 2, 3, 4]);
});
