import {
  CellAlertManagerService,
  CellAlertType,
  ErrorType,
  ErrorValueObject,
  FormulaDataModel,
  type ICellAlert,
  IDefinedNamesService,
  IFunctionService,
  type ISetFormulaCalculationResultMutation,
  SetFormulaCalculationResultMutation,
} from "@univerjs/preset-sheets-core";
import { ICommandService, type IRange, ObjectMatrix, Rectangle, type Worksheet } from "@univerjs/presets";
import { address } from "../../../workbook/address";
import { findOwnCell, findSlip } from "../slips";
import { cellReader, forEachUsedCell, isUsed, spillRanges } from "./cells";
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

function blockedSpill(engine: Engine, sheet: Worksheet, row: number, column: number): string | undefined {
  const range = spillRanges(engine, sheet)[row]?.[column];
  if (!range) return undefined;
  const named = ({ startRow, startColumn, endRow, endColumn }: IRange): string =>
    address({
      sheet: "",
      row: startRow,
      column: startColumn,
      rows: endRow - startRow + 1,
      columns: endColumn - startColumn + 1,
    });
  const needs = `The result needs ${named(range)}`;
  const merged = sheet.getMergeData().find((merge) => Rectangle.intersects(merge, range));
  if (merged) return `${needs}: unmerge ${named(merged)}, or move the formula.`;

  let taken: IRange | undefined;
  let hasOwnContents = false;
  forEachUsedCell(engine, sheet, (down, across) => {
    const cell = { startRow: down, endRow: down, startColumn: across, endColumn: across };
    if ((down === row && across === column) || !Rectangle.contains(range, cell)) return;
    taken = taken ? Rectangle.union(taken, cell) : cell;
    hasOwnContents ||= isUsed(sheet.getCellRaw(down, across));
  });
  if (taken && !hasOwnContents)
    return `${needs}, where another result takes ${named(taken)}: move one of the formulas.`;
  if (taken) return `${needs}: clear ${named(taken)}, or move the formula.`;
  return range.endRow >= sheet.getMaxRows()
    ? `${needs}, past the sheet's last row: move the formula to row 1.`
    : undefined;
}

/** Why the cell is an error, if we know better than Univer. */
function explain(engine: Engine, ownFunctions: string[], { location, action }: ICellAlert): string | undefined {
  const { injector, model } = engine;
  const { unitId, subUnitId, row, col: column } = location;
  const sheet = model.getSheetBySheetId(subUnitId);
  const formula = injector.get(FormulaDataModel).getFormulaStringByCell(row, column, subUnitId, unitId);
  if (!sheet || !formula) return undefined;
  // Only the note on a circular formula has a button, which turns on iterative calculation.
  if (action) return findOwnCell(formula, { sheet: sheet.getName(), row, column });
  if (cellReader(engine, sheet)(row, column) === ErrorType.SPILL) return blockedSpill(engine, sheet, row, column);
  const slip = findSlip(formula, {
    ownFunctions,
    isFunction: (name) => ["LET", "LAMBDA"].includes(name) || injector.get(IFunctionService).hasExecutor(name),
    isName: (name) => Boolean(injector.get(IDefinedNamesService).getValueByName(unitId, name)),
    isSheet: (name) => model.getSheets().some((each) => each.getName().toLowerCase() === name.toLowerCase()),
  });
  return slip ?? errorMessage(sheet, row, column);
}

/** Puts the cause, and how to mend it, in the note that Univer shows at a selected error. */
export function showErrorMessages(engine: Engine, ownFunctions: string[]): void {
  engine.injector.get(ICommandService).beforeCommandExecuted(({ id, params }) => {
    if (id === SetFormulaCalculationResultMutation.id) {
      dropOldMessages(engine, params as ISetFormulaCalculationResultMutation);
    }
  });

  const { showAlert } = CellAlertManagerService.prototype;
  engine.stopped.addEventListener("abort", () => (CellAlertManagerService.prototype.showAlert = showAlert));
  CellAlertManagerService.prototype.showAlert = function (alert) {
    const message = alert.type === CellAlertType.ERROR && explain(engine, ownFunctions, alert);
    showAlert.call(this, message ? { ...alert, message, action: undefined, width: ALERT_WIDTH } : alert);
  };
}
