import { count, InputError } from "../../numerics/errors";
import { type Flavour, nameOf } from "../../tables/flavours";
import { MAX_ROWS } from "../../tables/limits";
import { readEntries } from "../bytes/entries";
import type { Progress } from "../progress";
import { memberReader } from "./formats";
import { infoNumber, parseInfo } from "./info";
import { allSlices, type Member, sliceAt, valuesOf } from "./member";
import type { PdfSet, Taken } from "./set";
import { memberName } from "./uncertainty";

/** What to take from a set: a scale inside its grid, or all of the grid. `members` are among its own. */
export interface Choice {
  q: number | "grid";
  flavours: Flavour[];
  members: number[];
}

export interface Extract {
  x: number[];
  /** The scale of each row. */
  q: number[];
  /** For each flavour, a column for each member. */
  columns: { name: string; values: Float64Array }[][];
  remarks: string[];
}

export interface Limits {
  columns: number;
  values: number;
}

/** An Excel sheet has 16,384 columns, and x and Q take two. The pane reads a range of little more than these values. */
export const SHEET_LIMITS: Limits = { columns: 16_382, values: 2_000_000 };

export function checkFlavours(set: PdfSet, flavours: Flavour[]): void {
  const { pids } = set.first.subgrids[0];
  for (const pid of flavours.flatMap(({ weights }) => [...weights.keys()])) {
    if (!pids.includes(pid) && !pids.includes(-pid))
      throw new InputError(`${set.name} has no ${nameOf(Math.abs(pid))} quark.`);
  }
}

export function take(member: Member, q: Choice["q"]): Taken {
  return { header: member.header, slices: q === "grid" ? allSlices(member) : [sliceAt(member, q)] };
}

export function heightOf({ first }: PdfSet, q: Choice["q"]): number {
  if (q !== "grid") return sliceAt(first, q).x.length;
  return first.subgrids.reduce((sum, subgrid) => sum + subgrid.x.length * subgrid.q.length, 0);
}

export function checkChoice(set: PdfSet, { q, flavours, members }: Choice, limits: Limits): void {
  checkFlavours(set, flavours);
  const [rows, columns] = [heightOf(set, q), flavours.length * members.length];
  const over = (size: number, limit: number, what: string): void => {
    if (size <= limit) return;
    const advice = what === "rows" ? "take one scale" : "take fewer members or flavours";
    throw new InputError(
      `${set.name} would give ${count(size)} ${what}, over the limit of ${count(limit)}: ${advice}.`,
    );
  };
  over(rows, MAX_ROWS, "rows");
  over(columns, limits.columns, "columns");
  over(rows * columns, limits.values, "values");
}

/** The chosen members, from what was kept on opening where that will do, and else from their files, one at a time. */
async function* takeAll(set: PdfSet, { q, members }: Choice, progress: Progress): AsyncGenerator<[string, Taken]> {
  const wanted = new Set(members);
  const unread = new Set<string>();
  for (const [file, number] of set.members) {
    if (!wanted.has(number)) continue;
    const kept = set.kept.get(file);
    if (kept?.slices[0].q === q) yield [file, kept];
    else if (file === set.first.file) yield [file, take(set.first, q)];
    else unread.add(file);
  }
  if (unread.size === 0) return;
  // An archive may hold any member, and a member's own file holds no other.
  const sources = set.sources.filter(({ name }) => unread.has(name) || !set.members.has(name));
  for await (const entry of readEntries(sources, progress)) {
    const read = unread.has(entry.name) && memberReader(entry.name, await entry.read());
    if (!read) continue;
    yield [entry.name, take(read(), q)];
    unread.delete(entry.name);
  }
  if (unread.size > 0) throw new InputError(`${set.name} has changed since it was opened: open it again.`);
}

function isSameGrid({ slices }: Taken, model: Taken): boolean {
  const isSame = ({ q, x }: Taken["slices"][0], at: number): boolean => {
    const other = model.slices[at];
    return q === other.q && x.length === other.x.length && x.every((value, row) => value === other.x[row]);
  };
  return slices.length === model.slices.length && slices.every(isSame);
}

function statesOwnCoupling({ header }: Taken, { info }: PdfSet): boolean {
  const alphas = header.includes("AlphaS_MZ") ? infoNumber(parseInfo(header), "AlphaS_MZ") : undefined;
  return alphas !== undefined && alphas !== infoNumber(info, "AlphaS_MZ");
}

function nodesOf({ slices }: Taken): Pick<Extract, "x" | "q"> {
  return { x: slices.flatMap(({ x }) => x), q: slices.flatMap(({ x, q }) => x.map(() => q)) };
}

function columnOf(set: PdfSet, file: string, { slices }: Taken, flavour: Flavour): Extract["columns"][0][0] {
  const values = new Float64Array(slices.reduce((rows, { x }) => rows + x.length, 0));
  let row = 0;
  for (const slice of slices) {
    values.set(valuesOf(flavour, slice), row);
    row += slice.x.length;
  }
  return { name: memberName(set, flavour.name, set.members.get(file)!), values };
}

/** The first member alone, which needs no reading. */
export function glimpse(set: PdfSet, { q, flavours }: Choice): Extract {
  const taken = take(set.first, q);
  const columns = flavours.map((flavour) => [columnOf(set, set.first.file, taken, flavour)]);
  return { ...nodesOf(taken), columns, remarks: [] };
}

export async function extract(
  set: PdfSet,
  choice: Choice,
  progress: Progress = {},
  limits: Limits = SHEET_LIMITS,
): Promise<Extract> {
  checkChoice(set, choice, limits);
  const { flavours, members } = choice;
  const model = take(set.first, choice.q);
  const places = new Map(members.map((member, place) => [member, place]));
  const columns: Extract["columns"] = flavours.map(() => new Array(members.length));
  const remarks = new Set<string>();
  for await (const [file, taken] of takeAll(set, choice, progress)) {
    if (!isSameGrid(taken, model)) {
      const axes = choice.q === "grid" ? "x or Q" : "x";
      throw new InputError(`${file} has another grid in ${axes} than ${set.first.file}: take them one at a time.`);
    }
    if (statesOwnCoupling(taken, set)) {
      remarks.add("Some members state a coupling of their own, which the set's options do not follow.");
    }
    const place = places.get(set.members.get(file)!)!;
    flavours.forEach((flavour, index) => (columns[index][place] = columnOf(set, file, taken, flavour)));
  }
  return { ...nodesOf(model), columns, remarks: [...remarks] };
}
