import { MAX_ROWS } from "../../tables/limits";
import { count, InputError } from "../../numerics/errors";
import { overLimit } from "../table";

export interface Line {
  /** From 1, as an editor counts. */
  number: number;
  /** A comment's text is without its mark. */
  text: string;
  isComment: boolean;
  followsGap: boolean;
  /** HEPData's "#:" lines describe a table, and never head it. */
  isQualifier?: boolean;
  /** Those of a comment that is all quoted fields, as we write roles and headers above columns parted by spaces. */
  cells?: string[];
}

/** Room for titles and comments beside the greatest number of rows. */
const MAX_LINES = MAX_ROWS + 10_000;
/** Room for the greatest number of rows when they are laid out across. */
const MAX_LINE_LENGTH = 30 * MAX_ROWS;
// A spreadsheet's error value, such as #N/A, is no comment.
const COMMENT = /^\s*(?:#(?!N\/A|[A-Z/0]+[!?])[#:]*|%+|!+|\/\/+)/;
const TRAILING_COMMENT = /[\d.]\s{1,40}(?:#(?!N\/A|[A-Z/0]+[!?]|#)|!|\/\/)/;
const QUOTED_FIELD = /\s*"([^"]*(?:""[^"]*)*)"/gy;
const MATHEMATICA_COMMENT = /^\s*\(\*(.*)\*\)\s*$/;
/** ROOT prints a graph as "x[0]=0.05, y[0]=0.1". */
const ASSIGNMENT = /([a-z]\w{0,30})(?:\[\d+\])?\s?[=:]\s{0,20}([+-]?\.?\d[\w.+-]*)[\s,;]*/giy;
/** Blank lines, bare separators, rules, code fences, and the line that tells Excel the separator. */
const FILLER =
  /^(?:[\s,;"]*|[\s=_+|:*-]{5,}|\s*[=-]{3,}\s*|```\w*|(?:\s*\\(?:hline|[a-z]+rule))+\s*|\s*\\(?:begin|end)\{tab.*|"?sep=.{1,9})$/;

export function lineError(file: string, line: number, problem: string): InputError {
  return new InputError(`In ${file}, line ${line} ${problem}.`);
}

/** The lines that hold something, with their numbers. */
export function* numberedLines(text: string): Generator<[number: number, text: string]> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    const line = text.slice(start, end);
    if (/\S/.test(line)) yield [number, line];
    start = end + 1;
  }
}

function withoutTrailingComment(text: string): string {
  const match = /^\s*[+-]?\.?\d/.test(text) ? TRAILING_COMMENT.exec(text) : null;
  // Matlab ends each row with a semicolon.
  return (match ? text.slice(0, match.index + 1) : text).replace(/^( *-?[\d.]+ +-?[\d.][^;]*);\s*$/, "$1");
}

/** A spreadsheet quotes a cell that holds a line break. */
function joinQuotedBreaks(text: string): string {
  let breaks = "";
  // The breaks move to the line's end, so that later lines keep their numbers.
  return text.includes('"')
    ? text.replace(/(^|[,;\t])("(?:[^"]|""){0,200}")(?=[,;\t\n])|\n/gm, (match, before, field?: string) => {
        if (field === undefined) return [match + breaks, (breaks = "")][0];
        breaks += field.replace(/[^\n]/g, "");
        return before + field.replace(/\n/g, " ");
      })
    : text;
}

/** Mathematica writes a table as {{x, f}, {x, f}, …}, and Python with other brackets. */
const LIST_START = /^\s*(?:(?:np\.)?array\()?(?:[{[(]\s*){1,2}(?:-?\.?\d|")/;
/** The name that a list is given: `data =`, `Out[3]=`, `double x[7] =`. */
const LIST_NAME = /^\s*(?:\w+ ){0,3}(\w+)(?:\[\d*\])?\s{0,9}=\s*/;
const LIST_ROW = /[{[(]([^{}[\]()]*)[}\])]/g;

function isList(text: string): boolean {
  return (
    LIST_START.test(text) &&
    /[\d.`"][\s,]+["+-]?[\w.]/.test(text.replace(/[}\])][^{[(]*/g, "")) &&
    /^[\s{}[\](),;]*$/.test(text.replace(/^[^{[(]*/, "").replace(LIST_ROW, ""))
  );
}

/** A flat list keeps its name, as a row of a table that runs across. */
function listRows(text: string): string[] {
  const [start = "", name] = LIST_NAME.exec(text) ?? [];
  const list = text.slice(start.length);
  if (!isList(list)) return [text];
  const isNamedRow = name && !/[{[]\s*[{[(]/.test(list) && list.split(",").length > 2;
  return Array.from(list.matchAll(LIST_ROW), ([, row]) => (isNamedRow ? `${name}, ${row}` : row));
}

/** Mathematica breaks a long list anywhere. Each row moves to the line that it ends on. */
function joinListBreaks(text: string): string {
  if (!/^[ \t]{0,40}(?:[\w[\]]{1,40}\s?=\s{0,40})?\{\s{0,40}\{/m.test(text)) return text;
  return text
    .replace(/Around\[([^,[\]]{1,40}),([^,[\]]{1,40})\]/g, "$1 ±$2")
    .replace(/\{[^{}]{1,2000}\}/g, (row) => row.replace(/[^\n]/g, "") + row.replace(/\\?\n/g, ""))
    .replace(/^[ \t]{0,40}(?:\w{1,40} ?= ?)?[{}];?[ \t]*$/gm, "");
}

function assignmentsIn({ text, isComment }: Line): RegExpMatchArray[] {
  const found = isComment || !/[=:]/.test(text) ? [] : [...text.trim().matchAll(ASSIGNMENT)];
  return found.length > 1 && found.reduce((length, [whole]) => length + whole.length, 0) === text.trim().length
    ? found
    : [];
}

/** Lines that each give the same names their numbers become those numbers, under the names. */
function withoutAssignments(lines: Line[]): Line[] {
  const found = lines.map(assignmentsIn);
  const names = found.map((line) => line.map(([, name]) => name).join(" "));
  return lines.flatMap((line, at) => {
    if (names[at] === "" || (names[at] !== names[at - 1] && names[at] !== names[at + 1])) return [line];
    const numbers = { ...line, text: found[at].map(([, , number]) => number).join(" ") };
    return names[at] === names[at - 1] ? [numbers] : [{ ...line, text: names[at] }, numbers];
  });
}

function quotedCells(text: string): string[] | undefined {
  const fields = text.trimStart().startsWith('"') ? [...text.matchAll(QUOTED_FIELD)] : [];
  const isWhole = fields.reduce((length, [field]) => length + field.length, 0) === text.trimEnd().length;
  return isWhole && fields.length > 1 ? fields.map(([, cell]) => cell.replaceAll('""', '"')) : undefined;
}

export function readLines(file: string, text: string): Line[] {
  const lines: Line[] = [];
  let previous = 0;
  for (const [number, whole] of numberedLines(joinListBreaks(joinQuotedBreaks(text)))) {
    if (whole.length > MAX_LINE_LENGTH) {
      throw lineError(file, number, `has over ${count(MAX_LINE_LENGTH)} characters, which is the limit`);
    }
    if (FILLER.test(whole)) continue;
    const remark = MATHEMATICA_COMMENT.exec(whole)?.[1];
    const mark = remark === undefined ? COMMENT.exec(whole)?.[0] : "(*";
    const texts = mark ? [remark ?? whole.slice(mark.length)] : listRows(withoutTrailingComment(whole));
    for (const text of texts) {
      lines.push({
        number,
        text,
        isComment: mark !== undefined,
        followsGap: number > previous + 1,
        isQualifier: mark?.endsWith(":"),
        cells: mark === undefined ? undefined : quotedCells(text),
      });
      previous = mark ? -1 : number;
    }
    if (lines.length > MAX_LINES) throw overLimit(file, MAX_ROWS, "rows");
  }
  return withoutAssignments(lines);
}
