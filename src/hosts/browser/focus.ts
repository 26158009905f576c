import { ILayoutService } from "@univerjs/preset-sheets-core";
import type { Engine } from "./univer/engine";

/** F6 moves between the grid and the pane, as in Excel. The grid keeps Tab for itself. */
export function switchFocusOnF6({ injector, model, stopped }: Engine, pane: HTMLElement): void {
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== "F6") return;
    event.preventDefault();
    event.stopPropagation();
    if (pane.contains(document.activeElement)) injector.get(ILayoutService).focus(model.getUnitId());
    else pane.querySelector<HTMLElement>("[role=tab][aria-selected=true]")?.focus();
  };
  addEventListener("keydown", onKey, { capture: true, signal: stopped });
}
