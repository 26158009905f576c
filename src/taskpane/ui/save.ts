import type { Host, Workbook } from "../../workbook";
import { UndeliveredText } from "./clipboard";
import { download } from "./download";

const NO_DOWNLOADS = "This Excel does not let an add-in save a file";

/** Refuses at once, before a file that cannot be shown as text is made. */
export function checkCanSave(host: Host): void {
  if (!host.downloads) throw new Error(`${NO_DOWNLOADS}: use Excel on the web, the browser sheet or the command.`);
}

/**
 * Returns a sentence that is known to be true: a page is never told what becomes of a download.
 * Where there are no downloads it rejects, and text or SVG is then shown to be copied.
 */
export async function saveFile(host: Host, name: string, content: Blob): Promise<string> {
  if (!host.downloads && /^text\/|\+xml|json/.test(content.type)) {
    throw new UndeliveredText(
      `${NO_DOWNLOADS}: select the text below, and copy it into ${name}.`,
      await content.text(),
    );
  }
  checkCanSave(host);
  download(name, content);
  return `Handed ${name} to the browser: look for it in your downloads.`;
}

/** Whether `savePicture` goes to the sheet, for the label of its button. */
export function picturesGoOnSheet(workbook: Workbook): boolean {
  return !workbook.host.downloads && workbook.addPicture !== undefined;
}

/** As `saveFile`, but where there are no downloads the PNG goes on the sheet. */
export async function savePicture(workbook: Workbook, name: string, png: Blob, description: string): Promise<string> {
  if (!picturesGoOnSheet(workbook)) return saveFile(workbook.host, name, png);
  await workbook.asOneStep(async (step) => step.addPicture?.(png, description));
  return "The plot is on the sheet as a picture. For a file, right-click it and choose Save as Picture.";
}
