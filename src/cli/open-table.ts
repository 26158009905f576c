import { orderRemark } from "../analysis/source";
import type { FileTable } from "../files/table";
import { parseOptions } from "../formulas/options/parse";
import { resolveOptions } from "../formulas/options/resolve";
import { InputError } from "../numerics/errors";
import type { Layer } from "../numerics/settings";
import { describeCurve, findTable, parseRoles, withCorrections } from "../tables";
import { quote } from "../tables/cells";
import type { Cells, Corrections, Curve, Description, Table } from "../tables/description";
import { CURVE_ROLES, type Role } from "../tables/roles";
import { unlessRefused } from "../files/refusals";
import { type CurveFlags, parseSpan, refuseFlags, scaleFlag } from "./flags";
import { textsOf } from "../tables/notes";

/** A description with no open doubt, and what a result must record of it. */
export interface Opened<Content> {
  description: Description<Content>;
  content: Content;
  table: Table;
  notes: string[];
  warnings: string[];
  isSet: boolean;
}

const LISTED_TABLES = 6;

export function chooseTable(found: FileTable[], choice: string | undefined, flag = "--table"): FileTable {
  const tables = choice !== undefined && found.length === 1 ? (found[0].blocks?.() ?? found) : found;
  const table = choice === undefined && tables.length === 1 ? tables[0] : tables[Number(choice) - 1];
  if (table) return table;
  const list = tables.slice(0, LISTED_TABLES).map((each, index) => `${index + 1} is ${each.title}`);
  const cause = choice === undefined ? `The input holds ${tables.length} tables` : `There is no table ${quote(choice)}`;
  throw new InputError(
    `${cause}: choose one with ${flag} (${list.join("; ")}${tables.length > LISTED_TABLES ? "; …" : ""}).`,
  );
}

/** Stops at a doubt that has no assumed reading, and warns of the others. `rolesFlag` is what --roles is called here. */
export function settle<Content>(
  description: Description<Content>,
  remarks: string[],
  rolesFlag = "--roles",
): Opened<Content> {
  const { content, doubts, table, notes } = description;
  const flagOf = ({ flag }: { flag: string }): string => flag.replace(/--(?:point-)?roles/g, rolesFlag);
  if (!content) {
    const open = doubts.find(({ assumed }) => assumed === undefined) ?? doubts[0];
    throw new InputError(`${open.question} Settle it with ${flagOf(open)}.`);
  }
  const warnings = doubts.map((doubt) => `${doubt.question} ${doubt.assumed} Settle it with ${flagOf(doubt)}.`);
  return { description, content, table, notes: [...remarks, ...textsOf(notes)], warnings, isSet: false };
}

export function rolesIn(cells: Cells, list: string | undefined): Corrections {
  return list === undefined ? {} : { roles: parseRoles(list, cells) };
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

export function withCurve(opened: Opened<Curve>, changes: Partial<Curve>): Opened<Curve> {
  const content = { ...opened.content, ...changes };
  return { ...opened, content, description: { ...opened.description, content } };
}

/** The places of the columns that --columns names. */
export function namedColumns({ file }: FileTable, { names }: Table, list: string): number[] {
  return list.split(",").flatMap((item) => {
    const wanted = item.trim().toLowerCase();
    const named = [...names.keys()].filter((column) => wanted !== "" && names[column].toLowerCase() === wanted);
    const found = parseSpan(item)?.map((number) => number - 1) ?? named;
    if (found.length > 0 && (parseSpan(item) || named.length === 1) && found.every((column) => column in names)) {
      return found;
    }
    throw new InputError(`--columns has ${quote(item)}, which is not one of the ${names.length} columns of ${file}.`);
  });
}

/** --columns as roles. A chosen column keeps its part in a band, and a grid keeps its scales. */
function rolesOfColumns(cells: FileTable, list: string, corrections: Corrections): Corrections {
  const table = findTable(cells);
  const [x, ...chosen] = namedColumns(cells, table, list);
  if (chosen.length === 0) throw new InputError(`${cells.file} gives x but no column of values to evolve.`);
  const roles: Record<number, Role> = { [x]: { kind: "x" } };
  const natural = unlessRefused(() => describeCurve(cells, withCorrections(corrections, { roles })));
  const readings = new Map(natural?.columns.map((reading) => [reading.column, reading]));
  const wanted = new Set(chosen);
  for (const column of table.names.keys()) {
    const { role, certainty } = readings.get(column) ?? {};
    if (column === x || column === natural?.content?.scales?.column) continue;
    if (!wanted.has(column)) roles[column] = { kind: "unused" };
    else if (certainty === "unknown" || !role || !CURVE_ROLES.includes(role.kind)) roles[column] = { kind: "value" };
  }
  return { roles };
}

export function openCurveTable(cells: FileTable, flags: CurveFlags): Opened<Curve> {
  refuseFlags(flags, ["flavours", "members"], `${cells.file} is not an LHAPDF6 set`);
  const [from, layer] = [scaleFlag(flags.from, "--from"), layerOf(flags)];
  const labels = { ...(from && { Q0: `${from} GeV` }), ...(layer.input && { input: layer.input }) };
  let corrections = withCorrections({ labels }, rolesIn(cells, flags.roles));
  if (flags.columns !== undefined) {
    corrections = withCorrections(rolesOfColumns(cells, flags.columns, corrections), corrections);
  }
  const opened = settle(describeCurve(cells, corrections), cells.remarks);
  const { contradiction, groups, scales, options } = opened.content;
  if (contradiction) {
    const advice = "Leave --from out, or choose the columns with --columns to overrule the table.";
    if (flags.columns === undefined) throw new InputError(`${contradiction} ${advice}`);
    opened.notes = opened.notes.filter((note) => note !== contradiction);
    opened.warnings.push(contradiction);
  }
  if (!scales && groups.some(({ scale }) => !scale)) {
    throw new InputError(`${cells.file} does not state its scale: give it with --from.`);
  }
  // Said here as a warning, so the curve must not say it again as a note.
  opened.warnings.push(...orderRemark(opened.content, { options: layer }));
  return withCurve(opened, { options: { text: layered(options?.text, layer) }, mentionedOrder: undefined });
}
