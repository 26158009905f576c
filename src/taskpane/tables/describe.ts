import { namesX } from "../../tables/headers";
import { cellNumber } from "../../tables/numbers";
import { count, short } from "../../numerics/errors";
import { address, fullAddress } from "../sheet/address";
import { formatColumns } from "./column-list";
import { isSureOfX } from "./detect";
import { areaOf, columnLabel, columnNumbers, columnWord, numberColumns, type Table } from "./table";
import type { Curve } from "./use-curve";

const MAX_NAMED = 4;
/** Short of this, the assumed tail decides much of the result. */
const NEAR_ONE = 0.7;

export function counted(number: number, noun: string): string {
  return `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/** "column B (u)", "columns B (u), C (d)" or "12 columns, B:M". */
export function listColumns(table: Table, columns: number[]): string {
  const word = columnWord(table);
  if (columns.length > MAX_NAMED) return `${counted(columns.length, word)}, ${formatColumns(table, columns)}`;
  return `${word}${columns.length > 1 ? "s" : ""} ${columns.map((column) => columnLabel(table, column)).join(", ")}`;
}

function xSpan(table: Table): { points: number; low: number; high: number } {
  const xs = columnNumbers(table, table.x);
  return { points: xs.length, low: xs.reduce((a, b) => Math.min(a, b)), high: xs.reduce((a, b) => Math.max(a, b)) };
}

export function describePlace(table: Table): string {
  const { points, low, high } = xSpan(table);
  const span = `x from ${short(Number(low.toPrecision(3)))} to ${short(Number(high.toPrecision(3)))}`;
  return `${fullAddress(table.block)}: ${counted(points, "point")}, ${span}`;
}

export function describeHeader(table: Table): string {
  if (table.header === undefined) return "No header.";
  const cell = address(areaOf(table, table.header, table.x));
  return `Header in ${table.across ? `column ${cell.replace(/\d/g, "")}` : `row ${cell.replace(/\D/g, "")}`}.`;
}

export function describeUnused(table: Table, used: number[]): string {
  const taken = new Set([table.x, ...used]);
  const unused = numberColumns(table).filter((column) => !taken.has(column));
  return unused.length > 0 ? ` Not used: ${listColumns(table, unused)}.` : "";
}

/** A first or last point whose x is missing or mistyped looks like a header or a note, and must not go in silence. */
export function strayWarnings(table: Table): string[] {
  const { cells, x, first, last } = table;
  const columns = numberColumns(table).filter((column) => column !== x);
  const isStray = (row: number): boolean => {
    const values = columns.map((column) => cellNumber(cells[row]?.[column])).filter((value) => value !== undefined);
    // Whole numbers name the columns.
    return !values.every(Number.isInteger) && !namesX(String(cells[row][x]));
  };
  return [first - 1, last + 1]
    .filter(isStray)
    .map((row) => `${address(areaOf(table, row, x))} holds no x, so the numbers beside it are left out.`);
}

/** What the user should check before trusting the result. */
export function curveWarnings({ table }: Curve, tail: number): string[] {
  const { high } = xSpan(table);
  return [
    ...(isSureOfX(table) ? [] : [`Check x: ${listColumns(table, [table.x])} is not headed x, and is not in order.`]),
    ...(high < NEAR_ONE ? [`The table stops at x = ${short(high)}, and is continued as (1−x)^${tail}.`] : []),
  ];
}
