import { count, InputError } from "../../numerics/errors";
import type { InputFile } from "../bytes/input-file";
import { type Info, infoNumber, infoText, parseInfo } from "./info";
import type { Member, Slice } from "./member";

/** What is taken from one member: its values at one scale or at all of them. */
export interface Taken {
  header: string;
  slices: Slice[];
}

/** A set as far as a preview needs it. The other members stay in their files until they are imported. */
export interface PdfSet {
  name: string;
  sources: readonly InputFile[];
  /** From the .info file, and from the first member's header on top. */
  info: Info;
  /** The number of each member that was given, by its file's name, in rising order. */
  members: Map<string, number>;
  first: Member;
  /** One scale of the members, by their files' names. It was kept on opening, to spare a second reading. */
  kept: Map<string, Taken>;
}

export interface TextFile {
  name: string;
  text: string;
}

/** SetName_0012.dat, perhaps with a browser's " (1)". */
const MEMBER_NAME = /^(.*)_(\d{3,5})(?: ?\(\d+\))?\.\w+$/;

/** The name of the set that a file's name puts it in, if it is numbered as a member. */
export function setNameOf(file: string): string | undefined {
  return MEMBER_NAME.exec(file)?.[1];
}

export function memberNumberOf(file: string): number {
  return Number(MEMBER_NAME.exec(file)?.[2] ?? 0);
}

function numberMembers(files: string[]): Map<string, number> {
  const sorted = files.map((file) => [file, memberNumberOf(file)] as const).sort((a, b) => a[1] - b[1]);
  sorted.slice(1).forEach(([file, number], index) => {
    const [previous, previousNumber] = sorted[index];
    const pair = `${previous} and ${file}`;
    if (setNameOf(file) === undefined || setNameOf(file) !== setNameOf(previous)) {
      throw new InputError(`${pair} are not named as members of one set (Name_0000.dat): give one set at a time.`);
    }
    if (number === previousNumber) throw new InputError(`${pair} are the same member: give it once.`);
  });
  return new Map(sorted);
}

export function identifySet(
  files: string[],
  first: Member,
  infos: TextFile[],
): Pick<PdfSet, "name" | "info" | "members"> {
  const members = numberMembers(files);
  const setName = setNameOf(first.file);
  const stranger = infos.find(({ name }, index) => index > 0 || (setName !== undefined && !name.startsWith(setName)));
  if (stranger) throw new InputError(`${stranger.name} is not the .info of ${first.file}: give one set at a time.`);
  const info = new Map([...parseInfo(infos[0]?.text ?? ""), ...parseInfo(first.header)]);
  return { name: setName ?? first.file.replace(/\.\w+$/, ""), info, members };
}

/** What the set says of itself, to be noted with its numbers. */
export function creditsOf({ info }: PdfSet): string[] {
  const labels = { SetDesc: "Description", Authors: "Authors", Reference: "Reference" };
  return Object.entries(labels).flatMap(([key, label]) =>
    infoText(info, key) ? `${label}: ${infoText(info, key)}` : [],
  );
}

/** What a user of these files should know. */
export function remarksOn({ info, members }: PdfSet): string[] {
  const total = infoNumber(info, "NumMembers") ?? 0;
  return total > members.size ? [`The files hold ${count(members.size)} of the set's ${count(total)} members.`] : [];
}
