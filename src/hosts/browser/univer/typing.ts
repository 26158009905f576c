import { AFTER_CELL_EDIT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { CellValueType } from "@univerjs/presets";
import { parseNumber } from "../../../formulas/numbers";
import type { Engine } from "./engine";

const LONG_DECIMAL = /^[+-]?(?=\d*\.)[\d.]{17}/;

/** Univer keeps an entry of 16 or more digits as text, so merely editing a pasted number would take it out of a SUM. */
export function enterLongDecimalsAsNumbers({ injector }: Engine): void {
  injector.get(SheetInterceptorService).writeCellInterceptor.intercept(AFTER_CELL_EDIT, {
    priority: Number.MAX_SAFE_INTEGER,
    handler: (cell, _context, next) => {
      const isLong = typeof cell?.v === "string" && !cell.t && LONG_DECIMAL.test(cell.v);
      const value = isLong ? parseNumber(cell.v as string) : undefined;
      return value === undefined ? next(cell) : { ...cell, v: value, t: CellValueType.NUMBER };
    },
  });
}
