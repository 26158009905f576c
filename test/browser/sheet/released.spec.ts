import { readFileSync } from "node:fs";
import path from "node:path";
import { openView } from "../pane/support";
import { expect, test } from "../support/fixtures";
import type { Sheet } from "../support/sheet";
import { choose, contents, download, evolutionOn, openFile } from "./files";

const bytesOf = (name: string) => readFileSync(path.join(__dirname, "..", "..", "released", `3694768-${name}`));
const open = (sheet: Sheet, name: string) => openFile(sheet, name, bytesOf(name));

/** The workbook has the sheets, formulas and values that the release stored in its JSON. */
async function expectCellsOf(sheet: Sheet, name: string, leftOut = "") {
  const { workbook } = JSON.parse(String(bytesOf(`${name}.json`)));
  const stored = workbook.sheetOrder
    .map((id: string) => workbook.sheets[id])
    .filter(({ name }: any) => name !== leftOut);
  const { sheets } = await contents(sheet);
  expect(Object.keys(sheets)).toEqual(stored.map(({ name }: any) => name));
  for (const { name, cellData } of stored) {
    const cells = Object.entries<any>(cellData).flatMap(([row, line]) =>
      Object.entries<any>(line).map(([column, cell]) => ({ row: Number(row), column: Number(column), ...cell })),
    );
    const formulas = cells.filter(({ f }) => f).map(({ row, column, f }) => [`${row},${column}`, f]);
    expect(sheets[name].formulas).toEqual(Object.fromEntries(formulas));
    expect(cells.map(({ row, column }) => sheets[name].values[row]?.[column] ?? "")).toEqual(
      cells.map(({ v, f }) => (f && typeof v === "number" ? expect.closeTo(v, 9) : (v ?? ""))),
    );
  }
}

async function expectExampleFollows(sheet: Sheet) {
  const example = evolutionOn(sheet, "Example!B4", "Example!A8:E67");
  expect(await example.error()).toBeLessThan(1e-5);
  await example.setScale("4 GeV^2");
  for (const [, input, evolved] of await sheet.values(example.table)) expect(evolved).toBeCloseTo(input as number, 9);
}

const WORKBOOKS = {
  curves: {
    chi2: 100.2113,
    headline: "χ² = 100.2 for 4 points",
    options: /order=LO;.* nf=5/,
    // The first point, put on its prediction, takes its pull out of χ².
    async edit(sheet: Sheet) {
      await sheet.set("Points!C3", [[0.1804868]]);
      expect(await sheet.value("Comparison!E5")).toBeCloseTo(100.2113 - 7.198959 ** 2, 3);
    },
  },
  asymmetry: {
    chi2: 8.882131,
    headline: "χ² = 8.882 for 3 points",
    options: /^$|order=NLO/,
    async edit(sheet: Sheet) {
      await sheet.set("points!H2", [[0.01501458]]);
      expect(await sheet.value("Comparison!E8")).toBeCloseTo(16.76854 - 0.6029163 ** 2, 4);
    },
  },
};

for (const [name, { chi2, headline, options, edit }] of Object.entries(WORKBOOKS)) {
  const expectLive = async (sheet: Sheet) => {
    await expect(sheet.page.locator("#notice")).toBeHidden();
    expect(await sheet.call("readOptions")).toMatch(options);
    expect(await sheet.value("Comparison!E5")).toBeCloseTo(chi2, 4);
    await edit(sheet);
    await expectExampleFollows(sheet);
  };

  test(`the release's ${name}.json opens whole, and goes whole through an .xlsx`, async ({ sheet }) => {
    const { workbook } = JSON.parse(String(bytesOf(`${name}.json`)));
    const names = JSON.parse(workbook.resources.find(({ name }: any) => name === "SHEET_DEFINED_NAME_PLUGIN").data);
    const expectWhole = async () => {
      await expectCellsOf(sheet, name);
      expect((await contents(sheet)).names).toMatchObject(
        Object.fromEntries(Object.values<any>(names).map((entry) => [entry.name, entry.formulaOrRefString])),
      );
      await expect(await openView(sheet, "Compare")).toContainText(headline);
      if (name !== "curves") return;
      const plot = (await openView(sheet, "Evolve")).getByRole("img", { name: /^Plot/ }).first();
      await expect(plot).toHaveAccessibleName(/Fit A.*FitB.*Made up.*10 GeV/);
    };
    await open(sheet, `${name}.json`);
    await expectWhole();
    const xlsx = await download(sheet, "Download .xlsx");
    await expectLive(sheet);

    await openFile(sheet, "live.xlsx", xlsx);
    await expectWhole();
    await expectLive(sheet);
  });

  test(`the release's ${name}.xlsx gets back the formulas that its last sheet lists`, async ({ sheet }) => {
    await open(sheet, `${name}.xlsx`);
    await expectCellsOf(sheet, name);
    await expectLive(sheet);
  });
}

test("the release's interrupted check is undone", async ({ sheet, page }) => {
  // Not by openFile, which would read the selection on the scratch sheet just as that goes.
  page.once("dialog", (dialog) => dialog.accept());
  await choose(page, "check.json", bytesOf("interrupted-check.json"));
  await expect.poll(() => sheet.call("readOptions")).toBe("order=NNLO; nf=5");
  await expect.poll(() => sheet.call("readSetting", "tparton.check")).toBeFalsy();
  await expectCellsOf(sheet, "interrupted-check", "tParton check");
  await expectExampleFollows(sheet);
});
