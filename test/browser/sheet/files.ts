import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { errorOfPeak, reference } from "../pane/support";
import { expect } from "../support/fixtures";
import type { Sheet } from "../support/sheet";

export const choose = (page: Page, name: string, bytes: Uint8Array) =>
  page.locator("#file").setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });

/** Opens a file by the bar, and waits until the bar has done with it. */
export async function openFile(sheet: Sheet, name: string, bytes: Uint8Array) {
  sheet.page.once("dialog", (dialog) => dialog.accept());
  await sheet.replaceBy(() => choose(sheet.page, name, bytes));
  await expect(sheet.page.locator("#task")).toBeEmpty();
}

export async function download({ page }: Sheet, button: "Download" | "Download .xlsx" | "Values only") {
  const saved = page.waitForEvent("download");
  await page.getByRole("button", { name: button, exact: true }).click();
  return readFileSync(await (await saved).path());
}

/** Every sheet's formulas by address and its values by row, and the defined names. */
export function contents(sheet: Sheet): Promise<{
  sheets: Record<string, { formulas: Record<string, string>; values: unknown[][] }>;
  names: Record<string, string>;
}> {
  return sheet.run(`
    const sheets = {};
    for (const model of tparton.engine.model.getSheets()) {
      const area = { sheet: model.getName(), row: 0, column: 0, rows: Math.min(model.getMaxRows(), 300), columns: 60 };
      const formulas = {};
      const { values } = await tparton.workbook.read(area);
      model.getCellMatrix().forValue((row, column, cell) => void (cell?.f && (formulas[row + "," + column] = cell.f)));
      const rows = values.map((row) => row.slice(0, row.findLastIndex((value) => (value ?? "") !== "") + 1));
      sheets[area.sheet] = { formulas, values: rows.slice(0, rows.findLastIndex((row) => row.length > 0) + 1) };
    }
    const names = book.getDefinedNames().map((name) => [name.getName(), name.getFormulaOrRefString()]);
    return { sheets, names: Object.fromEntries(names) }`);
}

/** The paper's input, evolved by three methods on a sheet that has its scale in a cell. */
export function evolutionOn(sheet: Sheet, scale: string, table: string) {
  return {
    table,
    setScale: (text: string) => sheet.set(scale, [[text]]),
    /** How far the first method is from the reference at 200 GeV², as a share of the peak. */
    error: async () => {
      const rows = await sheet.values(table);
      const inside = reference("uv+dv", "preset=paper").filter(({ x }) => x >= (rows[0][0] as number));
      return errorOfPeak(rows, 2, inside);
    },
  };
}

/** Puts the paper's example in the workbook, whatever a new one starts with. */
export async function paperExample(sheet: Sheet) {
  await sheet.pane.getByRole("tab", { name: "Examples" }).click();
  await sheet.pane.getByRole("button", { name: "Fig. 1" }).click();
  await expect(sheet.pane).toContainText("Inserted on the new sheet");
  const name = await sheet.activeSheet();
  return evolutionOn(sheet, `${name}!B7`, `${name}!A11:J210`);
}
