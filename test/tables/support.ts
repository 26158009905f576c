import { splitPasted } from "../../src/files/text/paste";
import { readTables } from "../../src/files/text/read";
import * as tables from "../../src/tables";
import type { Cells, Corrections, Description, Points } from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import { parseScale } from "../../src/tables/scales";

export const ROWS = [
  [0.01, 0.05, -0.02],
  [0.1, 0.2, -0.06],
  [0.3, 0.3, -0.05],
  [0.6, 0.1, -0.01],
  [0.9, 0.01, -0.001],
];

const letter = (column: number) => (column < 26 ? String.fromCharCode(65 + column) : `#${column + 1}`);

export function sheet(cells: Cell[][]): Cells {
  return {
    cells,
    naming: {
      table: "the selection",
      column: (column) => `column ${letter(column)}`,
      row: (row) => `row ${row + 1}`,
      cell: (row, column) => `${letter(column)}${row + 1}`,
    },
  };
}

/** The ways in which a text reaches a description. Typed numbers are text here, as some hosts leave them. */
export const WAYS: Record<string, (text: string) => Cells> = {
  "as a file": (text) => readTables("t.dat", text)[0],
  imported: (text) =>
    sheet([["Source: t.dat"], [], ...tables.labelRows({ name: "7" }), ...readTables("t.dat", text)[0].cells]),
  pasted: (text) => sheet(splitPasted(text)),
  typed: (text) => sheet(splitPasted(text).map((row) => row.map((cell) => (cell === "" ? null : String(cell))))),
};

/** Each column's role, with "?" for none and for one that is only assumed. */
export function rolesOf({ columns }: Description<unknown>): string {
  return columns
    .map(({ role, certainty }) => (role ? tables.formatRole(role) : "") + (certainty === "unknown" ? "?" : ""))
    .join(" | ");
}

/** The points as numbers. `error` is the uncorrelated one. */
export function pointsIn({ table, content }: Description<Points>) {
  const { rows, x, scale, value, errors } = content!;
  return rows.map((row) => {
    const measured = tables.numberAt(table, row, value!);
    const sizes = (correlated: boolean) =>
      errors
        .filter((source) => source.correlated === correlated)
        .map((source) => tables.errorAt(table, source, row, measured));
    const q = scale && ("column" in scale ? tables.scaleAt(table, scale, row) : parseScale(scale.text)!);
    const round = (number: number) => Number(number.toPrecision(10));
    return {
      x: x && ("column" in x ? tables.numberAt(table, row, x.column) : Number(x.text)),
      q2: q && round(q * q),
      value: measured,
      error: round(Math.hypot(...sizes(false))),
      correlated: sizes(true).map(round),
    };
  });
}

/** Each curve as numbers. */
export function curvesIn(cells: Cells, corrections?: Corrections) {
  const { table, content } = tables.describeCurve(cells, corrections);
  return content!.groups.map((group) => {
    const rows = tables.rowsOf(table, group.x);
    return {
      name: group.name,
      flavour: group.flavour?.name,
      kind: group.uncertainty.kind,
      q: parseScale(group.scale?.text),
      x: tables.numbersOf(table, group.x, rows),
      columns: tables.columnsOf(group).map((column) => tables.numbersOf(table, column, rows)),
    };
  });
}
