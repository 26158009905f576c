// From a table and the settings to a description with no open question, and from corrections back to settings.
import { withoutSpare } from "../../formulas/ranges/region";
import { InputError } from "../../numerics/errors";
import { publishedCells } from "../../published";
import { formatRole, formatRoles, LABELS, note, type Note, parseRoles, summaryOf, withCorrections } from "../../tables";
import type { Cells, Corrections, Describe, Description, Doubt, Table } from "../../tables/description";
import { readNotesText } from "../result";
import { type CallSettings, entriesOf, formatSettings } from "../settings";
import { shapeOf } from "../shape";

/** Cells, with what their file's reader has noted and how many empty rows followed them, or a published table's name. */
export type TableInput = (Cells & { notes?: Note[]; emptyRows?: number }) | string;

/** Which of a call's tables it is. Those of points are numbered from 1. */
export interface Slot {
  of: "curve" | "points" | "unpolarised" | "fragmentation";
  number?: number;
}

export interface Opened<Content> {
  description: Description<Content>;
  content: Content;
  table: Table;
  /** Its reference, how it was read, and what was assumed or left out. */
  notes: Note[];
}

export const PREFIXES = {
  curve: "",
  points: "point ",
  unpolarised: "unpolarised ",
  fragmentation: "fragmentation ",
} as const;

/** No result has more rows above its header. */
const MAX_LABELS = 30;

/** Reading a set takes longer than comparing with it. Cells never change, so each step keeps its last result. */
const results = new WeakMap<Cells, Map<string, { key: string; value: unknown }>>();

function kept<T>(cells: Cells, step: string, choices: unknown, work: () => T): T {
  const steps = results.get(cells) ?? results.set(cells, new Map()).get(cells)!;
  const key = JSON.stringify(choices);
  if (steps.get(step)?.key !== key) steps.set(step, { key, value: work() });
  return steps.get(step)!.value as T;
}

export function cellsOf(input: TableInput): Exclude<TableInput, string> {
  return typeof input === "string" ? publishedCells(input) : input;
}

/** A range that has room to grow in, cut to the table that the pane would find there. */
function tableIn(input: TableInput, settings: CallSettings, { of, number }: Slot): Exclude<TableInput, string> {
  const given = cellsOf(input);
  const [rows, columns] = (["rows", "columns"] as const).map((lines) => {
    const name = `${PREFIXES[of]}spare ${lines}` as const;
    const text = settings.textOfOne(name, number) ?? "0";
    if (/^\d+$/.test(text)) return Number(text);
    throw settings.refusal(name, text, "give a whole number");
  });
  if (rows + columns === 0 || typeof input === "string") return given;
  return kept(given, "cut", [rows, columns], () => ({
    ...given,
    cells: withoutSpare(given.cells, { rows, columns }, given.emptyRows ?? 0, given.naming.table),
  }));
}

/** What the settings say of a table. */
export function correctionsIn(settings: CallSettings, cells: Cells, { of, number }: Slot): Corrections {
  const prefix = PREFIXES[of];
  const [roles, list, across] = (["roles", "labels", "across"] as const).map((name) =>
    settings.textOfOne(`${prefix}${name}`, number),
  );
  const labels: Corrections["labels"] = {};
  for (const [name, text = ""] of entriesOf(list ?? "")) {
    const label = LABELS.find((known) => known.toLowerCase() === name.toLowerCase());
    if (!label) throw settings.refusal(`${prefix}labels`, name, `give one of ${LABELS.join(", ")}`);
    labels[label] = text;
  }
  const scale =
    of === "curve" ? settings.scale("Q0") : of === "points" ? settings.scale(`at ${number ?? 1}`) : undefined;
  if (scale !== undefined) labels.Q0 = `${scale} GeV`;
  if (of === "curve" && settings.text("errors")) labels.errors = settings.text("errors");
  if (of === "curve" && settings.options.input) labels.input = settings.options.input;
  return {
    labels,
    roles: roles === undefined ? {} : kept(cells, "roles", roles, () => parseRoles(roles, cells)),
    across: across === undefined ? undefined : settings.isOn(`${prefix}across`, across),
  };
}

/** The inverse of `correctionsIn`. */
function asSettings({ across, labels = {} }: Corrections, roles: string, { of, number = 1 }: Slot): [string, string][] {
  const prefix = PREFIXES[of];
  const named: Record<string, string> =
    { curve: { Q0: "Q0", errors: "errors", input: "input" }, points: { Q0: "at" } }[of as string] ?? {};
  const entries = Object.entries(labels);
  const others = entries.filter(([label, text]) => !named[label] || text === "");
  const settings: [string, string][] = [
    ...entries.flatMap(([label, text]): [string, string][] => (named[label] ? [[named[label], text]] : [])),
    [`${prefix}labels`, formatSettings(Object.fromEntries(others))],
    [`${prefix}across`, across === undefined ? "" : across ? "yes" : "no"],
    [`${prefix}roles`, roles],
  ];
  return settings.flatMap(([name, text]) => (text ? [[number > 1 ? `${name} ${number}` : name, text]] : []));
}

/** The settings that give this description again, whatever a later release would guess. Insert writes them. */
export function pinnedSettings(
  description: Description<unknown>,
  corrections: Corrections,
  slot: Slot,
): Record<string, string> {
  const { table, doubts } = description;
  // No role says of which type members are, so that likely reading is pinned by its label.
  const isTypeOpen = doubts.some(({ answers }) => answers.some((answer) => answer.corrections.labels?.errors));
  const likely = isTypeOpen ? { labels: { errors: table.labels.errors?.text ?? "replicas" } } : {};
  const roles = shapeOf(table) ? "" : formatRoles(description);
  return Object.fromEntries(asSettings(withCorrections(likely, corrections), roles, slot));
}

function howToSettle({ answers, flag }: Doubt, slot: Slot, settings: CallSettings): string {
  const rolesName = `${PREFIXES[slot.of]}roles`;
  if (settings.door.spell) return flag.replace(/--(?:point-)?roles/g, settings.spell(rolesName));
  const ways = answers.slice(0, 3).map(({ corrections }) => {
    const roles = Object.entries(corrections.roles ?? {}).map(([at, role]) => `${Number(at) + 1}=${formatRole(role)}`);
    const list = roles.length > 8 ? `${roles[0]}; …` : roles.join("; ");
    return `"${formatSettings(Object.fromEntries(asSettings(corrections, list, slot)))}"`;
  });
  return ways.length > 0 ? `the setting ${ways.join(" or ")}` : settings.spell(rolesName);
}

function notesIn(cells: Cells["cells"]): ReturnType<typeof readNotesText> {
  const [, notes] = cells.slice(0, MAX_LABELS).find(([label]) => label === "notes") ?? [];
  return readNotesText(String(notes ?? ""));
}

export function passesOnWarnings({ cells }: Cells): boolean {
  return notesIn(cells).warnings.length > 0;
}

/** The reference and the notes of a published table or of another result, which must not get lost on the way. */
function inheritedNotes({ cells }: Cells, { labels, naming }: Table): Note[] {
  const { warnings, rest } = notesIn(cells);
  const about = [labels.reference && `${labels.reference.text}.`, rest].filter(Boolean).join(" ");
  const name = labels.name?.text ?? naming.table;
  return [
    ...warnings.map((text) => note("warning", text)),
    ...(about
      ? [labels.reference ? note("reference", `${name}: ${about}`) : note("assumed", `Of ${name}: ${about}`)]
      : []),
  ];
}

export function openTable<Content>(
  describe: Describe<Content>,
  input: TableInput,
  settings: CallSettings,
  slot: Slot,
  implied: Corrections = {},
): Opened<Content> {
  const cells = tableIn(input, settings, slot);
  const corrections = withCorrections(implied, correctionsIn(settings, cells, slot));
  const description = kept(cells, "description", [slot.of, corrections], () => describe(cells, corrections));
  const { content, doubts, table } = description;

  const open = doubts.find(({ assumed }) => !assumed) ?? (settings.door.takesLikelyReading ? undefined : doubts[0]);
  if (open || !content) throw new InputError(`${open!.question} Settle it with ${howToSettle(open!, slot, settings)}.`);
  const warnings = doubts.map((doubt) =>
    note("warning", `${doubt.question} ${doubt.assumed} Settle it with ${howToSettle(doubt, slot, settings)}.`),
  );
  const reading =
    typeof input === "string" || shapeOf(table)
      ? []
      : [note("reading", `Read ${table.naming.table} as: ${summaryOf(description)}.`)];
  const notes = [
    ...inheritedNotes(cells, table),
    ...(cells.notes ?? []),
    ...reading,
    ...description.notes,
    ...warnings,
  ];
  return { description, content, table, notes };
}
