// A group of a described curve, with all that decides how it evolves.
import type { Options } from "../formulas/options/definitions";
import { parseOptions } from "../formulas/options/parse";
import { NO_WORKBOOK, resolveOptions, type WorkbookOptions } from "../formulas/options/resolve";
import { counted, InputError, short } from "../numerics/errors";
import { peakOf } from "../numerics/math/statistics";
import { applyLayer, checkConsistent, type Combination, type Layer } from "../numerics/settings";
import { columnLabel, columnsOf, type Curve, type Description, type Group, type Table } from "../tables";
import { type Flavour, parseFlavour, partOf, typeOf } from "../tables/flavours";
import { readScale } from "../tables/scales";
import { xOf } from "./columns";
import { ScaleGrid } from "./scale-grid";
import { note, type Note } from "../tables/notes";

export interface Given {
  workbook?: WorkbookOptions;
  /** They win over the table's own. */
  options?: Layer;
}

/** `own` times the group and `other` times its partner, which evolve together with one type. */
export interface Part {
  type: Combination;
  own: number;
  other: number;
}

export interface Source {
  table: Table;
  curve: Curve;
  group: Group;
  name: string;
  /** The antiquark of a quark, or the reverse, where it takes part. */
  partner?: Group;
  /** What evolves is their sum. */
  parts: Part[];
  /** Those in force. */
  options: Options;
  /** What is laid over the table's own options: its type, its kind of values, and what was given. */
  pinned: Layer;
  q0: number;
  /** The group's rows and their x. A grid has each of its x once, and no rows. */
  x: Float64Array;
  rows: number[];
  grid?: ScaleGrid;
  /** Set in a source that `centralOf` has made: that from which it came. */
  whole?: Source;
  /** What is assumed, a sentence each. */
  notes: Note[];
}

/** With fewer, their standard deviation is uncertain by over 16%. */
const FEW_REPLICAS = 20;
/** Below this last x, what is assumed above the table matters. */
const SHORT_TABLE = 0.7;

const PAIR: Part[] = [
  { type: "plus", own: 0.5, other: 0.5 },
  { type: "minus", own: 0.5, other: -0.5 },
];

export function curveOf({ content, doubts }: Description<Curve>): Curve {
  if (content) return content;
  throw new InputError(doubts[0].question);
}

export function groupName(table: Table, group: Group): string {
  return group.name || group.flavour?.name || columnLabel({ ...table, names: [] }, columnsOf(group)[0]);
}

/** Whether `flavour` is `other`, or with `sign` −1 its antiparticle. */
export function isFlavour(flavour: Flavour | undefined, other: Flavour, sign = 1): boolean {
  const within = (a: Flavour, b: Flavour): boolean =>
    [...a.weights].every(([pid, weight]) => weight === (b.weights.get(sign * pid) ?? 0));
  return flavour !== undefined && within(flavour, other) && within(other, flavour);
}

/** A grid with a gluon is of f1 or g1, and an import writes that into the label `evolve`. */
export function isTransversity({ notEvolved = "" }: Curve): boolean {
  return !/not transversity|has a gluon/i.test(notEvolved);
}

/** Whether two groups can be combined member by member. */
export function sharesMembers({ uncertainty: a }: Group, { uncertainty: b }: Group): boolean {
  return "members" in a && "members" in b && a.kind === b.kind && a.members.length === b.members.length;
}

/** Whether `other` can be added to `group`, row for row. */
function canJoin({ cells, first, last }: Table, group: Group, other: Group): boolean {
  return (
    other.scale?.text === group.scale?.text &&
    (other.x === group.x || cells.slice(first, last + 1).every((row) => row[other.x] === row[group.x])) &&
    (other.central !== undefined || (group.central === undefined && sharesMembers(group, other)))
  );
}

function partnerOf(table: Table, curve: Curve, group: Group): Group | undefined {
  const { flavour } = group;
  if (!flavour || typeOf([flavour])) return undefined;
  // A table may hold several fits, each with its quark and antiquark: they pair up in their order.
  const alike = (sign: number): Group[] =>
    curve.groups.filter(
      (other) => isFlavour(other.flavour, flavour, sign) && (other === group || canJoin(table, group, other)),
    );
  return alike(-1)[alike(1).indexOf(group)];
}

/** The options of the table as a whole: its own over the workbook's. */
export function optionsOf(curve: Curve, { workbook = NO_WORKBOOK, options }: Given = {}, type?: Combination): Options {
  const own = curve.options?.text;
  // A preset resets the physics, but not what the table holds.
  const held = options?.preset && parseOptions(own).type;
  const pinned = {
    ...(held && { type: held }),
    ...options,
    ...(type && { type }),
    ...(curve.input && { input: curve.input }),
  };
  const inForce = applyLayer(resolveOptions(own, workbook), pinned);
  checkConsistent(inForce);
  return inForce;
}

/** A sentence, if a title mentions another order than the one in force, and no option names that. */
export function orderRemark(curve: Curve, given: Given = {}): string[] {
  const { order, preset } = { ...parseOptions(curve.options?.text), ...given.options };
  if (!curve.mentionedOrder || curve.notEvolved !== undefined || order || preset) return [];
  const [mentioned, used] = [curve.mentionedOrder, optionsOf(curve, given).order];
  const advice = `give the option order=${mentioned}, or order=${used} if that is meant`;
  return mentioned === used ? [] : [`A title of the table says ${mentioned}, but it is evolved at ${used}: ${advice}.`];
}

function open(table: Table, curve: Curve, group: Group, given: Given, type: Combination | undefined): Source {
  const name = groupName(table, group);
  const options = optionsOf(curve, given, type);
  const grid = curve.scales && ScaleGrid.of(table, group, curve.scales);
  if (!grid && !group.scale) throw new InputError(`The scale Q₀ of ${name} is not known: give it.`);
  const stated = group.scale && readScale(group.scale.text, "Q₀");
  const notes = [...orderRemark(curve, given).map((text) => note("warning", text)), ...(grid?.notes ?? [])];
  if (group.uncertainty.kind === "bounds" || group.uncertainty.kind === "errors") {
    if (curve.notEvolved === undefined)
      notes.push(note("band", "The band has no members, so its edges are evolved as curves: that is approximate."));
    if (group.central === undefined) notes.push(note("band", "The line is the middle of the band."));
  }
  if (group.uncertainty.kind === "replicas" && group.uncertainty.members.length < FEW_REPLICAS) {
    notes.push(
      note("band", `The band is rough, as it comes from only ${counted(group.uncertainty.members.length, "replica")}.`),
    );
  }
  const place = grid ? { grid, x: grid.x, rows: [] } : xOf(table, group);
  const last = peakOf(place.x);
  if (last < SHORT_TABLE && !(grid && curve.notEvolved !== undefined)) {
    notes.push(note("assumed", `The table stops at x = ${short(last)}, and is continued as (1−x)^${options.tail}.`));
  }
  return {
    table,
    curve,
    group,
    name,
    parts: [{ type: options.type, own: 1, other: 0 }],
    options,
    pinned: { ...given.options, ...(type && { type }), ...(curve.input && { input: curve.input }) },
    q0: grid ? grid.start(stated) : stated!,
    ...place,
    notes,
  };
}

export function sourceOf(description: Description<Curve>, group: Group, given: Given = {}): Source {
  const [{ table }, curve] = [description, curveOf(description)];
  const type = group.flavour && typeOf([group.flavour]);
  const source = open(table, curve, group, given, type);
  if (curve.notEvolved !== undefined) return source;
  const partner = partnerOf(table, curve, group);
  if (partner) return { ...source, partner, parts: PAIR };

  const { name, options, notes } = source;
  const named = given.options?.type ?? parseOptions(curve.options?.text).type;
  if (type && named && named !== type)
    notes.push(note("assumed", `${name} evolves with type=${type}, whatever the options say.`));
  if (group.flavour && !type && options.order !== "LO") {
    const as = options.type === "minus" ? "q − q̄" : "q + q̄";
    notes.push(
      note(
        "assumed",
        `${name} is evolved as ${as} (type=${options.type}): a quark and its antiquark are needed to do better.`,
      ),
    );
  }
  return source;
}

/** The source's central value alone, under other options. It costs one column, however many members there are. */
export function centralOf(source: Source, layer: Layer = {}): Source {
  const options = applyLayer(source.options, layer);
  checkConsistent(options);
  return { ...source, options, pinned: { ...source.pinned, ...layer }, whole: source.whole ?? source };
}

/** A group as q − q̄: itself, or less its antiquark if it is a quark. Undefined for what is no such thing. */
export function asValence(description: Description<Curve>, group: Group, given: Given = {}): Source | undefined {
  const [{ table }, curve] = [description, curveOf(description)];
  const { flavour } = group;
  const type = flavour && typeOf([flavour]);
  if (type === "minus") return sourceOf(description, group, given);
  if (!flavour || type || [...flavour.weights].some(([pid, weight]) => pid < 0 && weight !== 0)) return undefined;
  const source = open(table, curve, group, given, "minus");
  const partner = partnerOf(table, curve, group);
  if (partner) return { ...source, partner, parts: [{ type: "minus", own: 1, other: -1 }] };
  source.notes.push(note("assumed", `The table has no antiquark beside ${source.name}, so it is taken as zero.`));
  return source;
}

/** q − q̄ of a quark such as "u", from the first group that gives it. */
export function valenceOf(description: Description<Curve>, quark: string, given: Given = {}): Source | undefined {
  const { groups } = curveOf(description);
  const [group] = [`${quark}v`, quark]
    .map(parseFlavour)
    .flatMap((wanted) => groups.filter(({ flavour }) => isFlavour(flavour, wanted)));
  return group && asValence(description, group, given);
}

/** The weights by which two flavours sum to `wanted`, if they do. */
function solve(wanted: Flavour, first: Flavour, second: Flavour): { own: number; other: number } | undefined {
  const dot = (a: Flavour, b: Flavour): number =>
    [...a.weights].reduce((sum, [pid, weight]) => sum + weight * (b.weights.get(pid) ?? 0), 0);
  const [aa, ab, bb] = [dot(first, first), dot(first, second), dot(second, second)];
  const [wa, wb] = [dot(wanted, first), dot(wanted, second)];
  const [own, other] = [wa * bb - wb * ab, wb * aa - wa * ab].map((weight) => weight / (aa * bb - ab * ab));
  return Math.abs(own * wa + other * wb - dot(wanted, wanted)) < 1e-12 ? { own, other } : undefined;
}

/** A flavour such as u+ubar: the first group that is it, or else a sum of two groups. */
export function flavourOf(description: Description<Curve>, wanted: Flavour, given: Given = {}): Source | undefined {
  const [{ table }, curve] = [description, curveOf(description)];
  const exact = curve.groups.find(({ flavour }) => isFlavour(flavour, wanted));
  if (exact) return sourceOf(description, exact, given);
  const kinds = curve.groups.filter(
    ({ flavour }, index, all) => flavour && all.findIndex((other) => isFlavour(other.flavour, flavour)) === index,
  );
  const types = (["plus", "minus"] as const).filter((type) => curve.notEvolved === undefined && partOf(wanted, type));
  const pieces = types.length > 0 ? types.map((type) => partOf(wanted, type)!) : [wanted];
  for (const group of kinds) {
    for (const partner of kinds) {
      const weights = pieces.map((piece) => solve(piece, group.flavour!, partner.flavour!));
      if (weights.includes(undefined) || !canJoin(table, group, partner)) continue;
      const source = open(table, curve, group, given, typeOf([wanted]));
      const parts = weights.map((pair, index) => ({ ...pair!, type: types[index] ?? source.options.type }));
      return { ...source, name: wanted.name, partner, parts };
    }
  }
  return undefined;
}
