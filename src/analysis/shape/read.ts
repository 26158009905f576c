// Cells in, a shape out: its texts as terms, and its parameters.
import { parseOptions } from "../../formulas/options/parse";
import { InputError } from "../../numerics/errors";
import { degreeIn, type Term } from "../../numerics/fit/terms";
import { isBlank, quote } from "../../tables/cells";
import { type Cells, type Corrections, type Label, LABELS, type Table } from "../../tables/description";
import type { Flavour } from "../../tables/flavours";
import { readTitles, withUnit } from "../../tables/labels";
import { note, type Note } from "../../tables/notes";
import { cellNumber } from "../../tables/numbers";
import { findShape, isEmpty, type LabelRow } from "../../files/shape-layout";
import { isFlavour } from "../source";
import { parseExpression } from "./expression";
import { type Parameters, readParameters } from "./parameters";

/** x·f of one flavour. */
export interface Piece {
  flavour: Flavour;
  text: string;
  term: Term;
  /** Where its text is, as a message names it. */
  place: string;
}

export interface Shape extends Parameters {
  naming: Cells["naming"];
  /** The table's own, or the user's in their place. */
  labels: Table["labels"];
  pieces: Piece[];
  /** The Δχ² of its band, if it states one. */
  tolerance: number | undefined;
}

/** What a result says of itself, and is never read for a scale or an option. */
const OF_RESULT = /^(?:chi2|points|p-value|notes)$/i;
const TOLERANCE = /^tolerance$/i;

const isLabel = (key: string): boolean => LABELS.some((label) => label.toLowerCase() === key.toLowerCase());

function readTolerance({ naming }: Cells, label: LabelRow | undefined): number | undefined {
  if (!label || isEmpty(label.value)) return undefined;
  const tolerance = cellNumber(label.value);
  if (tolerance !== undefined && tolerance > 0) return tolerance;
  const place = naming.cell(label.at.row, label.at.column);
  throw new InputError(`The tolerance in ${place} is ${quote(label.value)}: give Δχ², a number above 0.`);
}

function readLabels({ cells }: Cells, rows: LabelRow[], corrections: Corrections): Pick<Shape, "labels" | "notes"> {
  const kept = new Set(rows.map(({ at }) => at.row));
  const lines = cells.slice(0, Math.max(-1, ...kept) + 1);
  const { labels, notes } = readTitles(
    lines.map((line, row) => (kept.has(row) ? line.map((cell) => (cell === 0 ? null : cell)) : [])),
  );
  for (const [label, text] of Object.entries(corrections.labels ?? {}) as [Label, string | undefined][]) {
    if (text?.trim()) labels[label] = { text: label === "Q0" ? withUnit(text, "GeV") : text };
    else if (text !== undefined) delete labels[label];
  }
  return { labels, notes };
}

function readPieces({ naming }: Cells, rows: LabelRow[], names: string[]): Piece[] {
  if (rows.length === 0) {
    throw new InputError(
      `${naming.table} has parameters but no shape: above them, give a row such as u-ubar, N*x^a*(1-x)^b.`,
    );
  }
  return rows.map(({ flavour, value, at }, index) => {
    const place = `${flavour!.name} in ${naming.cell(at.row, at.column)}`;
    if (rows.findIndex((other) => isFlavour(other.flavour, flavour!)) < index)
      throw new InputError(`The text of ${place} is the second for that flavour: keep one of them.`);
    if (isBlank(value) || typeof value === "object")
      throw new InputError(`The text of ${place} is ${quote(value)}: give x·f.`);
    const text = String(value).trim();
    return { flavour: flavour!, text, term: parseExpression(text, names, `The text of ${place}`), place };
  });
}

function notesOn(pieces: Piece[], names: string[], titles: LabelRow[], labels: Shape["labels"]): Note[] {
  const idle = names.filter((_, at) => pieces.every(({ term }) => degreeIn(term, at) === 0));
  const read = new Set(Object.values(labels).map(({ at }) => at?.row));
  // A slip in a label's name would lose a flavour or an option in silence.
  const strays = titles.filter(
    ({ key, value, at }) =>
      !read.has(at.row) && !isLabel(key) && /\bx\s?[\^*]|1\s?-\s?x\b|\border\s?=/i.test(String(value)),
  );
  return [
    ...strays.map(({ key }) => note("warning", `${quote(key)} is no flavour and no label, so its text is left out.`)),
    ...(idle.length > 0 ? [note("left out", `No text uses ${idle.join(", ")}.`)] : []),
    ...(pieces.some(({ text }) => /\blog\s*\(/i.test(text)) ? [note("assumed", "log is the natural logarithm.")] : []),
  ];
}

export function readShape(source: Cells, corrections: Corrections = {}): Shape {
  const { cells, naming } = source;
  const layout = findShape(source);
  if (!layout) {
    throw new InputError(
      `${naming.table} is no shape: give a row such as u-ubar, N*x^a*(1-x)^b, and under it the header parameter, value.`,
    );
  }
  const texts = layout.labels.filter(({ flavour }) => flavour);
  const titles = layout.labels.filter(({ key, flavour }) => !flavour && !OF_RESULT.test(key) && !TOLERANCE.test(key));
  const { labels, notes } = readLabels(source, titles, corrections);
  if (/^f/i.test(labels.input?.text ?? parseOptions(labels.options?.text).input ?? "")) {
    throw new InputError(
      `${naming.table} says input=f, but a shape is x·f: multiply its text by x, and leave that out.`,
    );
  }
  const blanksAreZero = texts.some(({ at }) => cells[at.row][at.column + 1] === 0);
  const read = layout.header
    ? readParameters(source, layout.header, blanksAreZero)
    : { parameters: [], shifts: [], notes: [] };
  const names = read.parameters.map(({ name }) => name);
  const pieces = readPieces(source, texts, names);
  return {
    ...read,
    naming,
    labels,
    pieces,
    tolerance: readTolerance(
      source,
      layout.labels.find(({ key }) => TOLERANCE.test(key)),
    ),
    notes: [...notes, ...read.notes, ...notesOn(pieces, names, titles, labels)],
  };
}
