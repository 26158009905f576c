import { reference } from "../../workbook/address";
import type { Area } from "../../workbook";
import { areaOf, PLACE, rangeOf } from "./batch";

async function find(context: Excel.RequestContext, names: string[]): Promise<(Excel.NamedItem | undefined)[]> {
  const items = names.map((name) => context.workbook.names.getItemOrNullObject(name));
  await context.sync();
  return items.map((item) => (item.isNullObject ? undefined : item));
}

/** The sheet in an address such as 'Bob''s data'!A1:B9. */
function sheetOf(address: string): string {
  const sheet = address.slice(0, address.lastIndexOf("!"));
  return sheet.startsWith("'") ? sheet.slice(1, -1).replaceAll("''", "'") : sheet;
}

export async function defineName(context: Excel.RequestContext, name: string, area: Area): Promise<void> {
  const [item] = await find(context, [name]);
  // To delete and add it would break the formulas that use it.
  if (item) item.formula = `=${reference(area, "")}`;
  else context.workbook.names.add(name, rangeOf(context, area));
  await context.sync();
}

export async function locate(context: Excel.RequestContext, names: string[]): Promise<(Area | undefined)[]> {
  const ranges = (await find(context, names)).map((item) => item?.getRangeOrNullObject().load([...PLACE, "address"]));
  await context.sync();
  return ranges.map((range) => (!range || range.isNullObject ? undefined : areaOf(range, sheetOf(range.address))));
}

export async function removeNames(context: Excel.RequestContext, names: string[]): Promise<void> {
  for (const item of await find(context, [...new Set(names)])) item?.delete();
  await context.sync();
}
