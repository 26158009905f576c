import {
  CellAlertManagerService,
  CellAlertType,
  type ErrorType,
  ErrorValueObject,
  type ISetFormulaCalculationResultMutation,
  SetFormulaCalculationResultMutation,
} from "@univerjs/preset-sheets-core";
import { ICommandService, ObjectMatrix, type Worksheet } from "@univerjs/presets";
import type { Engine } from "./engine";

const ALERT_WIDTH = 320;

/** An error value whose message goes into its cell's custom data, and so moves with the cell. */
export function errorWithMessage(code: ErrorType, message: string): ErrorValueObject {
  return new ErrorValueObject(code).withCustomData({ message });
}

export function errorMessage(sheet: Worksheet, row: number, column: number): string | undefined {
  return sheet.getCellRaw(row, column)?.custom?.message;
}

/** Univer keeps a cell's custom data unless a result says otherwise, so an old message would outlive its error. */
function dropOldMessages({ model }: Engine, { unitData }: ISetFormulaCalculationResultMutation): void {
  for (const [sheetId, cells] of Object.entries(unitData[model.getUnitId()] ?? {})) {
    const sheet = model.getSheetBySheetId(sheetId);
    if (!sheet || !cells) continue;
    new ObjectMatrix(cells).forValue((row, column, cell) => {
      if (cell && errorMessage(sheet, row, column) !== undefined) cell.custom ??= null;
    });
  }
}

/** Puts a function's own message in the note that Univer shows at a selected error. */
export function showErrorMessages(engine: Engine): void {
  const { injector, model } = engine;
  injector.get(ICommandService).beforeCommandExecuted(({ id, params }) => {
    if (id === SetFormulaCalculationResultMutation.id) {
      dropOldMessages(engine, params as ISetFormulaCalculationResultMutation);
    }
  });

  const { showAlert } = CellAlertManagerService.prototype;
  engine.stopped.addEventListener("abort", () => (CellAlertManagerService.prototype.showAlert = showAlert));
  CellAlertManagerService.prototype.showAlert = function (alert) {
    const { subUnitId, row, col } = alert.location;
    const sheet = model.getSheetBySheetId(subUnitId);
    const message = sheet && alert.type === CellAlertType.ERROR && errorMessage(sheet, row, col);
    showAlert.call(this, message ? { ...alert, message, width: ALERT_WIDTH } : alert);
  };
}
