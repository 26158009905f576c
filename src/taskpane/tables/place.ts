import { isBlank } from "../../tables/cells";
import type { Area, Block, Workbook } from "../../workbook";
import { isNumberRow } from "../../formulas/ranges/region";
import { partOf, readRegion } from "./region";

/** What the user has pointed to: a whole table, some of its columns down to their end, or a fixed part. */
export type Extent = "whole" | "down" | "fixed";

export interface Place {
  area: Area;
  extent: Extent;
}

/** A place with its cells. Those beside it that it leaves out are empty. */
export interface Snapshot extends Place {
  block: Block;
}

export function withoutValues({ sheet, row, column, rows, columns }: Area): Area {
  return { sheet, row, column, rows, columns };
}

export function isOneCell({ rows, columns }: Area): boolean {
  return rows * columns <= 1;
}

export function isEmpty({ values }: Block): boolean {
  return values.every((row) => row.every(isBlank));
}

/** Whether two reads gave the same, so that nothing has to be computed again. */
export function sameBlock(a: Block, b: Block): boolean {
  return (
    JSON.stringify({ ...withoutValues(a), percent: a.percent }) ===
      JSON.stringify({ ...withoutValues(b), percent: b.percent }) &&
    a.values.every((row, down) => row.every((cell, across) => cell === b.values[down][across]))
  );
}

/** A part of a table under the text that describes it, so that its header, scale and options still count. */
function described(region: Block, { area, extent }: Place): Block {
  const { values } = region;
  const [top, left] = [area.row - region.row, area.column - region.column];
  const isOwn = (column: number): boolean => column >= left && column < left + area.columns;
  const holdsNumbers = (row: number): boolean => isNumberRow(values[row].filter((_, column) => isOwn(column)));
  let [textEnd, end] = [top, top + area.rows];
  if (holdsNumbers(top)) while (textEnd > 0 && holdsNumbers(textEnd - 1)) textEnd--;
  let start = textEnd;
  while (start > 0 && !holdsNumbers(start - 1)) start--;
  if (extent === "down") while (end < values.length && holdsNumbers(end)) end++;

  const firstNumbers = values.findIndex((_, row) => row >= top && holdsNumbers(row));
  const kept = values.slice(start, end).map((cells, index) => {
    const row = start + index;
    if (row >= textEnd && row < top) return cells.map(() => null);
    return row < firstNumbers ? cells : cells.map((cell, column) => (isOwn(column) ? cell : null));
  });
  const block = { ...partOf(region, { ...region, row: region.row + start, rows: kept.length }), values: kept };
  return partOf(block, { ...block, columns: Math.min(region.columns, Math.max(2, left + area.columns)) });
}

function snapshotOf(region: Block, { area, extent }: Place): Snapshot {
  if (extent === "whole") return { area: withoutValues(region), extent, block: region };
  return { area, extent, block: described(region, { area, extent }) };
}

export async function readPlace(workbook: Workbook, place: Place): Promise<Snapshot> {
  return snapshotOf(await readRegion(workbook, place.area), place);
}

/** What a selection points to. One cell stands for the table around it. */
export async function pickPlace(workbook: Workbook, selection: Area): Promise<Snapshot> {
  const area = withoutValues(selection);
  const region = await readRegion(workbook, area);
  const numberRows = region.values.flatMap((cells, row) => (isNumberRow(cells) ? [region.row + row] : []));
  const reachesEnd = numberRows.every((row) => row < area.row + area.rows);
  const isAll = reachesEnd && numberRows.every((row) => row >= area.row) && area.columns === region.columns;
  return snapshotOf(region, { area, extent: isOneCell(area) || isAll ? "whole" : reachesEnd ? "down" : "fixed" });
}

/** The selection, or the table around it if it is one filled cell. */
export async function widen(workbook: Workbook, selection: Block): Promise<Block> {
  return isOneCell(selection) && !isEmpty(selection) ? readRegion(workbook, withoutValues(selection)) : selection;
}

/** One column, or one row, stands for the table around it, as one cell does. */
export function pointer(selection: Block): Block {
  if (Math.min(selection.rows, selection.columns) > 1) return selection;
  const at = Math.max(
    0,
    selection.values.flat().findLastIndex((cell) => cell !== null && cell !== ""),
  );
  const [row, column] =
    selection.rows > 1 ? [selection.row + at, selection.column] : [selection.row, selection.column + at];
  return { ...selection, row, column, rows: 1, columns: 1, values: [[selection.values.flat()[at] ?? null]] };
}
