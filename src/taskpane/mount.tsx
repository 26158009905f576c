import { createRoot } from "react-dom/client";
import { Pane } from "./pane";
import type { Theme } from "./state/theme";
import type { Workbook } from "../workbook";

export interface PaneSettings {
  /** Left out, the pane follows the system's preference. */
  theme?: Theme;
}

/** Shows the pane in `element`, whose height it fills. Returns a function that removes it. */
export function mountPane(element: HTMLElement, workbook: Workbook, { theme }: PaneSettings = {}): () => void {
  const root = createRoot(element);
  root.render(<Pane workbook={workbook} theme={theme} />);
  return () => root.unmount();
}
