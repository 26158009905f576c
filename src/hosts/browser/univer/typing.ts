import { AFTER_CELL_EDIT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { CellValueType } from "@univerjs/presets";
import { parseNumber } from "../../../tables/numbers";
import type { Engine } from "./engine";

/** Enters what is still being typed in a cell, as a click on another cell would. */
export async function finishTyping({ api }: Engine): Promise<void> {
  const book = api.getActiveWorkbook()!;
  if (book.isCellEditing()) await book.endEditingAsync(true);
}

/**
 * Reads a typed number as the formulas and a paste do. Univer takes a comma for a mark of thousands, and keeps
 * 16 or more digits as text, so that merely editing a pasted number would take it out of a SUM.
 */
export function readTypedNumbers({ injector }: Engine): void {
  injector.get(SheetInterceptorService).writeCellInterceptor.intercept(AFTER_CELL_EDIT, {
    priority: Number.MAX_SAFE_INTEGER,
    handler: (cell, _context, next) => {
      // A changed entry may come as rich text. One that has a type already is text on purpose.
      const text = cell?.p?.body?.dataStream ?? cell?.v;
      const value = typeof text === "string" && !cell?.t ? parseNumber(text) : undefined;
      return value === undefined ? next(cell) : { ...cell, p: null, v: value, t: CellValueType.NUMBER };
    },
  });
}
