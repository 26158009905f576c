import { FormulaDataModel, SetRangeValuesCommand } from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  type ICellData,
  ICommandService,
  type IObjectMatrixPrimitiveType,
  type IRange,
  type Nullable,
  ObjectMatrix,
  type Worksheet,
} from "@univerjs/presets";
import type { Cell } from "../../../formulas/cells";
import type { Content } from "../../../taskpane/workbook";
import { type Engine, sheetIds } from "./engine";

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

/** Visits each cell that holds a value, a formula or part of a spill. */
export function forEachUsedCell(engine: Engine, sheet: Worksheet, visit: (row: number, column: number) => void): void {
  new ObjectMatrix(spilledCells(engine, sheet)).forValue((row, column, cell) => {
    if (cell) visit(row, column);
  });
  sheet.getCellMatrix().forValue((row, column, cell) => {
    if (cell?.f || cell?.si || (valueOf(cell) ?? "") !== "") visit(row, column);
  });
}

/** The whole of a cell's data, so that nothing of its earlier content stays. */
export function toCellData(content: Exclude<Content, null>): ICellData {
  const cleared = { v: null, t: null, f: null, si: null, p: null, custom: null };
  if (typeof content === "number") return { ...cleared, v: content, t: CellValueType.NUMBER };
  if (typeof content === "object") return { ...cleared, f: content.formula };
  if (content === "") return cleared;
  // Only as a forced string does text that spells a formula or an error stay text when it is edited or referred to.
  return { ...cleared, v: content, t: /^[=#]/.test(content) ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

/** Sets the cells as one step that can be undone. */
export function writeCells({ injector }: Engine, sheet: Worksheet, cells: ObjectMatrix<ICellData>): void {
  if (cells.getSizeOf() === 0) return;
  const params = { ...sheetIds(sheet), range: cells.getDataRange(), value: cells.getMatrix() };
  if (!injector.get(ICommandService).syncExecuteCommand(SetRangeValuesCommand.id, params)) {
    throw new Error("The cells could not be changed.");
  }
}
