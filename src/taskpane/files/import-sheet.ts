import type { FileTable } from "../../files/table";
import { labelRows } from "../../tables";
import type { Cell } from "../../tables/cells";
import type { Label, Statement, Table } from "../../tables/description";
import { parseNumber } from "../../tables/numbers";
import { address, widthOf } from "../../workbook/address";
import { insertPage } from "../sheet/page";
import type { Area, Content, Workbook } from "../../workbook";

export interface ImportedSheet {
  name: string;
  /** The source, and what else a reader should know. */
  notes: string[];
  labels: Partial<Record<Label, string>>;
  /** The file's own cells. */
  rows: Cell[][];
}

/** Excel holds no more in a cell. */
const MAX_TEXT_LENGTH = 32_767;

function toContent(cell: Cell): Content {
  if (typeof cell === "number" || cell === null) return cell;
  return String(cell).slice(0, MAX_TEXT_LENGTH);
}

/** A file's table under its name, and under its scale and options if no cell of its own can stand in a formula for them. */
export function sheetOf({ file, remarks, cells }: FileTable, table: Table | undefined, source: string): ImportedSheet {
  const name = file.replace(/\.\w+$/, "");
  const { name: stated, Q0, options } = table?.labels ?? {};
  const unlessUsable = (statement?: Statement): string | undefined =>
    statement?.isArgument ? undefined : statement?.text;
  const labels = { name: stated ? undefined : name, Q0: unlessUsable(Q0), options: unlessUsable(options) };
  return { name, notes: [`Source: ${source}`, ...remarks], labels, rows: cells };
}

/** The notes, an empty row, the description and the cells. The last two are the table. */
export function layOut({ notes, labels, rows }: ImportedSheet): { contents: Content[][]; table: Omit<Area, "sheet"> } {
  // A formula on the whole column would read a note that is a bare number as x.
  const above = [...notes.map((note) => [parseNumber(note) === undefined ? note : `# ${note}`]), []];
  const table = [...labelRows(labels), ...rows];
  return {
    contents: [...above, ...table].map((cells) => cells.map(toContent)),
    table: { row: above.length, column: 0, rows: table.length, columns: widthOf(table) },
  };
}

/** Writes the table to a new sheet and selects it. Returns a sentence that says where it went. */
export async function importSheet(workbook: Workbook, imported: ImportedSheet): Promise<string> {
  const { contents, table } = layOut(imported);
  let area!: Area;
  await insertPage(workbook, { name: imported.name, contents, show: (sheet) => (area = { sheet, ...table }) });
  return `Imported to ${address(area)} on the new sheet “${area.sheet}”. The other tabs take it from there.`;
}
