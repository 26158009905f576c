import { IFunctionService, isReferenceString } from "@univerjs/preset-sheets-core";
import { BooleanNumber, CellValueType, type ICellData, type IStyleData, type IWorksheetData } from "@univerjs/presets";
import type { Bytes } from "../../../files/bytes/source";
import type { Book, BookCell, BookSheet, Look } from "../../../files/xlsx/book";
import { readBook } from "../../../files/xlsx/read-book";
import { OPTIONS_SETTING } from "../../../formulas/options/stored";
import { count } from "../../../numerics/errors";
import type { Cell } from "../../../tables/cells";
import { cellArea, fullAddress, SHEET_COLUMNS, SHEET_ROWS } from "../../../workbook/address";
import { emptyWorkbook } from "../example";
import type { Work } from "../storage/format";
import { calculated } from "../univer/calculation";
import { cellReader } from "../univer/cells";
import type { Engine } from "../univer/engine";
import { SHEET_SIZE } from "../univer/growth";
import { WORKBOOK_SCOPE } from "../univer/names";
import { toCellData } from "../univer/write";
import { toStyle } from "./looks";

/** Far above rounding, and far below what another option changes. */
const TOLERANCE = 1e-6;
const MAX_NAMED = 12;

const idOf = (index: number): string => `sheet${index + 1}`;

function contentOf({ value, isError, formula, isSpilled }: BookCell): ICellData {
  if (formula) return { f: formula };
  if (isSpilled || value === null) return {};
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  const { v, t } = toCellData(value);
  return { v, t: isError ? CellValueType.STRING : t };
}

function toSheet(sheet: BookSheet, id: string, styleId: (look: Look) => string): Partial<IWorksheetData> {
  const { name, isHidden, cells, merges, widths, hiddenRows, hiddenColumns, frozen } = sheet;
  const cellData: Record<number, Record<number, ICellData>> = {};
  cells.forEach((line, row) => {
    cellData[row] = {};
    line.forEach((cell, column) => {
      cellData[row][column] = cell.look ? { ...contentOf(cell), s: styleId(cell.look) } : contentOf(cell);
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

function toWork({ sheets, names, settings, activeSheet }: Book): Work {
  const ids = new Map<string, string>();
  const styles: Record<string, IStyleData> = {};
  const styleId = (look: Look): string => {
    const key = JSON.stringify(look);
    if (!ids.has(key)) styles[ids.set(key, `style${ids.size}`).get(key)!] = toStyle(look);
    return ids.get(key)!;
  };
  const defined = names.map(({ name, formula, sheet }, at) => ({
    id: `name${at}`,
    name,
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

/** Another program stores no result, or an error, where it cannot calculate our formulas. */
function hasResult({ value, isError }: BookCell): boolean {
  return value !== null && !(isError && value === "#NAME?");
}

function agrees({ value: stored, isError }: BookCell, value: Cell): boolean {
  if (isError) return String(value).startsWith("#");
  if (typeof stored !== "number" || typeof value !== "number") return stored === (value ?? (stored === 0 ? 0 : ""));
  return Math.abs(stored - value) <= TOLERANCE * Math.max(Math.abs(stored), TOLERANCE);
}

/** The guard against any way in which this sheet calculates otherwise than the program that saved the file. */
function differences(engine: Engine, { sheets, settings }: Book): string[] {
  let [first, cells, isOursInDoubt] = ["", 0, false];
  for (const [at, { name: sheet, cells: stored }] of sheets.entries()) {
    const read = cellReader(engine, engine.model.getSheetBySheetId(idOf(at))!);
    const isOurs = stored.some((line) => line.some(({ formula }) => formula?.includes("TPARTON.")));
    stored.forEach((line, row) =>
      line.forEach((cell, column) => {
        if (!(cell.formula || cell.isSpilled) || (hasResult(cell) && agrees(cell, read(row, column)))) return;
        isOursInDoubt ||= isOurs;
        if (!hasResult(cell)) return;
        cells++;
        first ||= `${fullAddress(cellArea({ sheet, row, column }))} was ${cell.value}, and is ${read(row, column) ?? "empty"}`;
      }),
    );
  }
  const differ = cells === 1 ? "1 cell differs" : `${count(cells)} cells differ`;
  return [
    cells > 0 ? `Calculated here, ${differ} from the file: ${first}.` : "",
    isOursInDoubt && !(OPTIONS_SETTING in settings) ? "The file holds no options, so the defaults are in force." : "",
  ];
}

/** The work in a workbook. `report` takes the engine that then shows it, and says what has been lost or has changed. */
export async function openXlsx(
  { injector }: Engine,
  file: string,
  bytes: Bytes,
): Promise<{ work: Work; report(engine: Engine): Promise<string> }> {
  const functions = injector.get(IFunctionService);
  const hasFunction = (name: string): boolean => functions.hasExecutor(name) || name === "LET" || name === "LAMBDA";
  const { book, leftOut } = await readBook(file, bytes, hasFunction);
  const named = leftOut.length > MAX_NAMED ? [...leftOut.slice(0, MAX_NAMED), "and more"] : leftOut;
  return {
    work: toWork(book),
    report: async (engine) => {
      await calculated(engine);
      return [named.length > 0 && `Left out of ${file}: ${named.join("; ")}.`, ...differences(engine, book)]
        .filter(Boolean)
        .join(" ");
    },
  };
}
