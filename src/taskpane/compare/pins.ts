// An inserted sheet keeps each column's role, and its formulas see no cell's format. From then on the tab reads the
// table in the same way, so that no edit can part the two in silence.
import type { Slot } from "../../analysis/open/table";
import { InputError } from "../../numerics/errors";
import { formatRole, parseRoles, withCorrections } from "../../tables";
import type { Description, Label } from "../../tables/description";
import { type TableArgument, tableArgument } from "../sheet/table-argument";
import { attempt } from "../state/outcome";
import type { AnyOutcome, AnyTable, SheetTable } from "../tables/sheet-table";
import { TableData } from "../tables/table-data";

interface Pin {
  roles: string;
  /** The roles that the user had corrected. Another correction ends the pin. */
  corrected: string;
  /** For each label that was typed in the pane, what the table's own row held. */
  labels: Partial<Record<Label, string>>;
  /** The column that the formula's range starts with: see `columnKeys`. */
  first?: string;
}

/** By the tables' ids. */
export type Pins = Record<string, Pin | undefined>;

const correctedOf = ({ corrections }: SheetTable<unknown>): string =>
  JSON.stringify([corrections.across, Object.values(corrections.roles ?? {})]);

const ownLabel = ({ block }: SheetTable<unknown>, label: string): string =>
  String(block.values.find(([name]) => String(name).toLowerCase() === label.toLowerCase())?.[1] ?? "");

/** Each column's header, or else its first cell. */
function columnKeys({ columns, table }: SheetTable<unknown>): string[] {
  return columns.map(({ column }) => table.names[column] || String(table.cells[table.first][column]));
}

function pinOf(table: AnyTable<unknown>, pins: Pins): Pin | undefined {
  const pin = table.block && pins[table.id!];
  return pin && pin.corrected === correctedOf(table) ? pin : undefined;
}

/** A set has thousands of columns, and the tab is drawn at every click. */
const remembered = new WeakMap<TableData, Map<string, unknown>>();

function once<T>({ data }: AnyTable<unknown>, key: unknown, make: () => T): T {
  const known = remembered.get(data) ?? remembered.set(data, new Map()).get(data)!;
  const text = JSON.stringify(key);
  if (!known.has(text)) known.set(text, make());
  return known.get(text) as T;
}

function rolesSetting({ of, number = 1 }: Slot): string {
  const prefix = { curve: "", points: "point " }[of as string] ?? `${of} `;
  return `${prefix}roles${number > 1 ? ` ${number}` : ""}`;
}

function settingsOf(table: SheetTable<unknown>, slot: Slot, pins: Pins): Record<string, string> {
  const own = once(table, slot, () => table.data.settings(table.describe, slot));
  const pin = pinOf(table, pins);
  return pin ? { ...own, [rolesSetting(slot)]: pin.roles } : own;
}

/** The table as the sheet reads it, if an edit has raised a question that the pinned roles answer. */
export function asPinned<Content>(
  outcome: AnyOutcome<Content> | undefined,
  pins: Pins,
): AnyOutcome<Content> | undefined {
  const table = outcome?.value;
  const pin = table && !table.content && pinOf(table, pins);
  if (!pin || !table.block) return outcome;
  const { cells } = readingOf(table, { of: "curve" }, pins).data;
  const describe = (): Description<Content> =>
    table.describe(cells, withCorrections(table.corrections, { roles: parseRoles(pin.roles, cells) }));
  return {
    ...outcome,
    value: { ...table, ...once(table, ["described", pin.roles], () => attempt(describe).value) },
  } as AnyOutcome<Content>;
}

/** A table as a job takes it. */
export function readingOf(
  table: AnyTable<unknown>,
  slot: Slot,
  pins: Pins,
): { data: TableData; settings: Record<string, string> } {
  if (!table.block) return { data: table.data, settings: {} };
  const { block, data } = table;
  const plain = (): TableData => new TableData({ ...block, percent: undefined }, data.corrections);
  const isPlain = block.percent && pinOf(table, pins);
  return { data: isPlain ? once(table, "plain", plain) : data, settings: settingsOf(table, slot, pins) };
}

/** A sentence, if a cell counts as a percentage by its format alone. A whole column of them has the role to say so. */
function formatFault({ block, table }: SheetTable<unknown>): string | undefined {
  for (const [key, rows] of Object.entries(block.percent ?? {})) {
    const column = Number(key);
    const read = (row: number): unknown => (table.across ? table.cells[column][row] : table.cells[row][column]);
    const row = rows.find(
      (at) => typeof block.values[at][column] === "number" && read(at) !== block.values[at][column],
    );
    if (row === undefined) continue;
    const value = block.values[row][column] as number;
    const text = `'${Number((100 * value).toPrecision(12))}%`;
    return `${table.naming.cell(row, column)} shows a percentage, which a formula takes as ${value}: type ${text} to make it text.`;
  }
  return undefined;
}

/** The same as a formula takes it. */
export function argumentOf(table: AnyTable<unknown>, slot: Slot, pins: Pins): TableArgument {
  const argument = tableArgument(table, slot);
  if (!table.block) return argument;
  const fault = formatFault(table);
  if (fault) throw new InputError(fault);
  const name = rolesSetting(slot);
  return { ...argument, settings: { ...argument.settings, [name]: settingsOf(table, slot, pins)[name] ?? "" } };
}

/** The pins once these tables have gone into a sheet. */
export function withPins(pins: Pins, tables: AnyTable<unknown>[]): Pins {
  const slot = { of: "curve" } as const;
  const added = tables.flatMap((table): [string, Pin][] => {
    if (!table.block) return [];
    const labels = Object.keys(table.corrections.labels ?? {}).map((label) => [label, ownLabel(table, label)]);
    const roles = settingsOf(table, slot, pins).roles ?? "";
    const [first] = columnKeys(table);
    return [[table.id!, { roles, corrected: correctedOf(table), labels: Object.fromEntries(labels), first }]];
  });
  return { ...pins, ...Object.fromEntries(added) };
}

/** On the sheet, a typed label gives way once the table's own row changes. These have. */
export function overtakenLabels(table: AnyTable<unknown>, pins: Pins): Label[] {
  if (!table.block) return [];
  return (Object.entries(pins[table.id!]?.labels ?? {}) as [Label, string][]).flatMap(([label, was]) =>
    table.corrections.labels?.[label] !== undefined && ownLabel(table, label) !== was ? label : [],
  );
}

/** A range does not grow to the left. This outlasts a correction, which the new column may well ask for. */
function missedColumn(table: SheetTable<unknown>, pins: Pins): string | undefined {
  const first = pins[table.id!]?.first;
  if (first === undefined || table.place.extent !== "whole" || table.table.across) return undefined;
  if (once(table, "keys", () => columnKeys(table)).indexOf(first) <= 0) return undefined;
  return `${table.name} has a new first column, which counts here but not on the sheet that was inserted: insert again.`;
}

/** A sentence, if the inserted sheet misses a column, or the table would be read otherwise without its pin. */
export function driftOf(table: AnyTable<unknown>, pins: Pins): string | undefined {
  if (!table.block) return undefined;
  const [pin, missed] = [pinOf(table, pins), missedColumn(table, pins)];
  if (!pin || missed) return missed;
  return once(table, ["drift", pin.roles], () => {
    const pinned = attempt(() => parseRoles(pin.roles, table.data.cells)).value;
    const { columns, content } = table.data.as(table.describe);
    const isSame = columns.every(
      ({ column, role }) => !pinned?.[column] || (role && formatRole(role) === formatRole(pinned[column])),
    );
    const text = `${table.name} has changed, but its columns count as they did at Insert, here and on that sheet.`;
    return formatFault(table) ?? (pinned && isSame && (content || !table.content) ? undefined : text);
  });
}
