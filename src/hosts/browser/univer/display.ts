import { BEFORE_CELL_EDIT, INTERCEPTOR_POINT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  type ICellData,
  InterceptorEffectEnum,
  isDefaultFormat,
  type Nullable,
} from "@univerjs/presets";
import type { Engine } from "./engine";

const SHOWN_DIGITS = 8;
/** After Univer has put in a spill's values (100), and before it turns a number into text (11). */
const PRIORITY = 12;
const AFTER_TEXT = 9;
/** A smaller number would not fit its column without an exponent. */
const SMALLEST_DECIMAL = 1e-4;

/**
 * Shows a number without a format as 0.91801235, where Univer would write 9.180123E-01 to fit the column.
 * The editor and the formula bar get every digit, where Univer would give them what the cell shows.
 */
export function roundForDisplayOnly(engine: Engine): void {
  const interceptors = engine.injector.get(SheetInterceptorService);
  const isPlainNumber = (cell: Nullable<ICellData>): cell is ICellData =>
    cell?.t === CellValueType.NUMBER && isDefaultFormat(engine.model.getStyles().getStyleByCell(cell)?.n?.pattern);

  interceptors.intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    displayOnly: true,
    priority: PRIORITY,
    effect: InterceptorEffectEnum.Value,
    handler: (cell, _location, next) => {
      if (!isPlainNumber(cell) || typeof cell.v !== "number" || Number.isInteger(cell.v)) return next(cell);
      return next({ ...cell, v: Number(cell.v.toPrecision(SHOWN_DIGITS)) });
    },
  });

  interceptors.intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    displayOnly: true,
    priority: AFTER_TEXT,
    effect: InterceptorEffectEnum.Value,
    handler: (cell, _location, next) => {
      if (!isPlainNumber(cell) || typeof cell.v !== "number" || !cell.v || Math.abs(cell.v) >= SMALLEST_DECIMAL)
        return next(cell);
      return next({ ...cell, v: cell.v.toExponential().toUpperCase() });
    },
  });

  interceptors.writeCellInterceptor.intercept(BEFORE_CELL_EDIT, {
    priority: Number.MAX_SAFE_INTEGER,
    handler: (cell, { worksheet, row, col }, next) => {
      // A result is edited as its formula, which Univer's own interceptors supply.
      const entry = worksheet.getCellRaw(row, col);
      const isConstant = typeof entry?.v === "number" && !entry.f && !entry.si;
      return isConstant && isPlainNumber(cell) ? { ...cell, v: String(entry.v) } : next(cell);
    },
  });
}
