import type { PaneSettings } from "../taskpane/mount";
import type { Workbook } from "../taskpane/workbook";

export function showMessage(element: HTMLElement, text: string): void {
  const message = Object.assign(document.createElement("p"), { textContent: text, role: "alert" });
  message.style.padding = "0 16px";
  element.replaceChildren(message);
}

/** Fetches the pane's code and shows the pane. The functions work without it. */
export async function showPane(element: HTMLElement, workbook: Workbook, settings?: PaneSettings): Promise<void> {
  try {
    const { mountPane } = await import(/* webpackChunkName: "pane" */ "../taskpane/mount");
    mountPane(element, workbook, settings);
  } catch {
    showMessage(element, "The pane could not be loaded, but the formulas work. Check the connection, and reload.");
  }
}
