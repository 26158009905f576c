// A curve as the settings choose it: its columns, its members and its flavours.
import { unlessRefused } from "../../files/refusals";
import { InputError } from "../../numerics/errors";
import { describeCurve, findTable, note, parseCharge, withCorrections } from "../../tables";
import { quote } from "../../tables/cells";
import type { Cells, Corrections, Curve, Describe, Group, Table } from "../../tables/description";
import { findFlavour } from "../../tables/flavours";
import { CURVE_ROLES, type Role } from "../../tables/roles";
import { type CallSettings, parseSpan } from "../settings";
import { describeShape, isShape } from "../shape";
import { flavourOf, isFlavour, type Source, sourceOf } from "../source";
import { cellsOf, correctionsIn, type Opened, openTable, type TableInput } from "./table";

const CURVE = { of: "curve" } as const;
const LISTED = 12;

/** A table of values, or a shape. */
export const describeAnyCurve: Describe<Curve> = (cells, corrections) =>
  (isShape(cells) ? describeShape : describeCurve)(cells, corrections);

/** The places of the columns that a list such as `1,4-6` or `x,u,d` names. */
export function namedColumns({ names, naming }: Table, list: string, settings: CallSettings): number[] {
  return list.split(",").flatMap((item) => {
    const wanted = item.trim().toLowerCase();
    const named = [...names.keys()].filter((column) => wanted !== "" && names[column].toLowerCase() === wanted);
    const found = parseSpan(item)?.map((number) => number - 1) ?? (named.length === 1 ? named : []);
    if (found.length > 0 && found.every((column) => column in names)) return found;
    const fault = `has ${quote(item)}, which is not one of the ${names.length} columns of ${naming.table}`;
    throw new InputError(`${settings.subject("columns")} ${fault}.`);
  });
}

/** `columns` as roles. A chosen column keeps its part in a band, and a grid keeps its scales. */
function rolesOfColumns(cells: Cells, settings: CallSettings): Corrections {
  const list = settings.text("columns");
  if (list === undefined) return {};
  const table = findTable(cells);
  const [x, ...chosen] = namedColumns(table, list, settings);
  if (chosen.length === 0) throw new InputError(`${table.naming.table} gives x but no column of values to evolve.`);
  const roles: Record<number, Role> = { [x]: { kind: "x" } };
  const corrections = withCorrections(correctionsIn(settings, cells, CURVE), { roles });
  const natural = unlessRefused(() => describeCurve(cells, corrections));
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

/** Member 0 is the central one. */
function withMembers(group: Group, list: string, settings: CallSettings): Group {
  const { central, uncertainty } = group;
  if (!("members" in uncertainty)) return group;
  const all = [central, ...uncertainty.members];
  const numbers = list.split(",").flatMap((item) => {
    const span = parseSpan(item);
    if (span?.every((member) => all[member] !== undefined)) return span;
    const [first, last] = [central === undefined ? 1 : 0, all.length - 1];
    throw settings.refusal("members", item, `give numbers or spans from ${first} to ${last}`);
  });
  const chosen = [...new Set(numbers)].sort((a, b) => a - b);
  if (chosen.length === 1) return { ...group, central: all[chosen[0]], uncertainty: { kind: "none" } };
  if (chosen.length === all.length) return group;
  if (uncertainty.kind !== "replicas") {
    throw settings.refusal("members", list, "a Hessian band needs all its members, so give one of them or all");
  }
  const members = chosen.filter(Boolean).map((member) => all[member]!);
  return { ...group, central: chosen[0] === 0 ? central : undefined, uncertainty: { kind: "replicas", members } };
}

export function openCurve(input: TableInput, settings: CallSettings): Opened<Curve> {
  const opened = openTable(describeAnyCurve, input, settings, CURVE, rolesOfColumns(cellsOf(input), settings));
  const { contradiction, groups, scales } = opened.content;
  if (!scales && groups.some(({ scale }) => !scale)) {
    throw new InputError(
      `${opened.table.naming.table} does not state its scale: give it with ${settings.spell("Q0")}.`,
    );
  }
  const notes = opened.notes.map((each) => (each.text === contradiction ? note("warning", each.text) : each));
  const members = settings.text("members");
  if (members === undefined) return { ...opened, notes };
  if (members !== "0" && !groups.some(({ uncertainty }) => "members" in uncertainty)) {
    throw settings.refusal("members", members, `leave it out, as ${opened.table.naming.table} has no members`);
  }
  const content = { ...opened.content, groups: groups.map((group) => withMembers(group, members, settings)) };
  return { ...opened, content, description: { ...opened.description, content }, notes };
}

/** The groups of this name or flavour. "uv #2" is the second of that name, and a set has u − ū where people say u. */
export function groupsNamed({ groups }: Curve, wanted: string): Group[] {
  const ofFlavour = (name: string): Group[] => {
    const flavour = findFlavour(name);
    return groups.filter((group) => flavour && isFlavour(group.flavour, flavour));
  };
  const named = (text: string): Group[] =>
    groups.filter(({ name }) => name.toLowerCase() === text.trim().toLowerCase());
  const [, stem, number] = /^(.*)#(\d+)\s*$/.exec(wanted) ?? [];
  const numbered = number ? named(stem).slice(Number(number) - 1, Number(number)) : [];
  return [named(wanted), numbered, ofFlavour(wanted), ofFlavour(`${wanted}v`)].find((found) => found.length > 0) ?? [];
}

export function hasValences(curve: Curve): boolean {
  return ["u", "d"].every((quark) => groupsNamed(curve, quark).length > 0);
}

function sourcesNamed({ description, content }: Opened<Curve>, wanted: string, settings: CallSettings): Source[] {
  const groups = groupsNamed(content, wanted);
  if (groups.length > 0) return groups.map((group) => sourceOf(description, group, settings.given));
  // Where a table has only valence quarks, u-d is their difference.
  const [sum] = [findFlavour(wanted), parseCharge(wanted)].flatMap(
    (flavour) => (flavour && flavourOf(description, flavour, settings.given)) ?? [],
  );
  if (sum) return [sum];
  const names = content.groups.flatMap(({ name }) => name || []).slice(0, LISTED);
  const offer = names.length > 0 ? `give one of ${names.join(", ")}` : `choose with ${settings.spell("columns")}`;
  throw new InputError(`The curve has no flavour ${quote(wanted)}: ${offer}.`);
}

/** Those that the setting `flavour` lists, or else all. */
export function chosenSources(opened: Opened<Curve>, settings: CallSettings): Source[] {
  const { description, content } = opened;
  const list = settings.text("flavour");
  if (list === undefined) return content.groups.map((group) => sourceOf(description, group, settings.given));
  // A header may itself hold a comma.
  const wanted = groupsNamed(content, list).length > 0 ? [list] : list.split(/[,;]/);
  return wanted.flatMap((name) => sourcesNamed(opened, name, settings));
}
