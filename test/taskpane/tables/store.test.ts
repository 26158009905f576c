import { type Describe, describeCurve, describePoints } from "../../../src/tables";
import { address } from "../../../src/workbook/address";
import { KeptChoices } from "../../../src/taskpane/state/kept-choices";
import { publishedId, type SheetTable } from "../../../src/taskpane/tables/sheet-table";
import { TableStore } from "../../../src/taskpane/tables/store";
import { listTables } from "../../../src/taskpane/tables/table-list";
import { writeDescription } from "../../../src/taskpane/tables/write-description";
import type { Change, Content } from "../../../src/workbook";
import { openWorkbook } from "../../hosts/excel/support/runtime";
import { ROWS } from "../support";

const area = (row: number, column: number, rows = 1, columns = 1) => ({ sheet: "Sheet1", row, column, rows, columns });
const [LINES, COLUMNS] = [0, 1];
const DESCRIBED = [["Q0", "2 GeV"], ["options", "LO"], ["x", "u", "d"], ...ROWS];

/** The store hears of changes only from `tell`, so that a test knows what it has been told. */
async function open(contents: Content[][]) {
  const { workbook, sheet } = await openWorkbook();
  await workbook.write(area(0, 0), contents);
  const choices = new KeptChoices(workbook);
  const store = new TableStore(workbook, choices);
  const listen = jest.spyOn(workbook, "onChange").mockReturnValue(() => {});
  store.connect();
  const tell = (change: Change) => (listen.mock.calls[0][0](change), store["queue"](async () => {}));
  const pick = async <T>(describe: Describe<T>, ...place: Parameters<typeof area>) =>
    (await store.take(describe, area(...place))).table as SheetTable<T>;
  const tracked = async <T>(describe: Describe<T>, id: string) => {
    const stop = store.watch([id]);
    await tell({ kind: "structure" });
    stop();
    return store.get(id, describe)!.value as SheetTable<T>;
  };
  const click = async (...place: Parameters<typeof area>) => {
    await workbook.select(area(...place));
    await tell({ kind: "selection" });
    return store.getSelected(describeCurve).table?.value;
  };
  const stored = (id: string) => choices.get<any>("tables", {})[id];
  return { workbook, sheet, store, tell, pick, tracked, click, stored };
}

it("gives the whole table for a click, also after a drag over a part of it", async () => {
  const { store, click } = await open(DESCRIBED);
  store.watchSelected({ describe: describeCurve });
  expect(address((await click(4, 0, 3, 2))!.block)).toBe("A1:B7");
  expect(address((await click(3, 0))!.block)).toBe("A1:C8");
});

it("reads and describes nothing for a click, and only a table of the edited sheet for an edit", async () => {
  const { workbook, store, tell, pick, click } = await open(DESCRIBED);
  const other = await workbook.addSheet("Other");
  await workbook.write({ ...area(0, 0), sheet: other }, DESCRIBED);
  const describe = jest.fn(describeCurve);
  const ids = [(await pick(describe, 4, 0)).track(), (await store.take(describe, { ...area(4, 0), sheet: other })).id];
  store.watch(ids);
  store.watchSelected({ describe });
  const tables = () => ids.map((id) => store.get(id, describe)!.value!);
  const before = tables();
  const read = jest.spyOn(workbook, "read");
  describe.mockClear();

  for (const row of [3, 6, 0]) await click(row, 1);
  await tell({ kind: "settings" });
  expect(store.getSelected(describe).table!.value).toBe(before[0]);
  expect(read).not.toHaveBeenCalled();

  await workbook.write(area(20, 9), [["far off"]]);
  await tell({ kind: "cells", sheet: "Sheet1" });
  expect(tables()[0]).toBe(before[0]);
  expect(describe).not.toHaveBeenCalled();

  await workbook.write(area(4, 1), [[0.25]]);
  await tell({ kind: "cells", sheet: "Sheet1" });
  expect(tables()[0].block!.values[4][1]).toBe(0.25);
  expect(tables()[1]).toBe(before[1]);
  expect(describe).toHaveBeenCalledTimes(1);
  expect(new Set(read.mock.calls.map(([{ sheet }]) => sheet))).toEqual(new Set(["Sheet1"]));
});

it("resumes the table of the last visit until the selection moves, and passes over one that is declined", async () => {
  const { workbook, store, tell, click } = await open(DESCRIBED);
  for (const column of [5, 10]) await workbook.write(area(0, column), DESCRIBED);
  const declines = ({ column }) => (column === 10 ? "A result." : undefined);
  store.watchSelected({ describe: describeCurve, resumed: area(0, 5, 8, 3), declines });
  await store["queue"](async () => {});
  await tell({ kind: "structure" });
  expect(address(store.getSelected(describeCurve).area!)).toBe("F1:H8");
  expect(address((await click(4, 0))!.block)).toBe("A1:C8");
  expect(address((await click(4, 10))!.block)).toBe("A1:C8");
  expect(store.getSelected(describeCurve).problem).toBe("A result.");
});

it("stays with the selected curve at a click in a table that is in use as another kind", async () => {
  const { workbook, store, pick, click } = await open(DESCRIBED);
  await workbook.write(area(0, 5), [
    ["x", "Q2", "value", "error"],
    [0.1, 4, 0.2, 0.01],
  ]);
  store.watchSelected({ describe: describeCurve });
  const curve = await click(4, 0);
  await pick(describePoints, 1, 5);
  expect(await click(1, 6)).toBe(curve);
  expect(store.getSelected(describeCurve).problem).toBeUndefined();
});

it("takes up a table that is written under the selection", async () => {
  const { workbook, store, tell, click } = await open([[null]]);
  store.watchSelected({ describe: describeCurve });
  expect(await click(0, 0)).toBeUndefined();
  await workbook.write(area(0, 0), DESCRIBED);
  await tell({ kind: "cells", sheet: "Sheet1" });
  expect(address(store.getSelected(describeCurve).table!.value!.block)).toBe("A1:C8");
});

it("lists the workbook's tables, and gives a published one by its name", async () => {
  const { workbook, store } = await open([["name", "Mine"], ...DESCRIBED]);
  await workbook.write(area(1, 5), [["Only words", null, "x", "s"], ...ROWS.map(([x, y]) => [null, null, x, y])]);
  const listed = await listTables(workbook, describeCurve);
  expect(listed.map(({ name, detail }) => [name, detail])).toEqual([
    ["Mine", "Sheet1!A1:C9: x, u, d"],
    ["Sheet1", "H2:I7: x, s"],
  ]);
  expect(store.get(publishedId("PV18"), describeCurve)!.value).toMatchObject({
    reference: expect.stringContaining("Radici"),
  });
  expect(store.get(publishedId("PV81"), describeCurve)!.problem).toContain("No published table");
});

it("gives a selected part of a table its header, scale and options, and nothing of the rest", async () => {
  const { pick } = await open(DESCRIBED);
  const { content, table } = await pick(describeCurve, 4, 0, 3, 2);
  expect(content!.groups.map(({ name, scale }) => [name, scale?.text])).toEqual([["u", "2 GeV"]]);
  expect(content!.options?.text).toBe("LO");
  expect(table.cells.slice(table.first, table.last + 1).map(([x]) => x)).toEqual([0.1, 0.3, 0.6]);
});

it("follows rows, columns and a new name, with the corrections on their own columns", async () => {
  const { workbook, sheet, pick, tracked } = await open([
    ["x", "Q2", "A", "a", "b"],
    ...ROWS.map(([x]) => [x, 4, 0.1, 0.01, 5]),
  ]);
  const table = await pick(describePoints, 2, 1);
  table.correct({ roles: { 2: { kind: "value" }, 3: { kind: "error" }, 4: { kind: "error", size: "percent" } } });
  const id = table.track();
  await tracked(describePoints, id);

  sheet.shift(COLUMNS, 4, 1);
  sheet.shift(LINES, 1, 1);
  await workbook.write(area(1, 0), [[0.005, 4, 0.1, 0.01, null, 5]]);
  await workbook.write(area(7, 0), [[0.95, 4, 0.1, 0.01, null, 5]]);
  sheet.rename("Other");
  const after = await tracked(describePoints, id);
  expect([after.block.sheet, after.content!.rows.length]).toEqual(["Other", 7]);
  expect(after.content!.errors.map(({ columns, size }) => [columns, size])).toEqual([
    [[3], "absolute"],
    [[5], "percent"],
  ]);
});

it("follows selected columns down, but keeps to selected rows", async () => {
  const { workbook, pick, tracked } = await open(DESCRIBED);
  const ids = [(await pick(describeCurve, 2, 0, 6, 2)).track(), (await pick(describeCurve, 3, 0, 4, 2)).track()];
  await workbook.write(area(8, 0), [[0.95, 0.001, 0]]);
  const [down, fixed] = [await tracked(describeCurve, ids[0]), await tracked(describeCurve, ids[1])];
  expect([address(down.block), address(fixed.block)]).toEqual(["A1:B9", "A1:B7"]);
});

it("keeps a typed scale with its own table, finds it again, and knows when the table is gone", async () => {
  const { workbook, sheet, tracked, pick } = await open([["x", "u", "d"], ...ROWS]);
  await workbook.write(area(0, 6), [["x", "u", "d"], ...ROWS]);
  const table = await pick(describeCurve, 1, 1);
  table.correct({ labels: { Q0: "3 GeV" } });
  const scaleAt = async (column: number) => (await pick(describeCurve, 3, column)).content!.groups[0].scale?.text;
  expect([await scaleAt(7), await scaleAt(0)]).toEqual([undefined, "3 GeV"]);
  sheet.shift(COLUMNS, 0, -3);
  expect(await tracked(describeCurve, table.track())).toBeUndefined();
});

it("has one name for a column, however often it is corrected", async () => {
  const { stored, pick, tracked } = await open(DESCRIBED);
  const id = (await pick(describeCurve, 4, 0)).track();
  for (const kind of ["error", "unused"] as const)
    (await tracked(describeCurve, id)).correct({ roles: { 2: { kind } } });
  expect(stored(id).roles.map(({ role }) => role)).toEqual([{ kind: "unused" }]);
});

it.each<[string, Content[][]]>([
  ["a description", DESCRIBED],
  ["a header", [["x", "u", "d"], ...ROWS]],
  ["bare numbers", ROWS],
  ["rows across", [0, 1, 2].map((column) => [["x", "u", "d"][column], ...ROWS.map((row) => row[column])])],
])("writes corrections above a table with %s, which then needs none", async (_, contents) => {
  const { workbook, stored, pick, tracked } = await open(contents);
  const id = (await pick(describeCurve, contents.length - 1, 1)).track();
  for (const [Q0, kind] of [
    ["3 GeV", "unused"],
    ["5 GeV", "error"],
  ] as const) {
    const before = await tracked(describeCurve, id);
    before.correct({ roles: { [before.columns.at(-1)!.column]: { kind } }, labels: { Q0 } });
    await writeDescription(workbook, await tracked(describeCurve, id));
    expect([stored(id).roles, stored(id).labels]).toEqual([[], undefined]);
    const after = await tracked(describeCurve, id);
    expect([after.columns.at(-1)!.role!.kind, after.content!.groups.map(({ scale }) => scale?.text)]).toEqual([
      kind,
      [Q0],
    ]);
    expect(after.table.last - after.table.first + 1).toBe(ROWS.length);
  }
  expect((await tracked(describeCurve, id)).block.values.flat().filter((cell) => cell === "Q0")).toHaveLength(1);
});
