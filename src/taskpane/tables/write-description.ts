import { InputError } from "../../numerics/errors";
import type { Description, Label } from "../../tables/description";
import { formatRole, roleCell } from "../../tables/roles";
import { address, cellArea } from "../../workbook/address";
import type { Area, Block, Content, Workbook } from "../../workbook";
import { areaOf, cellOf, cellsOf, widthOf } from "./geometry";
import { withoutValues } from "./place";
import type { SheetTable } from "./sheet-table";

/** Which roles the columns have, for a comparison. */
function rolesIn({ columns }: Description<unknown>): string {
  return columns.map(({ role }) => role && formatRole(role)).join("|");
}

/** Writes the roles above the header, and gives the area that the table then has. */
async function writeRoles(workbook: Workbook, sheetTable: SheetTable<unknown>): Promise<Area> {
  const { block, table, corrections } = sheetTable;
  const roles = Object.entries(corrections.roles ?? {}).filter(([at]) => Number(at) < widthOf(block, table.across));
  if (roles.length === 0) return withoutValues(block);
  const row = table.roleRow ?? table.header ?? table.first;
  const isNew = table.roleRow === undefined;
  const corner = areaOf(sheetTable, row, 0);
  if (isNew) await workbook.insertLines(corner, 1, table.across ? "columns" : "rows");
  const cells = Array<Content>(Number(roles.at(-1)![0]) + 1).fill(null);
  for (const [column, role] of roles) cells[Number(column)] = roleCell(role);
  await workbook.write(corner, table.across ? cells.map((cell) => [cell]) : [cells]);
  const [rows, columns] = [Number(isNew && !table.across), Number(isNew && table.across)];
  return { ...withoutValues(block), rows: block.rows + rows, columns: block.columns + columns };
}

/** Changes the labels that have a row, and gives those that need one. */
async function rewriteLabels(workbook: Workbook, sheetTable: SheetTable<unknown>): Promise<[string, string][]> {
  const { block, table, corrections } = sheetTable;
  const missing: [string, string][] = [];
  for (const [label, text] of Object.entries(corrections.labels ?? {})) {
    const stated = table.labels[label as Label];
    const labelCell = stated?.at && block.values[stated.at.row][stated.at.column - 1];
    if (String(labelCell).trim().toLowerCase() !== label.toLowerCase()) missing.push([label, text]);
    else await workbook.write(cellOf(sheetTable, stated!)!, [[text]]);
  }
  return missing;
}

/** Writes a table's corrections into the rows above it, and drops them once the sheet says the same. */
export async function writeDescription(workbook: Workbook, sheetTable: SheetTable<unknown>): Promise<string> {
  const { block, table, corrections } = sheetTable;
  const area = await workbook.asOneStep(async (step) => {
    const missing = await rewriteLabels(step, sheetTable);
    const grown = await writeRoles(step, sheetTable);
    if (missing.length === 0) return grown;
    const top = table.across ? 0 : (table.roleRow ?? table.header ?? table.first);
    const corner = { sheet: block.sheet, row: block.row + top, column: block.column };
    await step.insertLines(corner, missing.length, "rows");
    await step.write(corner, missing);
    return { ...grown, rows: grown.rows + missing.length };
  });

  // Inserting has selected whole lines.
  await workbook.select(cellArea(area));
  const written = await workbook.read(area);
  const reread = sheetTable.describe(cellsOf(onlyColumnsOf(sheetTable, written)), { across: corrections.across });
  const hasLabels = Object.keys(corrections.labels ?? {}).every((label) => reread.table.labels[label as Label]);
  if (!hasLabels || rolesIn(reread) !== rolesIn(sheetTable)) {
    throw new InputError(`${address(area)} still reads otherwise with these rows, so the pane keeps your corrections.`);
  }
  sheetTable.forgetCorrections();
  return "The rows above the table now say so, here and wherever the table goes.";
}

/** Without the numbers that a selection has left out. */
function onlyColumnsOf({ table, columns }: SheetTable<unknown>, written: Block): Block {
  if (table.across) return written;
  const used = new Set(columns.map(({ column }) => column));
  const first = table.first + written.rows - table.cells.length;
  const keep = (row: number, column: number): boolean => row < first || used.has(column);
  return { ...written, values: written.values.map((cells, r) => cells.map((cell, c) => (keep(r, c) ? cell : null))) };
}
