import type { Content, Position } from "../../taskpane/workbook";
import { widthOf } from "../areas";
import { checkFitsSheet } from "../limits";
import { rangeOf } from "./batch";

/** Excel on the web takes 5 MB in one request, and a character may be three bytes of it. */
const CHARACTERS_PER_REQUEST = 1_000_000;
const TEXT_FORMAT = "@";

type Entry = number | string | null;

/** Excel reads a string as if it were typed, so "1-2" would be a date. After an apostrophe, which it drops, all is text. */
function toEntry(content: Content | undefined): Entry {
  if (typeof content === "string") return content && `'${content}`;
  return typeof content === "number" ? content : (content?.formula ?? null);
}

function* requests(contents: Content[][], columns: number): Generator<Entry[][]> {
  let rows: Entry[][] = [];
  let characters = 0;
  for (const line of contents) {
    const row = Array.from({ length: columns }, (_, column) => toEntry(line[column]));
    const length = JSON.stringify(row).length;
    if (rows.length > 0 && characters + length > CHARACTERS_PER_REQUEST) {
      yield rows;
      [rows, characters] = [[], 0];
    }
    rows.push(row);
    characters += length;
  }
  yield rows;
}

const isFormula = (entry: Entry): boolean => typeof entry === "string" && entry.startsWith("=");

/** In a cell that is formatted as text, a formula would stay text. */
async function clearTextFormats(range: Excel.Range, entries: Entry[][]): Promise<void> {
  if (!entries.some((row) => row.some(isFormula))) return;
  await range.load("numberFormat").context.sync();
  const formats = entries.map((row, r) =>
    row.map((entry, c) => (isFormula(entry) && range.numberFormat[r][c] === TEXT_FORMAT ? "General" : null)),
  );
  if (formats.some((row) => row.some(Boolean))) range.numberFormat = formats;
}

export async function writeContents(context: Excel.RequestContext, at: Position, contents: Content[][]): Promise<void> {
  const columns = widthOf(contents);
  if (columns === 0) return;
  checkFitsSheet(at.row + contents.length, at.column + columns);
  let row = at.row;
  for (const entries of requests(contents, columns)) {
    const range = rangeOf(context, { ...at, row, rows: entries.length, columns });
    await clearTextFormats(range, entries);
    range.formulas = entries;
    await context.sync();
    row += entries.length;
  }
}
