// What the rows above a table state: its name, its scale, its options, and the variables that all its points share.
import { DOMAINS } from "../numerics/settings";
import { type Cell, isBlank, quote } from "./cells";
import { type Label, LABELS, type Statement } from "./description";
import { scaleUnitOf } from "./headers";
import { readHeading } from "./heading";
import { note, type Note } from "./notes";
import { cellNumber, parseNumber } from "./numbers";
import type { Variable } from "./roles";
import { isSameScale, parseScale, scalesIn, type ScaleUnit } from "./scales";

export interface Titles {
  labels: Partial<Record<Label, Statement>>;
  variables: Partial<Record<Variable, Statement>>;
  /** The titles that describe the table, and not the file that it came from. */
  remarks: string[];
  notes: Note[];
  /** Whether it has the label `notes`, as each of our results has. */
  isResult: boolean;
}

/** A name and its value, in two cells or in one. `after` is the next cell, which may be its unit. */
interface Setting {
  key: string;
  value: Cell;
  after?: Cell;
  at: { row: number; column: number };
  /** The whole cell, if it is one. */
  whole?: string;
}

const MAX_TITLE_LENGTH = 5000;
const COMMENT_MARK = /^\s*(?:#+:?|%+|!+|\/\/)\s*/;
const OPTION_NAMES = ["preset", "evolve", ...Object.keys(DOMAINS)].join("|");
const OPTION_WORDS = (["order", "type", "method"] as const).flatMap((name) => DOMAINS[name].words!).join("|");
const OPTION = new RegExp(`^(?:(?:${OPTION_NAMES})\\s*=|(?:paper|default|${OPTION_WORDS})\\s*(?:$|[;,]))`, "i");
/** The labels of our results that say nothing of how to read the table. */
const RESULT_LABELS = ["notes", "chi2", "points", "p-value", "method", "tolerance"];
const PROVENANCE = /^\W*(?:source|file|data_file|name|note|warning|reference)\b/i;
const STATED_ORDER = /(?:^\W*|[,;] ?|(?:perturbative|qcd|evolution)[ _])order\s*[:=,]?\s*(N{0,2}LO)(?![\w+/-])/gi;

/** A file's own comment may start with the same word, as in "# errors: statistical only". */
const FITS: Partial<Record<Label, RegExp>> = {
  errors: /^(?:none|replicas|(?:symm)?hessian(?:\s+\d[\d.]*\s?%?)?)$/i,
  input: /^(?:x[\s·*]?)?f$/i,
  evolve: /^(?:no|yes)\b/i,
};

/** What sheets that were imported by version 1.0 say in sentences. The first that fits counts. */
const SENTENCES: [RegExp, Label, string?][] = [
  [/^The error type is ([\w+]+): the members are not plain replicas/, "errors"],
  [/^Source: .*, [\d,]+ members?, from .*The values are x·f\(x\)\.$/, "errors", "replicas"],
  [/^Source: (.*?), [\d,]+ members?, from /, "name"],
  [/The values are x·f\(x\)\.$/, "input", "xf"],
  [/^This set does not evolve as transversity/, "evolve", "no: the set does not evolve as transversity"],
];

/** The rows that state these labels, to stand above a table. No value is a bare number, which a formula would read. */
export function labelRows(labels: Partial<Record<Label, string>>): Cell[][] {
  return LABELS.filter((label) => labels[label]?.trim()).map((label) => {
    const text = labels[label]!.trim();
    return [label, parseNumber(text) === undefined ? text : label === "Q0" ? `${text} GeV` : `table ${text}`];
  });
}

const filledIn = (cells: Cell[]): Cell[] => cells.filter((cell) => !isBlank(cell));
const keyOf = (cell: Cell | undefined): string => `${cell ?? ""}`.replace(COMMENT_MARK, "").replace(/[\s=:]+$/, "");
const labelOf = (key: string): Label | undefined => LABELS.find((label) => label.toLowerCase() === key.toLowerCase());
const scaleKeyUnit = (key: string): ScaleUnit | undefined =>
  scaleUnitOf(key.replace(/^(?:from|input|initial|starting)\s/i, "").replace(/^scale(?=$|\s?[([])/i, "Q"));

function variableOf(key: string): Variable | undefined {
  const { subject, traits } = readHeading(key.length < 30 ? key : "");
  return (["x", "y", "z", "Mh"] as const).find(
    (name) => name === subject && traits.size === Number(traits.has("mean")),
  );
}

function settingsIn(cells: Cell[], row: number): Setting[] {
  const filled = [...cells.keys()].filter((column) => !isBlank(cells[column]));
  return filled.flatMap((column, place): Setting[] => {
    const [cell, next] = [cells[column], filled[place + 1]];
    if (typeof cell !== "string" || cell.length > MAX_TITLE_LENGTH) return [];
    const text = cell.replace(COMMENT_MARK, "").replace(/name=/i, "");
    const [, key, value] = /^([^:=,;]{1,40})[:=,;][\s,;]*(\S.*)$/s.exec(text) ?? [];
    // A label's value is no setting of its own.
    if (key && labelOf(keyOf(cells[filled[place - 1]]))) return [];
    if (key) return [{ key: key.trim(), value: value.trim(), at: { row, column }, whole: cell }];
    if (next === undefined || cell.length > 40) return [];
    return [{ key: keyOf(cell), value: cells[next], after: cells[next + 1], at: { row, column: next } }];
  });
}

/** Whether a row gives a name and its value, and so is not a header or a point. */
export function isSettingRow(cells: Cell[]): boolean {
  const first = cells.find((cell) => !isBlank(cell));
  if (typeof first !== "string" || /^\s*[+-]?[.\d]/.test(first)) return false;
  if (first.trimStart().startsWith("#:")) return true;
  const [key, [, value, ...rest]] = [keyOf(first), filledIn(cells)];
  if (value === undefined || rest.length > 1 || cellNumber(rest[0]) !== undefined) return false;
  if (RESULT_LABELS.includes(key)) return rest.length === 0 && !variableOf(String(value));
  if (scaleKeyUnit(key)) return parseScale(value) !== undefined;
  if (key.toLowerCase() === "order") return `order ${value}`.search(STATED_ORDER) >= 0;
  if (variableOf(key)) return rest.length === 0 && !Number.isInteger(cellNumber(value) ?? 0);
  return labelOf(key) !== undefined && ![value, ...rest].some((cell) => variableOf(String(cell)) === "x");
}

/** A scale as text that carries its unit. */
export function withUnit(cell: Cell, unit: ScaleUnit): string {
  return cellNumber(cell) === undefined ? String(cell).trim() : `${cellNumber(cell)} ${unit}`;
}

/** The scale of a setting with its unit, or "" if its parts contradict each other. */
function scaleOf({ key, value, after }: Setting, unit: ScaleUnit): string {
  const [text, number] = [withUnit(value, unit), cellNumber(value)];
  // "Q0" is the label of any scale, but "Q2" promises a square.
  if (parseScale(text) === undefined || (unit === "GeV²" && !"2²".includes(text.at(-1)!))) return "";
  const beside = number === undefined ? undefined : parseScale(`${number} ${after}`);
  if (beside === undefined) return number !== undefined && cellNumber(after) !== undefined ? "" : text;
  return key === "Q0" ? `${number} ${after}` : beside === parseScale(text) ? text : "";
}

/** The first of some scales, if they all agree. */
export function agreedScale(scales: Statement[]): Statement | undefined {
  const values = scales.map(({ text }) => parseScale(text) ?? NaN);
  return values.every((value) => isSameScale(value, values[0])) ? scales[0] : undefined;
}

/** Titles have a rank: the label or our command's record, then a setting, then a sentence. */
function readScale(rows: Cell[][], { labels, notes }: Titles): void {
  const ranks: Statement[][] = [[], [], []];
  const add = (rank: number, text: string, at: Setting["at"]): unknown =>
    ranks[rank].push({ text, at, isArgument: parseScale(rows[at.row][at.column]) === (parseScale(text) ?? NaN) });
  for (const setting of rows.flatMap(settingsIn)) {
    const [{ key, value, at, whole }, unit] = [setting, scaleKeyUnit(setting.key)];
    if (key === "to" && `${value}`.includes(" (squared")) add(0, scalesIn(`${value}`, true)[0] ?? "", at);
    else if (key === "Q0" && !whole?.includes("=")) add(0, scaleOf(setting, "GeV"), at);
    else if (unit && (!whole || parseScale(value)))
      add(1, scalesIn(whole ?? "", true)[0] ?? scaleOf(setting, unit), at);
  }
  for (const [row, cells] of rows.entries())
    cells.forEach((cell, column) => scalesIn(`${cell}`, true).forEach((text) => add(2, text, { row, column })));
  const scales = ranks.find((rank) => rank.length > 0);
  const scale = scales && agreedScale(scales);
  const rival = scale && ranks[1].find((other) => other.text && !agreedScale([scale, other]))?.text;
  if (scale) labels.Q0 = scale;
  else if (scales) notes.push(note("assumed", "The titles give no single, clear scale, so none is taken from them."));
  if (rival) notes.push(note("assumed", `The label Q0, ${scale.text}, is the scale, and not the ${rival} of a title.`));
}

/** The one order that these titles name, if they do. */
export function orderIn(remarks: string[]): string | undefined {
  const spelt = remarks.join("\n").replace(/(next.to.)|leading.order/gi, (_, next?: string) => (next ? "N" : "LO"));
  const text = spelt.replace(STATED_ORDER, (stated) => stated.toUpperCase());
  const orders = new Set(text.replaceAll("_", " ").match(/\bN{0,2}LO\b/g));
  return orders.size === 1 ? [...orders][0] : undefined;
}

/** `all` are the rows above the header, or above the numbers. */
export function readTitles(all: Cell[][]): Titles {
  const keys = all.map((cells) => keyOf(filledIn(cells)[0]).split(/[:,]/)[0]);
  const without = (...some: string[]): Cell[][] => all.map((cells, row) => (some.includes(keys[row]) ? [] : cells));
  const ignored = [...RESULT_LABELS, ...(keys.some((key) => key.startsWith("tparton ")) ? ["note", "warning"] : [])];
  const rows = without(...ignored);
  const lines = rows.map((cells) => filledIn(cells).join(" ").slice(0, MAX_TITLE_LENGTH));
  const remarks = lines.filter((line) => !PROVENANCE.test(line));
  const titles: Titles = { labels: {}, variables: {}, remarks, notes: [], isResult: keys.includes("notes") };
  const { labels, variables, notes } = titles;
  for (const { key, value, at, whole } of rows.flatMap(settingsIn)) {
    const [label, variable, text] = [labelOf(key), variableOf(key), String(value).trim()];
    const number = cellNumber(text.replace(/\s?GeV(?:\/c\S*)?$/i, ""));
    if (variable && number !== undefined) variables[variable] = { text: `${number}`, at, isArgument: number === value };
    if (!label || label === "Q0") continue;
    if (label === "options" ? !whole || OPTION.test(text) : (FITS[label]?.test(text) ?? true))
      labels[label] = { text, at, isArgument: !whole || whole.toLowerCase().startsWith("options:") };
    else if (!whole || label === "options")
      notes.push(note("left out", `The label ${label} has ${quote(text)}, which is not understood and not used.`));
  }
  for (const [pattern, label, text] of SENTENCES) {
    const row = rows.findIndex(([cell]) => pattern.test(`${cell}`));
    if (row >= 0) labels[label] ??= { text: text ?? pattern.exec(`${rows[row][0]}`)![1], at: { row, column: 0 } };
  }
  const ordered = remarks.filter((line) => line.search(STATED_ORDER) >= 0);
  const order = ordered.length === 1 && orderIn(ordered);
  if (order)
    labels.options ??= {
      text: [`order=${order}`, ...(/\bnf\s?=\s?[3-6](?![\d.])/i.exec(ordered[0]) ?? [])].join("; "),
    };
  readScale(without(...ignored, "reference"), titles);
  return titles;
}
