import type { IWorkbookData } from "@univerjs/presets";
import { InputError } from "../../../numerics/errors";

const VERSION = 1;

/** All that the sheet keeps, in the browser or in a downloaded file. */
export interface Work {
  /** What Excel calls the document's settings. */
  settings: Record<string, unknown>;
  /** Univer's snapshot. */
  workbook: Partial<IWorkbookData>;
  /** The id of the sheet on show. */
  activeSheet?: string;
}

/** Gives the JSON of a sheet's cells. */
export type FormatCells = (cells: object) => string;

/** The JSON of an object, with one more property whose JSON is given. */
function withProperty(object: object, name: string, json: string): string {
  const rest = JSON.stringify(object).slice(1, -1);
  return `{${rest}${rest && ","}"${name}":${json}}`;
}

export function formatWork({ workbook, ...work }: Work, formatCells: FormatCells = JSON.stringify): string {
  const { sheets = {}, ...book } = workbook;
  const entries = Object.entries(sheets).map(
    ([id, { cellData = {}, ...sheet }]) =>
      `${JSON.stringify(id)}:${withProperty(sheet, "cellData", formatCells(cellData))}`,
  );
  return withProperty({ version: VERSION, ...work }, "workbook", withProperty(book, "sheets", `{${entries.join()}}`));
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isRecordOf(value: unknown, isItem: (item: unknown) => boolean): boolean {
  return isRecord(value) && Object.values(value).every((item) => item === null || isItem(item));
}

function isSheet(sheet: unknown): boolean {
  return isRecord(sheet) && isRecordOf(sheet.cellData ?? {}, (row) => isRecordOf(row, isRecord));
}

function isWorkbook(workbook: unknown): workbook is Work["workbook"] {
  if (!isRecord(workbook)) return false;
  const { sheetOrder, sheets } = workbook;
  return (
    Array.isArray(sheetOrder) &&
    sheetOrder.length > 0 &&
    isRecord(sheets) &&
    sheetOrder.every((id) => isSheet(sheets[id]))
  );
}

/** The text of a file that is no .xlsx. One that is plainly something else is told where it belongs. */
export function decodeWork(file: string, bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start === "PK\x03\x04" || start === "\xd0\xcf\x11\xe0" || /\.(?:xls[bt]?|f?ods|numbers)$/i.test(file)) {
    throw new InputError(`${file} is not a workbook that opens here: save it as .xlsx, without a password.`);
  }
  const text = new TextDecoder().decode(bytes);
  if (/^\s*\{\s*"/.test(text) || /\.(?:json|xlsx)$/i.test(file)) return text;
  throw new InputError(`${file} is not a workbook: import a table or a set in the pane's Files tab.`);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** `subject` begins the message, if the text cannot be read. */
export function parseWork(text: string, subject: string): Work {
  const { version, settings, workbook, activeSheet } = Object(parseJson(text));
  if (typeof version === "number" && version > VERSION) {
    throw new InputError(`${subject} was written by a newer tParton (format ${version}): update tParton to open it.`);
  }
  if (version !== VERSION || !isRecord(settings) || !isWorkbook(workbook)) {
    throw new InputError(`${subject} is damaged, or is not a tParton workbook.`);
  }
  return { settings, workbook, activeSheet };
}
