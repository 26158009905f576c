import { count, InputError } from "../../numerics/errors";
import type { Source } from "../bytes/source";
import { type Info, infoNumber, infoText, parseInfo } from "./info";
import { isLabelledGrid, readLabelledGrid } from "./labelled-grid";
import { isLhagrid, readLhagrid } from "./lhagrid";
import type { Member } from "./member";

/** A set as far as a preview needs it. The other members stay in their files until they are imported. */
export interface PdfSet {
  name: string;
  sources: readonly Source[];
  /** From the .info file, and from the first member's header on top. */
  info: Info;
  /** The number of each member that was given, by its file's name, in rising order. */
  members: Map<string, number>;
  first: Member;
}

export interface TextFile {
  name: string;
  text: string;
}

/** SetName_0012.dat, perhaps with a browser's " (1)". */
const MEMBER_NAME = /^(.*)_(\d{3,5})(?: ?\(\d+\))?\.\w+$/;

export function isMember(text: string): boolean {
  return isLhagrid(text) || isLabelledGrid(text);
}

export function readMember({ name, text }: TextFile): Member {
  return isLabelledGrid(text) ? readLabelledGrid(name, text) : readLhagrid(name, text);
}

/** The name of the set that a file's name puts it in, if it is numbered as a member. */
export function setNameOf(file: string): string | undefined {
  return MEMBER_NAME.exec(file)?.[1];
}

export function memberNumberOf(file: string): number {
  return Number(MEMBER_NAME.exec(file)?.[2] ?? 0);
}

function numberMembers(files: string[]): Map<string, number> {
  const sorted = files.toSorted((a, b) => memberNumberOf(a) - memberNumberOf(b));
  sorted.slice(1).forEach((file, index) => {
    const pair = `${sorted[index]} and ${file}`;
    if (setNameOf(file) === undefined || setNameOf(file) !== setNameOf(sorted[index])) {
      throw new InputError(`${pair} are not named as members of one set (Name_0000.dat): give one set at a time.`);
    }
    if (memberNumberOf(file) === memberNumberOf(sorted[index])) {
      throw new InputError(`${pair} are the same member: give it once.`);
    }
  });
  return new Map(sorted.map((file) => [file, memberNumberOf(file)]));
}

export function assembleSet(sources: readonly Source[], files: string[], first: TextFile, infos: TextFile[]): PdfSet {
  const members = numberMembers(files);
  const setName = setNameOf(first.name);
  const stranger = infos.find(({ name }, index) => index > 0 || (setName !== undefined && !name.startsWith(setName)));
  if (stranger) throw new InputError(`${stranger.name} is not the .info of ${first.name}: give one set at a time.`);
  const member = readMember(first);
  const info = new Map([...parseInfo(infos[0]?.text ?? ""), ...parseInfo(member.header)]);
  return { name: setName ?? first.name.replace(/\.\w+$/, ""), sources, info, members, first: member };
}

/** What the set says of itself, to be noted with its numbers. */
export function creditsOf({ info }: PdfSet): string[] {
  const labels = { SetDesc: "Description", Authors: "Authors", Reference: "Reference" };
  return Object.entries(labels).flatMap(([key, label]) =>
    infoText(info, key) ? `${label}: ${infoText(info, key)}` : [],
  );
}

/** What a user of these members should know. */
export function remarksOn({ info, members }: PdfSet): string[] {
  const remarks: string[] = [];
  const total = infoNumber(info, "NumMembers") ?? 0;
  const errors = infoText(info, "ErrorType") ?? "replicas";
  if (total > members.size) remarks.push(`The files hold ${count(members.size)} of the set's ${count(total)} members.`);
  if (members.size > 1 && errors !== "replicas") {
    remarks.push(`The error type is ${errors}: the members are not plain replicas, so BAND does not apply to them.`);
  }
  return remarks;
}
