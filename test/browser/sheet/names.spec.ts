import { cutAndPaste } from "../pane/support";
import { expect, test } from "../support/fixtures";

test("moves names and references from other sheets with every edit, and keeps them", async ({ sheet }) => {
  const located = async () => (await sheet.call("locate", ["points"]))[0] ?? undefined;
  const expectAt = async (address: string, sum: number) => {
    expect(await located()).toEqual(await sheet.area(address));
    expect(await sheet.value("Example!H1")).toBe(sum);
  };
  await sheet.set("B2", [
    [1, 10],
    [2, 20],
    [3, 30],
  ]);
  await sheet.set("Example!H1", [[{ formula: "=SUM('Sheet1'!$B$2:$C$4)" }]]);
  await sheet.call("defineName", "points", await sheet.area("A1"));
  await sheet.call("defineName", "points", await sheet.area("B2:C4"));
  await sheet.call("saveSetting", "tparton.pane", { version: 1 });

  await sheet.call("insertLines", await sheet.area("A3"), 2, "rows");
  await sheet.call("insertLines", await sheet.area("C1"), 1, "columns");
  await sheet.set("B3", [[100, 200]]);
  await expectAt("B2:D6", 366);
  await sheet.run("sheet.deleteRow(5)");
  await expectAt("B2:D5", 333);
  await sheet.run("sheet.deleteColumn(0); sheet.setName(`it's (2), x`)");
  await expectAt("it's (2), x!A2:C5", 333);
  await sheet.run("sheet.insertRowBefore(0)");
  await expectAt("it's (2), x!A3:C6", 333);

  await sheet.reload();
  await expectAt("it's (2), x!A3:C6", 333);
  expect(await sheet.call("readSetting", "tparton.pane")).toEqual({ version: 1 });
  await sheet.run("sheet.deleteRows(2, 4)");
  expect([await located(), await sheet.value("Example!H1")]).toEqual([undefined, "#REF!"]);
  await sheet.run("book.undo()");
  await expectAt("it's (2), x!A3:C6", 333);
  await sheet.call("removeSheet", "it's (2), x");
  expect([await located(), await sheet.value("Example!H1")]).toEqual([undefined, "#REF!"]);
});

test("moves a name when an edit older than it is undone, and revives none", async ({ sheet }) => {
  await sheet.call("defineName", "old", await sheet.area("A5"));
  await sheet.run("sheet.insertRowsBefore(0, 2); sheet.setName('Mine')");
  await sheet.call("removeNames", ["old"]);
  await sheet.call("defineName", "newer", await sheet.area("B4:C9"));
  await sheet.run("await book.undo(); await book.undo()");
  expect(await sheet.call("locate", ["old", "newer"])).toEqual([null, await sheet.area("Sheet1!B2:C7")]);
  await sheet.run("await book.redo(); await book.redo()");
  expect(await sheet.call("locate", ["old", "newer"])).toEqual([null, await sheet.area("Mine!B4:C9")]);
});

test("keeps a name when a move of cells in or around it is undone", async ({ sheet }) => {
  const moves = [
    ["moveRows(sheet.getRange('8:8'), 4)", "B4:C9"],
    ["moveRows(sheet.getRange('1:2'), 12)", "B6:C11"],
    ["moveColumns(sheet.getRange('F:F'), 0)", "A4:B9"],
    ["moveColumns(sheet.getRange('G:J'), 0)", "H4:I9"],
  ];
  for (const [move, before] of moves) {
    await sheet.run(`sheet.${move}`);
    await sheet.call("defineName", "table", await sheet.area("B4:C9"));
    await sheet.run("await book.undo()");
    expect(await sheet.call("locate", ["table"])).toEqual([await sheet.area(before)]);
  }
  await sheet.set("A1", [[7]]);
  await cutAndPaste(sheet, "A1", "A2");
  await sheet.run("await book.undo()");
  expect([await sheet.value("A1"), ...(await sheet.call("locate", ["table"]))]).toEqual([7, await sheet.area("H4:I9")]);
});

test("undoes and redoes as one what was done as one step", async ({ sheet }) => {
  await sheet.set("A1", [[1]]);
  await sheet.run(`await tparton.workbook.asOneStep(async (step) => {
    await step.insertLines({ sheet: "Sheet1", row: 0, column: 0 }, 1, "rows");
    const sheet = await step.addSheet("Added");
    await step.write({ sheet, row: 0, column: 0 }, [[{ formula: "=SEQUENCE(2000)*Sheet1!A2" }]]);
    await step.asOneStep((inner) => inner.write({ sheet, row: 1500, column: 1 }, [[5]]));
  })`);
  await sheet.run("book.undo()");
  expect([await sheet.sheetNames(), await sheet.value("Sheet1!A1")]).toEqual([["Example", "Sheet1"], 1]);
  await sheet.run("book.redo()");
  expect(await sheet.values("Added!A1501:B1501")).toEqual([[1501, 5]]);
});

test("moves references to whole columns and rows when lines are deleted, and back on Undo", async ({ sheet }) => {
  const given = ["$D:$D", "B:E", "B:B", "$4:$4", "2:5", "2:2"].map((lines) => `=SUM(Sheet1!${lines})`);
  const formulas = () => Promise.all(given.map((_, row) => sheet.formula(`Example!H${row + 1}`)));
  await sheet.set(
    "Example!H1",
    given.map((formula) => [{ formula }]),
  );
  await sheet.run("sheet.deleteColumn(1); sheet.deleteRow(1)");
  expect((await formulas()).map((formula) => formula.replace(/^=SUM\((?:Sheet1!)?|\)$/g, ""))).toEqual([
    "$C:$C",
    "B:D",
    "#REF!",
    "$3:$3",
    "2:4",
    "#REF!",
  ]);
  await sheet.run("await book.undo(); await book.undo()");
  await expect.poll(formulas).toEqual(given);
});
