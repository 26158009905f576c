import { isReferenceString } from "@univerjs/preset-sheets-core";
import { BooleanNumber, CellValueType, type ICellData, type IStyleData, type IWorksheetData } from "@univerjs/presets";
import { type Book, type BookCell, type BookSheet, type Look, spilledCells } from "../../../files/xlsx/book";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../../workbook/address";
import { emptyWorkbook } from "../example";
import type { Work } from "../storage/format";
import { SHEET_SIZE } from "../univer/growth";
import { nameFromFile, WORKBOOK_SCOPE } from "../univer/names";
import { toCellData } from "../univer/write";
import { toStyle } from "./looks";

export const idOf = (index: number): string => `sheet${index + 1}`;

export function contentOf({ value, isError, formula }: BookCell): ICellData {
  if (formula) return { f: formula };
  if (value === null) return {};
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  const { v, t } = toCellData(value);
  return { v, t: isError ? CellValueType.STRING : t };
}

function toSheet(sheet: BookSheet, id: string, styleId: (look: Look) => string): Partial<IWorksheetData> {
  const { name, isHidden, cells, merges, widths, hiddenRows, hiddenColumns, frozen } = sheet;
  const cellData: Record<number, Record<number, ICellData>> = {};
  const spilled = spilledCells(sheet);
  cells.forEach((line, row) => {
    cellData[row] = {};
    line.forEach((cell, column) => {
      const content = spilled.has(cell) ? {} : contentOf(cell);
      cellData[row][column] = cell.look ? { ...content, s: styleId(cell.look) } : content;
    });
  });
  const rows = merges.reduce((most, { endRow }) => Math.max(most, endRow + 1), cells.length);
  const columns = [...cells.map(({ length }) => length), ...merges.map(({ endColumn }) => endColumn + 1)];
  const columnData: IWorksheetData["columnData"] = {};
  // Narrower, and a number would lose digits that it shows on every other sheet.
  widths.forEach((width, column) => (columnData[column] = { w: Math.max(width, SHEET_SIZE.defaultColumnWidth) }));
  for (const column of hiddenColumns) columnData[column] = { hd: BooleanNumber.TRUE };
  return {
    ...SHEET_SIZE,
    id,
    name,
    hidden: Number(isHidden),
    rowCount: Math.min(rows + SHEET_SIZE.rowCount, SHEET_ROWS),
    columnCount: Math.min(columns.reduce((a = 0, b = 0) => Math.max(a, b), 0) + SHEET_SIZE.columnCount, SHEET_COLUMNS),
    cellData,
    mergeData: merges,
    columnData,
    rowData: Object.fromEntries(hiddenRows.map((row) => [row, { hd: BooleanNumber.TRUE }])),
    freeze: {
      ySplit: frozen.rows,
      xSplit: frozen.columns,
      startRow: frozen.rows || -1,
      startColumn: frozen.columns || -1,
    },
  };
}

export function toWork({ sheets, names, settings, activeSheet }: Book): Work {
  const ids = new Map<string, string>();
  const styles: Record<string, IStyleData> = {};
  const styleId = (look: Look): string => {
    const key = JSON.stringify(look);
    if (!ids.has(key)) styles[ids.set(key, `style${ids.size}`).get(key)!] = toStyle(look);
    return ids.get(key)!;
  };
  const defined = names.map(({ name, formula, sheet, isHidden }, at) => ({
    ...nameFromFile(name, at, isHidden),
    formulaOrRefString: isReferenceString(formula.slice(1)) ? formula.slice(1) : formula,
    localSheetId: sheet === undefined ? WORKBOOK_SCOPE : idOf(sheets.findIndex((other) => other.name === sheet)),
  }));
  const workbook = {
    ...emptyWorkbook(),
    styles,
    sheetOrder: sheets.map((_, at) => idOf(at)),
    sheets: Object.fromEntries(sheets.map((sheet, at) => [idOf(at), toSheet(sheet, idOf(at), styleId)])),
    resources: [
      { name: "SHEET_DEFINED_NAME_PLUGIN", data: JSON.stringify(Object.fromEntries(defined.map((d) => [d.id, d]))) },
    ],
  };
  return { settings, workbook, activeSheet: sheets[activeSheet]?.isHidden ? undefined : idOf(activeSheet) };
}
