// What the rows above a table state: its name, its scale, its options, and the variables that all its points share.
import { DOMAINS } from "../numerics/settings";
import { type Cell, isBlank, quote } from "./cells";
import { type Label, LABELS, type Statement } from "./description";
import { scaleUnitOf } from "./headers";
import { cellNumber, parseNumber } from "./numbers";
import { isSameScale, parseScale, scalesIn, type ScaleUnit } from "./scales";
import { readHeading } from "./heading";
import { note, type Note } from "./notes";

export type Variable = "x" | "y" | "z" | "Mh";

export interface Titles {
  labels: Partial<Record<Label, Statement>>;
  variables: Partial<Record<Variable, Statement>>;
  /** The titles that describe the table, and not the file that it came from. */
  remarks: string[];
  notes: Note[];
  /** Whether it has the label `notes`, as each of our results has. */
  isResult: boolean;
}

/** A name and its value, in two cells or in one. */
interface Setting {
  key: string;
  value: Cell;
  /** The cell after the value, which may be its unit. */
  after?: Cell;
  at: { row: number; column: number };
  isOneCell: boolean;
}

const MAX_TITLE_LENGTH = 5000;
const COMMENT_MARK = /^\s*(?:#+:?|%+|!+|\/\/)\s*/;
const OPTION_WORDS = `paper|default|${(["order", "type", "method"] as const).flatMap((name) => DOMAINS[name].words!).join("|")}`;
const OPTION = new RegExp(
  `^(?:(?:preset|evolve|${Object.keys(DOMAINS).join("|")})\\s*=|(?:${OPTION_WORDS})\\s*(?:$|[;,]))`,
  "i",
);

/** The labels of our results that say nothing of how to read the table. */
const RESULT_LABELS = ["notes", "chi2", "points", "p-value", "method", "tolerance"];
const PROVENANCE = /^\W*(?:source|file|data_file|name|note|warning|reference)\b/i;
const STATED_ORDER = /(?:^\W*|[,;] ?|(?:perturbative|qcd|evolution)[ _])order\s*[:=,]?\s*(N{0,2}LO)(?![\w+/-])/i;

/** A file's own comment may start with the same word, as in "# errors: statistical only". */
const FITS: Partial<Record<Label, RegExp>> = {
  errors: /^(?:none|replicas|(?:symm)?hessian(?:\s+\d[\d.]*\s?%?)?)$/i,
  input: /^(?:x[\s·*]?)?f$/i,
  evolve: /^(?:no|yes)\b/i,
};

/** What sheets that were imported by version 1.0 say in sentences. The first that fits counts. */
const SENTENCES: [RegExp, Label, string][] = [
  [/^The error type is ([\w+]+): the members are not plain replicas/, "errors", "$1"],
  [/^Source: .*, [\d,]+ members?, from .*The values are x·f\(x\)\.$/, "errors", "replicas"],
  [/^Source: (.*?), [\d,]+ members?, from /, "name", "$1"],
  [/The values are x·f\(x\)\.$/, "input", "xf"],
  [/^This set does not evolve as transversity/, "evolve", "no: the set does not evolve as transversity"],
];

/** The rows that state these labels, to stand above a table. No value is a bare number, which a formula would read. */
export function labelRows(labels: Partial<Record<Label, string>>): Cell[][] {
  return LABELS.flatMap((label) => {
    const text = labels[label]?.trim();
    if (!text) return [];
    const isNumber = parseNumber(text) !== undefined;
    return [[label, isNumber ? (label === "Q0" ? `${text} GeV` : `table ${text}`) : text]];
  });
}

const keyOf = (text: string): string => text.replace(COMMENT_MARK, "").replace(/[\s=:]+$/, "");
const labelOf = (key: string): Label | undefined => LABELS.find((label) => label.toLowerCase() === key.toLowerCase());
const scaleKeyUnit = (key: string): ReturnType<typeof scaleUnitOf> =>
  scaleUnitOf(key.replace(/^(?:from|input|initial|starting)\s/i, "").replace(/^scale(?=$|\s?[([])/i, "Q"));

function variableOf(key: string): Variable | undefined {
  const { subject, traits } = key.length < 30 ? readHeading(key) : { subject: undefined, traits: new Set() };
  const isWhole = [...traits].every((trait) => trait === "mean");
  return (["x", "y", "z", "Mh"] as const).find((variable) => isWhole && variable === subject);
}

function settingsIn(cells: Cell[], row: number): Setting[] {
  const filled = cells.flatMap((cell, column) => (isBlank(cell) ? [] : [column]));
  return filled.flatMap((column, place): Setting[] => {
    const cell = cells[column];
    if (typeof cell !== "string" || cell.length > MAX_TITLE_LENGTH) return [];
    const [, key, value] =
      /^([^:=,;]{1,40})[:=,;][\s,;]*(\S.*)$/s.exec(cell.replace(COMMENT_MARK, "").replace(/name=/i, "")) ?? [];
    // A label's value is no setting of its own.
    if (key && labelOf(keyOf(String(cells[filled[place - 1]])))) return [];
    if (key) return [{ key: key.trim(), value: value.trim(), at: { row, column }, isOneCell: true }];
    const next = filled[place + 1];
    if (next === undefined || cell.length > 40) return [];
    return [
      { key: keyOf(cell), value: cells[next], after: cells[next + 1], at: { row, column: next }, isOneCell: false },
    ];
  });
}

/** Whether a row gives a name and its value, and so is not a header or a point. */
export function isSettingRow(cells: Cell[]): boolean {
  const first = cells.find((cell) => !isBlank(cell));
  if (typeof first !== "string" || /^\s*[+-]?[.\d]/.test(first)) return false;
  if (/^\s*#:/.test(first)) return true;
  const filled = cells.filter((cell) => !isBlank(cell));
  const [, value] = filled;
  if (filled.length === 2 && RESULT_LABELS.includes(keyOf(first))) return !variableOf(String(value));
  if (filled.length < 2 || filled.length > 3 || cellNumber(filled[2]) !== undefined) return false;
  const key = keyOf(first);
  if (scaleKeyUnit(key)) return parseScale(value) !== undefined;
  if (key.toLowerCase() === "order") return STATED_ORDER.test(`order ${value}`);
  if (variableOf(key)) return filled.length === 2 && !Number.isInteger(cellNumber(value) ?? 0);
  return labelOf(key) !== undefined && !filled.some((cell) => variableOf(String(cell)) === "x");
}

/** The scale of a setting with its unit, or "" if its parts contradict each other. */
function scaleOf({ key, value, after }: Setting): string {
  const unit = scaleKeyUnit(key)!;
  const number = cellNumber(value);
  if (number === undefined) {
    const text = String(value).trim();
    // "Q0" is the label of any scale, but "Q2" promises a square.
    return parseScale(text) === undefined || (unit === "GeV²" && !/[2²]$/.test(text)) ? "" : text;
  }
  const text = `${number} ${unit}`;
  if (isBlank(after) || (cellNumber(after) === undefined && parseScale(`1 ${after}`) === undefined)) return text;
  return key === "Q0" && cellNumber(after) === undefined
    ? `${number} ${after}`
    : parseScale(`${number} ${after}`) === parseScale(text)
      ? text
      : "";
}

/** The first of some scales, if they all agree. */
export function agreedScale(scales: Statement[]): Statement | undefined {
  const values = scales.map(({ text }) => parseScale(text) ?? NaN);
  return values.every((value) => isSameScale(value, values[0])) ? scales[0] : undefined;
}

/** The scales that titles state, by rank: the label or our command's record, then a setting, then a sentence. */
function scalesAbove(rows: Cell[][], settings: Setting[]): Statement[][] {
  const ranks: Statement[][] = [[], [], []];
  const add = (rank: number, text: string, at: Setting["at"]): unknown =>
    ranks[rank].push({ text, at, isArgument: parseScale(rows[at.row][at.column]) === (parseScale(text) ?? NaN) });
  for (const setting of settings) {
    const { key, value, at, isOneCell } = setting;
    const isLabel = key === "Q0" && !(isOneCell && String(rows[at.row][at.column]).includes("="));
    if (key === "to" && /^Q = .* \(squared/.test(String(value))) add(0, scalesIn(String(value), true)[0] ?? "", at);
    else if (scaleKeyUnit(key) && (isLabel || !isOneCell)) add(isLabel ? 0 : 1, scaleOf(setting), at);
    else if (scaleKeyUnit(key) && parseScale(value) !== undefined) {
      const [inText] = scalesIn(String(rows[at.row][at.column]), true);
      add(1, inText ?? scaleOf(setting), at);
    }
  }
  rows.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (typeof cell === "string") for (const text of scalesIn(cell, true)) add(2, text, { row, column });
    }),
  );
  return ranks;
}

/** The one order that these titles name, if they do. */
export function orderIn(remarks: string[]): string | undefined {
  const text = remarks
    .join("\n")
    .replace(/next.to./gi, "N")
    .replace(/leading.order/gi, "LO")
    .replace(new RegExp(STATED_ORDER, "gi"), (stated) => stated.toUpperCase());
  const orders = new Set(text.replaceAll("_", " ").match(/\bN{0,2}LO\b/g));
  return orders.size === 1 ? [...orders][0] : undefined;
}

/** `rows` are those above the header, or above the numbers. */
export function readTitles(all: Cell[][]): Titles {
  const keys = all.map((cells) => keyOf(String(cells.find((cell) => !isBlank(cell)) ?? "")).split(/[:,]/)[0]);
  const ignored = [...RESULT_LABELS, ...(keys.some((key) => key.startsWith("tparton ")) ? ["note", "warning"] : [])];
  const rows = all.map((cells, row) => (ignored.includes(keys[row]) ? [] : cells));
  const lines = rows.map((cells) =>
    cells
      .filter((cell) => !isBlank(cell))
      .join(" ")
      .slice(0, MAX_TITLE_LENGTH),
  );
  const remarks = lines.filter((line) => !PROVENANCE.test(line));
  const titles: Titles = { labels: {}, variables: {}, remarks, notes: [], isResult: keys.includes("notes") };
  const { labels, variables, notes } = titles;
  const settings = rows.flatMap(settingsIn);
  for (const { key, value, at, isOneCell } of settings) {
    const [label, variable, text] = [labelOf(key), variableOf(key), String(value).trim()];
    const number = cellNumber(text.replace(/\s?GeV(?:\/c\S*)?$/i, ""));
    if (variable && number !== undefined)
      variables[variable] = { text: String(number), at, isArgument: !isOneCell && number === value };
    if (!label || label === "Q0") continue;
    if (label === "options" ? !isOneCell || OPTION.test(text) : (FITS[label]?.test(text) ?? true)) {
      const isArgument = !isOneCell || /^options:/i.test(String(rows[at.row][at.column]));
      labels[label] = { text, at, isArgument };
    } else if (!isOneCell || label === "options")
      notes.push(note("left out", `The label ${label} has ${quote(text)}, which is not understood and not used.`));
  }
  for (const [pattern, label, text] of SENTENCES) {
    const row = rows.findIndex(([cell]) => typeof cell === "string" && pattern.test(cell));
    if (row < 0 || labels[label]) continue;
    labels[label] = { text: text.replace("$1", () => pattern.exec(String(rows[row][0]))![1]), at: { row, column: 0 } };
  }
  const ordered = remarks.filter((line) => STATED_ORDER.test(line));
  if (!labels.options && ordered.length === 1 && orderIn(ordered)) {
    const nf = /\bnf\s?=\s?[3-6](?![\d.])/i.exec(ordered[0]) ?? [];
    labels.options = { text: [`order=${orderIn(ordered)}`, ...nf].join("; ") };
  }
  const own = rows.map((cells, row) => (keys[row] === "reference" ? [] : cells));
  const ranks = scalesAbove(own, own.flatMap(settingsIn));
  const scales = ranks.find((rank) => rank.length > 0);
  const scale = scales && agreedScale(scales);
  if (scale) labels.Q0 = scale;
  else if (scales) notes.push(note("assumed", "The titles give no single, clear scale, so none is taken from them."));
  const rival = scale && ranks[1].find((other) => other.text && !agreedScale([scale, other]));
  if (rival)
    notes.push(
      note("assumed", `The label Q0, ${scale.text}, is taken as the scale, and not the ${rival.text} of a title.`),
    );
  return titles;
}

/** A scale as text that carries its unit. */
export function withUnit(cell: Cell, unit: ScaleUnit): string {
  const number = cellNumber(cell);
  return number === undefined ? String(cell).trim() : `${number} ${unit}`;
}
