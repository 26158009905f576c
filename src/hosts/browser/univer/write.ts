import { SetRangeValuesCommand, SetRangeValuesMutation, SheetsSelectionsService } from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  type ICellData,
  ICommandService,
  type IRange,
  type Nullable,
  ObjectMatrix,
  type Worksheet,
} from "@univerjs/presets";
import type { Content, Position } from "../../../workbook";
import { widthOf } from "../../areas";
import { recalculate } from "./calculation";
import { hasCell } from "./cells";
import { type Engine, sheetIds } from "./engine";
import { growSheet } from "./growth";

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
 * Fills cells that hold nothing. Univer's command would copy each thrice and measure its height twice, and even its
 * mutation looks at each many times, so numbers go straight into the sheet's data.
 */
function fillEmptyCells(engine: Engine, sheet: Worksheet, range: IRange, contents: Content[][]): void {
  const stored = sheet.getCellMatrix();
  const [all, none, announced] = [0, 1, 2].map(() => new ObjectMatrix<Nullable<ICellData>>());
  for (const [down, line] of contents.entries()) {
    const row = range.startRow + down;
    const [storedRow, allRow, noneRow] = [stored, all, none].map((matrix) => matrix.getRowOrCreate(row));
    for (let across = 0; across < line.length; across++) {
      const [column, content] = [range.startColumn + across, line[across]];
      if (content === null || content === "") continue;
      noneRow[column] = null;
      if (typeof content === "number") {
        storedRow[column] = { v: content, t: CellValueType.NUMBER };
        allRow[column] = { v: content, t: CellValueType.NUMBER };
      } else {
        announced.setValue(row, column, (allRow[column] = toCellData(content)));
      }
    }
  }
  // The formula bar learns of the selected cell only from a mutation.
  const { actualRow = 0, actualColumn = 0 } =
    engine.injector.get(SheetsSelectionsService).getCurrentLastSelection()?.primary ?? {};
  const selected = all.getValue(actualRow, actualColumn);
  if (selected) announced.setValue(actualRow, actualColumn, selected);

  const [undo, redo, announce] = [none, all, announced].map((cells) => ({
    id: SetRangeValuesMutation.id,
    params: { ...sheetIds(sheet), cellValue: cells.getMatrix() },
  }));
  engine.injector.get(ICommandService).syncExecuteCommand(announce.id, announce.params);
  engine.history.pushUndoRedo({ unitID: sheet.getUnitId(), redoMutations: [redo], undoMutations: [undo] });
  recalculate(engine, [{ unitId: sheet.getUnitId(), sheetId: sheet.getSheetId(), range }]);
  if (sheet === engine.model.getActiveSheet()) engine.api.getActiveWorkbook()!.getActiveSheet().refreshCanvas();
}

/** Sets the cells as one step that can be undone, and grows the sheet to hold them. */
export function writeContents(
  engine: Engine,
  sheet: Worksheet,
  at: Omit<Position, "sheet">,
  contents: Content[][],
): void {
  const [rows, columns] = [contents.length, widthOf(contents)];
  growSheet(engine, sheet, at.row + rows, at.column + columns);
  const range = {
    startRow: at.row,
    startColumn: at.column,
    endRow: at.row + rows - 1,
    endColumn: at.column + columns - 1,
  };
  if (rows * columns >= MANY_CELLS && !hasCell(engine, sheet, range, Boolean)) {
    return fillEmptyCells(engine, sheet, range, contents);
  }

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
