import { LifecycleService, LifecycleStages, type Univer } from "@univerjs/presets";
import type { Engine } from "./engine";

const FUNCTION_LISTS = "common financial logical text date lookup math statistical engineering information database";
const LEFT_OUT = [
  ...FUNCTION_LISTS.split(" ").map((list) => `formula-ui.operation.insert-function.${list}`),
  "sheet.command.set-range-font-family",
  "sheet.command.set-range-font-increase",
  "sheet.command.set-range-font-decrease",
  "sheet.command.set-range-underline",
  "sheet.command.set-range-stroke",
  "sheet.command.set-vertical-text-align",
  "sheet.command.set-shrink-to-fit",
  "sheet.command.set-text-rotation",
  "sheet.command.numfmt.set.percent",
  "sheet.command.numfmt.set.currency",
  "sheet.command.add-range-protection-from-toolbar",
  "sheet.command.toggle-gridlines",
  "sheet.menu.zoom-ratio",
  "sheet.toolbar.sheet-frozen",
  "base-ui.operation.toggle-fullscreen",
  "ui.operation.open-feature-search",
  "base-ui.operation.toggle-shortcut-panel",
  "sheets-formula-ui.operation.calculation-options",
];

/** The toolbar keeps to one row of what tables need. Every button costs time at the start, even in the overflow. */
export const MENU = Object.fromEntries(LEFT_OUT.map((id) => [id, { hidden: true }]));

/** They are fetched once the grid is in use. Without them the sheet still works. */
export function addSortAndFind(engine: Engine, univer: Univer): void {
  void engine.injector
    .get(LifecycleService)
    .onStage(LifecycleStages.Steady)
    .then(() => import("./sort-and-find"))
    .then(
      ({ register }) => engine.stopped.aborted || register(engine, univer),
      () => {},
    );
}
