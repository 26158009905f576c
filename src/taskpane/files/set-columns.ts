import type { FlavourColumn } from "../../files/export/members";
import { findFlavour, parseFlavour, QUARK_PIDS, usualFlavours } from "../../tables/flavours";
import { isBlank, quote } from "../../tables/cells";
import { cellNumber } from "../../tables/numbers";
import { InputError } from "../../numerics/errors";
import { address } from "../sheet/address";
import { areaOf, headerOf, type Table } from "../tables/table";

/** The flavours that a set's column can hold. */
export const SET_FLAVOURS = usualFlavours(QUARK_PIDS);

/** Columns whose headers differ only by a number: the members of one flavour. */
export interface Family {
  columns: number[];
  /** From the header, or empty. */
  flavour: string;
}

function stemOf(header: string): string {
  return header.replace(/[\s_,]*(?:member|mem|replica|rep)?[\s_]*\d+$/i, "");
}

/** "u-ubar", "u − ū", "uv" or "xh1 u" as one of SET_FLAVOURS. */
function flavourIn(stem: string): string {
  const found = findFlavour(stem.replace(/^x[\s·*]*(?:h_?1)?[\s_^]*/i, ""));
  const key = (name: string): string => String([...parseFlavour(name).weights].sort());
  return SET_FLAVOURS.find((name) => found && key(name) === key(found.name)) ?? "";
}

/** Few columns stay apart, unless their headers call them members: "column 2" and "column 3" may be u and d. */
const MAX_APART = 6;

export function familiesOf(table: Table, columns: number[]): Family[] {
  const families = new Map<string, Family>();
  for (const column of columns) {
    const stem = stemOf(headerOf(table, column).slice(0, 200));
    const flavour = flavourIn(stem);
    const key = flavour || columns.length > MAX_APART ? stem : String(column);
    if (!families.has(key)) families.set(key, { columns: [], flavour });
    families.get(key)!.columns.push(column);
  }
  return [...families.values()];
}

/** x and the columns that have a flavour, without the table's empty rows. */
export function readColumns(table: Table, families: Family[]): { x: number[]; columns: FlavourColumn[] } {
  const used = families.filter(({ flavour }) => flavour !== "");
  const all = [table.x, ...used.flatMap(({ columns }) => columns)];
  const rows = Array.from({ length: table.last - table.first + 1 }, (_, index) => table.first + index).filter(
    (row) => !all.every((column) => isBlank(table.cells[row][column])),
  );
  const numbers = (column: number): number[] =>
    rows.map((row) => {
      const cell = table.cells[row][column];
      const value = cellNumber(cell);
      if (value !== undefined) return value;
      throw new InputError(`${address(areaOf(table, row, column))} is ${quote(cell)}: give a number.`);
    });
  const columns = used.flatMap((family) =>
    family.columns.map((column) => ({ flavour: parseFlavour(family.flavour), values: numbers(column) })),
  );
  return { x: numbers(table.x), columns };
}
