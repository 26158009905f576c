import { FormulaDataModel } from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  type ICellData,
  type IObjectMatrixPrimitiveType,
  type IRange,
  type Nullable,
  ObjectMatrix,
  type Worksheet,
} from "@univerjs/presets";
import type { Cell } from "../../../tables/cells";
import type { Area } from "../../../workbook";
import type { Engine } from "./engine";

type Matrix<T> = IObjectMatrixPrimitiveType<T>;

/** The range that each spilling formula fills, or would if it could, by the formula's row and column. */
export function spillRanges({ injector }: Engine, sheet: Worksheet): Matrix<IRange> {
  return injector.get(FormulaDataModel).getArrayFormulaRange()[sheet.getUnitId()]?.[sheet.getSheetId()] ?? {};
}

function spilledCells({ injector }: Engine, sheet: Worksheet): Matrix<Nullable<ICellData>> {
  return injector.get(FormulaDataModel).getArrayFormulaCellData()[sheet.getUnitId()]?.[sheet.getSheetId()] ?? {};
}

function valueOf(cell: Nullable<ICellData>): Cell {
  if (!cell) return null;
  if (cell.p?.body && !cell.f) return cell.p.body.dataStream.replace(/\r\n$/, "").replaceAll("\r", "\n");
  if (cell.v === undefined || cell.v === null) return null;
  return cell.t === CellValueType.BOOLEAN ? Boolean(cell.v) : (cell.v as Cell);
}

/** Reads cells in full precision. Univer's getValues rounds a spilled number to 12 digits. */
export function cellReader(engine: Engine, sheet: Worksheet): (row: number, column: number) => Cell {
  const spilled = spilledCells(engine, sheet);
  return (row, column) => valueOf(spilled[row]?.[column] ?? sheet.getCellRaw(row, column));
}

export function readValues(engine: Engine, sheet: Worksheet, range: IRange): Cell[][] {
  const read = cellReader(engine, sheet);
  return Array.from({ length: range.endRow - range.startRow + 1 }, (_, row) =>
    Array.from({ length: range.endColumn - range.startColumn + 1 }, (_, column) =>
      read(range.startRow + row, range.startColumn + column),
    ),
  );
}

export const isUsed = (cell: Nullable<ICellData>): boolean =>
  Boolean(cell?.f || cell?.si) || (valueOf(cell) ?? "") !== "";

/** Visits each cell that holds a value, a formula or part of a spill. */
export function forEachUsedCell(engine: Engine, sheet: Worksheet, visit: (row: number, column: number) => void): void {
  new ObjectMatrix(spilledCells(engine, sheet)).forValue((row, column, cell) => {
    if (cell) visit(row, column);
  });
  sheet.getCellMatrix().forValue((row, column, cell) => {
    if (isUsed(cell)) visit(row, column);
  });
}

/** Whether the range has part of a spill, or a cell that `counts`: by default, one with a value or a formula. */
export function hasCell(engine: Engine, sheet: Worksheet, range: IRange, counts = isUsed): boolean {
  const [spilled, stored] = [spilledCells(engine, sheet), sheet.getCellMatrix().getMatrix()];
  for (let row = range.startRow; row <= Math.min(range.endRow, sheet.getMaxRows()); row++) {
    if (!spilled[row] && !stored[row]) continue;
    for (let column = range.startColumn; column <= Math.min(range.endColumn, sheet.getMaxColumns()); column++) {
      if (spilled[row]?.[column] || counts(stored[row]?.[column])) return true;
    }
  }
  return false;
}

/** The least area that holds all that the sheet has: of no rows if that is nothing. */
export function usedArea(engine: Engine, sheet: Worksheet): Area {
  let [top, left, bottom, right] = [Infinity, Infinity, 0, 0];
  forEachUsedCell(engine, sheet, (row, column) => {
    top = Math.min(top, row);
    left = Math.min(left, column);
    bottom = Math.max(bottom, row + 1);
    right = Math.max(right, column + 1);
  });
  const [row, column] = [Math.min(top, bottom), Math.min(left, right)];
  return { sheet: sheet.getName(), row, column, rows: bottom - row, columns: right - column };
}

/** How many rows and columns it takes, from A1, to hold all that the sheet has. */
export function usedSize(engine: Engine, sheet: Worksheet): { rows: number; columns: number } {
  const { row, column, rows, columns } = usedArea(engine, sheet);
  return { rows: row + rows, columns: column + columns };
}

/** Reads number formats, of the cell or else of its row or column. Univer's composed style is slow for a large table. */
export function formatReader({ model }: Engine, sheet: Worksheet): (row: number, column: number) => string | undefined {
  const styles = model.getStyles();
  const { rowData, columnData } = sheet.getSnapshot();
  const stored = sheet.getCellMatrix().getMatrix();
  const patternOf = (owner: Nullable<Pick<ICellData, "s">>): string | undefined =>
    owner?.s ? styles.getStyleByCell(owner)?.n?.pattern : undefined;
  return (row, column) => patternOf(stored[row]?.[column]) ?? patternOf(rowData[row]) ?? patternOf(columnData[column]);
}
