import { type Cell, cellRef, type CellValue, type WriteSheet, writeXlsx } from "hucre/xlsx";
import { formatOptions } from "../../formulas/options/format";
import { resolveOptions } from "../../formulas/options/resolve";
import { fromStoredOptions, OPTIONS_SETTING } from "../../formulas/options/stored";
import { InputError } from "../../numerics/errors";
import { type Book, type BookCell, type BookSheet, DIGIT_PIXELS, RECORD } from "./book";
import { isPortable } from "./formulas";
import { styleOf } from "./looks";
import { freeSheetName } from "./sheet-names";

/** The errors that a file can hold. The newer ones, such as #SPILL!, are written as text. */
const OLD_ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];
const MAX_TEXT_LENGTH = 32_767;
const MAX_SHEET_ROWS = 1_048_576;

/** A file spells a control character as _x0007_, so text that looks like that is escaped. */
const escapeText = (text: string): string => text.slice(0, MAX_TEXT_LENGTH).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");

function staysLive({ formula, value, isSpilled }: BookCell): boolean {
  return formula !== undefined && !isSpilled && typeof value === "number" && isPortable(formula);
}

function toSheet({ name, isHidden, cells, merges, widths, hiddenRows, hiddenColumns, frozen }: BookSheet): WriteSheet {
  const details = new Map<string, Partial<Cell>>();
  const rows = Array.from(cells, (line = [], row) =>
    Array.from(line, (cell, column): CellValue => {
      if (!cell) return null;
      const value = typeof cell.value === "string" ? escapeText(cell.value) || null : cell.value;
      // The library takes any text that spells an error for that error, but not formatted text.
      const isText =
        typeof value === "string" && value.startsWith("#") && !(cell.isError && OLD_ERRORS.includes(value));
      const isLive = staysLive(cell);
      if (cell.look || isText || isLive) {
        details.set(`${row},${column}`, {
          style: cell.look && styleOf(cell.look),
          ...(isText && { richText: [{ text: value }] }),
          ...(isLive && { formula: cell.formula!.slice(1), formulaResult: value }),
        });
      }
      return value;
    }),
  );
  return {
    name,
    hidden: isHidden,
    rows,
    cells: details,
    columns: Array.from(widths, (width, at) => ({
      width: width && width / DIGIT_PIXELS,
      hidden: hiddenColumns.includes(at),
    })),
    rowDefs: new Map(hiddenRows.map((row) => [row, { hidden: true }])),
    merges: merges.map(({ startRow, endRow, startColumn: startCol, endColumn: endCol }) => ({
      startRow,
      endRow,
      startCol,
      endCol,
    })),
    freezePane: frozen.rows || frozen.columns ? frozen : undefined,
  };
}

function optionsText({ settings }: Book): string {
  try {
    return formatOptions(
      resolveOptions(null, () => fromStoredOptions(settings[OPTIONS_SETTING])),
      "all",
    );
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** The sheet that says how the values were calculated. */
function record(book: Book, name: string): BookSheet {
  const row = (...texts: string[]): BookCell[] => texts.map((value) => ({ value }));
  const heading = (...texts: string[]): BookCell[] => texts.map((value) => ({ value, look: { bold: true } }));
  const cells = [
    heading(RECORD.title),
    row("The cells below hold the results of these formulas as plain values, which no edit changes."),
    row("A formula's own options, in its arguments, take precedence over the workbook's."),
    [],
    row(RECORD.options, optionsText(book)),
    [],
    heading("Cell", "Formula"),
  ];
  for (const sheet of book.sheets) {
    sheet.cells.forEach((line, r) =>
      line.forEach((cell, c) => {
        if (cell.formula && !staysLive(cell)) cells.push(row(`${sheet.name}!${cellRef(r, c)}`, cell.formula));
      }),
    );
  }
  if (book.names.length > 0) cells.push([], heading("Name", "Stands for"));
  for (const { name, formula, sheet } of book.names) cells.push(row(sheet ? `${sheet}!${name}` : name, formula));
  if (cells.length > MAX_SHEET_ROWS) throw new InputError("There are more formulas than one sheet can list.");
  const layout = { merges: [], hiddenRows: [], hiddenColumns: [], frozen: { rows: 0, columns: 0 } };
  return { name, isHidden: false, cells, widths: [200, 900], ...layout };
}

/**
 * A file that opens anywhere. Plain arithmetic stays live. Every other formula becomes its values, and is listed on a
 * last sheet, named `recordName`, with the options.
 */
export function writeBook(book: Book, recordName: string): Promise<Uint8Array> {
  const sheets = [...book.sheets, record(book, recordName)].map(toSheet);
  return writeXlsx({ sheets, activeSheet: book.activeSheet });
}

export function writeCells(values: BookCell["value"][][], name: string): Promise<Uint8Array> {
  const cells = values.map((row) => row.map((value) => ({ value })));
  const layout = { merges: [], widths: [], hiddenRows: [], hiddenColumns: [], frozen: { rows: 0, columns: 0 } };
  return writeXlsx({ sheets: [toSheet({ name: freeSheetName(name, []), isHidden: false, cells, ...layout })] });
}
