import { ERROR_TYPE_SET, type ErrorType, FormulaDataModel } from "@univerjs/preset-sheets-core";
import { CellValueType, type IStyleData, ObjectMatrix, type Worksheet } from "@univerjs/presets";
import type { BookCell, BookSheet, Look } from "../../../files/xlsx/book";
import { type Form, writeBook } from "../../../files/xlsx/write-book";
import { widthOf } from "../../areas";
import { calculated } from "../univer/calculation";
import { cellReader, forEachUsedCell, formatReader, spillRanges } from "../univer/cells";
import type { Engine } from "../univer/engine";
import { definedNames } from "../univer/names";
import { toLook } from "./looks";

const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

function readCells(engine: Engine, sheet: Worksheet): BookCell[][] {
  const [read, formatAt] = [cellReader(engine, sheet), formatReader(engine, sheet)];
  const formulas = engine.injector.get(FormulaDataModel);
  const looks = new Map<IStyleData, Look>();
  const cells: BookCell[][] = [];
  forEachUsedCell(engine, sheet, (row, column) => {
    const [value, entry] = [read(row, column), sheet.getCellRaw(row, column)];
    const style = entry?.s ? engine.model.getStyles().getStyleByCell(entry) : undefined;
    if (style && !looks.has(style)) looks.set(style, toLook(style));
    const [look, format] = [style ? looks.get(style) : undefined, formatAt(row, column)];
    // A formula that was filled down or across is stored once.
    const formula =
      entry?.f || (entry?.si && formulas.getFormulaStringByCell(row, column, sheet.getSheetId(), sheet.getUnitId()));
    (cells[row] ??= [])[column] = {
      value,
      isError:
        typeof value === "string" && ERROR_TYPE_SET.has(value as ErrorType) && entry?.t !== CellValueType.FORCE_STRING,
      formula: formula || undefined,
      // A row's or a column's format may be what makes a number a percentage.
      look: format === look?.format ? look : { ...look, format },
    };
  });
  new ObjectMatrix(spillRanges(engine, sheet)).forValue((row, column, { endRow, endColumn }) => {
    const [cell, rows, columns] = [cells[row]?.[column], endRow - row + 1, endColumn - column + 1];
    if (cell?.formula && cell.value !== "#SPILL!" && rows * columns > 1) cell.spill = { rows, columns };
  });
  return cells;
}

function readSheet(engine: Engine, sheet: Worksheet): BookSheet {
  const cells = readCells(engine, sheet);
  const columns = Array.from({ length: widthOf(cells) }, (_, column) => column);
  const { xSplit, ySplit } = sheet.getFreeze();
  return {
    name: sheet.getName(),
    isHidden: Boolean(sheet.isSheetHidden()),
    cells,
    merges: sheet.getMergeData(),
    widths: columns.map((column) => sheet.getColumnWidth(column)),
    hiddenRows: [...cells.keys()].filter((row) => !sheet.getRowRawVisible(row)),
    hiddenColumns: columns.filter((column) => !sheet.getColVisible(column)),
    frozen: { rows: ySplit, columns: xSplit },
  };
}

export async function toXlsx(
  engine: Engine,
  settings: Record<string, unknown>,
  form: Form,
): Promise<{ file: Blob; remarks: string[] }> {
  await calculated(engine);
  const { model } = engine;
  const sheets = model.getSheets().map((sheet) => readSheet(engine, sheet));
  const names = definedNames(engine).map(({ name, formulaOrRefString, localSheetId = "", hidden }) => ({
    name,
    formula: formulaOrRefString.replace(/^=?/, "="),
    sheet: model.getSheetBySheetId(localSheetId)?.getName(),
    isHidden: hidden,
  }));
  const activeSheet = model.getSheets().indexOf(model.getActiveSheet());
  const { bytes, remarks } = await writeBook({ sheets, names, settings, activeSheet }, form);
  return { file: new Blob([bytes as Uint8Array<ArrayBuffer>], { type: XLSX_TYPE }), remarks };
}
