import { SetRangeValuesCommand } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData, ICommandService, ObjectMatrix, type Worksheet } from "@univerjs/presets";
import type { Content } from "../../../taskpane/workbook";
import { widthOf } from "../../areas";
import { type Engine, sheetIds } from "./engine";
import { growSheet } from "./growth";

/** The whole of a cell's data, so that nothing of its earlier content stays. */
export function toCellData(content: Exclude<Content, null>): ICellData {
  const cleared = { v: null, t: null, f: null, si: null, p: null, custom: null };
  if (typeof content === "number") return { ...cleared, v: content, t: CellValueType.NUMBER };
  if (typeof content === "object") return { ...cleared, f: content.formula };
  if (content === "") return cleared;
  // Only as a forced string does text that spells a formula or an error stay text when it is edited or referred to.
  return { ...cleared, v: content, t: /^[=#]/.test(content) ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

/** Sets the cells as one step that can be undone, and grows the sheet to hold them. */
export function writeContents(
  engine: Engine,
  sheet: Worksheet,
  at: { row: number; column: number },
  contents: Content[][],
): void {
  const cells = new ObjectMatrix<ICellData>();
  contents.forEach((line, row) =>
    line.forEach((content, column) => {
      if (content !== null) cells.setValue(at.row + row, at.column + column, toCellData(content));
    }),
  );
  if (!cells.hasValue()) return;
  growSheet(engine, sheet, at.row + contents.length, at.column + widthOf(contents));
  const params = { ...sheetIds(sheet), range: cells.getDataRange(), value: cells.getMatrix() };
  if (!engine.injector.get(ICommandService).syncExecuteCommand(SetRangeValuesCommand.id, params)) {
    throw new Error("The cells could not be changed.");
  }
}
