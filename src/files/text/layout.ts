// Lays a file's columns out as cells, each point in a row.
import { count } from "../../numerics/errors";
import { type Cell, transpose } from "../../tables/cells";
import type { Naming } from "../../tables/description";
import { namesX } from "../../tables/headers";
import { runsAcross } from "../../tables/locate";
import { parseNumber } from "../../tables/numbers";
import { checkTableSize, type Column, type FileTable, type Value } from "../table";
import { asRowsOfCharges } from "./charges";
import { asSquare } from "./matrix";

/** A table as a reader found it. */
export interface Draft {
  /** The rows above the header: titles, comments and qualifiers. */
  titles: Cell[][];
  columns: Column[];
  /** A unit for each column, from a row under the header. */
  units?: string[];
  /** The line of each row. A format without lines leaves them out, and its points are counted. */
  lines?: number[];
  remarks: string[];
  /** The titles that tell it from the file's other tables. */
  caption?: string;
}

type Place = (row: number, column: number) => number;

function turn(file: string, { columns, remarks, ...draft }: Draft): Draft {
  const rows = transpose(columns.map(({ values }) => values));
  const start = typeof rows[0][0] === "string" ? 1 : 0;
  const length = rows[0].findLastIndex((value) => value !== null) + 1;
  checkTableSize(file, length - start, rows.length);
  return {
    ...draft,
    columns: rows.map((row) => ({ name: start ? String(row[0] ?? "") : "", values: row.slice(start, length) })),
    remarks: [...remarks, "The file runs across, with x in its first row: each row became a column."],
  };
}

/** tParton's files of one column hold values on an even grid from 0 to 1. */
function onEvenGrid({ columns: [column], remarks, ...draft }: Draft): Draft {
  const { length } = column.values;
  const remark = `The file has one column, so x is taken as ${count(length)} evenly spaced points from 0 to 1, as in tParton.`;
  const x = { name: "x", values: column.values.map((_, index) => index / (length - 1)) };
  return { ...draft, units: undefined, columns: [x, column], remarks: [...remarks, remark] };
}

function namingOf(file: string, top: number, word: string, place: Place): Naming {
  const row = (at: number, column = 0): string => (at < top ? "the heading" : `${word} ${place(at - top, column)}`);
  return {
    table: file,
    column: (column) => `column ${column + 1}`,
    row: (at) => row(at),
    cell: (at, column) => `${row(at, column)}, column ${column + 1}`,
  };
}

/** Tables may have one header, and differ only in a title or a qualifier such as the target. */
export function withCaptions<Found extends Draft>(drafts: Found[]): Found[] {
  const titles = drafts.map((draft) => [...new Set(draft.titles.map((cells) => cells.filter(Boolean).join(" ")))]);
  const counts = new Map<string, number>();
  for (const title of titles.flat()) counts.set(title, (counts.get(title) ?? 0) + 1);
  return drafts.map((draft, at) => {
    // The nearest come first, as what stands far above the first table is about the whole file.
    const own = titles[at].filter((title) => counts.get(title)! < drafts.length).slice(-3);
    return { ...draft, caption: own.map((title) => title.slice(0, 80)).join("; ") };
  });
}

/** `mayLackX` is false where a header names a second column, which is empty: no grid can stand in for that. */
export function layOut(file: string, written: Draft, mayLackX = true): FileTable {
  const found = asRowsOfCharges(asSquare(written));
  const names = found.columns.map(({ name }) => name);
  const body = (draft: Draft): Value[][] => transpose(draft.columns.map(({ values }) => values));
  const rows = body(found);
  const isAcross = rows.length > 1 && runsAcross(names.some(Boolean) ? [names, ...rows] : rows) === true;
  if (!isAcross) checkTableSize(file, rows.length, names.length);
  const lacksX = mayLackX && names.length === 1 && rows.length > 1 && !namesX(names[0]);
  const draft = isAcross ? turn(file, found) : lacksX ? onEvenGrid(found) : found;
  const { columns, lines, units, remarks } = draft;
  const header = columns.map(({ name }) => name);
  // A formula on the whole column would read a title that is a bare number as x.
  const titles = draft.titles.map(([first, ...rest]) => [
    parseNumber(String(first)) === undefined ? first : `# ${first}`,
    ...rest,
  ]);
  const above = [
    ...titles,
    ...(header.some(Boolean) ? [header.map((name) => name || null)] : []),
    ...(units ? [units] : []),
  ];
  const place: Place = (row, column) => lines?.[isAcross ? column : row] ?? row + 1;
  const shown = header.filter(Boolean).join(", ").slice(0, 80);
  return {
    file,
    remarks,
    cells: [...above, ...(draft === found ? rows : body(draft))],
    naming: namingOf(file, above.length, lines ? "line" : "point", place),
    title: `${file}${lines ? `, line ${lines[0]}` : ""}${shown && `: ${shown}`}${written.caption ? ` (${written.caption})` : ""}`,
  };
}
