import type { ChartRequest, Content, Workbook } from "../workbook";
import { cellArea } from "./address";

/** What a new sheet holds, from A1 on. */
export interface Page {
  name: string;
  contents: Content[][];
  /** For a host with native charts. It is given the name that the sheet really gets. */
  chart?(sheet: string): ChartRequest;
}

/** Returns a sentence that says where it went. */
export async function insertPage(workbook: Workbook, page: Page): Promise<string> {
  const sheet = await workbook.addSheet(page.name);
  const corner = cellArea({ sheet, row: 0, column: 0 });
  await workbook.write(corner, page.contents);
  if (page.chart) await workbook.addChart?.(page.chart(sheet));
  await workbook.select(corner);
  return `Inserted on the new sheet “${sheet}”.`;
}

/** A named value, which stands in column E: the name needs the cells before it, as columns keep their width. */
export function setting(name: string, value: Content): Content[] {
  return [name, null, null, null, value];
}

/** The address of the value of a `setting` in this row of the sheet, counted from 1. */
export function settingCell(row: number): string {
  return `$E$${row}`;
}
