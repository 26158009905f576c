// Every result is a table of the product's own kind, so that it can be the input of another.
import { formatOptions } from "../formulas/options/format";
import { DEFAULT_SETTINGS, type Settings } from "../numerics/settings";
import { type Note, textsOf } from "../tables";
import type { Spill } from "../formulas/cells";
import { checkResultSize } from "../formulas/limits";

/** What does not apply is undefined, and becomes an empty cell. */
export type Entry = string | number | undefined;

/** The most that a cell holds. */
const MAX_TEXT_LENGTH = 32_767;

/** In the label `notes`, the first starts each warning, and the second what follows the warnings. */
const [WARNING, REST] = ["Warning: ", "Also: "];

/** Each sentence once. */
export function distinct(notes: Note[]): Note[] {
  return [...new Map(notes.map((note) => [note.text, note])).values()];
}

/** In one cell, with the warnings first: a narrow column shows only the start. */
export function notesText(notes: Note[]): string {
  const warnings = textsOf(notes.filter(({ kind }) => kind === "warning"));
  const others = textsOf(notes).filter((text) => !warnings.includes(text));
  const rest = others.length > 0 ? [(warnings.length > 0 ? REST : "") + others.join(" ")] : [];
  return [...warnings.map((text) => WARNING + text), ...rest].join(" ").slice(0, MAX_TEXT_LENGTH);
}

/** The inverse of `notesText`, as far as that keeps the notes apart. */
export function readNotesText(text: string): { warnings: string[]; rest: string } {
  const [marked, ...rest] = ` ${text}`.split(` ${REST}`);
  // A fit's verdict stands before its warnings.
  const [first, ...warnings] = marked.split(` ${WARNING}`);
  return { warnings, rest: [first, ...rest].join(" ").trim() };
}

/** Rows of a label and a value, `notes` last, and then the header and the rows. */
export function resultTable(labels: Record<string, Entry>, notes: Note[], rows: Entry[][]): Spill {
  const all = [...Object.entries(labels), ["notes", notesText(notes)], ...rows];
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 2);
  checkResultSize(all.length, width);
  return all.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? ""));
}

/** The label `options`: text that gives these whatever the workbook's are. */
export function optionsLabel(options: Settings, isEvolved = true): string {
  if (!isEvolved) return `evolve=no; input=${options.input}`;
  const rest = formatOptions({ ...options, order: DEFAULT_SETTINGS.order, input: DEFAULT_SETTINGS.input });
  return ["preset=default", `order=${options.order}`, rest, `input=${options.input}`].filter(Boolean).join("; ");
}
