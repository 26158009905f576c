import type { Cell } from "../../tables/cells";
import type { Area, Block } from "../../workbook";
import { clipToUsed } from "../areas";
import { checkRangeSize } from "../limits";
import { areaOf, PLACE, rangeOf } from "./batch";

/** Excel on the web takes 5 MB in one request or reply, and a number is at most 25 bytes of it. */
const CELLS_PER_REPLY = 50_000;

export function* bands(area: Area): Generator<Area> {
  const height = Math.max(1, Math.floor(CELLS_PER_REPLY / area.columns));
  for (let offset = 0; offset < area.rows; offset += height) {
    yield { ...area, row: area.row + offset, rows: Math.min(height, area.rows - offset) };
  }
}

export function sizeFromA1(used: Excel.Range): { rows: number; columns: number } {
  return { rows: used.rowIndex + used.rowCount, columns: used.columnIndex + used.columnCount };
}

export async function readArea(context: Excel.RequestContext, area: Area): Promise<Block> {
  checkRangeSize(area);
  const values: Cell[][] = [];
  for (const band of bands(area)) {
    const range = rangeOf(context, band).load("values");
    await context.sync();
    for (const row of range.values) values.push(row.map((value) => (value === "" ? null : value)));
  }
  return { ...area, values };
}

export async function readSelection(context: Excel.RequestContext): Promise<Block> {
  const selection = context.workbook.getSelectedRange().load(PLACE);
  const sheet = selection.worksheet.load("name");
  const used = sheet.getUsedRange(true).load(PLACE);
  await context.sync();
  return readArea(context, clipToUsed(areaOf(selection, sheet.name), sizeFromA1(used)));
}
