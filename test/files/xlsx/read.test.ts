import { readBook } from "../../../src/files/xlsx/read-book";
import { relations, sheetXml, workbookOf } from "./support";

const KNOWN = ["SUM", "LET", "SORT", "SEQUENCE", "TPARTON.EVOLVE", "TPARTON.XGRID"];
const open = (bytes: Uint8Array) => readBook("a.xlsx", new Uint8Array(bytes), (name) => KNOWN.includes(name));
const TABLE = {
  "xl/worksheets/_rels/sheet0.xml.rels": relations(["table", "../tables/table1.xml"]),
  "xl/tables/table1.xml":
    '<table name="T1" displayName="Data" ref="B2:D9" totalsRowCount="1"><tableColumns>' +
    '<tableColumn name="x"/><tableColumn name="u"/><tableColumn name="d"/></tableColumns></table>',
};

async function openFormula(formula: string) {
  const names = formula.includes("far") ? '<definedName name="far">[1]S!$A$1</definedName>' : "";
  const rows = [[], [], [], [`><f>${formula}</f><v>5</v>`]];
  const { book, leftOut } = await open(workbookOf({ S: sheetXml(rows) }, TABLE, names));
  return { cell: book.sheets[0].cells[3][0], leftOut };
}

test.each([
  ["_xldudf_TPARTON_EVOLVE(_xlfn.ANCHORARRAY('a b'!$A$1),B:B,2,3)", "=TPARTON.EVOLVE('a b'!$A$1#,B:B,2,3)"],
  ["tparton.xgrid(3)", "=TPARTON.XGRID(3)"],
  ["-_xlfn.ANCHORARRAY(A1)*(2+1)", "=-(A1#)*(2+1)"],
  ["_xlfn._xlws.SORT(_xlfn.SEQUENCE(3))", "=SORT(SEQUENCE(3))"],
  ["_xlfn.LET(_xlpm.a,1,_xlpm.a+1)", "=LET(a,1,a+1)"],
  ["_xlfn.SINGLE(B1:B9)+_xlfn.SINGLE(_xldudf_TPARTON_XGRID(3))", "=@B1:B9+INDEX(TPARTON.XGRID(3),1,1)"],
  ['"_xlfn.A([1])"&amp;")"', '="_xlfn.A([1])"&")"'],
  ["SUM(Data[u],Data[[#This Row],[x]],Data[#All])", "=SUM('S'!$C$3:$C$8,'S'!$B4,'S'!$B$2:$D$9)"],
])("reads the formula %s", async (spelled, typed) => {
  expect((await openFormula(spelled)).cell.formula).toBe(typed);
});

test.each([
  ["MYMACRO(1)", "the function MYMACRO"],
  ["[1]Other!A1", "another workbook"],
  ["2*far", "the name far"],
  ["SUM(Gone[x])", "the table in Gone[x]"],
])("keeps the last result of %s, and says so", async (spelled, need) => {
  const { cell, leftOut } = await openFormula(spelled);
  expect(cell).toEqual({ value: 5 });
  expect(leftOut.find((text) => text.includes(`need ${need}`))).toContain("S!A4");
});

test("keeps dates as numbers, and names what is neither a cell nor a formula", async () => {
  const xml = sheetXml([[' s="2"><v>45293.5</v>', ' s="2"><v>0.25</v>']], '<conditionalFormatting sqref="A1"/>');
  const { book, leftOut } = await open(workbookOf({ S: xml, Plot: "<chartsheet/>" }, { "xl/vbaProject.bin": "" }));
  expect(book.sheets.map(({ cells }) => cells[0].map(({ value }) => value))).toEqual([[45293.5, 0.25]]);
  expect(leftOut).toEqual(["charts", "macros", "conditional formats"]);
});
