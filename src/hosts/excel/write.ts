import type { Content, Format, Position } from "../../workbook";
import { pixelsOf, widthOf } from "../areas";
import { checkFitsSheet } from "../limits";
import { rangeOf } from "./batch";

/** Excel on the web takes 5 MB in one request, and a character may be three bytes of it. */
const CHARACTERS_PER_REQUEST = 1_000_000;
/** A cell that is set by itself takes some 500 bytes of a request. */
const SINGLE_CELLS_PER_REQUEST = 2000;
const TEXT_FORMAT = "@";
const POINTS_PER_PIXEL = 0.75;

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
async function formatsToClear(range: Excel.Range, entries: Entry[][]): Promise<(string | null)[][] | undefined> {
  if (!entries.some((row) => row.some(isFormula))) return undefined;
  await range.load("numberFormat").context.sync();
  const formats = entries.map((row, r) =>
    row.map((entry, c) => (isFormula(entry) && range.numberFormat[r][c] === TEXT_FORMAT ? "General" : null)),
  );
  return formats.some((row) => row.some(Boolean)) ? formats : undefined;
}

async function writeBlock(range: Excel.Range, entries: Entry[][]): Promise<void> {
  const formats = await formatsToClear(range, entries);
  if (formats) range.numberFormat = formats;
  range.formulas = entries;
  await range.context.sync();
}

/** Where a filter hides some of a range, Excel puts the items of an array in the wrong cells (office-js#224). */
async function writeCellByCell(range: Excel.Range, entries: Entry[][]): Promise<void> {
  const formats = await formatsToClear(range, entries);
  let count = 0;
  for (const [row, line] of entries.entries()) {
    for (const [column, entry] of line.entries()) {
      if (entry === null) continue;
      const cell = range.getCell(row, column);
      if (formats?.[row][column]) cell.numberFormat = [[formats[row][column]]];
      cell.formulas = [[entry]];
      if (++count % SINGLE_CELLS_PER_REQUEST === 0) await range.context.sync();
    }
  }
  await range.context.sync();
}

export async function writeContents(context: Excel.RequestContext, at: Position, contents: Content[][]): Promise<void> {
  const columns = widthOf(contents);
  if (columns === 0) return;
  checkFitsSheet(at.row + contents.length, at.column + columns);
  const whole = rangeOf(context, { ...at, rows: contents.length, columns }).load("hidden");
  await context.sync();
  // It is null if only some of the cells are hidden.
  const write = whole.hidden === false ? writeBlock : writeCellByCell;
  let row = at.row;
  for (const entries of requests(contents, columns)) {
    await write(rangeOf(context, { ...at, row, rows: entries.length, columns }), entries);
    row += entries.length;
  }
}

export async function applyFormats(context: Excel.RequestContext, formats: Format[]): Promise<void> {
  for (const { bold, wrap, numberFormat, width, ...area } of formats) {
    const range = rangeOf(context, area);
    if (width !== undefined) range.format.columnWidth = POINTS_PER_PIXEL * pixelsOf(width);
    if (bold !== undefined) range.format.font.bold = bold;
    if (wrap !== undefined) range.format.wrapText = wrap;
    // Excel gives a single value to every cell, which its types leave out.
    if (numberFormat !== undefined) range.numberFormat = numberFormat as unknown as string[][];
  }
  await context.sync();
}
