// Cuts a header into a name for each column. What the names mean is for src/tables to say.
import { holdsNumber, splitColumn } from "../../tables/compound";
import { isSettingRow } from "../../tables/labels";
import { namesVariable, readHeading } from "../../tables/heading";
import { isRoleCell } from "../../tables/roles";
import type { Column } from "../table";
import type { Block, Row } from "./blocks";
import { type Separator, splitAtSpaces, splitFields } from "./fields";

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

/** "columns: x, u, d" and "(x, u, d)". */
const LIST_OF_NAMES = /^(?:(?:the )?(?:col(?:umn)?s|format|fields)(?: are)?\s?[:=]\s*)?(?:\((.*,.*)\)$)?/i;
/** "column 2: u", "2) u" or "[2] u", on a line each or on one. */
const NUMBERED = /(?:^|[\s,;]+)(?:col(?:umn)?\.?\s?(\d+)\s?[:=.)-]?|[[(](\d+)[\])]|(\d+)(?:[:)]|\.\s))\s*/gi;
/** Words that make a line a title, though it has as many as there are columns. */
const PROSE = /(?:^|\s)(?:transversity|quarks?|distribution|=)(?:\s|$)/i;

const isBalanced = (name: string): boolean => name.split("(").length === name.split(")").length;

/** The names that the lines above the numbers give to the columns by their numbers, and the last of those lines. */
function numberedNames(above: Row[], count: number): Header | undefined {
  const names: string[] = [];
  for (const row of above.filter(({ isQualifier, text }) => !isQualifier && text.length < 1000)) {
    const [before, ...parts] = row.text.trim().replace(LIST_OF_NAMES, "$1").split(NUMBERED);
    for (let at = 0; before === "" && at < parts.length; at += 4) {
      if (Number(parts[at] ?? parts[at + 1] ?? parts[at + 2]) === names.length + 1) names.push(parts[at + 3].trim());
    }
    if (names.length === count) return names.some(namesVariable) ? { row, names } : undefined;
  }
  return undefined;
}

/** The ways to cut a header into names, which may hold spaces, units, or commas in brackets. */
function readings({ text, fields, cells }: Row, separator: Separator): string[][] {
  if (cells) return [fields];
  const line = text
    .trim()
    .replace(LIST_OF_NAMES, "$1")
    .replace(/(^|\s)\|(?!\S)/g, "$1 ")
    .trim();
  const words = splitAtSpaces(line, false);
  const bracketed = (source: string): string[] =>
    source.match(/(?:[^\s,;([]|\s?\([^()]{0,40}\)|\s?\[[^[\]]{0,40}\])+/g) ?? [];
  const joined = bracketed(line.replace(/\s+(±|\+\/?-)\s+/g, "$1"));
  const cut = LIST_OF_NAMES.exec(text.trim())![0] ? splitFields(line, separator) : fields;
  const aligned = line.split(/\s{2,}|\t/);
  return separator === " "
    ? [
        ...(line.startsWith("* ") ? [words] : []),
        joined,
        bracketed(line),
        aligned,
        splitFields(line, ",").filter(isBalanced),
        splitAtSpaces(line).filter(isBalanced),
        words.filter(isBalanced),
        // "A ± stat", "stat. error" and "coefficient u-ubar" over a column each.
        bracketed(
          line.replace(/(?:±|\+\/?-)\s+/g, "±").replace(/\b(stat|syst?)\.? (?=err|unc)|\b(coef[a-z]*) /gi, "$1$2_"),
        ),
      ]
    : [cut, cut.filter(Boolean), joined, aligned, words];
}

/** The names that a line gives to these columns, in their order, if it has one for each. */
function namesFor(row: Row, separator: Separator, columns: Field[], width: number): string[] | undefined {
  const all = readings(row, separator);
  // "mu = 2 GeV" may have as many words as there are columns.
  for (const names of all.filter((names) => !names.includes("="))) {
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
  const areNames = (): boolean => names.some(namesVariable) || names.every((name) => readHeading(name).isQuantity);
  return short === 1 && counts && areNames() ? ["", ...names] : undefined;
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

/** Blocks that name no variable get the header of the last one that does, if their rows are as wide. */
export function withSharedHeaders(blocks: Block[], separator: Separator): Block[] {
  let lender: { row: Row; width: number } | undefined;
  return blocks.length < 2
    ? blocks
    : blocks.map((block) => {
        const [{ header }, width] = [nameColumns(block, separator), block.rows[0].fields.length];
        const isOwn =
          header && (header.names.some(namesVariable) || header.names.some((name) => readHeading(name).isQuantity));
        if (isOwn) lender = { row: header.row, width };
        return !isOwn && lender?.width === width
          ? { ...block, above: [...block.above, lender.row], borrowed: lender.row }
          : block;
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
    if (row.isQualifier || row.fields.every(holdsNumber) || isSettingRow(row.values)) return undefined;
    if (row.fields.some(isRoleCell)) return undefined;
    const isCut = separator !== " " && !row.isComment && row.shape.length > 1;
    // pandas prints the name of its index on a line of its own, under the other names.
    const upper = row.fields.length === 1 && namesVariable(row.fields[0]) && above[above.indexOf(row) - 1];
    const isIndexed = upper && !upper.isComment && /^\s/.test(upper.text) && separator === " ";
    const names = namesFor(isIndexed ? { ...row, text: `${row.text}  ${upper.text}` } : row, separator, filled, width);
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
  const isTitle = (row: Row): boolean => !row.cells && (row.isComment || (separator === " " && PROSE.test(row.text)));
  const last = fitting.find(({ header: { row } }) => row === above.at(-1) && !isTitle(row));
  const numbered = numberedNames(above, filled.length);
  const listed = numbered && splitFieldsApart(named(filled, numbered.names));
  const own = fitting.find(({ header }) => header.row !== numbered?.row && header.names.some(namesVariable));
  if (own || !listed) return own ?? last ?? { columns: parts };
  return { header: { row: numbered.row, names: listed.map(({ name }) => name) }, columns: listed };
}
