import { readFile } from "node:fs/promises";
import type { Locator } from "@playwright/test";
import type { Files } from "../../files/support";

export const button = (view: Locator, name: string) => view.getByRole("button", { name, exact: true });

/** Picks the files by the keyboard. */
export async function choose(view: Locator, files: Files) {
  const chooser = view.page().waitForEvent("filechooser");
  await button(view, "Choose files…").press("Enter");
  await (
    await chooser
  ).setFiles(Object.entries(files).map(([name, content]) => ({ name, mimeType: "", buffer: Buffer.from(content) })));
}

export async function downloadBy(view: Locator, name: string): Promise<Files> {
  const event = view.page().waitForEvent("download");
  await button(view, name).click();
  const download = await event;
  return { [download.suggestedFilename()]: await readFile(await download.path()) };
}
