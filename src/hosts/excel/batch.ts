import type { Area, Position } from "../../taskpane/workbook";

const EXPLANATIONS: Record<string, string> = {
  AccessDenied: "Excel refused the change: the sheet or the workbook may be protected.",
  InvalidSelection: "Select one block of cells.",
  ItemNotFound: "The sheet is no longer there: it may have been renamed or deleted.",
};

/** Excel.run, which waits for the user to finish editing a cell, and fails with a message that can be shown. */
export async function batch<T>(work: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  try {
    return await Excel.run({ delayForCellEdit: true }, work);
  } catch (error) {
    const { code, message } = error as OfficeExtension.Error;
    if (!code) throw error;
    throw new Error(EXPLANATIONS[code] ?? `Excel refused: ${message}`, { cause: error });
  }
}

export function rangeOf(context: Excel.RequestContext, area: Position & Partial<Area>): Excel.Range {
  const { sheet, row, column, rows = 1, columns = 1 } = area;
  return context.workbook.worksheets.getItem(sheet).getRangeByIndexes(row, column, rows, columns);
}
