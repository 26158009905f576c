import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readShapeTable } from "../../../src/files/text/shape";
import type { Cell } from "../../../src/tables/cells";

export const fitsFile = (name: string) => readFileSync(join(__dirname, "../../reference/fits", name), "utf8");
export const fitsJson = (name: string) => JSON.parse(fitsFile(`${name}.json`));
export const model = (name: string) => readShapeTable(`${name}-model.csv`, fitsFile(`${name}-model.csv`))!;

/** Rows as a range of a sheet gives them, with `blank` in each empty cell. */
export function sheet(rows: Cell[][], blank: Cell = "") {
  const width = Math.max(...rows.map((row) => row.length));
  const letter = (column) => String.fromCharCode(65 + column);
  return {
    cells: rows.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? blank)),
    naming: {
      table: "the table",
      column: (column) => `column ${letter(column)}`,
      row: (row) => `row ${row + 1}`,
      cell: (row, column) => `${letter(column)}${row + 1}`,
    },
  };
}
