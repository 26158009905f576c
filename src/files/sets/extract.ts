import { InputError, short } from "../../numerics/errors";
import { decodeText } from "../bytes/decode";
import { readEntries } from "../bytes/entries";
import type { Progress } from "../progress";
import { checkTableSize, type Column } from "../table";
import { type Flavour, nameOf } from "../../tables/flavours";
import { infoNumber, parseInfo } from "./info";
import { type Member, type Slice, sliceAt, valuesOf } from "./member";
import { type PdfSet, readMember } from "./set";

/** What to take from a set. `q` is one of its scales, and `members` are among its own. */
export interface Choice {
  q: number;
  flavours: Flavour[];
  members: number[];
}

export interface Extract {
  x: number[];
  /** For each flavour, a column for each member. */
  columns: Column[][];
  remarks: string[];
}

export function sliceOrRefuse(member: Member, q: number): Slice {
  const slice = sliceAt(member, q);
  if (!slice) throw new InputError(`${member.file} has no values at Q = ${short(q)} GeV, unlike the first member.`);
  return slice;
}

export function checkFlavours(set: PdfSet, flavours: Flavour[]): void {
  const { pids } = set.first.subgrids[0];
  for (const pid of flavours.flatMap(({ weights }) => [...weights.keys()])) {
    if (!pids.includes(pid) && !pids.includes(-pid))
      throw new InputError(`${set.name} has no ${nameOf(Math.abs(pid))} quark.`);
  }
}

export function columnName({ name }: Flavour, member: number, { members }: PdfSet): string {
  return members.size > 1 || member > 0 ? `${name} member ${member}` : name;
}

/** Reads the members one at a time, and keeps only the chosen scale of each. */
export async function extract(
  set: PdfSet,
  { q, flavours, members }: Choice,
  progress: Progress = {},
): Promise<Extract> {
  const { x } = sliceOrRefuse(set.first, q);
  checkFlavours(set, flavours);
  checkTableSize(set.name, x.length, 1 + flavours.length * members.length);
  const places = new Map(members.map((member, place) => [member, place]));
  const columns = flavours.map(() => new Array<Column>(members.length));
  const remarks = new Set<string>();
  for await (const entry of readEntries(set.sources, progress)) {
    const number = set.members.get(entry.name) ?? -1;
    const place = places.get(number);
    if (place === undefined) continue;
    const member = readMember({ name: entry.name, text: decodeText(entry.name, await entry.read()) });
    const slice = sliceOrRefuse(member, q);
    if (slice.x.length !== x.length || slice.x.some((value, row) => value !== x[row])) {
      throw new InputError(`${entry.name} has another grid in x than ${set.first.file}: take them one at a time.`);
    }
    const alphas = infoNumber(parseInfo(member.header), "AlphaS_MZ");
    if (alphas !== undefined && alphas !== infoNumber(set.info, "AlphaS_MZ")) {
      remarks.add("Some members state a coupling of their own, which the set's options do not follow.");
    }
    flavours.forEach((flavour, index) => {
      columns[index][place] = { name: columnName(flavour, number, set), values: valuesOf(flavour, slice) };
    });
    places.delete(number);
  }
  if (places.size > 0) throw new InputError(`${set.name} has changed since it was opened: open it again.`);
  return { x, columns, remarks: [...remarks] };
}
