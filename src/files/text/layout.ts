import { count } from "../../numerics/errors";
import { namesX } from "../../tables/headers";
import { checkTableSize, type Column, couldBeX, isGridOfX, type Table } from "../table";
import type { Block, Row } from "./blocks";
import type { Header } from "./header";
import { lineError } from "./lines";

type Layout = Pick<Table, "columns" | "remarks">;

/** Whether the first row is x, as tParton writes its results. */
function runsAcross(file: string, rows: Row[], header: Header | undefined): boolean {
  const [first] = rows;
  if (rows.length < 2 || header?.names.some(namesX)) return false;
  if (namesX(first.fields[0])) return true;
  if (header || !isGridOfX(first.values.filter((value) => value !== null))) return false;
  if (first.values.length <= rows.length) return false;
  const column = rows.map(({ values }) => values[0]);
  if (new Set(column).size < 3 || !column.every(couldBeX)) return true;
  // A column of x may be unsorted, so its order decides only where the table's shape agrees.
  const isLong = first.values.length > 2 * rows.length;
  if (isLong !== isGridOfX(column)) return isLong;
  throw lineError(file, first.number, "could be x, and so could the first column: write x before or above its values");
}

function across(file: string, rows: Row[]): Layout {
  const start = namesX(rows[0].fields[0]) ? 1 : 0;
  const length = rows[0].fields.findLastIndex(Boolean) + 1 - start;
  checkTableSize(file, length, rows.length);
  const columns = rows.map(({ fields, values, number }) => ({
    name: start ? fields[0] : "",
    values: Array.from({ length }, (_, index) => values[start + index] ?? null),
    lines: new Array<number>(length).fill(number),
  }));
  return { columns, remarks: ["The file runs across, with x in its first row: each row became a column."] };
}

function down(file: string, rows: Row[], names: string[]): Column[] {
  const width = rows.reduce((most, { fields }) => Math.max(most, fields.findLastIndex(Boolean) + 1), 0);
  checkTableSize(file, rows.length, width);
  const lines = rows.map(({ number }) => number);
  return Array.from({ length: width }, (_, index) => ({
    name: names[index] ?? "",
    values: rows.map(({ values }) => values[index] ?? null),
    lines,
  })).filter(({ values }) => values.some((value) => value !== null));
}

/** tParton's files of one column hold values on an even grid from 0 to 1. */
function onEvenGrid(column: Column): Layout {
  const { length } = column.values;
  return {
    columns: [{ name: "x", values: column.values.map((_, index) => index / (length - 1)) }, column],
    remarks: [
      `The file has one column, so x is taken as ${count(length)} evenly spaced points from 0 to 1, as in tParton.`,
    ],
  };
}

export function layOut(file: string, { rows }: Block, header: Header | undefined): Layout {
  if (runsAcross(file, rows, header)) return across(file, rows);
  const names = header?.names ?? [];
  const columns = down(file, rows, names);
  const lacksX = columns.length === 1 && rows.length > 1 && !namesX(columns[0].name);
  const kept = new Set(columns.map(({ name }) => name));
  const empty = names.filter((name) => name !== "" && !kept.has(name));
  // Under two names, a lone column is one of a pair, and no grid can stand in for the other.
  if (empty.length > 0) return { columns, remarks: [`Left out, having no values: ${empty.join(", ").slice(0, 200)}.`] };
  return lacksX ? onEvenGrid(columns[0]) : { columns, remarks: [] };
}
