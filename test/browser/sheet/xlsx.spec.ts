import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { DOMParser } from "@xmldom/xmldom";
import { strFromU8, unzipSync } from "fflate";
import { convert, hasLibreOffice } from "../../files/xlsx/libreoffice";
import { sheetXml, workbookOf } from "../../files/xlsx/support";
import { expect, test } from "../support/fixtures";
import type { Sheet } from "../support/sheet";

const TEXTS = ["=1+1", "007", "#N/A", " a <&> b", "_x0041_", "TRUE", "Q²"];
const oneLoop = (q2: number) => 0.118 / (1 + ((0.118 * 23) / (12 * Math.PI)) * Math.log(q2 / 91.1876 ** 2));

const choose = (page: Page, name: string, bytes: Uint8Array) =>
  page.locator("#file").setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });

async function downloadSample(sheet: Sheet) {
  await sheet.call("saveOptions", "order=LO; nf=5");
  const formulas = ["=TPARTON.ALPHAS(SEQUENCE(2)*10)", "=SUM(A2:A3)*2", "=1/0", "=1=1"].map((formula) => ({ formula }));
  await sheet.set("A1", [TEXTS, [...formulas, 0.1 + 0.2, -1e-300]]);
  const download = sheet.page.waitForEvent("download");
  await sheet.page.getByRole("button", { name: "Download .xlsx" }).click();
  return readFileSync(await (await download).path());
}

test("opens a workbook of Excel's with our formulas and options, and names what it left out", async ({
  sheet,
  page,
}) => {
  page.on("dialog", (dialog) => dialog.accept());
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

  await sheet.replaceBy(() => choose(page, "a.xlsx", workbookOf({ "My data": sheetXml(rows) }, parts, names)));
  expect(await sheet.values("My data!A1:D3")).toEqual([
    [10, expect.closeTo(oneLoop(10), 12), 100, 7],
    [100, expect.closeTo(oneLoop(100), 12), 1000, expect.closeTo(-oneLoop(10) - oneLoop(100), 12)],
    ["=text", true, 30, 10],
  ]);
  await expect(notice.getByRole("alert")).toHaveText(
    "Left out of a.xlsx: formulas that need the function OTHER_PRICE (My data!D1: their last results stay); charts. " +
      "Calculated here, 1 cell differs from the file: My data!D3 was 11, and is 10.",
  );
  await sheet.set("A2", [[1000]]);
  expect(await sheet.values("B2:C2")).toEqual([[expect.closeTo(oneLoop(1000), 12), 10_000]]);

  const bare = workbookOf({ S: sheetXml([["><f>_xldudf_TPARTON_ALPHAS(10)</f>"]]) });
  await sheet.replaceBy(() => choose(page, "b.xlsx", bare));
  await expect(notice.getByRole("alert")).toHaveText("The file holds no options, so the defaults are in force.");
});

test("downloads an .xlsx with every digit, which opens here again", async ({ sheet, page }) => {
  page.on("dialog", (dialog) => dialog.accept());
  const bytes = await downloadSample(sheet);
  const areas = () => Promise.all(["Example!A1:E67", "Sheet1!A1:G3"].map((area) => sheet.values(area)));
  const before = await areas();
  expect(before[1][1].slice(2, 6)).toEqual(["#DIV/0!", true, 0.1 + 0.2, -1e-300]);
  expect(strFromU8(unzipSync(bytes)["xl/worksheets/sheet2.xml"]).match(/<f>.*?<\/f>/g)).toEqual([
    "<f>SUM(A2:A3)*2</f>",
  ]);

  await sheet.replaceBy(() => choose(page, "a.xlsx", bytes));
  expect(await areas()).toEqual(before);
  expect(await sheet.call("readOptions")).toMatch(/order=LO;.* nf=5/);
  expect((await sheet.values("tParton!A1:B20")).flat()).toContain("=TPARTON.ALPHAS(SEQUENCE(2)*10)");
  await expect(page.locator("#notice")).toBeHidden();
});

test("downloads an .xlsx that the real LibreOffice opens", async ({ sheet }) => {
  test.skip(!hasLibreOffice, "needs LibreOffice");
  const xml = convert(await downloadSample(sheet), "fods")
    .toString()
    .replaceAll("<text:s/>", " ");
  const all = (parent: any, tag: string) => [...parent.getElementsByTagName(tag)];
  const [example, table, record] = all(new DOMParser().parseFromString(xml, "text/xml"), "table:table").map((table) =>
    all(table, "table:table-row").map((row) =>
      all(row, "table:table-cell")
        .filter((cell) => cell.hasAttribute("office:value-type"))
        .map((cell) =>
          cell.getAttribute("calcext:value-type") === "float"
            ? Number(cell.getAttribute("office:value"))
            : cell.textContent.replace(/^\n\s*|\n\s*$/g, ""),
        ),
    ),
  );
  // It saves 15 digits, and has no other TRUE than 1.
  const near = (value: number) => expect.closeTo(value, 14);
  expect(example[30]).toEqual((await sheet.values("Example!A31:E31"))[0].map((value) => near(value as number)));
  expect(table[0].slice(0, 3).concat(table[0].slice(4))).toEqual(TEXTS.filter((_, at) => at !== 3));
  expect(table[0][3]).toContain("a <&> b");
  const [a, b] = [oneLoop(10), oneLoop(20)];
  expect(table.slice(1, 3)).toEqual([[near(a), near(2 * (a + b)), "#DIV/0!", 1, 0.3, -1e-300], [near(b)]]);
  expect(record).toContainEqual(["Sheet1!A2", "=TPARTON.ALPHAS(SEQUENCE(2)*10)"]);
  expect(record).toContainEqual(["Options", expect.stringMatching(/order=LO;.* nf=5/)]);
});
