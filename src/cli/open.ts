// A file as a description, for the commands.
import { type Opened as Files, openFiles } from "../files/open";
import { optionsOf, setCells, type SetTable, setTable } from "../files/sets/cells";
import { type Check, checkSet } from "../files/sets/check";
import { type Choice, extract } from "../files/sets/extract";
import { describeCheck } from "../files/sets/findings";
import { ON_A_NODE, startOf } from "../files/sets/member";
import type { PdfSet } from "../files/sets/set";
import { standaloneOptions } from "../files/sets/stated";
import { flavoursOfF1, flavoursOfH1 } from "../files/sets/usual";
import { fitMembersOf } from "../files/sets/uncertainty";
import { InputError } from "../numerics/errors";
import { describeCurve, describeGrid, describePoints, withCorrections } from "../tables";
import { quote } from "../tables/cells";
import type { Corrections, Curve, Describe, Grid, Group, Points } from "../tables/description";
import { findFlavour, parseFlavours } from "../tables/flavours";
import { type CurveFlags, scaleFlag } from "./flags";
import { sourcesFor } from "./input";
import {
  chooseMembers,
  COMMAND_LIMITS,
  givesOptions,
  isInterpolated,
  optionsOver,
  refuseTableFlags,
  scaleOfSet,
  warningsOn,
} from "./open-set";
import { chooseTable, layerOf, type Opened, openCurveTable, rolesIn, settle, withCurve } from "./open-table";
import { READING } from "./progress";

export { addCurveFlags, type CurveFlags } from "./flags";
export type { Opened } from "./open-table";

export interface CurveNeeds {
  /** The one scale at which values are needed. A set that is not evolved then comes at that scale, and not whole. */
  at?: number;
  /** The one flavour, or name of a column, that is needed. */
  flavour?: string;
}

export async function openFile(file: string, flags: CurveFlags = {}): Promise<Files> {
  // Both may be refused, and that should not wait for a long read.
  const from = scaleFlag(flags.from, "--from");
  layerOf(flags);
  return openFiles(await sourcesFor(file), READING, from);
}

async function readSet(set: PdfSet, check: Check, choice: Choice, options: string): Promise<SetTable> {
  return setTable(set, check, choice, await extract(set, choice, READING, COMMAND_LIMITS), options);
}

function describeSet<Content>(describe: Describe<Content>, table: SetTable): Opened<Content> {
  return { ...settle(describe(setCells(table)), table.notes), isSet: true };
}

async function openCurveSet(set: PdfSet, flags: CurveFlags, { at, flavour }: CurveNeeds): Promise<Opened<Curve>> {
  refuseTableFlags(set, flags);
  const check = checkSet(set);
  const from = scaleFlag(flags.from, "--from");
  const list = flavour ?? flags.flavours;
  const choice: Choice = {
    q: from === undefined ? startOf(set.first) : scaleOfSet(set, from, "--from"),
    flavours: list === undefined ? flavoursOfH1(set) : parseFlavours(list),
    members: flags.members === undefined ? fitMembersOf(set) : chooseMembers(set, flags.members),
  };
  if (isInterpolated(check, flags)) {
    const q = at === undefined ? "grid" : scaleOfSet(set, at, "--to", ON_A_NODE);
    const opened = describeSet(describeCurve, await readSet(set, check, { ...choice, q }, ""));
    return { ...opened, warnings: [...opened.warnings, `${describeCheck(check)} So its own grid is interpolated.`] };
  }
  const options = optionsOver(check, flags);
  const opened = describeSet(describeCurve, await readSet(set, check, choice, standaloneOptions(options)));
  const isFitted = optionsOf(check) !== "" && !check.best && !givesOptions(flags);
  const warnings = isFitted ? [`${describeCheck(check)} Those are used.`] : warningsOn(check, options);
  return { ...opened, warnings: [...opened.warnings, ...warnings] };
}

function chooseGroups(groups: Group[], wanted: string): Group[] {
  const key = (group: Pick<Group, "flavour">): string =>
    String([...(group.flavour?.weights ?? [])].filter(([, weight]) => weight !== 0).sort());
  const flavour = findFlavour(wanted);
  const chosen = groups.filter(
    (group) => group.name.toLowerCase() === wanted.trim().toLowerCase() || (flavour && key(group) === key({ flavour })),
  );
  if (chosen.length > 0) return chosen;
  const names = groups.flatMap(({ name }) => name || []).slice(0, 12);
  const offer = names.length > 0 ? `give one of ${names.join(", ")}` : "choose a column with --columns";
  throw new InputError(`The curve has no flavour ${quote(wanted)}: ${offer}.`);
}

/** The curve's options are its own, with --options and --method on top. Each group has its scale, unless it is a grid. */
export async function openCurve(file: string, flags: CurveFlags, needs: CurveNeeds = {}): Promise<Opened<Curve>> {
  const { set, tables } = await openFile(file, flags);
  if (set) return openCurveSet(set, flags, needs);
  const opened = openCurveTable(chooseTable(tables, flags.table), flags);
  if (needs.flavour === undefined) return opened;
  return withCurve(opened, { groups: chooseGroups(opened.content.groups, needs.flavour) });
}

export async function openPoints(
  file: string,
  { roles, table, labels }: { roles?: string; table?: string; labels?: Corrections["labels"] } = {},
): Promise<Opened<Points>> {
  const { set, tables } = await openFile(file);
  if (set) throw new InputError(`${set.name} is a set, not a table of points: give the curve first, then the points.`);
  const cells = chooseTable(tables, table, "--point-table");
  const corrections = withCorrections({ labels }, rolesIn(cells, roles));
  return settle(describePoints(cells, corrections), cells.remarks, "--point-roles");
}

/** A table of nodes, or the central member of a set of f1 or g1. */
export async function openGrid(file: string, { roles }: { roles?: string } = {}): Promise<Opened<Grid>> {
  const { set, tables } = await openFile(file);
  if (tables) {
    const cells = chooseTable(tables, undefined, "a file of its own");
    return settle(describeGrid(cells, rolesIn(cells, roles)), cells.remarks);
  }
  const choice: Choice = { q: "grid", flavours: flavoursOfF1(set), members: fitMembersOf(set).slice(0, 1) };
  return describeSet(describeGrid, await readSet(set, checkSet(set), choice, ""));
}
