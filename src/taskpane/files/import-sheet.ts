import type { Column } from "../../files/table";
import { parseNumber } from "../../tables/numbers";
import { address } from "../sheet/address";
import type { Content, Workbook } from "../workbook";

export interface ImportedSheet {
  name: string;
  /** The source, and what else a reader should know. */
  notes: string[];
  /** The lines right above the header. The Evolve view looks there for the table's scale. */
  titles: string[];
  columns: Column[];
}

/** Excel holds no more in a cell. */
const MAX_TEXT_LENGTH = 32_767;

/** Writes the table to a new sheet and selects it. Returns a sentence that says where it went. */
export async function importSheet(
  workbook: Workbook,
  { name, notes, titles, columns }: ImportedSheet,
): Promise<string> {
  // A formula on the whole column would read a title that is a bare number as x.
  const line = (text: string): Content[] => [parseNumber(text) === undefined ? text : `# ${text}`];
  const above = [...notes.map(line), [], ...titles.map(line)];
  const rows = columns[0].values.map((_, row) => columns.map(({ values }) => values[row]));
  const contents = [...above, columns.map((column) => column.name), ...rows].map((cells) =>
    cells.map((cell) => (typeof cell === "string" ? cell.slice(0, MAX_TEXT_LENGTH) : cell)),
  );
  const sheet = await workbook.addSheet(name);
  await workbook.write({ sheet, row: 0, column: 0 }, contents);
  const numbers = { sheet, row: above.length + 1, column: 0, rows: rows.length, columns: columns.length };
  await workbook.select({ ...numbers, row: notes.length + 1, rows: titles.length + 1 + rows.length });
  return `Imported to ${address(numbers)} on the new sheet “${sheet}”. The Evolve tab takes it from there.`;
}
