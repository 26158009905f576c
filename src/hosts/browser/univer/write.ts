import { SetRangeValuesCommand, SetRangeValuesMutation } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData, ICommandService, ObjectMatrix, type Worksheet } from "@univerjs/presets";
import type { Content, Position } from "../../../taskpane/workbook";
import { widthOf } from "../../areas";
import { type Engine, sheetIds } from "./engine";
import { growSheet } from "./growth";

type Corner = Omit<Position, "sheet">;

/** From here on, Univer's own command takes a noticeable time. */
const MANY_CELLS = 1000;

/** The whole of a cell's data, so that nothing of its earlier content stays. */
export function toCellData(content: Exclude<Content, null>): ICellData {
  const cleared = { v: null, t: null, f: null, si: null, p: null, custom: null };
  if (typeof content === "number") return { ...cleared, v: content, t: CellValueType.NUMBER };
  if (typeof content === "object") return { ...cleared, f: content.formula };
  if (content === "") return cleared;
  // Only as a forced string does text that spells a formula or an error stay text when it is edited or referred to.
  return { ...cleared, v: content, t: /^[=#]/.test(content) ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

/**
 * Fills cells that hold nothing, ten times faster than the command, which copies each thrice and measures its height
 * twice. Returns false, having done nothing, if one is in use.
 */
function fillEmptyCells(engine: Engine, sheet: Worksheet, at: Corner, contents: Content[][]): boolean {
  const stored = sheet.getCellMatrix().getMatrix();
  const [filled, emptied]: Record<number, Record<number, ICellData | null>>[] = [{}, {}];
  for (const [down, line] of contents.entries()) {
    const row = at.row + down;
    const [used, cells, none] = [stored[row], (filled[row] = {}), (emptied[row] = {})] as (typeof filled)[number][];
    for (const [across, content] of line.entries()) {
      const column = at.column + across;
      if (content !== null && used?.[column]) return false;
      if (content === null || content === "") continue;
      cells[column] = typeof content === "number" ? { v: content, t: CellValueType.NUMBER } : toCellData(content);
      none[column] = null;
    }
  }
  const [redo, undo] = [filled, emptied].map((cellValue) => ({
    id: SetRangeValuesMutation.id,
    params: { ...sheetIds(sheet), cellValue },
  }));
  if (!engine.injector.get(ICommandService).syncExecuteCommand(redo.id, redo.params)) return false;
  engine.history.pushUndoRedo({ unitID: sheet.getUnitId(), redoMutations: [redo], undoMutations: [undo] });
  return true;
}

/** Sets the cells as one step that can be undone, and grows the sheet to hold them. */
export function writeContents(engine: Engine, sheet: Worksheet, at: Corner, contents: Content[][]): void {
  const width = widthOf(contents);
  growSheet(engine, sheet, at.row + contents.length, at.column + width);
  if (contents.length * width >= MANY_CELLS && fillEmptyCells(engine, sheet, at, contents)) return;

  const cells = new ObjectMatrix<ICellData>();
  contents.forEach((line, row) =>
    line.forEach((content, column) => {
      if (content !== null) cells.setValue(at.row + row, at.column + column, toCellData(content));
    }),
  );
  if (!cells.hasValue()) return;
  const params = { ...sheetIds(sheet), range: cells.getDataRange(), value: cells.getMatrix() };
  if (!engine.injector.get(ICommandService).syncExecuteCommand(SetRangeValuesCommand.id, params)) {
    throw new Error("The cells could not be changed.");
  }
}
