import { readFileSync } from "node:fs";
import path from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { validateXML } from "xmllint-wasm";
import { writeXlsxCells } from "../../../src/files/xlsx";
import { type Book, type BookCell, plainSheet } from "../../../src/files/xlsx/book";
import { readBook } from "../../../src/files/xlsx/read-book";
import { fromFileFormula } from "../../../src/files/xlsx/read-formula";
import { restoreFormulas, withRecordedOptions } from "../../../src/files/xlsx/record";
import { writeBook } from "../../../src/files/xlsx/write-book";
import { isPortable, toFileFormula } from "../../../src/files/xlsx/write-formula";

const open = async (bytes: Uint8Array) => (await readBook("a.xlsx", new Uint8Array(bytes), () => true)).book;
const partsOf = (bytes: Uint8Array) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, content]) => [name, strFromU8(content)]));
const options = (text: unknown) => ({ "tparton.options": { version: 1, options: text } });

function bookOf(sheets: Record<string, BookCell[][]>, more: Partial<Book> = {}): Book {
  const list = Object.entries(sheets).map(([name, cells]) => plainSheet(name, cells));
  return { sheets: list, names: [], settings: {}, activeSheet: 0, ...more };
}

test.each([
  [
    "=TPARTON.EVOLVE('a b'!$A$1#, B:B, 2,, \"A1#\")",
    "_xldudf_TPARTON_EVOLVE(_xlfn.ANCHORARRAY('a b'!$A$1), B:B, 2,, \"A1#\")",
  ],
  ["=A1#-B1#*-(C1#)", "_xlfn.ANCHORARRAY(A1)-_xlfn.ANCHORARRAY(B1)*-(_xlfn.ANCHORARRAY(C1))"],
  ["=SORT(SEQUENCE(3))+STDEV.S(A:A)", "_xlfn._xlws.SORT(_xlfn.SEQUENCE(3))+_xlfn.STDEV.S(A:A)"],
  ["=LET( x , x+1, y, 2*X, y)+y", "_xlfn.LET( _xlpm.x , x+1, _xlpm.y, 2*_xlpm.X, _xlpm.y)+y"],
  ["=LET(f,LAMBDA(a,b,a*b),f(a,2))", "_xlfn.LET(_xlpm.f,_xlfn.LAMBDA(_xlpm.a,_xlpm.b,_xlpm.a*_xlpm.b),_xlpm.f(a,2))"],
  ["=LAMBDA(a,a)(1)", "_xlfn.LAMBDA(_xlpm.a,_xlpm.a)(1)"],
  ['=LET(a,{1,-2;"}",4},a)', '_xlfn.LET(_xlpm.a,{1,-2;"}",4},_xlpm.a)'],
  ["=@A1:A9+SUM(A1:INDEX(A:A,3))+PI()", "_xlfn.SINGLE(A1:A9)+SUM(A1:INDEX(A:A,3))+PI()"],
])("spells %s as Excel stores it, and reads it back", (typed, spelled) => {
  expect(toFileFormula(typed, () => true)).toBe(spelled);
  expect(fromFileFormula(spelled, { row: 0, tables: [], lostNames: new Set(), hasFunction: () => true })).toBe(typed);
});

test("writes calls, names and the binding as Excel does", async () => {
  const cells = [
    [
      { value: 1, formula: "=tparton.xgrid(2)", spill: { rows: 2, columns: 1 } },
      { value: "#N/A", isError: true, formula: "=TPARTON.ALPHAS(NA())" },
      { value: 2, formula: "=2*A1" },
    ],
    [{ value: 0.5 }],
  ];
  const names = [
    { name: "tParton_1", formula: "='S'!$A$1:$A$2", isHidden: true },
    { name: "grid", formula: "=S!$A$1#", sheet: "S", isHidden: false },
  ];
  const settings = { ...options("order=LO"), "tparton.pane": { title: '<"χ²" & $&>\n' } };
  const { bytes, remarks } = await writeBook(bookOf({ S: cells }, { names, settings }), "live");
  const parts = partsOf(bytes);
  expect(parts["xl/worksheets/sheet1.xml"].match(/<c .*?<\/c>/g)).toEqual([
    '<c r="A1" cm="1"><f t="array" ref="A1:A2">_xldudf_TPARTON_XGRID(2)</f><v>1</v></c>',
    '<c r="B1" cm="1" t="e"><f t="array" ref="B1">_xldudf_TPARTON_ALPHAS(NA())</f><v>#N/A</v></c>',
    '<c r="C1"><f>2*A1</f><v>2</v></c>',
    '<c r="A2"><v>0.5</v></c>',
  ]);
  expect(parts["xl/metadata.xml"]).toContain('fDynamic="1"');
  expect(parts["xl/workbook.xml"]).not.toContain("fullCalcOnLoad");
  expect(parts["_rels/.rels"]).toContain('webextensiontaskpanes" Target="xl/webextensions/taskpanes.xml"');
  expect(parts["[Content_Types].xml"].match(/vnd.ms-office.webextension\w*\+xml/g)).toHaveLength(2);
  const manifest = readFileSync(path.join(__dirname, "..", "..", "..", "manifest.xml"), "utf8");
  const [id, version] = [/<Id>(.*)</, /<Version>(.*)</].map((tag) => tag.exec(manifest)![1]);
  const binding = parts["xl/webextensions/webextension1.xml"];
  expect(binding).toContain(`<we:reference id="${id}" version="${version}" store="developer" storeType="Registry"/>`);
  expect(binding.match(/_xldudf_\w+/g)).toEqual(["_xldudf_TPARTON_ALPHAS", "_xldudf_TPARTON_XGRID"]);
  expect(await open(bytes)).toMatchObject({ names, settings, sheets: [{ name: "S" }] });
  expect(remarks).toEqual([]);
});

test.each(
  [
    ["=SUM(1", "a slip in the syntax"],
    ["=TPARTON.ALPHAS(2 GeV)", "a slip in the syntax"],
    ["=TPARTON.ALPHAS(1;2)", "a slip in the syntax"],
    ["=LET(q2,1,q2)", "a variable named q2"],
    ["=Gone!A1", "a sheet that is gone"],
    [`=LEN("${"a".repeat(256)}")`, "a text of over 255 characters"],
    [`=1${"+1".repeat(20_000)}`, "over 8,192 characters"],
  ].map(([formula, fault]) => [fault, formula]),
)("lists a formula with %s, which comes back", async (fault, formula) => {
  const { bytes, remarks } = await writeBook(bookOf({ S: [[{ value: 7, formula }]] }), "live");
  expect(remarks).toEqual([expect.stringContaining(`${fault} (S!A1)`)]);
  const book = await open(bytes);
  expect(book.sheets[0].cells).toEqual([[{ value: 7 }]]);
  restoreFormulas(book);
  expect(book.sheets.map(({ cells }) => cells)).toEqual([[[{ value: 7, formula, isRestored: true }]]]);
});

test("renames a sheet that Excel would refuse, in formulas and names too", async () => {
  const [full, long] = ["b".repeat(31), `${"b".repeat(31)}'s copy`];
  const formula = `='${long.replace("'", "''").toUpperCase()}'!A1&"History!A1"&History!A1&Q2!A1&'a  b'!A1`;
  const names = [{ name: "n", formula: "=History!$A$1", sheet: long }];
  const sheets = { [long]: [[{ value: "", formula }]], [full]: [], History: [], Q2: [], "a  b": [] };
  const book = await open((await writeBook(bookOf(sheets, { names }), "live")).bytes);
  const short = `${"b".repeat(27)} (2)`;
  expect(book.sheets.map(({ name }) => name)).toEqual([short, full, "History (2)", "Q2", "a  b"]);
  expect(book.sheets[0].cells[0][0].formula).toBe(`='${short}'!A1&"History!A1"&'History (2)'!A1&'Q2'!A1&'a  b'!A1`);
  expect(book.names).toMatchObject([{ formula: "='History (2)'!$A$1", sheet: short }]);
});

test("takes the options and formulas of the later of two records, and keeps one whose sheet is gone", async () => {
  const write = async (text: string, formula: string) => {
    const names = [{ name: "q", formula: "=4" }];
    const book = bookOf({ "a!b": [[{ value: 1, formula }]] }, { settings: options(text), names });
    return open((await writeBook(book, "values")).bytes);
  };
  const [older, book] = [await write("order=NLO", "=F(1)"), await write("order=LO", "=F(2)")];
  book.sheets.splice(1, 0, older.sheets[1]);
  expect(withRecordedOptions(book).settings).toEqual(options(expect.stringContaining("order=LO")));
  restoreFormulas(book);
  expect(book).toMatchObject({ sheets: [{ cells: [[{ formula: "=F(2)" }]] }, {}], names: [{ name: "q" }] });

  older.sheets[0].name = "Renamed";
  expect(restoreFormulas(older).homeless).toEqual(["a!b!A1"]);
  expect(older.sheets).toHaveLength(2);
});

test("writes well-formed XML whatever characters a name or a cell has", async () => {
  const odd = "a\u0000\u0007\u001b\u007f\u0085\ufffe\uffff_x0041_";
  const formula = `="${odd}"`;
  const cells = [[{ value: odd, look: { format: `0"${odd}"` } }, { value: odd, formula }, { value: `#${odd}\ud800` }]];
  const book = bookOf({ [odd]: cells }, { settings: { "tparton.pane": odd }, names: [{ name: odd, formula }] });
  const [live, values] = [await writeBook(book, "live"), await writeBook(book, "values")];
  const plain = await writeXlsxCells([[odd, "=1", 0.1 + 0.2, null, true]], odd);
  const xml = [live.bytes, values.bytes, plain].flatMap((bytes, at) =>
    Object.entries(partsOf(bytes)).map(([name, contents]) => ({ fileName: at + name.replace(/\W/g, ""), contents })),
  );
  expect((await validateXML({ xml, schema: [], modifyArguments: (all) => ["--noout", ...all] })).rawOutput).toBe("");
  expect(await open(live.bytes)).toMatchObject({
    sheets: [{ cells: [[{ value: odd }, { value: odd, formula }, {}]] }],
    settings: book.settings,
  });
  expect((await open(plain)).sheets[0].cells[0].map(({ value }) => value)).toEqual([
    odd,
    "=1",
    0.1 + 0.2,
    undefined,
    true,
  ]);
});

test("writes looks, layout and any text so that they read back", async () => {
  const look = { bold: true, size: 13, colour: "#616161", fill: "#FFF4CE", align: "right", format: "0.00" } as const;
  const texts = ["#N/A", "_x0041_", "a\u0001\r\nb", " =1 "].map((value) => ({ value }));
  const sheet = {
    name: "a & 'b",
    isHidden: false,
    cells: [[{ value: 0.1 + 0.2, look }, { value: "#N/A", isError: true }, { value: false }], texts],
    merges: [{ startRow: 3, startColumn: 0, endRow: 4, endColumn: 1 }],
    widths: [120, 200, 120, 120],
    hiddenRows: [1],
    hiddenColumns: [2],
    frozen: { rows: 1, columns: 0 },
  };
  for (const form of ["live", "values"] as const) {
    const { bytes } = await writeBook(bookOf({}, { sheets: [sheet] }), form);
    expect((await open(bytes)).sheets[0]).toEqual(sheet);
  }
});

test("keeps live only what every spreadsheet calculates alike", () => {
  const portable = ["=A1*2^-1", "=SUM(A1:A9, B:B)/'a b'!C1", "=IF(A1>0, LN(A1), 0)"];
  const others = ["=SUM(A1:A9*2)", "=SUM(A1#)", "=SQRT(A1:A1)", "=SUM(scales)", "=LET(a,1,a)", "=TPARTON.ALPHAS(4)"];
  expect([...portable, ...others, "=SUM({1,2})", "=SUM((A1:A9))"].filter(isPortable)).toEqual(portable);
});
