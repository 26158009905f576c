// A shape has words where other tables have numbers, so its lines are cut into cells and nothing more.
import Papa from "papaparse";
import type { Cell } from "../../tables/cells";
import { parseNumber } from "../../tables/numbers";
import { isShape } from "../shape-layout";
import type { FileTable } from "../table";
import { unguarded } from "./fields";

/** Far more than the labels and the covariance of the largest shape. */
const MAX_LENGTH = 500_000;
const HEADER = /^[\s#,;"]*par[a-z]*"?([ \t,;]+)"?value/im;
const COMMENT = /^\s*(?:#|%|!|\/\/)/;
const RULE = /^\s*(?:```\w*|[-=_ ]{5,})\s*$/;
/** "u-ubar: x^a" or "Q0 = 1 GeV". */
const IN_ONE_CELL = /^[^\s,;":=]{1,40} {0,9}[:=](?! *[\t,;])/;

/** The header's, or without one that of the first label. */
function separatorOf(text: string): string {
  const between = HEADER.exec(text)?.[1] ?? /^[\w+-]{1,40}([ \t,;]+)/m.exec(text)?.[1] ?? "";
  return /[\t,;]/.exec(between)?.[0] ?? " ";
}

function fieldsOf(line: string, separator: string, isLabel: boolean): string[] {
  if (isLabel && (COMMENT.test(line) || IN_ONE_CELL.test(line))) return [line.replace(/[\s,;]{1,200}$/, "")];
  if (separator === " ") return isLabel ? (/^\s*(\S+)\s*(.*)$/.exec(line)?.slice(1) ?? []) : line.trim().split(/\s+/);
  const [fields = []] = Papa.parse<string[]>(line, { delimiter: separator, newline: "\n" }).data;
  // The comma of beta(a, b) and the semicolons of options part no cells, though nobody quotes them by hand.
  const isCut = isLabel && (/^\s*options/i.test(fields[0]) || /beta\s*\(/i.test(fields[1] ?? ""));
  return isCut
    ? [
        fields[0],
        fields
          .slice(1)
          .filter((field) => field.trim())
          .join(separator),
      ]
    : fields;
}

/** The file as one table with a row for each line, if it holds a shape. */
export function readShapeTable(file: string, text: string): FileTable | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const separator = separatorOf(text);
  const lines = text.split(/\r?\n/);
  const header = lines.findIndex((line) => HEADER.test(line));
  const cellsIn = (some: string[]): Cell[][] =>
    some.map((line, row) => {
      const isLabel = header < 0 || row < header;
      if (RULE.test(line) || (!isLabel && row > header && COMMENT.test(line))) return [];
      return fieldsOf(row === header ? line.replace(COMMENT, "") : line, separator, isLabel).map((field) =>
        field.trim() === "" ? null : (parseNumber(field) ?? unguarded(field.trim())),
      );
    });
  if (header < 0 && lines.some((line) => /^\s*[+-]?\.?\d/.test(line))) return undefined;
  const cells = cellsIn(lines);
  if (!isShape({ cells })) return undefined;
  while (cells.at(-1)!.every((cell) => cell === null)) cells.pop();
  const naming = {
    table: file,
    column: (column: number) => `column ${column + 1}`,
    row: (row: number) => `line ${row + 1}`,
    cell: (row: number, column: number) => `line ${row + 1}, column ${column + 1}`,
  };
  return { file, cells, naming, remarks: [], title: `${file}: a shape` };
}
