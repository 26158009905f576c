import { holdsNumber } from "../../tables/compound";
import { namesCharge, parseCharge } from "../../tables/flavours";
import { MAX_RESULT_CELLS } from "../../tables/limits";
import { parseNumber } from "../../tables/numbers";
import { namesX } from "../../tables/headers";
import { isSettingRow } from "../../tables/labels";
import { namesVariable } from "../../tables/heading";
import { overLimit, type Value } from "../table";
import { isUnsplit, type Separator, splitFields, unguarded } from "./fields";
import { type Line, lineError } from "./lines";

export interface Row extends Line {
  fields: string[];
  values: Value[];
  /** For each field: n for a number, g for a gap such as NaN, w for a word, and "" if it is empty. */
  kinds: string[];
  /** Those letters, joined. */
  shape: string;
}

/** Rows of numbers that belong together, and the text around them. */
export interface Block {
  above: Row[];
  rows: Row[];
  below: Row[];
  /** The header of an earlier block, if this one has none. It is the last row above. */
  borrowed?: Row;
  /** The first comment among the rows that a blank line sets off, as it would the title of another table. */
  caption?: Row;
}

/** What stands where a number should: NaN, a dash, a spreadsheet's error, Fortran's overflow, a percentage. */
const GAP =
  /^(?:[+-]?(?:nan|inf|infinity|∞)|n\/?a|null|none|indeterminate|[-–—?*…]+|\.{3}|#+|#n\/a|#[a-z/0]+[!?]|[\d.,e+-]+ ?%)$/i;
const FRACTION = /\d[.,]\d/;

function toRow(line: Line, separator: Separator): Row {
  const fields = (line.cells ?? splitFields(line.text, separator)).map(unguarded);
  const values = fields.map((field) => (field === "" ? null : (parseNumber(field) ?? field)));
  const letters = values.map((value) =>
    typeof value === "string" ? (holdsNumber(value) ? "n" : GAP.test(value) ? "g" : "w") : value === null ? "" : "n",
  );
  return { ...line, fields, values, kinds: letters, shape: letters.join("") };
}

const numbersIn = ({ shape }: Row): number => shape.replace(/[^n]/g, "").length;
const isGap = (kind: string): boolean => kind === "" || kind === "g";
const isPlain = ({ shape }: Row): boolean => /^[ng]+$/.test(shape);
/** Above the numbers, this is a row of units or a rule. */
const isDashes = ({ fields }: Row): boolean => fields.every((field) => /^[-–—]*$/.test(field));

const statesSomething = ({ fields }: Row): boolean => fields.some((field) => /^=|[=:]$/.test(field));

/** Rows with a label come several in a row. Lines such as "Q = 2" do too, but state something. */
function isLabelled(row: Row, neighbours: Row[]): boolean {
  const isSeries = numbersIn(row) > 2 && /^wn+$/.test(row.shape);
  if (!isSeries && statesSomething(row)) return false;
  if (numbersIn(row) < 2 && row.shape[0] !== "n" && !parseCharge(row.fields[0])) return false;
  return neighbours.some((other) => other.shape === row.shape || isAlike(row, other));
}

/** Whether two rows have words and numbers in the same places, wherever neither has a gap. */
function isAlike(a: Row, b: Row): boolean {
  const agrees = (kind: string, at: number): boolean => kind === b.kinds[at] || [kind, b.kinds[at] ?? ""].some(isGap);
  const shared = a.kinds.filter((kind, at) => kind === "n" && b.kinds[at] === "n");
  // Some programs leave the empty fields at a row's end out.
  const isAsWide = a.kinds.length === b.kinds.length || (shared.length > 2 && FRACTION.test(a.text));
  return isAsWide && a.kinds.every(agrees) && shared.length > 0 && !isSettingRow(a.values);
}

/** The first row under a header needs no second like it. */
function isHeaded(row: Row, previous: Row | undefined): boolean {
  if (!previous || previous.shape.includes("n") || previous.fields.length !== row.fields.length) return false;
  const isHeader = previous.fields.some(
    (name) => namesVariable(name) || name.toLowerCase() === "charge" || namesCharge(name),
  );
  return (
    isHeader && !statesSomething(row) && row.fields.some((field, at) => row.kinds[at] === "n" && FRACTION.test(field))
  );
}

/** A row of the table with a word in it. Taken for a title or a footer, it would be lost in silence. */
function isDamaged(row: Row, previous: Row | undefined, next: Row | undefined): boolean {
  if (numbersIn(row) === 0 || /[=:]/.test(row.text) || row.fields.some(namesX)) return false;
  const sound = [previous, next].find((other) => other && numbersIn(other) >= Math.max(2, numbersIn(row)));
  if (!sound) return false;
  const isAsWide = row.shape.length === sound.shape.length;
  const fractions = row.values.filter((value) => typeof value === "number" && !Number.isInteger(value));
  if (row.shape[0] !== "w") return isAsWide || FRACTION.test(row.fields[0]);
  if (numbersIn(row) === numbersIn(sound)) return fractions.length > 0;
  const isInTable = previous !== undefined && (isPlain(previous) || previous.fields.some(namesX));
  // A header may be numbers too, but those are scales or the numbers of replicas.
  const isUnlikeHeader = FRACTION.test(row.fields[0].normalize("NFKC")) || fractions.some((value) => Number(value) < 1);
  return isAsWide && (isUnlikeHeader || (isInTable && fractions.length > 0));
}

function findData(rows: Row[]): Set<Row> {
  const content = rows.filter(({ isComment }) => !isComment);
  // A header may be a comment, and a row of units may stand under it.
  const headed = new Set(
    rows.filter((row, at) => [1, 2].some((up) => isHeaded(row, rows[at - up])) && numbersIn(rows[at - 1]) === 0),
  );
  const isData = (row: Row, at: number): boolean => {
    const [previous, next] = [content[at - 1], content[at + 1]];
    const isRule = isDashes(row) && (row.fields.length > 1 || next?.fields.length > 1);
    if (isRule && !(previous && numbersIn(previous) > 0 && !previous.fields.some(namesX))) return false;
    if (isPlain(row) || headed.has(row)) return true;
    return isLabelled(row, [previous, next].filter(Boolean)) || isDamaged(row, previous, next);
  };
  return new Set(content.filter(isData));
}

/** Whether x starts again after a blank line or a comment, as in a file with a block for each scale. */
function startsAgain(row: Row, { rows }: Block): boolean {
  const first = rows[0].values[0];
  return row.followsGap && rows.length > 2 && row.values[0] === first && rows[1].values[0] !== first;
}

/** Whether only blank lines part the blocks, and a column tells them apart, as in a grid for gnuplot. */
export function isOneGrid(blocks: Block[]): boolean {
  const [first, ...rest] = blocks;
  const tellsApart = (column: number): boolean =>
    blocks.every(({ rows }) => rows.every(({ values }) => values[column] === rows[0].values[column])) &&
    new Set(blocks.map(({ rows }) => rows[0].values[column])).size === blocks.length;
  const continues = ({ above, rows }: Block): boolean => above.length === 0 && rows[0].shape === first.rows[0].shape;
  return rest.length > 0 && rest.every(continues) && first.rows[0].values.some((_, column) => tellsApart(column));
}

/** A whole number that stands alone above wider rows is a count, as Fortran programs write. */
function isCount([first, second]: Row[]): boolean {
  const isWhole = first.fields.every((field) => /^\d*$/.test(field)) && Number(first.fields[0]) > 1;
  return isWhole && (second ? first.shape.length < second.shape.length : first.shape.length === 1);
}

/** Sorts the lines into tables. Text between rows of numbers ends one table, and heads the next. */
export function findBlocks(file: string, lines: Line[], separator: Separator, refuses = true): Block[] {
  let fields = 0;
  const rows = lines.map((line) => {
    const row = toRow(line, separator);
    // Before the rest is parsed. The margin is for x, titles and empty fields.
    if (refuses && !row.isComment && (fields += row.fields.length) > 1.5 * MAX_RESULT_CELLS)
      throw overLimit(file, MAX_RESULT_CELLS, "values");
    return row;
  });
  const data = findData(rows);
  const blocks: Block[] = [];
  let text: Row[] = [];
  for (const row of rows) {
    if (!data.has(row)) {
      if (refuses && !row.isComment && row.fields.every((field) => field === "" || isUnsplit(field))) {
        throw lineError(file, row.number, "is not separated like the other lines: use one separator throughout");
      }
      text.push(row);
      continue;
    }
    const last = blocks.at(-1);
    const afterText = text.some(({ isComment }) => !isComment);
    if (last?.rows.length === 1 && isCount(afterText ? last.rows : [last.rows[0], row])) {
      last.above = [...last.above, ...last.rows, ...text];
      last.rows = [row];
    } else if (!last || afterText || startsAgain(row, last)) blocks.push({ above: text, rows: [row], below: [] });
    else {
      if (text[0] && text[0].number > last.rows.at(-1)!.number + 1) last.caption ??= text[0];
      last.rows.push(row);
    }
    text = [];
  }
  if (blocks.length > 0) blocks.at(-1)!.below = text;
  return blocks;
}
