import type { Locator } from "@playwright/test";
import { expect } from "../support/fixtures";
import type { Sheet } from "../support/sheet";
import { openView } from "./support";

export const button = (view: Locator, name: string) => view.getByRole("button", { name, exact: true });

export const plotIn = (view: Locator) => view.getByRole("img", { name: /^Plot/ }).first();

/** The Evolve view on a selection, set to go to 200 GeV², and from 4 GeV² unless the table states its scale. */
export async function evolveSelection(sheet: Sheet, selection: string, typesStart = true) {
  const view = await openView(sheet, "Evolve");
  await sheet.select(selection);
  await view.getByLabel("Q² in GeV²").check();
  if (typesStart) await view.getByLabel("From Q₀²").fill("4");
  await view.getByLabel("To Q²").fill("200");
  const insert = async (where: string) => {
    await button(view, "Insert").click();
    await expect(view.getByText(`Inserted ${where.startsWith("on") ? where : `in ${where},`}`)).toBeVisible();
  };
  return { view, insert, plot: plotIn(view) };
}

/** Imports files as they are offered, and goes back to Evolve. */
export async function importFiles(sheet: Sheet, files: Parameters<Locator["setInputFiles"]>[0]) {
  const view = await openView(sheet, "Files");
  await view.locator("input[type=file]").first().setInputFiles(files);
  await button(view, "Import to a new sheet").click();
  await expect(view).toContainText("Imported to");
  return openView(sheet, "Evolve");
}

/** The lines of text in a saved SVG. */
export function textsIn(view: Locator, svg: Buffer): Promise<string[]> {
  return view.evaluate((_, source) => {
    const texts = new DOMParser().parseFromString(source, "image/svg+xml").querySelectorAll("text");
    return [...texts].map((text) => text.textContent!.replaceAll("\u00a0", " "));
  }, String(svg));
}
