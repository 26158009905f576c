import Papa from "papaparse";
import { findTable } from "../../tables";
import { type Cell, isBlank } from "../../tables/cells";
import type { Cells } from "../../tables/description";
import { isSettingRow } from "../../tables/labels";
import { cellNumber } from "../../tables/numbers";
import { isRoleCell } from "../../tables/roles";
import { isShape } from "../shape-layout";
import { unlessRefused } from "../refusals";

export type TextFormat = "spaces" | "tabs" | "commas";

/** Text on one line, without the control characters that a terminal would obey. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\s]+/gu, " ").trim();
}

/** A name as one field of a file that is separated by spaces. */
export function oneWord(text: string): string {
  return oneLine(text).replaceAll(" ", "_");
}

/** For reading back what is about to be written, where no message is shown. */
export function unnamed(cells: Cell[][]): Cells {
  return { cells, naming: { table: "", row: String, column: String, cell: String } };
}

const textOf = (cell: Cell | undefined): string => oneLine(String(cell ?? ""));
const quoted = (cell: Cell | undefined): string => `"${textOf(cell).replaceAll('"', '""')}"`;

/** A title as it is, a header of plain words likewise, and any other row with each cell in quotation marks. */
export function commentRow(row: Cell[]): string {
  const filled = row.filter((cell) => !isBlank(cell));
  if (filled.length === 0) return "";
  if (filled.length === 1 && !isBlank(row[0]) && !isRoleCell(row[0])) return `# ${textOf(row[0])}`;
  if (isSettingRow(row)) return `# ${filled.map(quoted).join(" ")}`;
  const isPlain = row[0] === "x" && row.every((cell) => /^[a-z]\w*(?:[+-][a-z]\w*)*$/i.test(textOf(cell)));
  return `# ${row.map(isPlain ? textOf : quoted).join(" ")}`;
}

function field(cell: Cell): number | string {
  const text = textOf(cell);
  return cellNumber(cell) ?? (text === "" || text.startsWith("#") ? "nan" : /[\s"]/.test(text) ? quoted(text) : text);
}

/** A shape has words among its numbers, and is read line by line. */
function spacedShape(range: Cell[][]): string[] {
  return range.map((row) => {
    const cells = row.slice(0, row.findLastIndex((cell) => !isBlank(cell)) + 1);
    return cells.map((cell) => textOf(cell) || "-").join(" ");
  });
}

/** As numpy and gnuplot read it: what is no row of the table is a comment, and a gap among numbers is nan. */
function spaced(range: Cell[][]): string[] {
  if (isShape({ cells: range })) return spacedShape(range);
  const table = unlessRefused(() => findTable(unnamed(range)));
  const [first, last] = table && !table.across ? [table.first, table.last] : [0, range.length];
  const isNumbers = (row: Cell[], at: number): boolean =>
    at >= first && at <= last && row.some((cell) => /\d/.test(String(cell ?? ""))) && !isSettingRow(row);
  const width = range.reduce((most, row) => Math.max(most, row.length), 0);
  const used = [...Array(width).keys()].filter((column) => range.some((row) => !isBlank(row[column])));
  return range.map((row, at) => {
    const cells = used.map((column) => row[column] ?? null);
    return isNumbers(cells, at) ? cells.map(field).join(" ") : commentRow(cells);
  });
}

/**
 * A range as text, with its numbers in full precision, under the lines of `record` as comments. Text that a
 * spreadsheet would run gets an apostrophe.
 */
export function writeRange(range: Cell[][], format: TextFormat, record: string[] = []): string {
  // A spreadsheet would start a cell after a comma of a comment too.
  const comments = record.map((line) => `# ${oneLine(line).replace(/([,;]) ?(?=["=+@-])/g, "$1 '")}\n`).join("");
  if (format === "spaces") return `${comments}${spaced(range).join("\n")}\n`;
  const cells = range.map((row) =>
    row.map((cell) => cellNumber(cell) ?? (typeof cell === "string" ? oneLine(cell) : cell)),
  );
  const delimiter = format === "tabs" ? "\t" : ",";
  return `${comments}${Papa.unparse(cells, { delimiter, newline: "\n", escapeFormulae: /^(?:[=+@]|-.)/ })}\n`;
}
