import { isBlank } from "../../tables/cells";
import type { Describe } from "../../tables/description";
import type { Area, Block, Workbook } from "../../workbook";
import { address, cellArea, fullAddress } from "../../workbook/address";
import { attempt } from "../state/outcome";
import { cellsOf } from "./geometry";
import { regionsIn } from "./region";

/** How much of a sheet is searched. A table that starts further out is chosen by the selection. */
const SEARCHED = { rows: 200, columns: 40 };
const MAX_PER_SHEET = 12;
const MAX_HEADERS = 4;

export interface Listed {
  name: string;
  /** Its place and its first headers. */
  detail: string;
  /** One that is filled. */
  cell: Area;
}

function listed(block: Block, window: Area, describe: Describe<unknown>): Listed[] {
  const isCut =
    block.row + block.rows === window.row + SEARCHED.rows ||
    block.column + block.columns === window.column + SEARCHED.columns;
  const { value } = attempt(() => describe(cellsOf(block)));
  // The part of a grid that was read is no grid.
  if (!value && !isCut) return [];
  const cell = cellArea({ ...block, column: block.column + block.values[0].findIndex((one) => !isBlank(one)) });
  const headers = value?.table.names.filter(Boolean) ?? [];
  const shown = headers.slice(0, MAX_HEADERS).join(", ") + (headers.length > MAX_HEADERS ? " …" : "");
  const own = value?.table.labels.name?.text;
  const place = (own ? fullAddress : address)(isCut ? cell : block);
  return [{ name: own || block.sheet, detail: [place, shown].filter(Boolean).join(": "), cell }];
}

/** The workbook's tables that may be of a kind. */
export async function listTables(workbook: Workbook, describe: Describe<unknown>): Promise<Listed[]> {
  const tables: Listed[] = [];
  for (const used of await workbook.usedAreas()) {
    if (used.rows === 0) continue;
    const [rows, columns] = [Math.min(used.rows, SEARCHED.rows), Math.min(used.columns, SEARCHED.columns)];
    const blocks = regionsIn(await workbook.read({ ...used, rows, columns }));
    tables.push(...blocks.slice(0, MAX_PER_SHEET).flatMap((block) => listed(block, used, describe)));
  }
  return tables;
}
