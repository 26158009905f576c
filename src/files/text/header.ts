// Cuts a header into a name for each column. What the names mean is for src/tables to say.
import { splitColumn } from "../../tables/compound";
import { isSettingRow } from "../../tables/labels";
import { namesVariable, readHeading } from "../../tables/vocabulary";
import type { Column } from "../table";
import type { Block, Row } from "./blocks";
import { isNumber, type Separator, splitAtSpaces, splitFields } from "./fields";

export interface Header {
  row: Row;
  names: string[];
}

/** A column of the file, and the field of each line that it was in. */
export interface Field extends Column {
  field: number;
}

/** How far above the numbers the header may be, with rows of units or remarks between. */
const HEADER_REACH = 4;

/** The ways to cut a header into names, which may hold spaces, units, or commas in brackets. */
function readings({ text, fields }: Row, separator: Separator): string[][] {
  const line = text
    .trim()
    .replace(/(^|\s)\|(?!\S)/g, "$1 ")
    .trim();
  const words = splitAtSpaces(line, false);
  const bracketed = (source: string): string[] =>
    source.match(/(?:[^\s,;([]|\s?\([^()]{0,40}\)|\s?\[[^[\]]{0,40}\])+/g) ?? [];
  const joined = bracketed(line.replace(/\s+(±|\+\/?-)\s+/g, "$1"));
  const aligned = line.split(/\s{2,}|\t/);
  return separator === " "
    ? [
        ...(line.startsWith("* ") ? [words] : []),
        joined,
        bracketed(line),
        aligned,
        splitFields(line, ","),
        splitAtSpaces(line),
        words,
      ]
    : [fields, fields.filter(Boolean), joined, aligned, words];
}

/** The names that a line gives to these columns, in their order, if it has one for each. */
function namesFor(row: Row, separator: Separator, columns: Field[], width: number): string[] | undefined {
  const all = readings(row, separator);
  for (const names of all) {
    if (names.length === columns.length) return names;
    if (names.length === width) return columns.map(({ field }) => names[field]);
  }
  const [names] = all;
  const short = columns.length - names.length;
  const isBin = (name: string): boolean => readHeading(name).traits.has("bin");
  if (short > 0 && names.length < 100 && names.filter(isBin).length === short) {
    return names.flatMap((name) => (isBin(name) ? [`${name} low`, `${name} high`] : [name]));
  }
  // "0.021 +0.004 -0.003" under one name.
  const hasSign = (at: number, sign: number): boolean =>
    columns[at]?.values.every((value) => typeof value === "number" && sign * value >= 0);
  const sides = short === 2 ? columns.findIndex((_, at) => at > 1 && hasSign(at, 1) && hasSign(at + 1, -1)) : -1;
  if (sides > 0 && readHeading(names[sides - 1] ?? "").isQuantity)
    return names.toSpliced(sides, 0, "error +", "error -");
  // pandas and R print no name above the numbers of the rows.
  const counts = columns[0].values.every(
    (value, at, values) => Number.isInteger(value) && (at === 0 || value !== values[at - 1]),
  );
  return short === 1 && counts && names.some(namesVariable) ? ["", ...names] : undefined;
}

function fieldsOf(rows: Row[]): Field[] {
  const width = rows.reduce((most, { fields }) => Math.max(most, fields.findLastIndex(Boolean) + 1), 0);
  return Array.from({ length: width }, (_, field) => ({
    field,
    name: "",
    values: rows.map(({ values }) => values[field] ?? null),
  }));
}

/** With "0.021 ± 0.004" and the like in a column each. */
function splitFieldsApart(columns: Field[]): Field[] {
  return columns.flatMap((column) => {
    const parts =
      column.values.some((value) => typeof value === "string") &&
      splitColumn({ name: column.name, cells: column.values });
    return parts
      ? parts.map(({ name, cells }) => ({ field: column.field, name, values: cells as Field["values"] }))
      : [column];
  });
}

/**
 * The columns of a block under their names, empty ones too. The header is the line above the numbers that names a
 * variable, or else the last one if it fits them. A comment must name a variable.
 */
export function nameColumns({ above, rows }: Block, separator: Separator): { header?: Header; columns: Field[] } {
  const fields = fieldsOf(rows);
  const width = rows.reduce((most, { values }) => Math.max(most, values.length), 0);
  const filled = fields.filter(({ values }) => values.some((value) => value !== null));
  const parts = splitFieldsApart(filled);
  const named = (columns: Field[], names: string[]): Field[] =>
    columns.map((column, at) => ({ ...column, name: names[at] }));
  const fit = (row: Row): Field[] | undefined => {
    if (row.isQualifier || row.fields.every(isNumber) || isSettingRow(row.values)) return undefined;
    const isCut = separator !== " " && !row.isComment && row.shape.length > 1;
    const names = namesFor(row, separator, filled, width);
    if (names) return splitFieldsApart(named(filled, names));
    const ofParts = parts.length > filled.length && namesFor(row, separator, parts, parts.length);
    if (ofParts)
      return parts.map((part, at) => ({ ...part, name: part.name.startsWith("±") ? `± ${ofParts[at]}` : ofParts[at] }));
    if (isCut)
      return splitFieldsApart(
        named(
          filled,
          filled.map(({ field }) => row.fields[field] ?? ""),
        ),
      );
    // "x  h1(x) of the u quark" over two columns.
    const [, x, rest] = /^\s*(\S+)\s+([^=<>\s].*)$/.exec(row.text) ?? [];
    return filled.length === 2 && x === "x" ? splitFieldsApart(named(filled, [x, rest.trim()])) : undefined;
  };
  const fitting = above
    .slice(-HEADER_REACH)
    .reverse()
    .flatMap((row) => {
      const columns = fit(row);
      return columns ? [{ header: { row, names: columns.map(({ name }) => name) }, columns }] : [];
    });
  const last = fitting.find(({ header: { row } }) => row === above.at(-1) && !row.isComment);
  return fitting.find(({ header }) => header.names.some(namesVariable)) ?? last ?? { columns: parts };
}
