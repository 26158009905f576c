import { CallSettings } from "../analysis";
import { namedColumns as columnsIn, openCurve } from "../analysis/open/curve";
import { orderRemark } from "../analysis/source";
import type { FileTable } from "../files/table";
import { parseOptions } from "../formulas/options/parse";
import { resolveOptions } from "../formulas/options/resolve";
import { InputError } from "../numerics/errors";
import type { Layer } from "../numerics/settings";
import { note, type Note, textsOf } from "../tables";
import { quote } from "../tables/cells";
import type { Cells, Curve, Description, Table } from "../tables/description";
import { type CurveFlags, refuseFlags } from "./flags";

export function chooseTable(found: FileTable[], choice: string | undefined, flag = "--table"): FileTable {
  const tables = choice !== undefined && found.length === 1 ? (found[0].blocks?.() ?? found) : found;
  const table = choice === undefined && tables.length === 1 ? tables[0] : tables[Number(choice) - 1];
  if (table) return table;
  const list = tables.map((each, index) => `${index + 1} is ${each.title}`);
  const cause = choice === undefined ? `The input holds ${tables.length} tables` : `There is no table ${quote(choice)}`;
  throw new InputError(`${cause}: choose one with ${flag} (${list.join("; ")}).`);
}

export function withRemarks(table: FileTable): Cells & { notes: Note[] } {
  return { ...table, notes: table.remarks.map((text) => note("assumed", text)) };
}

/** A script cannot be asked whether --from is meant to overrule its table. */
export function refuseContradiction({ contradiction }: Curve, flags: CurveFlags): void {
  if (!contradiction || flags.columns !== undefined) return;
  throw new InputError(
    `${contradiction} Leave --from out, or choose the columns with --columns to overrule the table.`,
  );
}

/** --options and --method, as what they name. */
export function layerOf({ options, method }: CurveFlags): Layer {
  const layer = parseOptions(options);
  return method === undefined ? layer : { ...layer, method: resolveOptions(undefined, undefined, method).method };
}

/** One text that means `above` on top of the table's own options. */
function layered(own: string | undefined, above: Layer): string {
  const stated = parseOptions(own);
  // A preset resets the physics, but not what the table holds.
  const below: Layer = above.preset ? { input: stated.input, type: stated.type } : stated;
  if ("alphas" in above || "qref" in above) below.lambda = undefined;
  if (typeof above.lambda === "number") below.alphas = below.qref = undefined;
  const entries = Object.entries({ ...below, ...above }).filter(([, value]) => value !== undefined);
  return entries.map(([name, value]) => `${name}=${value}`).join("; ");
}

const DOOR = {
  takesLikelyReading: true,
  spell: (name: string): string => (name === "Q0" ? "--from" : `--${name}`),
};

export function namedColumns(_: FileTable, table: Table, list: string): number[] {
  return columnsIn(table, list, new CallSettings({}, DOOR));
}

export function openCurveTable(
  cells: FileTable,
  flags: CurveFlags,
): { description: Description<Curve>; content: Curve; table: Table; notes: string[]; warnings: string[] } {
  refuseFlags(flags, ["flavours", "members"], `${cells.file} is not an LHAPDF6 set`);
  const { from, roles, columns, options } = flags;
  const opened = openCurve(withRemarks(cells), new CallSettings({ from, roles, columns, options }, DOOR));
  refuseContradiction(opened.content, flags);
  const layer = layerOf(flags);
  const text = layered(opened.content.options?.text, layer);
  const content = { ...opened.content, options: { text }, mentionedOrder: undefined };
  const of = (isWarning: boolean): string[] =>
    textsOf(opened.notes.filter(({ kind }) => (kind === "warning") === isWarning));
  const warnings = [...of(true), ...orderRemark(opened.content, { options: layer })];
  return { description: { ...opened.description, content }, content, table: opened.table, notes: of(false), warnings };
}
