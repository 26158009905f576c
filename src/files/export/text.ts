import Papa from "papaparse";
import { type Cell, isBlank } from "../../tables/cells";
import { cellNumber } from "../../tables/numbers";

export type TextFormat = "spaces" | "tabs" | "commas";

/** Text on one line, without the control characters that a terminal would obey. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\s]+/gu, " ").trim();
}

/** A name as one field of a file that is separated by spaces. */
export function oneWord(text: string): string {
  return oneLine(text).replaceAll(" ", "_");
}

/** As numpy and gnuplot read it: rows without numbers are comments, and a gap among numbers is nan. */
function spacedRow(row: Cell[]): string {
  const texts = row.filter((cell) => !isBlank(cell)).map(String);
  if (texts.length === 0) return "";
  const isHeader = typeof row[0] === "string" && /^x$/i.test(row[0].trim());
  if (isHeader || row.every((cell) => cellNumber(cell) === undefined)) {
    return `# ${texts.length > 1 ? texts.map(oneWord).join(" ") : oneLine(texts[0])}`;
  }
  return row
    .map((cell) => cellNumber(cell) ?? (isBlank(cell) || /^#/.test(String(cell)) ? "nan" : oneWord(String(cell))))
    .join(" ");
}

/**
 * A range as text, with its numbers in full precision, under the lines of `record` as comments. Text that a
 * spreadsheet would run gets an apostrophe.
 */
export function writeRange(range: Cell[][], format: TextFormat, record: string[] = []): string {
  // A spreadsheet would start a cell after a comma of a comment too.
  const comments = record.map((line) => `# ${oneLine(line).replace(/([,;]) ?(?=["=+@-])/g, "$1 '")}\n`).join("");
  if (format === "spaces") return `${comments}${range.map(spacedRow).join("\n")}\n`;
  const cells = range.map((row) => row.map((cell) => cellNumber(cell) ?? cell));
  const delimiter = format === "tabs" ? "\t" : ",";
  return `${comments}${Papa.unparse(cells, { delimiter, newline: "\n", escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\n`;
}
