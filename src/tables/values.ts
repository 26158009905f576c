// The numbers of a described table, and its places as messages name them.
import { InputError } from "../numerics/errors";
import { sigmasAt } from "../numerics/math/gaussian";
import { type Cell, isBlank, quote } from "./cells";
import { parsePercent } from "./compound";
import type { ErrorSource, Group, Quantity, ScaleColumn, Table } from "./description";
import { isComment } from "./locate";
import { cellNumber } from "./numbers";
import { readScale } from "./scales";

type Sides = Record<"upper" | "lower", number>;

const MAX_NAME_LENGTH = 40;

/** "column B (u)", or "row 2 (u)" if the table runs across. */
export function columnLabel({ naming, across, names, derived }: Table, column: number): string {
  const [place, name] = [derived[column] ?? column, names[column] ?? ""];
  const shown = name.length > MAX_NAME_LENGTH ? `${name.slice(0, MAX_NAME_LENGTH - 1)}…` : name;
  return (across ? naming.row(place) : naming.column(place)) + (shown && ` (${shown})`);
}

export function rowLabel({ naming, across }: Pick<Table, "naming" | "across">, row: number): string {
  return across ? naming.column(row) : naming.row(row);
}

export function cellLabel({ naming, across, derived }: Table, row: number, column: number): string {
  const place = derived[column] ?? column;
  return across ? naming.cell(place, row) : naming.cell(row, place);
}

/**
 * The rows that hold a point of this column of x. One that lacks its x but has a number right beside it is among them,
 * so that it is refused and not lost.
 */
export function rowsOf({ cells, first, last }: Table, x: number): number[] {
  const rows: number[] = [];
  for (let row = first; row <= last; row++) {
    if (isComment(cells[row])) continue;
    if (!isBlank(cells[row][x]) || cellNumber(cells[row][x + 1]) !== undefined) rows.push(row);
  }
  // Programs pad the shorter of two curves with nan.
  const isPadding = (row: number): boolean => [x, x + 1].every((column) => isAbsent(cells[row][column]));
  while (rows.length > 0 && isPadding(rows.at(-1)!)) rows.pop();
  return rows;
}

/** Every column that a group uses, but its x. */
export function columnsOf({ central, uncertainty }: Pick<Group, "central" | "uncertainty">): number[] {
  const own = central === undefined ? [] : [central];
  if (uncertainty.kind === "bounds") return [...own, uncertainty.lower, uncertainty.upper];
  if (uncertainty.kind === "errors") return own.concat(uncertainty.errors.flatMap(({ columns }) => columns));
  return uncertainty.kind === "none" ? own : own.concat(uncertainty.members);
}

export function numberAt(table: Table, row: number, column: number): number {
  const cell = table.cells[row][column];
  const value = cellNumber(cell);
  if (value !== undefined) return value;
  const problem = isBlank(cell) ? "has no value" : `has ${quote(cell)}, which is not a number,`;
  const place = `In ${table.naming.table}, ${rowLabel(table, row)}`;
  throw new InputError(`${place} ${problem} in ${columnLabel(table, column)}.`);
}

export function numbersOf(table: Table, column: number, rows: number[]): number[] {
  return rows.map((row) => numberAt(table, row, column));
}

export function quantityAt({ cells }: Table, quantity: Quantity, row: number): Cell {
  return "column" in quantity ? cells[row][quantity.column] : quantity.text;
}

/** Q in GeV. A cell's own unit wins over its column's. */
export function scaleAt(table: Table, { column, unit }: ScaleColumn, row: number): number {
  return readScale(table.cells[row][column], () => `The scale in ${cellLabel(table, row, column)}`, unit);
}

/** A number that is not given: an empty cell, a dash, or what numpy, R and people write for none. */
export function isAbsent(cell: Cell | undefined): boolean {
  return isBlank(cell) || (typeof cell === "string" && /^\s*(?:[-–—]+|nan|n\/?a|null|none|\.\.\.|…)\s*$/i.test(cell));
}

/** Whether each side of an error is given. As in HEPData, a 0 beside another size means the same as an empty side. */
export function givenSides({ cells }: Table, { columns, size }: ErrorSource, row: number): boolean[] {
  const sides = columns.map((column) => cells[row][column]);
  const isZero = (cell: Cell): boolean => size !== "edges" && (cellNumber(cell) ?? parsePercent(cell)) === 0;
  const hasSize = sides.some((cell) => !isAbsent(cell) && !isZero(cell));
  return sides.map((cell) => !isAbsent(cell) && !(hasSize && isZero(cell)));
}

/** Each side of an error as a signed distance from the value, or undefined where it is not given. */
function shiftsAt(table: Table, source: ErrorSource, row: number, value: number): (number | undefined)[] {
  const [{ columns, size }, given] = [source, givenSides(table, source, row)];
  return columns.map((column, side) => {
    const cell = table.cells[row][column];
    if (!given[side]) return undefined;
    const percent = parsePercent(cell);
    if (percent !== undefined) return (percent * value) / 100;
    const number = numberAt(table, row, column);
    if (size === "edges") return number - value;
    return size === "absolute" ? number : (number * value) / (size === "percent" ? 100 : 1);
  });
}

/** The standard deviations that a confidence level spans. 68% is how one is printed. */
function sigmasIn(table: Table, row: number, column: number): number {
  const cell = table.cells[row][column];
  const given = isAbsent(cell) ? 68 : (parsePercent(cell) ?? numberAt(table, row, column));
  const level = given > 1 ? given / 100 : given;
  if (level >= 0.5 && level < 1) return Math.abs(level - 0.68) < 0.005 ? 1 : sigmasAt(level);
  throw new InputError(`The level in ${cellLabel(table, row, column)} is ${quote(cell)}: give 0.68, 90% or the like.`);
}

/** How far an error reaches above and below the value. A side that is not given is as large as the other. */
export function sidesAt(table: Table, source: ErrorSource, row: number, value: number): Sides {
  const [upper, lower] = shiftsAt(table, source, row, value);
  const sigmas = source.level === undefined ? 1 : sigmasIn(table, row, source.level);
  return { upper: Math.abs(upper ?? lower ?? 0) / sigmas, lower: Math.abs(lower ?? upper ?? 0) / sigmas };
}

/** The mean of an error's two sides. A correlated one has the sign of its shift, which a relative one takes from the value. */
export function errorAt(table: Table, source: ErrorSource, row: number, value: number): number {
  const { upper, lower } = sidesAt(table, source, row, value);
  const [up, down] = source.correlated ? shiftsAt(table, source, row, value) : [1];
  return (Math.sign(up || -(down ?? 0)) * (upper + lower)) / 2;
}
