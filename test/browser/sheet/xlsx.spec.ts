import { DOMParser } from "@xmldom/xmldom";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { convert, hasLibreOffice } from "../../files/xlsx/libreoffice";
import { sheetXml, workbookOf } from "../../files/xlsx/support";
import { expect, test } from "../support/fixtures";
import type { Sheet } from "../support/sheet";
import { choose, contents, download, openFile, paperExample } from "./files";

const TEXTS = ["=1+1", "007", "#N/A", " a <&> b", "_x0041_", "TRUE", "Q²"];
const oneLoop = (q2: number) => 0.118 / (1 + ((0.118 * 23) / (12 * Math.PI)) * Math.log(q2 / 91.1876 ** 2));

async function writeSample(sheet: Sheet) {
  await sheet.call("saveOptions", "order=LO; nf=5");
  const formulas = ["=TPARTON.ALPHAS(SEQUENCE(2)*10)", "=SUM(A2:A3)*2", "=1/0", "=1=1"].map((formula) => ({ formula }));
  await sheet.set("A1", [TEXTS, [...formulas, 0.1 + 0.2, -1e-300]]);
}

test("opens a workbook of Excel's with our formulas and options, and names what it left out", async ({
  sheet,
  page,
}) => {
  const spill = ` cm="1"><f t="array" ref="B1:B2">_xldudf_TPARTON_ALPHAS(scales)</f><v>${oneLoop(10)}</v>`;
  const rows = [
    [10, spill, '><f t="shared" ref="C1:C2" si="0">A1*$A$1</f><v>100</v>', "><f>_xldudf_OTHER_PRICE(A1)</f><v>7</v>"],
    [100, oneLoop(100), '><f t="shared" si="0"/><v>1000</v>', "><f>SUM(-_xlfn.ANCHORARRAY(B1))</f>"],
    [
      "=text",
      ' t="b"><v>1</v>',
      "><f>_xlfn.LET(_xlpm.a,twice,_xlpm.a+_xlfn.SINGLE(A1))</f><v>30</v>",
      "><f>A1</f><v>11</v>",
    ],
  ];
  const names = `<definedName name="scales">'My data'!$A$1:$A$2</definedName><definedName name="twice">2*'My data'!$A$1</definedName>`;
  const options = JSON.stringify({ version: 1, options: "order=LO; nf=5" }).replaceAll('"', "&quot;");
  const parts = {
    "xl/webextensions/webextension1.xml": `<we:webextension><we:properties><we:property name="tparton.options" value="${options}"/></we:properties></we:webextension>`,
    "xl/charts/chart1.xml": "<chart/>",
  };
  const notice = page.locator("#notice");
  await choose(page, "old.xls", Buffer.from("d0cf11e0a1b11ae1", "hex"));
  await expect(notice).toContainText("old.xls is not a workbook that opens here: save it as .xlsx");

  await openFile(sheet, "a.xlsx", workbookOf({ "My data": sheetXml(rows) }, parts, names));
  expect(await sheet.values("My data!A1:D3")).toEqual([
    [10, expect.closeTo(oneLoop(10), 12), 100, 7],
    [100, expect.closeTo(oneLoop(100), 12), 1000, expect.closeTo(-oneLoop(10) - oneLoop(100), 12)],
    ["=text", true, 30, 10],
  ]);
  await expect(notice.getByRole("alert")).toHaveText(
    "Left out of a.xlsx: formulas that need another add-in (My data!D1: their last results stay); charts. " +
      "Calculated here, 1 cell differs from the file: My data!D3 was 11, and is 10.",
  );
  await sheet.set("A2", [[1000]]);
  expect(await sheet.values("B2:C2")).toEqual([[expect.closeTo(oneLoop(1000), 12), 10_000]]);

  const bare = workbookOf({ S: sheetXml([["><f>_xldudf_TPARTON_ALPHAS(10)</f>"]]) });
  await openFile(sheet, "b.xlsx", bare);
  await expect(notice.getByRole("alert")).toHaveText("The file holds no options, so the defaults are in force.");
});

test("the paper's example, downloaded as .xlsx and opened again, follows an edit of its scale", async ({ sheet }) => {
  const example = await paperExample(sheet);
  await example.setScale("10 GeV^2");
  await openFile(sheet, "a.xlsx", await download(sheet, "Download .xlsx"));
  expect(await example.error()).toBeGreaterThan(0.01);
  await example.setScale("200 GeV^2");
  expect(await example.error()).toBeLessThan(1e-6);
});

test("a workbook with every example comes back whole from either .xlsx", async ({ sheet, page }) => {
  await writeSample(sheet);
  const formulas = [
    "=LET(b, LAMBDA(a, 2*a)(scale), b-SUM(-(A2#)))",
    '=MAP(A2#, LAMBDA(v, IF(v>0.24, NA(), "")))',
    "=SEQUENCE(3)",
    "=TPARTON.ALPHAS(-1)",
  ];
  await sheet.run(`book.insertDefinedName("scale", "Sheet1!$E$2")`);
  await sheet.set("A5", [formulas.map((formula) => ({ formula })), [], [null, null, "in the way"]]);
  await sheet.pane.getByRole("tab", { name: "Examples" }).click();
  const buttons = await sheet.pane.getByRole("button", { name: /^Insert/ }).all();
  expect(buttons.length).toBeGreaterThan(5);
  for (const [index, button] of buttons.entries()) {
    // The fit opens its own tab.
    await sheet.pane.getByRole("tab", { name: "Examples" }).click();
    await button.click();
    await expect(sheet.pane.getByText("Inserted on the new sheet")).toHaveCount(index + 1);
  }
  const before = await contents(sheet);
  expect(before.sheets.Sheet1.values[1].slice(2)).toEqual(["#DIV/0!", true, 0.1 + 0.2, -1e-300]);
  expect(before.sheets.Sheet1.values[4]).toEqual([
    expect.closeTo(0.6 + oneLoop(10) + oneLoop(20), 12),
    expect.anything(),
    "#SPILL!",
    "#VALUE!",
  ]);
  const files = [await download(sheet, "Download .xlsx"), await download(sheet, "Values only")];
  await expect(page.locator("#notice")).toBeHidden();
  for (const bytes of files) {
    await openFile(sheet, "a.xlsx", bytes);
    await expect(page.locator("#notice")).toBeHidden();
    expect(await contents(sheet)).toEqual(before);
    expect(await sheet.call("readOptions")).toMatch(/order=LO;.* nf=5/);
  }
});

test("values that were edited elsewhere can be opened as they are, and later options win", async ({ sheet, page }) => {
  await writeSample(sheet);
  const parts = unzipSync(await download(sheet, "Values only"));
  const part = `xl/worksheets/sheet${(await sheet.sheetNames()).indexOf("Sheet1") + 1}.xml`;
  expect(strFromU8(parts[part]).match(/<f.*?<\/f>/g)).toEqual(["<f>SUM(A2:A3)*2</f>"]);
  parts[part] = strToU8(strFromU8(parts[part]).replace(/(<c r="A3"[^>]*><v>)[^<]*/, "$17"));
  await openFile(sheet, "a.xlsx", zipSync(parts));
  await expect(page.locator("#notice")).toContainText("1 cell differs from the file: Sheet1!A3 was 7, and is 0.");
  await sheet.replaceBy(() => page.getByRole("button", { name: "Open its values instead" }).click());
  expect(await sheet.value("Sheet1!A3")).toBe(7);
  expect(await sheet.sheetNames()).toContain("tParton");

  await sheet.call("saveOptions", "order=NNLO");
  for (const bytes of [await download(sheet, "Download .xlsx"), await download(sheet, "Values only")]) {
    await openFile(sheet, "b.xlsx", bytes);
    expect(await sheet.call("readOptions")).toContain("order=NNLO");
    expect(await sheet.value("Sheet1!A3")).toBe(7);
  }
});

test("a download has the entry that is being typed, and shortens a copied sheet's name", async ({ sheet, page }) => {
  const long = await sheet.call("addSheet", "COMPASS proton, 2010 and 2022");
  await sheet.set(`${long}!A1`, [[21]]);
  await sheet.run(`book.duplicateSheet(book.getSheetByName(${JSON.stringify(long)}))`);
  const copy = (await sheet.sheetNames()).find((name) => name.length > 31)!;
  await sheet.set("Sheet1!A1", [[{ formula: `=2*'${copy}'!A1` }]]);
  const typeThen = async (address: string, button: Parameters<typeof download>[1]) => {
    await sheet.focus(`Sheet1!${address}`);
    await page.keyboard.type("=A1+1");
    return download(sheet, button);
  };
  expect(String(await typeThen("B1", "Download"))).toContain('"=A1+1"');
  const bytes = await typeThen("C1", "Download .xlsx");
  await expect(page.locator("#notice")).toContainText(`Excel allows no sheet named "${copy}"`);
  await openFile(sheet, "a.xlsx", bytes);
  expect(await sheet.values("Sheet1!A1:C1")).toEqual([[42, 43, 43]]);
  await expect(page.locator("#notice")).toBeHidden();
});

test("a percentage stays one, whether its cell or its column has the format", async ({ sheet }) => {
  await sheet.set("A1", [[0.05, 0.05, 0.05]]);
  await sheet.run(
    `sheet.getRange("A1").setNumberFormat("0%"); sheet.setColumnDefaultStyle(2, { n: { pattern: "0.0%" } })`,
  );
  await openFile(sheet, "a.xlsx", await download(sheet, "Download .xlsx"));
  expect((await sheet.call("read", await sheet.area("Sheet1!A1:C1"))).percent).toEqual({ 0: [0], 2: [0] });
});

test("the bar's buttons can be reached in a narrow window", async ({ sheet, page }) => {
  for (const width of [1010, 700, 400]) {
    await page.setViewportSize({ width, height: 700 });
    const pane = (await sheet.pane.boundingBox())!;
    for (const button of await page.locator("#bar button").all()) {
      const box = (await button.boundingBox())!;
      expect(box.x + box.width).toBeLessThanOrEqual(box.y + box.height > pane.y ? pane.x : width);
    }
  }
});

for (const button of ["Download .xlsx", "Values only"] as const) {
  test(`the real LibreOffice opens the file of ${button}`, async ({ sheet }) => {
    test.skip(!hasLibreOffice, "needs LibreOffice");
    await writeSample(sheet);
    const xml = convert(await download(sheet, button), "fods")
      .toString()
      .replaceAll("<text:s/>", " ");
    const all = (parent: any, tag: string) => [...parent.getElementsByTagName(tag)];
    const tables = all(new DOMParser().parseFromString(xml, "text/xml"), "table:table");
    const rowsOf = (name: string) =>
      all(
        tables.find((table) => table.getAttribute("table:name") === name),
        "table:table-row",
      ).map((row) =>
        all(row, "table:table-cell")
          .filter((cell) => cell.hasAttribute("office:value-type"))
          .map((cell) =>
            cell.getAttribute("calcext:value-type") === "float"
              ? Number(cell.getAttribute("office:value"))
              : cell.textContent.replace(/^\n\s*|\n\s*$/g, ""),
          ),
      );
    // It saves 15 digits, and has no other TRUE than 1.
    const near = (value: number) => expect.closeTo(value, 14);
    const table = rowsOf("Sheet1");
    expect(table[0].slice(0, 3).concat(table[0].slice(4))).toEqual(TEXTS.filter((_, at) => at !== 3));
    expect(table[0][3]).toContain("a <&> b");
    const [a, b] = [oneLoop(10), oneLoop(20)];
    expect(table[1].slice(2)).toEqual(["#DIV/0!", 1, 0.3, -1e-300]);
    if (button === "Download .xlsx") {
      // It calls no add-in, but has taken the formula as an array of two rows.
      expect(xml).toMatch(/matrix-rows-spanned="2" table:formula="of:=_xldudf_tparton_alphas\(/i);
      return;
    }
    expect([table[1].slice(0, 2), table[2]]).toEqual([[near(a), near(2 * (a + b))], [near(b)]]);
    expect(rowsOf("tParton")).toContainEqual(["Sheet1!A2", "=TPARTON.ALPHAS(SEQUENCE(2)*10)"]);
    expect(rowsOf("tParton")).toContainEqual(["Options", expect.stringMatching(/order=LO;.* nf=5/)]);
  });
}
