// Tables and settings as a program gives them.
import { CallSettings, type NamedSettings, type TableInput } from "../analysis";
import { numberedCells } from "../files/numbered";
import { InputError } from "../numerics/errors";
import { type Cell, quote } from "../tables/cells";
import { readScale } from "../tables/scales";

type Rows = readonly (readonly (Cell | undefined)[])[];

/** Rows of cells with their labels and header, another result, or the name of a published table. */
export type Table = Rows | { cells: Rows } | string;

/** Text as in a formula, or names and values. */
export type TableSettings = string | NamedSettings;

/** Q in GeV, or text with a unit. */
export type Scale = number | string;

export function inputOf(name: string, table: Table): TableInput {
  if (typeof table === "string") return table;
  const rows: unknown = Array.isArray(table) ? table : (table as { cells?: Rows } | undefined)?.cells;
  if (!Array.isArray(rows) || rows.length === 0 || !rows.every(Array.isArray)) {
    throw new InputError(`${name} is no table: give an array of rows, a result, or a published table's name.`);
  }
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const cellAt = (row: unknown[], column: number): Cell => {
    const cell = row[column] ?? null;
    if (cell !== null && !["number", "string", "boolean"].includes(typeof cell)) {
      throw new InputError(`${name} holds ${quote(String(cell))}: give numbers, text or null.`);
    }
    return typeof cell === "number" && !Number.isFinite(cell) ? String(cell) : (cell as Cell);
  };
  return numberedCells(
    name,
    rows.map((row) => Array.from({ length: width }, (_, column) => cellAt(row, column))),
  );
}

export function optionalInput(name: string, table: Table | null | undefined): TableInput | undefined {
  return table === null || table === undefined ? undefined : inputOf(name, table);
}

export function pointInputs(points: Table, more: Table[]): TableInput[] {
  return [inputOf("points", points), ...more.map((table, index) => inputOf(`more[${index}]`, table))];
}

export function settingsOf(settings: TableSettings | null | undefined): CallSettings {
  return new CallSettings(settings);
}

export function scaleOf(q: Scale): number {
  return readScale(q, "q");
}
