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

test("says which numbers are shown as a percentage, typed or pasted", async ({ sheet }) => {
  await sheet.type("B2", "5%");
  await sheet.type("C2", "0.05");
  await sheet.paste("B3", "2.5%");
  await sheet.paste("B4", "7%\t1");
  await expect.poll(() => sheet.value("C4")).toBe(1);
  const { values, percent } = await sheet.call("read", await sheet.area("B2:C4"));
  const shown = values.map(([cell], row) =>
    percent?.[0]?.includes(row) ? `${+(100 * Number(cell)).toFixed(9)}%` : cell,
  );
  expect([shown, values[0], percent?.[1]]).toEqual([["5%", "2.5%", "7%"], [0.05, 0.05], undefined]);
});

test("formats areas in one step of Undo, and lists what each sheet holds", async ({ sheet }) => {
  await sheet.set("B2", [["name"], [{ formula: "=SEQUENCE(2)/4" }]]);
  await sheet.call("format", [
    { ...(await sheet.area("B2")), bold: true, wrap: true, width: 30 },
    { ...(await sheet.area("B3:B4")), numberFormat: "0.0%" },
  ]);
  const look = () =>
    sheet.run(`const cell = sheet.getRange("B2");
      return [cell.getCellStyleData()?.bl === 1, cell.getWrap(), sheet.getColumnWidth(1), sheet.getRange("B4").getDisplayValue()]`);
  expect(await look()).toEqual([true, true, 215, "50.0%"]);
  expect((await sheet.call("read", await sheet.area("B3:B4"))).percent).toEqual({ 0: [0, 1] });
  await sheet.run("await book.undo()");
  expect(await look()).toEqual([false, false, 120, "0.5"]);
  await sheet.call("addSheet", "Empty");
  expect((await sheet.call("usedAreas")).slice(-2)).toEqual([
    await sheet.area("Sheet1!B2:B4"),
    { sheet: "Empty", row: 0, column: 0, rows: 0, columns: 0 },
  ]);
});

test("tells a listener what changed", async ({ sheet, page }) => {
  await sheet.call("addSheet", "Other");
  await sheet.set("A1", [[{ formula: "=SEQUENCE(2)*Sheet1!A1" }]]);
  await sheet.select("Sheet1!A1");
  await sheet.run(
    "window.unlisten = tparton.workbook.onChange((c) => changes.add(c.sheet ?? c.kind)); window.changes = new Set()",
  );
  const after = async (action: () => Promise<unknown>) => {
    await sheet.call("readSelection");
    await sheet.run("changes.clear()");
    await action();
    await sheet.call("readSelection");
    return sheet.run("return [...changes].sort()");
  };
  expect(await after(() => sheet.focus("C3"))).toEqual(["selection"]);
  expect(await after(() => page.keyboard.press("ArrowDown"))).toEqual(["selection"]);
  expect(await after(() => sheet.set("B1", [[1]]))).toEqual(["Sheet1"]);
  expect(await after(() => sheet.set("A1", [[1]]))).toEqual(["Other", "Sheet1"]);
  expect(await after(() => sheet.run("sheet.insertRowsBefore(3, 1)"))).toContain("structure");
  expect(await after(() => page.getByRole("tab", { name: "Other", exact: true }).click())).toEqual(["selection"]);
  expect(await after(() => sheet.run("sheet.setName('Fit')"))).toContain("structure");
  expect(await after(() => sheet.call("offerSetting", "a", 1))).toEqual([]);
  expect(await after(() => sheet.call("saveOptions", "order=LO"))).toContain("settings");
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
