import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { readTables } from "../../../src/files/text/read";
import { isXlsx, readWorkbookTables } from "../../../src/files/xlsx";
import { describePoints, errorAt } from "../../../src/tables";
import { hasShared, sharedPath } from "../../support/shared";
import { sheetXml, workbookOf } from "./support";

const TABLE = [
  ["x", "u"],
  [0.1, 1 / 3],
  [0.3, 0.1 + 0.2],
  [0.5, 1e-300],
];
const read = (sheets: Record<string, string>) => readWorkbookTables("a.xlsx", workbookOf(sheets));
const readRows = async (rows: Parameters<typeof sheetXml>[0]) => (await read({ S: sheetXml(rows) }))[0];

(hasShared ? test : test.skip)("reads a collaboration's workbook, with the results of its formulas", async () => {
  const bytes = new Uint8Array(readFileSync(sharedPath("data", "measured", "3001.xlsx")));
  expect(isXlsx(bytes)).toBe(true);
  const [{ cells }, ...others] = await readWorkbookTables("3001.xlsx", bytes);
  const first = Object.fromEntries(cells[0].map((name, at) => [name, cells[1][at]]));
  expect(others).toEqual([]);
  expect(first).toMatchObject({ col: "COMPASS", x: 0.0065, Q2: 1.244, value: 0.0314, norm_c: 0.0314 * 0.022 });
});

test("gives the cells that the same table gives as text, in full precision", async () => {
  const rows = [["A fit, at LO"], ["Q0", "2 GeV"], [], ...TABLE];
  const { cells } = await readRows(rows);
  expect(cells).toEqual(readTables("a.txt", rows.map((row) => row.join("\t")).join("\n"))[0].cells);
  expect(cells.slice(-4)).toEqual(TABLE);
});

test("reads every sheet that has a table, and passes over notes and charts", async () => {
  const notes = sheetXml([["Version 2 of the notes"]]);
  const tables = await read({ u: sheetXml(TABLE), Plot: "<chartsheet/>", Notes: notes, d: sheetXml(TABLE) });
  expect(tables.map(({ file, remarks }) => [file, remarks])).toEqual([
    ["a.xlsx (u)", []],
    ["a.xlsx (d)", []],
  ]);
  await expect(read({ Notes: notes })).rejects.toThrow("a.xlsx holds no rows of numbers on any sheet.");
});

const SEVEN_PERCENT = ' s="1"><v>0.07</v>';

test.each([
  ["sys", SEVEN_PERCENT, 0.035],
  ["sys [%]", SEVEN_PERCENT, 0.035],
  ["sys", 0.07, 0.07],
])("keeps an error that shows as a percentage relative, under %s and above %s", async (name, last, lastError) => {
  const rows = [0.1, 0.2, 0.3].map((x) => [x, 4, 0.5, x < 0.3 ? SEVEN_PERCENT : last]);
  const { table, content: points } = describePoints(await readRows([["x", "Q2", "value", name], ...rows]));
  const errors = points!.rows.map((row) => errorAt(table, points!.errors[0], row, 0.5));
  expect(errors).toEqual([0.035, 0.035, lastError].map((error) => expect.closeTo(error, 15)));
});

test("never takes a date for a number, and names formulas that have no result", async () => {
  const rows = [0.1, 0.2, 0.3].map((x) => [x, 1, ' s="2"><v>45293</v>', "><f>2*B2</f>"]);
  const { cells, remarks } = await readRows([["x", "u", "bin", "d"], ...rows]);
  expect(cells[1]).toEqual([0.1, 1, "the date 02 Jan 2024", "#N/A"]);
  expect(remarks.join()).toContain("no stored result");
});

test("reads cells without addresses, and passes over a format in the last cell of the sheet", async () => {
  const bare = sheetXml(TABLE).replace(/ r="\w+"/g, "");
  const far = sheetXml(TABLE).replace("</sheetData>", '<row r="1048576"><c r="XFD1048576" s="1"/></row></sheetData>');
  for (const xml of [bare, far]) expect((await read({ S: xml }))[0].cells).toEqual(TABLE);
});

test("refuses what unpacks to too much, spreads too far, or is cut short", async () => {
  const digits = Array.from({ length: 20_000 }, (_, i) => Math.sin(i)).join();
  const bytes = workbookOf({ S: sheetXml([...TABLE, [digits]]) });
  const stating = (size: number) => {
    const copy = Buffer.from(bytes);
    copy.writeUInt32LE(size, copy.lastIndexOf("xl/worksheets/sheet0.xml") - 22);
    return readWorkbookTables("a.xlsx", new Uint8Array(copy));
  };
  await expect(stating(100_000_001)).rejects.toThrow("a.xlsx unpacks to over 100 MB");
  await expect(stating(sheetXml(TABLE).lastIndexOf("<row"))).rejects.toThrow("a.xlsx is a damaged workbook");
  await expect(readWorkbookTables("a.xlsx", bytes.slice(0, -30))).rejects.toThrow("a.xlsx is a damaged workbook");
  const far = sheetXml(TABLE).replace('r="B4"', 'r="XFD1048576"');
  await expect(read({ S: far })).rejects.toThrow("as far out as row 1,048,576 or column 16,384");
});

test("takes no other zip for a workbook", () => {
  expect(isXlsx(new Uint8Array(zipSync({ "content.xml": strToU8("<a/>") })))).toBe(false);
});
