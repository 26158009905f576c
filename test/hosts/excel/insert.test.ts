import { checkHostLimits, insertBeside, present } from "../../../src/taskpane/sheet/insert";
import { insertPage } from "../../../src/taskpane/sheet/page";
import { PATIENCE_MS, readBack } from "../../../src/taskpane/sheet/read-back";
import type { Content } from "../../../src/workbook";
import { declaredSets } from "./support/add-in";
import type { HostSetup } from "./support/host";
import { openWorkbook } from "./support/runtime";

const area = (row: number, column: number, rows = 1, columns = 1) => ({ sheet: "Sheet1", row, column, rows, columns });
const withApi = (version: string) => ({ sets: { ...declaredSets(), excelapi: version } });

const GRID = { formula: '=TPARTON.XGRID(3, 0.5, "linear")' };
/** A header, and a spill of three rows, beside the table in A1:B4. */
const beside = (offset: number) => ({ area: area(0, 2 + offset, 4), contents: [["grid"], [GRID]] });
const INSERTED = [["grid"], [0.5], [0.75], [1]];

/** At one place, with no search for another. */
async function insert(workbook, insertion) {
  await workbook.write(insertion.area, insertion.contents);
  await present(workbook, insertion);
  await readBack(workbook, insertion);
}

async function openTable(setup?: Partial<HostSetup>) {
  const opened = await openWorkbook(setup);
  const range = (address: string) => opened.excel.book.range(address)!;
  range("A1:B4").Formulas = [
    ["x", "u"],
    [0.1, 3],
    [0.2, 2],
    [0.3, 1],
  ];
  return { ...opened, range };
}

afterEach(() => jest.restoreAllMocks());

describe("beside a table", () => {
  it("goes next to plain cells, and scrolls there", async () => {
    const { excel, workbook, range } = await openTable();
    expect((await insertBeside(workbook, beside)).area).toEqual(area(0, 2, 4));
    expect(range("C1:C4").Values).toEqual(INSERTED);
    expect(excel.book.selection!.place).toEqual(["Sheet1", 0, 2, 1, 1]);
  });

  it("leaves a gap after a Ctrl+T table, which would take it in", async () => {
    const { workbook, sheet, range } = await openTable();
    sheet.tables.push(range("A1:B4"));
    await insertBeside(workbook, beside);
    expect(range("D1:D4").Values).toEqual(INSERTED);
    expect(sheet.tables[0].Address).toBe("Sheet1!A1:B4");
    expect(await workbook.isEmpty(area(4, 0))).toBe(false);
    expect(await workbook.isEmpty(area(4, 2))).toBe(true);
    await expect(insert(workbook, beside(0))).rejects.toThrow("Sheet1!C2 gives #SPILL!");
  });

  it.each(["1.9", "1.13"])("passes merged cells, with ExcelApi %s, and leaves nothing in them", async (version) => {
    const { workbook, sheet, range } = await openTable(withApi(version));
    sheet.merged.push(range("C4:D9"));
    expect(await workbook.isEmpty(area(0, 3, 4))).toBe(version === "1.9");
    await insertBeside(workbook, beside);
    expect(range("C1:E4").Values).toEqual(INSERTED.map((row) => ["", "", ...row]));
  });

  it("puts each cell in its row across a filter", async () => {
    const { workbook, sheet, range } = await openTable();
    sheet.filteredRows.add(1);
    sheet.formats.set("1,2", "@");
    const contents: Content[][] = [
      ["grid", "a"],
      [GRID, "b"],
      [null, "c"],
      [null, "d"],
    ];
    await insert(workbook, { area: area(0, 2, 4, 2), contents });
    expect(range("C1:D4").Values).toEqual(INSERTED.map((row, index) => [...row, "abcd"[index]]));
  });

  it("says so when the sheet has no room", async () => {
    const { workbook } = await openTable();
    await expect(insertBeside(workbook, () => beside(16_382))).rejects.toThrow("not enough empty cells");
  });
});

describe("reading back", () => {
  it.each([
    ["#VALUE!", "error flag"],
    ["#NAME?", "has not loaded"],
    ["#CALC!", "too large"],
    ["#N/A", "error flag"],
  ])("rejects over %s, whatever language Excel spells it in", async (error, cause) => {
    const { excel, workbook } = await openTable();
    excel.book.errorSpellings.set("#VALUE!", "#¡VALOR!").set("#NAME?", "#¿NOMBRE?").set("#BUSY!", "#¡OCUPADO!");
    excel.distort = () => ({ error, message: "" });
    for (const inserting of [
      () => insertBeside(workbook, beside),
      () => insertPage(workbook, { name: "P", ...beside(0) }),
    ]) {
      const message = await inserting().catch((failure) => failure.message);
      expect(message).toContain(`2 gives ${error}: `);
      expect(message).toContain(cause);
      expect(message).not.toContain("Inserted");
    }
  });

  it("waits for a formula, but not for ever", async () => {
    const { excel, workbook } = await openTable();
    excel.distort = () => ({ error: "#BUSY!", message: "" });
    const read = jest.spyOn(workbook, "read");
    jest.spyOn(Date, "now").mockImplementation(() => (read.mock.calls.length * PATIENCE_MS) / 3);
    await expect(insert(workbook, beside(0))).rejects.toThrow("gives #BUSY!: Excel has not finished");
    expect(read).toHaveBeenCalledTimes(3);
  });

  it("rejects when a cell did not take what was written", async () => {
    const { workbook, sheet, range } = await openTable();
    sheet.merged.push(range("C1:D1"));
    await expect(insert(workbook, { area: area(0, 2, 1, 2), contents: [[1, 2]] })).rejects.toThrow(
      "D1 is empty, where 2",
    );
    await expect(insert(workbook, { area: area(0, 3), contents: [[GRID]] })).rejects.toThrow("D1 did not take");
    await insert(workbook, { area: area(0, 5), contents: [[{ formula: '=""' }]] });
  });

  it("takes text that spells an error for text", async () => {
    const { workbook } = await openTable();
    expect(await insertPage(workbook, { name: "P", contents: [["#N/A", "#BUSY!", "# x", ""]] })).toContain("Inserted");
  });

  it("leaves no half-written sheet, and tells of a chart that failed", async () => {
    const { excel, workbook } = await openTable();
    excel.refuses = "Formulas";
    await expect(insertPage(workbook, { name: "P", contents: [[1]] })).rejects.toThrow("Excel refused");
    expect(excel.book.sheets).toHaveLength(1);

    excel.refuses = "SetValues";
    const series = [{ name: "u", x: area(1, 0, 3), y: area(1, 1, 3) }];
    const chart = { title: "", xTitle: "", yTitle: "", logX: false, at: area(0, 5), series };
    await expect(insert(workbook, { ...beside(0), chart })).rejects.toThrow("are in C1:C4, but the chart could not");
  });
});

// The npm copy of office.js is older than undo groups, so what it is asked is all that can be seen.
describe("Undo", () => {
  async function insertTwice(version: string, spoil?: (context: Excel.RequestContext) => void) {
    const { excel, workbook } = await openTable(withApi(version));
    const { run } = Excel;
    const merges: unknown[] = [];
    jest.spyOn(Excel, "run").mockImplementation((options: any, work?: any) =>
      run(options, (context) => {
        merges.push(options.mergeUndoGroup);
        if (options.mergeUndoGroup) spoil?.(context);
        return work(context);
      }),
    );
    await workbook.asOneStep(async (step) => {
      await insertPage(step, { name: "P", contents: [["grid"], [GRID]] });
      await insertBeside(step, beside);
      await Promise.all([step.defineName("one", area(0, 0)), step.defineName("two", area(1, 0))]);
    });
    expect(["P!A1:A4", "Sheet1!C1:C4"].map((address) => excel.book.range(address)!.Values)).toEqual([
      INSERTED,
      INSERTED,
    ]);
    expect([excel.book.sheets.length, excel.book.names.size]).toEqual([2, 2]);
    return merges;
  }

  it("is one group where Excel has them", async () => {
    expect(await insertTwice("1.20")).toEqual([true]);
  });

  it("is not asked of an older Excel", async () => {
    expect(await insertTwice("1.19")).not.toContain(true);
  });

  it.each([
    ["InvalidArgument", 0],
    ["UndoNotSupported", 5],
    ["GeneralException", 5],
  ])("gives way to the insert if the group fails with %s after %d requests", async (code, allowed) => {
    const merges = await insertTwice("1.20", (context) => {
      const sync = context.sync.bind(context);
      context.sync = () => (allowed-- > 0 ? sync() : Promise.reject({ code }));
    });
    expect(merges.length).toBeGreaterThan(1);
  });
});

describe("on the web", () => {
  it("a set of 970 members goes in, and is read back, in a few requests", async () => {
    const { excel, workbook } = await openWorkbook({ platform: "web" });
    const contents = Array.from({ length: 95 }, (_, row) =>
      Array.from({ length: 2000 }, (_, c) => Math.sin(row + c / 7) / 1e7),
    );
    const before = excel.requestCount;
    await insertPage(workbook, { name: "Set", contents });
    expect(excel.book.active.cells.size).toBe(190_000);
    expect(excel.requestCount - before).toBeLessThan(30);
  });

  it("a formula that is too large is refused before anything is written", async () => {
    const { excel, workbook } = await openWorkbook({ platform: "web" });
    const page = { name: "P", contents: [[GRID]], formulaCells: 200_000 };
    await expect(insertPage(workbook, page)).rejects.toThrow(/at most 180,000 cells.*needs 200,000/);
    const large = (offset: number) => ({ ...beside(offset), formulaCells: 180_001 });
    await expect(insertBeside(workbook, large)).rejects.toThrow("desktop Excel");
    expect([excel.book.sheets.length, excel.book.active.cells.size]).toEqual([1, 0]);

    const { host } = (await openWorkbook()).workbook;
    expect(() => checkHostLimits(host, 200_000)).not.toThrow();
  });
});
