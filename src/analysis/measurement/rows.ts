// Which rows of the tables of points are used.
import { InputError } from "../../numerics/errors";
import { note, type Note, parseCharge } from "../../tables";
import type { Points, Table } from "../../tables/description";
import { type CallSettings, entriesOf } from "../settings";
import { checkPointCount, isSameWord, type PointsTable, wordIn, wordsOf } from "./points";

type Described = { table: Table; content: Points };

/** The column of words that says in which variable the rows are binned, as `binned in` does. */
export function binningColumn({ table, content }: Described): number | undefined {
  return content.selectors.find((column) => /^binn(ed|ing)/i.test(table.names[column]));
}

function selectorNamed({ table, content }: Described, name: string): number | undefined {
  return content.selectors.find((column) => isSameWord(table.names[column], name) || String(column + 1) === name);
}

/** `rows` holds for every table that has its column. A column that is named twice may have either word. */
export function chosenRows(from: PointsTable, all: PointsTable[], settings: CallSettings): number[] {
  const { table, content } = from;
  checkPointCount(content.rows.length);
  const words = new Map<number, string[]>();
  for (const [name, word] of entriesOf(settings.text("rows", from.number) ?? "")) {
    if (word === undefined || all.every((other) => selectorNamed(other, name) === undefined)) {
      const names = content.selectors.map((column) => table.names[column] || column + 1).join(", ");
      const advice = `give COLUMN=WORD, for a column of words (${names || "the points have none"})`;
      throw settings.refusal("rows", word === undefined ? name : `${name}=${word}`, advice);
    }
    const column = selectorNamed(from, name);
    if (column !== undefined) words.set(column, [...(words.get(column) ?? []), word]);
  }
  const rows = content.rows.filter((row) =>
    [...words].every(([column, wanted]) => wanted.some((word) => isSameWord(wordIn(table.cells[row][column]), word))),
  );
  if (rows.length === 0) throw new InputError(`No row of ${table.naming.table} is chosen: choose other rows.`);
  return rows;
}

/** Warns of rows that measure the same thing, yet count as independent. */
export function repetitionsIn(from: PointsTable, rows: number[], settings: CallSettings): Note[] {
  const { table, content } = from;
  const column = binningColumn(from);
  const binnings = column === undefined ? [] : wordsOf(table, rows, column);
  if (binnings.length > 1) {
    const choice = settings.spell("rows", `${table.names[column!]}=${binnings[0]}`);
    const text = `The binnings (${binnings.join(", ")}) may hold the same events, yet count as independent`;
    return [note("warning", `${text}: choose one with ${choice}.`)];
  }
  const charges = content.charge === undefined ? [] : rows.map((row) => parseCharge(table.cells[row][content.charge!]));
  if (new Set(charges.map((flavour) => flavour?.name)).size < 3) return [];
  const choice = settings.spell(
    "rows",
    ["u", "d"].map((quark) => `${table.names[content.charge!]}=${quark}`).join("; "),
  );
  return [note("warning", `δu − δd counts as independent of δu and δd: if it is not, choose those with ${choice}.`)];
}
