import { type Describe, describeCurve, describePoints } from "../../../src/tables";
import { address } from "../../../src/workbook/address";
import { KeptChoices } from "../../../src/taskpane/state/kept-choices";
import { TableKeeper } from "../../../src/taskpane/tables/held";
import { understand } from "../../../src/taskpane/tables/sheet-table";
import { writeDescription } from "../../../src/taskpane/tables/write-description";
import type { Content } from "../../../src/workbook";
import { openWorkbook } from "../../hosts/excel/support/runtime";
import { ROWS } from "../support";

const area = (row: number, column: number, rows = 1, columns = 1) => ({ sheet: "Sheet1", row, column, rows, columns });
const [LINES, COLUMNS] = [0, 1];
const DESCRIBED = [["Q0", "2 GeV"], ["options", "LO"], ["x", "u", "d"], ...ROWS];

async function open(contents: Content[][]) {
  const { workbook, sheet } = await openWorkbook();
  await workbook.write(area(0, 0), contents);
  const choices = new KeptChoices(workbook);
  const keeper = new TableKeeper(workbook, choices);
  const pick = async <T>(describe: Describe<T>, ...place: Parameters<typeof area>) =>
    understand(keeper, await keeper.pick(area(...place)), describe);
  const held = async <T>(describe: Describe<T>, id: string) => understand(keeper, (await keeper.read(id))!, describe);
  return { workbook, sheet, keeper, pick, held };
}

it("gives a selected part of a table its header, scale and options, and nothing of the rest", async () => {
  const { pick } = await open(DESCRIBED);
  const { content, table } = await pick(describeCurve, 4, 0, 3, 2);
  expect(content!.groups.map(({ name, scale }) => [name, scale?.text])).toEqual([["u", "2 GeV"]]);
  expect(content!.options?.text).toBe("LO");
  expect(table.cells.slice(table.first, table.last + 1).map(([x]) => x)).toEqual([0.1, 0.3, 0.6]);
});

it("follows rows, columns and a new name, with the corrections on their own columns", async () => {
  const { workbook, sheet, pick, held } = await open([
    ["x", "Q2", "A", "a", "b"],
    ...ROWS.map(([x]) => [x, 4, 0.1, 0.01, 5]),
  ]);
  const table = await pick(describePoints, 2, 1);
  table.correct({ roles: { 2: { kind: "value" }, 3: { kind: "error" }, 4: { kind: "error", size: "percent" } } });
  const id = table.hold();
  await held(describePoints, id);

  sheet.shift(COLUMNS, 4, 1);
  sheet.shift(LINES, 1, 1);
  await workbook.write(area(1, 0), [[0.005, 4, 0.1, 0.01, null, 5]]);
  await workbook.write(area(7, 0), [[0.95, 4, 0.1, 0.01, null, 5]]);
  sheet.rename("Other");
  const after = await held(describePoints, id);
  expect([after.block.sheet, after.content!.rows.length]).toEqual(["Other", 7]);
  expect(after.content!.errors.map(({ columns, size }) => [columns, size])).toEqual([
    [[3], "absolute"],
    [[5], "percent"],
  ]);
});

it("follows selected columns down, but keeps to selected rows", async () => {
  const { workbook, pick, held } = await open(DESCRIBED);
  const ids = [(await pick(describeCurve, 2, 0, 6, 2)).hold(), (await pick(describeCurve, 3, 0, 4, 2)).hold()];
  await workbook.write(area(8, 0), [[0.95, 0.001, 0]]);
  const [down, fixed] = [await held(describeCurve, ids[0]), await held(describeCurve, ids[1])];
  expect([address(down.block), address(fixed.block)]).toEqual(["A1:B9", "A1:B7"]);
});

it("keeps a typed scale with its own table, finds it again, and knows when the table is gone", async () => {
  const { workbook, sheet, keeper, pick } = await open([["x", "u", "d"], ...ROWS]);
  await workbook.write(area(0, 6), [["x", "u", "d"], ...ROWS]);
  const table = await pick(describeCurve, 1, 1);
  table.correct({ labels: { Q0: "3 GeV" } });
  const scaleAt = async (column: number) => (await pick(describeCurve, 3, column)).content!.groups[0].scale?.text;
  expect([await scaleAt(7), await scaleAt(0)]).toEqual([undefined, "3 GeV"]);
  sheet.shift(COLUMNS, 0, -3);
  expect(await keeper.read(table.hold())).toBeUndefined();
});

it("holds one name for a column, however often it is corrected", async () => {
  const { keeper, pick, held } = await open(DESCRIBED);
  const id = (await pick(describeCurve, 4, 0)).hold();
  for (const kind of ["error", "unused"] as const) (await held(describeCurve, id)).correct({ roles: { 2: { kind } } });
  expect(keeper.tables[id].roles.map(({ role }) => role)).toEqual([{ kind: "unused" }]);
});

it.each<[string, Content[][]]>([
  ["a description", DESCRIBED],
  ["a header", [["x", "u", "d"], ...ROWS]],
  ["bare numbers", ROWS],
  ["rows across", [0, 1, 2].map((column) => [["x", "u", "d"][column], ...ROWS.map((row) => row[column])])],
])("writes corrections above a table with %s, which then needs none", async (_, contents) => {
  const { workbook, keeper, pick, held } = await open(contents);
  const id = (await pick(describeCurve, contents.length - 1, 1)).hold();
  for (const [Q0, kind] of [
    ["3 GeV", "unused"],
    ["5 GeV", "error"],
  ] as const) {
    const before = await held(describeCurve, id);
    before.correct({ roles: { [before.columns.at(-1)!.column]: { kind } }, labels: { Q0 } });
    await writeDescription(workbook, await held(describeCurve, id));
    expect([keeper.tables[id].roles, keeper.tables[id].labels]).toEqual([[], undefined]);
    const after = await held(describeCurve, id);
    expect([after.columns.at(-1)!.role!.kind, after.content!.groups.map(({ scale }) => scale?.text)]).toEqual([
      kind,
      [Q0],
    ]);
    expect(after.table.last - after.table.first + 1).toBe(ROWS.length);
  }
  expect((await held(describeCurve, id)).block.values.flat().filter((cell) => cell === "Q0")).toHaveLength(1);
});
