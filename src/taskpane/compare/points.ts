import { type Cell, isBlank, quote } from "../../tables/cells";
import { cellNumber } from "../../tables/numbers";
import { readScale, type ScaleUnit } from "../../tables/scales";
import { count, InputError } from "../../numerics/errors";
import type { Scale } from "../scales/scale";
import { address } from "../sheet/address";
import { listColumns } from "../tables/describe";
import { areaOf, type Table } from "../tables/table";
import type { ErrorSource } from "./error-columns";

/** Each point takes a row of formulas, and a bar in the plot. */
export const MAX_POINTS = 2000;

/** Measured points, as the user has described them. */
export interface Measurements {
  table: Table;
  scale: { column: number; unit: ScaleUnit } | Scale;
  value: number;
  errors: ErrorSource[];
}

export interface MeasuredPoint {
  /** Its row of the table. */
  row: number;
  x: number;
  /** In GeV. */
  q: number;
  value: number;
  /** All of its errors, in quadrature. */
  error: number;
}

/** The rows that hold a point. One that is partly filled counts, and is then refused by name. */
function pointRows({ table, value }: Measurements): number[] {
  const rows = Array.from({ length: table.last - table.first + 1 }, (_, index) => table.first + index);
  const filled = rows.filter((row) => !isBlank(table.cells[row][table.x]) || !isBlank(table.cells[row][value]));
  if (filled.length > MAX_POINTS) {
    throw new InputError(`There are ${count(filled.length)} points, and the pane compares up to ${count(MAX_POINTS)}.`);
  }
  return filled;
}

export function readPoints(measurements: Measurements): MeasuredPoint[] {
  const { table, scale, value, errors } = measurements;
  const used = [table.x, ...("column" in scale ? [scale.column] : []), value, ...errors.flat()];
  const twice = used.find((column, index) => used.indexOf(column) !== index);
  if (twice !== undefined) throw new InputError(`The points use ${listColumns(table, [twice])} twice: change one.`);

  return pointRows(measurements).map((row) => {
    const cell = (column: number): Cell => table.cells[row][column];
    const name = (what: string, column: number): string => `${what} in ${address(areaOf(table, row, column))}`;
    const number = (what: string, column: number): number => {
      const found = cellNumber(cell(column));
      if (found === undefined) throw new InputError(`${name(what, column)} is ${quote(cell(column))}: give a number.`);
      return found;
    };
    const size = (column: number): number => (isBlank(cell(column)) ? 0 : Math.abs(number("The error", column)));

    const point = {
      row,
      x: number("x", table.x),
      q: "column" in scale ? readScale(cell(scale.column), name("The scale", scale.column), scale.unit) : scale.q,
      value: number("The value", value),
      error: Math.hypot(...errors.map((sides) => sides.reduce((sum, side) => sum + size(side), 0) / sides.length)),
    };
    if (point.error === 0) throw new InputError(`${name("The value", value)} has no error: give one above 0.`);
    return point;
  });
}
