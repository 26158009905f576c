import type { Area, Position } from "../../taskpane/workbook";
import { inTurn } from "../in-turn";
import { hasExcelApi } from "./platform";

const EXPLANATIONS: Record<string, string> = {
  AccessDenied: "Excel refused the change: the sheet or the workbook may be protected.",
  InvalidSelection: "Select one block of cells.",
  ItemNotFound: "The sheet is no longer there: it may have been renamed or deleted.",
};

/** What `areaOf` needs loaded. */
export const PLACE = ["rowIndex", "columnIndex", "rowCount", "columnCount"];

/** Runs requests, and fails with a message that can be shown. */
export type Batch = <T>(work: (context: Excel.RequestContext) => Promise<T>) => Promise<T>;

function explain(error: unknown): never {
  const { code, message } = error as OfficeExtension.Error;
  if (!code) throw error;
  throw new Error(EXPLANATIONS[code] ?? `Excel refused: ${message}`, { cause: error });
}

/** It waits for the user to finish editing a cell. */
export const batch: Batch = (work) => Excel.run({ delayForCellEdit: true }, work).catch(explain);

/** Gives `work` a batch that always runs in the same Excel.run, of which Excel makes one step of Undo if it can. */
export function undoGroup<T>(work: (batch: Batch) => Promise<T>): Promise<T> {
  const options: Excel.RunOptions = { delayForCellEdit: true };
  if (hasExcelApi("1.20")) options.mergeUndoGroup = true;
  const enqueue = inTurn();
  return Excel.run(options, (context) => work((part) => enqueue(() => part(context)).catch(explain))).catch(explain);
}

export function rangeOf(context: Excel.RequestContext, area: Position & Partial<Area>): Excel.Range {
  const { sheet, row, column, rows = 1, columns = 1 } = area;
  return context.workbook.worksheets.getItem(sheet).getRangeByIndexes(row, column, rows, columns);
}

export function areaOf(range: Excel.Range, sheet: string): Area {
  return { sheet, row: range.rowIndex, column: range.columnIndex, rows: range.rowCount, columns: range.columnCount };
}
