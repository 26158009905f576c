import {
  type IInsertSheetMutationParams,
  InsertSheetMutation,
  type ISetFormulaCalculationResultMutation,
  SetFormulaCalculationResultMutation,
  SetWorksheetColumnCountMutation,
  SetWorksheetRowCountMutation,
} from "@univerjs/preset-sheets-core";
import {
  DEFAULT_WORKSHEET_COLUMN_WIDTH,
  ICommandService,
  type IRange,
  type IWorksheetData,
  ObjectMatrix,
  type Worksheet,
} from "@univerjs/presets";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../../workbook/address";
import { checkFitsSheet } from "../../limits";
import { recalculate } from "./calculation";
import { spillRanges } from "./cells";
import { type Engine, sheetIds } from "./engine";

/** A new sheet, with room in each column for a number and its exponent. */
export const SHEET_SIZE = { rowCount: 1000, columnCount: 26, defaultColumnWidth: 120 };
const SPARE_ROWS = 100;
const SPARE_COLUMNS = 10;

/** In Univer's own narrower columns, the same number would show with an exponent and fewer digits. */
export function widenColumns(sheet: Partial<IWorksheetData>): void {
  if (sheet.defaultColumnWidth === DEFAULT_WORKSHEET_COLUMN_WIDTH)
    sheet.defaultColumnWidth = SHEET_SIZE.defaultColumnWidth;
}

export function widenAddedSheets({ injector }: Engine): void {
  injector.get(ICommandService).beforeCommandExecuted(({ id, params }) => {
    if (id === InsertSheetMutation.id) widenColumns((params as IInsertSheetMutationParams).sheet);
  });
}

/** Gives the sheet at least this many rows and columns. Undo leaves them, so that it undoes the user's own edit. */
export function growSheet({ injector }: Engine, sheet: Worksheet, rows: number, columns: number): void {
  checkFitsSheet(rows, columns);
  const commands = injector.get(ICommandService);
  if (rows > sheet.getMaxRows()) {
    const rowCount = Math.min(rows + SPARE_ROWS, SHEET_ROWS);
    commands.syncExecuteCommand(SetWorksheetRowCountMutation.id, { ...sheetIds(sheet), rowCount });
  }
  if (columns > sheet.getMaxColumns()) {
    const columnCount = Math.min(columns + SPARE_COLUMNS, SHEET_COLUMNS);
    commands.syncExecuteCommand(SetWorksheetColumnCountMutation.id, { ...sheetIds(sheet), columnCount });
  }
}

/** Where a result would spill past the sheet's edge, grows the sheet and calculates that formula again. */
export function growForSpills(engine: Engine): void {
  const commands = engine.injector.get(ICommandService);
  const unitId = engine.model.getUnitId();
  const lastOverhangs = new Map<string, string>();

  function shouldGrow(sheet: Worksheet, { startRow, startColumn, endRow, endColumn }: IRange): boolean {
    const overhang = [endRow + 1 - sheet.getMaxRows(), endColumn + 1 - sheet.getMaxColumns()].map((n) =>
      Math.max(n, 0),
    );
    const anchor = [sheet.getSheetId(), startRow, startColumn].join();
    const previous = lastOverhangs.get(anchor);
    lastOverhangs.delete(anchor);
    if (!overhang.some(Boolean) || endRow >= SHEET_ROWS || endColumn >= SHEET_COLUMNS) return false;
    lastOverhangs.set(anchor, overhang.join());
    // A result that grows with the sheet, as =A:A in row 2 does, can never fit.
    return overhang.join() !== previous;
  }

  commands.onCommandExecuted(({ id, params }) => {
    if (id !== SetFormulaCalculationResultMutation.id) return;
    const { unitData } = params as ISetFormulaCalculationResultMutation;
    for (const sheet of engine.model.getSheets()) {
      const sheetId = sheet.getSheetId();
      const blocked: IRange[] = [];
      new ObjectMatrix(spillRanges(engine, sheet)).forValue((row, column, range) => {
        if (unitData[unitId]?.[sheetId]?.[row]?.[column] && shouldGrow(sheet, range)) blocked.push(range);
      });
      for (const { endRow, endColumn } of blocked) growSheet(engine, sheet, endRow + 1, endColumn + 1);
      recalculate(
        engine,
        blocked.map((range) => ({ unitId, sheetId, range })),
      );
    }
  });
}
