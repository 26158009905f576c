import type { Area, Position } from "../../workbook";
import { inTurn } from "../../workbook/in-turn";
import { hasExcelApi } from "./platform";

const EXPLANATIONS: Record<string, string> = {
  AccessDenied: "Excel refused the change: the sheet or the workbook may be protected.",
  InvalidSelection: "Select one block of cells.",
  ItemNotFound: "The sheet is no longer there: it may have been renamed or deleted.",
};

/** What `areaOf` needs loaded. */
export const PLACE = ["rowIndex", "columnIndex", "rowCount", "columnCount"];

/** Runs requests, and fails with a message that can be shown. Work that must not be tried twice says `once`. */
export type Batch = <T>(work: (context: Excel.RequestContext) => Promise<T>, once?: "once") => Promise<T>;

function explain(error: unknown): never {
  const { code, message } = error as OfficeExtension.Error;
  if (!code) throw error;
  throw new Error(EXPLANATIONS[code] ?? `Excel refused: ${message}`, { cause: error });
}

/** It waits for the user to finish editing a cell. */
export const batch: Batch = (work) => Excel.run({ delayForCellEdit: true }, work).catch(explain);

/** How Excel fails in an undo group at what it would do outside one (office-js#6255, #6491, #6711). */
const GROUP_FAULTS = ["UndoNotSupported", "GeneralException"];

/**
 * Gives `work` a batch that always runs in the same Excel.run, of which Excel makes one step of Undo if it can.
 * If Excel cannot, the work goes on in steps of its own.
 */
export async function undoGroup<T>(work: (batch: Batch) => Promise<T>): Promise<T> {
  const apart: Batch = (part) => batch(part);
  if (!hasExcelApi("1.20")) return work(apart);

  const enqueue = inTurn();
  let isBroken = false;
  let result: Promise<T> | undefined;
  const inGroup =
    (context: Excel.RequestContext): Batch =>
    (part, once) =>
      enqueue(async () => {
        try {
          if (!isBroken) return await part(context);
        } catch (error) {
          isBroken = GROUP_FAULTS.includes((error as OfficeExtension.Error).code);
          if (!isBroken || once) explain(error);
        }
        return batch(part);
      });
  await Excel.run({ delayForCellEdit: true, mergeUndoGroup: true }, async (context) => {
    // An Excel that refuses the group as such does so now, before anything is changed.
    await context.workbook.worksheets.load("items/name").context.sync();
    await (result = work(inGroup(context)));
  }).catch(() => {});
  return result ?? work(apart);
}

export function rangeOf(context: Excel.RequestContext, area: Position & Partial<Area>): Excel.Range {
  const { sheet, row, column, rows = 1, columns = 1 } = area;
  return context.workbook.worksheets.getItem(sheet).getRangeByIndexes(row, column, rows, columns);
}

export function areaOf(range: Excel.Range, sheet: string): Area {
  return { sheet, row: range.rowIndex, column: range.columnIndex, rows: range.rowCount, columns: range.columnCount };
}
