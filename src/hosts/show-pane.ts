import { undoInterruptedCheck } from "../taskpane/help/check/journal";
import type { PaneSettings } from "../taskpane/mount";
import type { Workbook } from "../workbook";

export function showMessage(element: HTMLElement, text: string): void {
  const message = Object.assign(document.createElement("p"), { textContent: text, role: "alert" });
  message.style.padding = "0 16px";
  element.replaceChildren(message);
}

/** Fetches the pane's code and shows the pane, once it is `opened`. The functions work without it. Gives its remover. */
export async function showPane(
  element: HTMLElement,
  workbook: Workbook,
  settings?: PaneSettings,
  opened?: Promise<void>,
): Promise<(() => void) | undefined> {
  void undoInterruptedCheck(workbook).catch(console.warn);
  await opened;
  try {
    const { mountPane } = await import(/* webpackChunkName: "mount" */ "../taskpane/mount");
    return mountPane(element, workbook, settings);
  } catch {
    showMessage(element, "The pane could not be loaded, but the formulas work. Check the connection, and reload.");
    return undefined;
  }
}
