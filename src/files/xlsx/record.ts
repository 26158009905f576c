// The last sheet of a download, which lists the options, and the formulas that the file holds only as values.
import { parseA1Range } from "@borgar/fx";
import { formatOptions } from "../../formulas/options/format";
import { resolveOptions } from "../../formulas/options/resolve";
import { fromStoredOptions, OPTIONS_SETTING, toStoredOptions } from "../../formulas/options/stored";
import { InputError } from "../../numerics/errors";
import { type Book, type BookCell, type BookName, type BookSheet, plainSheet } from "./book";
import { freeSheetName } from "./sheet-names";

const TITLE = "Options and formulas of tParton";
const LABELS = { options: "Options", cells: "Cell", names: "Name" };
const MAX_SHEET_ROWS = 1_048_576;
/** A formula that is too long for one cell goes on in the next. */
const PIECE = /[^]{1,16000}/gu;

/** A cell or a name, with its sheet in front if it has one, and its formula. */
export type Entry = [place: string, formula: string];

const isRecord = ({ cells }: BookSheet): boolean => cells[0]?.[0]?.value === TITLE;

function optionsText(settings: Book["settings"]): string {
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

export function recordSheet({ sheets, settings }: Book, formulas: Entry[], names: Entry[]): BookSheet {
  const row = (...texts: string[]): BookCell[] => texts.map((value) => ({ value }));
  const heading = (...texts: string[]): BookCell[] => texts.map((value) => ({ value, look: { bold: true } }));
  const rows = (entries: Entry[]): BookCell[][] => entries.map(([place, text]) => row(place, ...text.match(PIECE)!));
  const cells = [
    heading(TITLE),
    row("The cells below hold the results of these formulas as plain values, which no edit changes."),
    row("A formula's own options, in its arguments, take precedence over the workbook's."),
    [],
    row(LABELS.options, optionsText(settings)),
    [],
    heading(LABELS.cells, "Formula"),
    ...rows(formulas),
    ...(names.length > 0 ? [[], heading(LABELS.names, "Stands for"), ...rows(names)] : []),
  ];
  if (cells.length > MAX_SHEET_ROWS) throw new InputError("There are more formulas than one sheet can list.");
  const taken = sheets.map(({ name }) => name);
  return { ...plainSheet(freeSheetName("tParton", taken), cells), widths: [200, 900] };
}

/** A record among a workbook's own sheets is of an earlier file, and must not pass for this one's. */
export function markedIfRecord(sheet: BookSheet): BookSheet {
  if (!isRecord(sheet)) return sheet;
  const cells = sheet.cells.slice();
  cells[0] = Object.assign(cells[0].slice(), { 0: { ...cells[0][0], value: `${TITLE}, from an earlier file` } });
  return { ...sheet, cells };
}

/** The book with the options of its record, unless the add-in has stored some in the file. */
export function withRecordedOptions(book: Book): Book {
  const options = book.sheets.findLast(isRecord)?.cells.find((row) => row?.[0]?.value === LABELS.options)?.[1]?.value;
  if (typeof options !== "string") return book;
  return { ...book, settings: { [OPTIONS_SETTING]: toStoredOptions(options), ...book.settings } };
}

/**
 * Puts the formulas and names of the book's record back, and takes the record out. It stays if any of them has lost
 * its sheet: `homeless` are their places.
 */
export function restoreFormulas(book: Book): { restored: number; homeless: string[] } {
  const record = book.sheets.findLast(isRecord);
  const sheets = new Map(book.sheets.map((sheet) => [sheet.name, sheet]));
  const homeless: string[] = [];
  let [restored, isName] = [0, false];
  for (const row of record?.cells ?? []) {
    const [place = "", ...pieces] = Array.from(row ?? [], (cell) => String(cell?.value ?? ""));
    const formula = pieces.join("");
    isName ||= place === LABELS.names && !formula.startsWith("=");
    if (!formula.startsWith("=")) continue;
    const [, sheet, target] = /^(?:([^]*)!)?([^!]*)$/.exec(place)!;
    const [home, at] = [sheets.get(sheet), parseA1Range(target)];
    if (isName && (home || sheet === undefined)) {
      const name: BookName = { name: target, formula, sheet };
      if (!book.names.some((other) => other.name === target && other.sheet === sheet)) book.names.push(name);
    } else if (home && typeof at?.top === "number" && typeof at.left === "number") {
      const cell = ((home.cells[at.top] ??= [])[at.left] ??= { value: null });
      // A formula that has been typed there since is the newer one.
      if (cell.formula) continue;
      Object.assign(cell, { formula, isRestored: true });
      restored++;
    } else homeless.push(place);
  }
  if (record && homeless.length === 0 && book.sheets.length > 1) {
    const active = book.sheets[book.activeSheet];
    book.sheets = book.sheets.filter((sheet) => sheet !== record);
    book.activeSheet = Math.max(book.sheets.indexOf(active), 0);
  }
  return { restored, homeless };
}
