import { isPercentFormat } from "../../files/xlsx/percent-format";
import type { Cell } from "../../tables/cells";
import type { Area, Block } from "../../workbook";
import { clipToUsed } from "../areas";
import { checkRangeSize } from "../limits";
import { withPercent } from "../percent";
import { areaOf, PLACE, rangeOf } from "./batch";
import { translateErrors } from "./error-values";

/** Excel on the web takes 5 MB in one request or reply, and a number is at most 25 bytes of it. */
const CELLS_PER_REPLY = 50_000;

/** A number format may be several times as long. */
const FORMATS_PER_REPLY = 20_000;
/** A table of many members has its x, its values and their errors within these. */
const LEADING_COLUMNS = 32;

export function* bands(area: Area, cells = CELLS_PER_REPLY): Generator<Area> {
  const height = Math.max(1, Math.floor(cells / area.columns));
  for (let offset = 0; offset < area.rows; offset += height) {
    yield { ...area, row: area.row + offset, rows: Math.min(height, area.rows - offset) };
  }
}

export function sizeFromA1(used: Excel.Range): { rows: number; columns: number } {
  return { rows: used.rowIndex + used.rowCount, columns: used.columnIndex + used.columnCount };
}

async function readFormats(context: Excel.RequestContext, area: Area): Promise<string[][]> {
  const formats: string[][] = [];
  for (const band of bands(area, FORMATS_PER_REPLY)) {
    const range = rangeOf(context, band).load("numberFormat");
    await context.sync();
    for (const row of range.numberFormat) formats.push(row);
  }
  return formats;
}

/** How many columns may show percentages. Those of a large, wide table are found from its middle row. */
async function percentWidth(context: Excel.RequestContext, area: Area): Promise<number> {
  if (area.rows * area.columns <= FORMATS_PER_REPLY || area.columns <= LEADING_COLUMNS) return area.columns;
  const [middle] = await readFormats(context, { ...area, row: area.row + Math.floor(area.rows / 2), rows: 1 });
  return Math.max(LEADING_COLUMNS, middle.findLastIndex(isPercentFormat) + 1);
}

export async function readArea(context: Excel.RequestContext, area: Area): Promise<Block> {
  checkRangeSize(area);
  const values: Cell[][] = [];
  for (const band of bands(area)) {
    const range = rangeOf(context, band).load("values");
    await context.sync();
    for (const row of range.values) values.push(row.map((value) => (value === "" ? null : value)));
  }
  const { sheet, row, column, rows, columns } = area;
  const block = { sheet, row, column, rows, columns, values };
  await translateErrors(context, block);
  if (!values.some((cells) => cells.some((cell) => typeof cell === "number"))) return block;
  const formats = await readFormats(context, { ...area, columns: await percentWidth(context, area) });
  return withPercent(block, (down, across) => formats[down][across]);
}

export async function usedAreas(context: Excel.RequestContext): Promise<Area[]> {
  const sheets = context.workbook.worksheets.load(["name", "visibility"]);
  await context.sync();
  const shown = sheets.items.filter(({ visibility }) => visibility === "Visible");
  const ranges = shown.map((sheet) => sheet.getUsedRangeOrNullObject(true).load(PLACE));
  await context.sync();
  return shown.map(({ name }, at) =>
    ranges[at].isNullObject ? { sheet: name, row: 0, column: 0, rows: 0, columns: 0 } : areaOf(ranges[at], name),
  );
}

export async function readSelection(context: Excel.RequestContext): Promise<Block> {
  const selection = context.workbook.getSelectedRange().load(PLACE);
  const sheet = selection.worksheet.load("name");
  const used = sheet.getUsedRange(true).load(PLACE);
  await context.sync();
  return readArea(context, clipToUsed(areaOf(selection, sheet.name), sizeFromA1(used)));
}
