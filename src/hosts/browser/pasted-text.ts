import Papa from "papaparse";
import { parseNumber } from "../../tables/numbers";

type Field = number | string;

const SPACES = /\s+/;
/** In the order in which they are tried. A comma comes last, since it may be a decimal comma. */
const SEPARATORS = [SPACES, /\s*;\s*/, /\s*,\s*/];

const isNumber = (text: string): boolean => parseNumber(text) !== undefined;
const toField = (text: string): Field => parseNumber(text) ?? text.trim();

function split(line: string, separator: RegExp): string[] {
  return line.trim().replace(/[,;]$/, "").split(separator);
}

/** A line of numbers, which may have a label before them. */
function isData(fields: string[]): boolean {
  return fields.every(isNumber) || (fields.length > 2 && /^\p{L}/u.test(fields[0]) && fields.slice(1).every(isNumber));
}

/** The separator that makes data of the most lines, and how many columns the last of them has. */
function findLayout(lines: string[]): { separator: RegExp; columns: number } {
  const [best] = SEPARATORS.map((separator) => ({
    separator,
    rows: lines.map((line) => split(line, separator)).filter(isData),
  })).sort((a, b) => b.rows.length - a.rows.length);
  return { separator: best.separator, columns: best.rows.at(-1)?.length ?? 0 };
}

function readSpaced(lines: string[]): Field[][] {
  const { separator, columns } = findLayout(lines);
  return lines.map((line) => {
    const fields = split(line, separator);
    if (isData(fields) || (columns > 1 && isNumber(fields[0]))) return fields.map(toField);
    // A line with a word for each column is their header, unless it is a remark such as "# Q = 2".
    const words = split(line.replace(/^\s*#+/, ""), separator);
    const isHeader = columns > 1 && words.length === columns && !(line.trim().startsWith("#") && words.some(isNumber));
    return isHeader ? words.map(toField) : [line.trim()];
  });
}

function readTabbed(text: string): Field[][] {
  const quoted = Papa.parse<string[]>(text, { delimiter: "\t", newline: "\n" });
  const rows = quoted.errors.length > 0 ? text.split("\n").map((line) => line.split("\t")) : quoted.data;
  return rows.map((row) =>
    row.flatMap((field) => {
      // A file may mix spaces with its tabs. "1 000" is no such pair, but one number with its digits in groups.
      const parts = field.trim().split(SPACES);
      const isColumns = parts.every(isNumber) && !/^-?\d{1,3}(\s\d{3})+([.,]\d+)?$/.test(field.trim());
      return isColumns ? parts.map(toField) : [toField(field)];
    }),
  );
}

/** Pasted text as rows of cells, a row for each line. Whatever spells a number becomes one. */
export function readPastedText(pasted: string): Field[][] {
  const text = pasted.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  return text.includes("\t") ? readTabbed(text) : readSpaced(text.split("\n"));
}
