import { readFileSync } from "node:fs";
import path from "node:path";
import { officeTheme } from "../../../src/hosts/excel/platform";
import { declaredSets, ROOT, withOptions } from "./support/add-in";
import type { HostSetup } from "./support/host";
import { Range } from "./support/range";
import { openWorkbook } from "./support/runtime";

const A1 = { sheet: "Sheet1", row: 0, column: 0 };
const area = (row: number, column: number, rows = 1, columns = 1) => ({ ...A1, row, column, rows, columns });
/** Arrays from office.js belong to another realm, which toEqual would hold against them. */
const plain = (value: unknown) => JSON.parse(JSON.stringify(value));

async function open(setup?: Partial<HostSetup>) {
  const { excel, workbook, sheet } = await openWorkbook(setup);
  const values = async (...place: Parameters<typeof area>) => {
    await excel.calculated();
    return plain((await workbook.read(area(...place))).values);
  };
  return { excel, workbook, values, sheet };
}

describe("options", () => {
  // One-loop running with five flavours, from 0.118 at the Z mass to 10 GeV.
  const AT_LO = 0.118 / (1 + (0.118 / (4 * Math.PI)) * (23 / 3) * Math.log(100 / 91.1876 ** 2));
  const ALPHAS = [[{ formula: "=TPARTON.ALPHAS(100)" }]];

  it("are stored in the document, recalculate its formulas, and come back with it alone", async () => {
    const { excel, workbook, values } = await open();
    await workbook.write(A1, ALPHAS);
    expect((await values(0, 0))[0][0]).not.toBeCloseTo(AT_LO, 3);

    await workbook.saveOptions("order=LO");
    expect((await values(0, 0))[0][0]).toBeCloseTo(AT_LO, 12);
    expect(excel.settings).toEqual({ "tparton.options": '{"version":1,"options":"order=LO"}' });
    expect((await open({ settings: excel.settings })).workbook.readOptions()).toBe("order=LO");
    expect((await open()).workbook.readOptions()).toBe("");
  });

  it("stay as they were when Excel cannot store them", async () => {
    const { excel, workbook, values } = await open(withOptions("order=LO"));
    await workbook.write(A1, ALPHAS);
    excel.failsToSave = true;
    const saves = ["order=NNLO", "nf=3"].map((text) => workbook.saveOptions(text).catch((error) => error.message));
    for (const message of await Promise.all(saves)) expect(message).toMatch(/^Excel could not store the options: \w/);
    expect(workbook.readOptions()).toBe("order=LO");
    expect((await values(0, 0))[0][0]).toBeCloseTo(AT_LO, 12);
  });

  it("stay absent when the first save fails", async () => {
    const { excel, workbook } = await open();
    excel.failsToSave = true;
    await expect(workbook.saveOptions("order=LO")).rejects.toThrow("could not store");
    expect(workbook.readOptions()).toBe("");
  });

  it("say so when they are stored but the formulas are stale", async () => {
    const { excel, workbook } = await open();
    excel.refuses = "Calculate";
    await expect(workbook.saveOptions("order=LO")).rejects.toThrow("stored, but Excel did not recalculate");
    expect(workbook.readOptions()).toBe("order=LO");
  });

  it("can be set again when they are damaged", async () => {
    const { workbook } = await open({ settings: { "tparton.options": '{"options":7}' } });
    expect(() => workbook.readOptions()).toThrow("cannot be read");
    await workbook.saveOptions("nf=4");
    expect(workbook.readOptions()).toBe("nf=4");
  });
});

describe("writing", () => {
  it("keeps text as text, and numbers to the last digit", async () => {
    const { workbook, values, sheet } = await open();
    const row = ["=1+1", "1-2", "'a", "+x", "-u", "007", "TRUE", "<b>x</b>", 0.1 + 0.2, 5e-324];
    await workbook.write(A1, [row]);
    expect(await values(0, 0, 1, row.length)).toEqual([row]);
    expect([...sheet.cells.values()].filter(({ formula }) => formula)).toEqual([]);
  });

  it("leaves a cell alone for null and past the end of a short row, and clears it for empty text", async () => {
    const { workbook, values } = await open();
    await workbook.write(A1, [
      [1, 2, 3],
      [4, 5, 6],
    ]);
    await workbook.write(A1, [[null, "", 30], [40]]);
    expect(await values(0, 0, 2, 3)).toEqual([
      [1, null, 30],
      [40, 5, 6],
    ]);
  });

  it("enters a formula in one cell, from which it spills, also where that cell was formatted as text", async () => {
    const { workbook, values, sheet } = await open();
    sheet.formats.set("0,0", "@").set("0,1", "@");
    await workbook.write(A1, [[{ formula: '=TPARTON.XGRID(3, 0.5, "linear")' }, "note"]]);
    expect(await values(0, 0, 4)).toEqual([[0.5], [0.75], [1], [null]]);
    expect(sheet.formats.get("0,1")).toBe("@");
  });

  it("moves a table of twice Excel's payload limit, both ways", async () => {
    const { workbook, values } = await open();
    const table = Array.from({ length: 500 }, (_, row) =>
      Array.from({ length: 1001 }, (_, c) => Math.sin(row + c / 7)),
    );
    await workbook.write({ ...A1, row: 2, column: 1 }, table);
    expect(JSON.stringify(await values(2, 1, 500, 1001)) === JSON.stringify(table)).toBe(true);
  });

  it("explains a refusal", async () => {
    const { workbook, sheet } = await open();
    await expect(workbook.write({ ...A1, sheet: "Gone" }, [[1]])).rejects.toThrow("no longer there");
    await expect(workbook.write({ ...A1, row: 1_048_575 }, [[1], [2]])).rejects.toThrow("ends at 1,048,576 rows");
    sheet.isProtected = true;
    await expect(workbook.write(A1, [[1]])).rejects.toThrow("may be protected");
    expect(sheet.cells.size).toBe(0);
  });
});

describe("reading", () => {
  it("cuts whole columns to the used cells, and keeps empty rows above them", async () => {
    const { workbook } = await open();
    await workbook.write({ ...A1, row: 1 }, [
      ["x", "u"],
      [0.5, 2],
    ]);
    await workbook.select(area(0, 0, 1_048_576, 4));
    expect(plain(await workbook.readSelection())).toEqual({
      ...area(0, 0, 3, 2),
      values: [
        [null, null],
        ["x", "u"],
        [0.5, 2],
      ],
    });
    await workbook.select(area(9, 9, 5, 5));
    expect(plain(await workbook.readSelection())).toEqual({ ...area(9, 9), values: [[null]] });
  });

  it("refuses a selection of several areas, and a range that is too large", async () => {
    const { excel, workbook } = await open();
    excel.book.selection = undefined;
    await expect(workbook.readSelection()).rejects.toThrow("Select one block of cells.");
    await expect(workbook.read(area(0, 0, 1_000_000, 3))).rejects.toThrow("3,000,000 cells");
  });

  it("counts a 0, a formula and an empty-looking part of a spill as contents", async () => {
    const { excel, workbook } = await open();
    await workbook.write(A1, [[0, null, { formula: '={"";""}' }]]);
    await excel.calculated();
    const places = [area(0, 0), area(0, 2), area(1, 2), area(1, 0, 100_000, 2), area(0, 3, 1_000_000, 1000)];
    expect(await Promise.all(places.map((place) => workbook.isEmpty(place)))).toEqual([
      false,
      false,
      false,
      true,
      true,
    ]);
  });

  it("says which numbers are shown as a percentage", async () => {
    const { excel, workbook } = await open();
    excel.book.range("B2:D3")!.Formulas = [
      [0.05, 0.05, 5],
      [0.05, "text", 5],
    ];
    excel.book.range("B2:D3")!.NumberFormat = [
      ["General", "0%", '0"%"'],
      ["0.0%;[Red]-0.0%", "0%", "0\\%"],
    ];
    expect(plain((await workbook.read(area(1, 1, 2, 3))).percent)).toEqual({ 0: [1], 1: [0] });
    expect(await workbook.read(area(1, 3, 2))).not.toHaveProperty("percent");
  });

  it("reads few formats of a wide table, and yet finds a column of percentages far out", async () => {
    const { excel, workbook } = await open();
    const table = excel.book.active.GetRangeByIndexes(0, 0, 50, 1000);
    table.Formulas = table.map(() => 0.5);
    excel.book.range("C1")!.NumberFormat = "0%";
    excel.book.active.GetRangeByIndexes(0, 99, 50, 1).NumberFormat = "0%";
    const asked = jest.spyOn(Range.prototype, "NumberFormat", "get");
    const { percent } = await workbook.read(area(0, 0, 50, 1000));
    expect(plain(percent)).toEqual({ 2: [0], 99: [...Array(50).keys()] });
    expect(asked.mock.results.flatMap(({ value }) => value.flat())).toHaveLength(1000 + 50 * 100);
    asked.mockRestore();
  });
});

it("gives error values in English, and text that looks like one as it is", async () => {
  const { excel, workbook, values } = await open();
  excel.book.errorSpellings.set("#VALUE!", "#WERT!").set("#SPILL!", "#ÜBERLAUF!").set("#BUSY!", "#BELEGT!");
  const formulas = ["=TPARTON.ALPHAS(-1)", "=TPARTON.XGRID(3)"].map((formula) => ({ formula }));
  await workbook.write(A1, [formulas, ["#NOTE!", 1]]);
  expect(await values(0, 0, 2, 2)).toEqual([
    ["#VALUE!", "#SPILL!"],
    ["#NOTE!", 1],
  ]);
  excel.book.isCalculating = true;
  expect(await values(0, 0)).toEqual([["#BUSY!"]]);
});

it("lists what each sheet holds, less the hidden ones", async () => {
  const { excel, workbook } = await open();
  excel.book.Worksheets.Add("Hidden").Visibility = "Hidden";
  excel.book.Worksheets.Add("Data");
  excel.book.range("Data!B3:C3")!.Formulas = [[1, 2]];
  expect(plain(await workbook.usedAreas())).toEqual([area(0, 0, 0, 0), { ...area(2, 1, 1, 2), sheet: "Data" }]);
});

it("formats areas", async () => {
  const { workbook, sheet } = await open();
  await workbook.format([
    { ...area(0, 0), bold: true, wrap: true },
    { ...area(1, 1, 2), numberFormat: "0.00", width: 8.43 },
  ]);
  // Excel's default column holds 8.43 characters, and is 48 points wide.
  expect([sheet.looks, sheet.formats, sheet.widths].map((map) => Object.fromEntries(map))).toEqual([
    { "0,0": { Bold: true, WrapText: true } },
    { "1,1": "0.00", "2,1": "0.00" },
    { 1: 48 },
  ]);
});

it("adds a sheet under a name that Excel takes, and shows it", async () => {
  const { excel, workbook } = await open();
  const names = [];
  for (const name of ["sheet1", "'a/b: it's [1]'", "History", "x".repeat(40), "x".repeat(40), "?"]) {
    names.push(await workbook.addSheet(name));
    expect(excel.book.active.Name).toBe(names.at(-1));
  }
  expect(names).toEqual(["sheet1 (2)", "a b it's 1", "History (2)", "x".repeat(31), `${"x".repeat(27)} (2)`, "Sheet"]);
  await workbook.select(area(3, 1, 2, 2));
  expect(excel.book.selection!.place).toEqual(["Sheet1", 3, 1, 2, 2]);
});

it("adds a native chart with just the series that were asked for", async () => {
  const { workbook, sheet } = await open();
  const x = area(1, 0, 9);
  const series = [
    { name: "input", x, y: area(1, 1, 9) },
    { name: "evolved", x, y: area(1, 2, 9) },
  ];
  await workbook.addChart({ title: "u", xTitle: "x", yTitle: "x·f", logX: true, at: { ...A1, column: 4 }, series });

  const [chart] = sheet.charts;
  expect(chart.series.map(({ Name, x, y }) => [Name, x!.place, y!.place])).toEqual([
    ["input", ["Sheet1", 1, 0, 9, 1], ["Sheet1", 1, 1, 9, 1]],
    ["evolved", ["Sheet1", 1, 0, 9, 1], ["Sheet1", 1, 2, 9, 1]],
  ]);
  expect(chart).toMatchObject({
    type: "XYScatterLinesNoMarkers",
    Title: { Text: "u" },
    Legend: { Visible: true },
    Axes: { CategoryAxis: { Title: { Text: "x" }, ScaleType: "Logarithmic" }, ValueAxis: { Title: { Text: "x·f" } } },
  });
  expect(chart.corner!.place).toEqual(["Sheet1", 0, 4, 1, 1]);
});

it.each([
  [0xffffff, "light"],
  [0xe6e6e6, "light"],
  [0x666666, "dark"],
  [0x262626, "dark"],
])("reads Office's theme from the background %d as %s", async (background, theme) => {
  await open({ background });
  expect(officeTheme()).toBe(theme);
});

it("holds an area by a name through inserted and deleted lines and a new sheet name, until it is gone", async () => {
  const { excel, workbook, sheet } = await open();
  await workbook.defineName("held", area(0, 0));
  await workbook.defineName("held", area(1, 1, 3, 2));
  await workbook.insertLines({ ...A1, row: 2 }, 2, "rows");
  await workbook.insertLines(A1, 1, "columns");
  sheet.shift(0, 5, -1);
  sheet.rename("Bob's data!");
  const moved = { ...area(1, 2, 4, 2), sheet: "Bob's data!" };
  expect(await workbook.locate(["held", "other"])).toEqual([moved, undefined]);

  await workbook.defineName("second", { ...area(0, 0), sheet: await workbook.addSheet("Second") });
  await workbook.removeSheet(moved.sheet);
  expect(await workbook.locate(["held", "second"])).toEqual([undefined, { ...area(0, 0), sheet: "Second" }]);
  await workbook.removeNames(["held", "other"]);
  expect([...excel.book.names.keys()]).toEqual(["second"]);
});

it.each([
  ["windows", "for Windows", true, undefined],
  ["mac", "for Mac", false, undefined],
  ["web", "on the web", true, 180_000],
] as const)("knows what Excel can do on %s", async (platform, name, downloads, maxFormulaCells) => {
  const { host } = (await open({ platform })).workbook;
  expect(host).toEqual({ name: `Excel ${name}, version 16.0.14332.20000, ExcelApi 1.9`, downloads, maxFormulaCells });
});

it.each([
  ["1.9", [0, 0]],
  ["1.10", [144, 30]],
])("puts a picture on the sheet, with ExcelApi %s at %j", async (excelapi, place) => {
  const { workbook, sheet } = await open({ platform: "mac", sets: { ...declaredSets(), excelapi } });
  const png = readFileSync(path.join(ROOT, "assets", "icon-16.png"));
  await workbook.select(area(2, 2));
  await workbook.addPicture(new Blob([png]), "u at 2 GeV");
  const [{ base64, AltTextDescription, Left, Top }] = sheet.pictures;
  expect([base64, AltTextDescription, Left, Top]).toEqual([png.toString("base64"), "u at 2 GeV", ...place]);
});
