import { overlaps } from "../../workbook/address";
import type { Area } from "../../workbook";
import { clipToUsed } from "../areas";
import { areaOf, PLACE, rangeOf } from "./batch";
import { hasExcelApi } from "./platform";
import { bands, sizeFromA1 } from "./read";

/** Nothing spills in a table (Ctrl+T), and a table takes in what is written just to its right or below it. */
function countTablesAt(context: Excel.RequestContext, area: Area): OfficeExtension.ClientResult<number>[] {
  const [up, left] = [Math.min(1, area.row), Math.min(1, area.column)];
  return [
    { ...area, row: area.row - up, rows: area.rows + up },
    { ...area, column: area.column - left, columns: area.columns + left },
  ].map((reach) => rangeOf(context, reach).getTables(false).getCount());
}

/** Excel tells only of merged cells that start in the range (office-js#3611), and of none if there are over 512. */
async function mergedAreas(range: Excel.Range, sheet: string): Promise<Area[]> {
  if (!hasExcelApi("1.13")) return [];
  const merged = range.getMergedAreasOrNullObject();
  await range.context.sync();
  if (merged.isNullObject) return [];
  const areas = merged.areas.load(PLACE);
  await range.context.sync();
  return areas.items.map((item) => areaOf(item, sheet));
}

async function isMerged(used: Excel.Range, area: Area): Promise<boolean> {
  const onSheet = await mergedAreas(used, area.sheet).catch(() => []);
  if (onSheet.length > 0) return onSheet.some((merged) => overlaps(merged, area));
  return (await mergedAreas(rangeOf(used.context, area), area.sheet)).length > 0;
}

export async function isEmpty(context: Excel.RequestContext, area: Area): Promise<boolean> {
  const used = context.workbook.worksheets.getItem(area.sheet).getUsedRange().load(PLACE);
  const tables = countTablesAt(context, area);
  await context.sync();
  if (tables.some(({ value }) => value > 0)) return false;
  for (const band of bands(clipToUsed(area, sizeFromA1(used)))) {
    // A spilled cell has no formula, and may have "" for its value, but its type is not Empty.
    const range = rangeOf(context, band).load("valueTypes");
    await context.sync();
    if (range.valueTypes.some((row) => row.some((type) => type !== "Empty"))) return false;
  }
  return !(await isMerged(used, area));
}
