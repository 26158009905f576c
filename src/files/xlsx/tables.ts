import type { Cell, CellValue, Sheet } from "hucre/xlsx";
import Papa from "papaparse";
import { InputError } from "../../numerics/errors";
import type { Bytes } from "../bytes/input-file";
import { unlessRefused } from "../refusals";
import type { FileTable } from "../table";
import { readTables } from "../text/read";
import { isPercentFormat } from "./percent-format";
import { hasPercentFormat, readSheets } from "./read";
import { unpack } from "./unpack";

const NO_RESULT = "#N/A";

function toText(value: CellValue, cell: Cell | undefined): string {
  // A bin such as 1-2, which Excel took for a date, must not become a number.
  if (value instanceof Date) return `the date ${value.toUTCString().slice(5, 16)}`;
  if (value === null) return cell?.formula === undefined ? "" : NO_RESULT;
  const isPercent = typeof value === "number" && isPercentFormat(cell?.style?.numFmt);
  // An error that shows as 5% is relative, which 0.05 would not say once it is imported without its format.
  return isPercent ? `${Number((100 * value).toPrecision(15))}%` : String(value).replace(/\s+/g, " ");
}

function readSheet(file: string, { rows, cells, rowDefs }: Sheet): FileTable[] {
  const texts = rows.map((row, r) => row.map((value, c) => toText(value, cells?.get(`${r},${c}`))));
  const remarks: string[] = [];
  if ([...(cells?.values() ?? [])].some(({ formula, value }) => formula !== undefined && value === null)) {
    remarks.push(`Formulas with no stored result read as ${NO_RESULT}: open the file in a spreadsheet, and save it.`);
  }
  if ([...(rowDefs ?? [])].some(([row, { hidden }]) => hidden && texts[row]?.some(Boolean))) {
    remarks.push("Hidden and filtered rows are read too.");
  }
  const text = Papa.unparse(texts, { delimiter: "\t", newline: "\n" });
  return readTables(file, text).map((table) => ({ ...table, remarks: [...table.remarks, ...remarks] }));
}

/** The sheets go through the reader of text, so that a table means the same in both. A row's number is its line's. */
export async function readWorkbookTables(file: string, bytes: Bytes): Promise<FileTable[]> {
  const unpacked = unpack(file, bytes);
  const { sheets } = await readSheets(file, unpacked, hasPercentFormat(unpacked));
  const filled = sheets.filter(({ rows }) => rows.some((row) => row.some((value) => /\d/.test(String(value ?? "")))));
  const problems: InputError[] = [];
  const tables = filled.flatMap(
    (sheet) =>
      unlessRefused(() => readSheet(filled.length > 1 ? `${file} (${sheet.name})` : file, sheet), problems) ?? [],
  );
  const faults = problems.filter(({ message }) => !message.includes("holds no rows of numbers"));
  if (tables.length === 0) throw faults[0] ?? new InputError(`${file} holds no rows of numbers on any sheet.`);
  const leftOut = faults.map(({ message }) => `Left out: ${message}`);
  return tables.map((table) => ({ ...table, remarks: [...table.remarks, ...leftOut] }));
}
