import { transpose } from "../../tables/cells";
import { InputError } from "../../numerics/errors";
import { reference, SHEET_COLUMNS, SHEET_ROWS } from "../sheet/address";
import { call, formula, textLiteral } from "../sheet/formula";
import { runsOf } from "../tables/column-list";
import { rangesOf } from "../tables/ranges";
import { areaOf, headerOf, numberColumns, type Table } from "../tables/table";
import type { Area, Content, Workbook } from "../workbook";
import { type Evolution, evolvedColumns } from "./evolution";

/** Each try is a round trip to the host, so past this many columns the search takes ever longer strides. */
const NEAR_COLUMNS = 24;

interface Place {
  /** All that is filled, spills included. */
  area: Area;
  /** The column of the table's grid at which the results start. */
  column: number;
}

export interface Inserted extends Place {
  /** The cell that holds Q. */
  scaleCell: Area;
}

async function firstFree(workbook: Workbook, table: Table, areaAt: (column: number) => Area): Promise<Place> {
  const next = numberColumns(table).at(-1)! + 1;
  for (let offset = 0; ; offset = offset < NEAR_COLUMNS ? offset + 1 : Math.ceil(1.5 * offset)) {
    const area = areaAt(next + offset);
    if (area.column + area.columns > SHEET_COLUMNS || area.row + area.rows > SHEET_ROWS) {
      throw new InputError("There are not enough empty cells next to the table: make room, and insert again.");
    }
    if (await workbook.isEmpty(area)) return { area, column: next + offset };
  }
}

/** The row of the headers, unless the numbers start at the sheet's edge. */
function headerRow(table: Table): number | undefined {
  const { row, column } = areaOf(table, table.first - 1, 0);
  return table.header ?? (Math.min(row, column) < 0 ? undefined : table.first - 1);
}

/**
 * Writes the formulas row for row beside the table, in the nearest place where all that they fill is empty.
 * Q stands once, as text that the formulas read and the headers repeat, so a header cannot come apart from its numbers.
 */
export async function insertEvolution(workbook: Workbook, evolution: Evolution): Promise<Inserted> {
  const { table, columns, from, to } = evolution;
  // The plot may show only some columns: a refusal of any other comes now, and not as an error in the sheet.
  evolvedColumns(evolution);

  const header = headerRow(table);
  const top = header ?? table.first;
  const labelIsHeader = header !== undefined && columns.length === 1;
  const width = labelIsHeader ? 1 : columns.length + 1;
  const free = await firstFree(workbook, table, (column) => areaOf(table, top, column, table.last - top + 1, width));
  const scaleCell = areaOf(table, top, free.column + width - 1);

  const rows = Array.from({ length: table.first - top + 1 }, () => Array<Content>(width).fill(null));
  columns.forEach((column, index) => {
    const name = headerOf(table, column) && `${reference(areaOf(table, top, column))}&", "&`;
    if (header !== undefined) rows[0][index] = formula(name + reference(scaleCell));
  });
  rows[0][width - 1] = to.squared ? `Q² = ${to.text.replace("^2", "²")}` : `Q = ${to.text}`;
  for (const run of runsOf(columns)) {
    const ranges = rangesOf(table, run).map((area) => reference(area));
    const evolved = call("EVOLVE", ...ranges, textLiteral(from.text), reference(scaleCell));
    rows[table.first - top][columns.indexOf(run.start)] = formula(evolved);
  }
  await workbook.write(free.area, table.across ? transpose(rows) : rows);
  return { ...free, scaleCell };
}
