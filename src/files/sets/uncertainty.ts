import { count } from "../../numerics/errors";
import { infoNumber, infoText } from "./info";
import type { PdfSet } from "./set";

/** LHAPDF's level, in per cent, where a Hessian set states none. */
const ONE_SIGMA = 68.268949;

interface ErrorType {
  kind: string;
  /** Such as "+as": parameters whose members follow those of the fit's own uncertainty. */
  parameters: string;
  /** The last member before those. */
  last: number;
}

/** ErrorType is a kind, then parameters after + or *. Each has two members, or one if it starts with # or $. */
function errorTypeOf({ info, members }: PdfSet): ErrorType {
  const text = (infoText(info, "ErrorType") ?? "replicas").toLowerCase().replaceAll(" ", "");
  const [kind, ...parameters] = text.split(/[+*]/);
  const varied = parameters.reduce((sum, name) => sum + (/^[#$]/.test(name) ? 1 : 2), 0);
  // Some sets do not count member 0.
  const highest = Math.max((infoNumber(info, "NumMembers") ?? 0) - 1, [...members.values()].at(-1)!);
  return { kind, parameters: text.slice(kind.length), last: highest - varied };
}

/** Negative if the set has none. */
export function centralMemberOf({ info }: PdfSet): number {
  return infoNumber(info, "CentralMember") ?? 0;
}

/** The header of a member's column. A table takes "member 0" for the central one, so it stands only for that. */
export function memberName(set: PdfSet, flavour: string, member: number): string {
  const central = centralMemberOf(set);
  if (central !== 0) return member === central ? flavour : `${flavour} replica ${member}`;
  return set.members.size > 1 || member > 0 ? `${flavour} member ${member}` : flavour;
}

/** The members that make up the fit's uncertainty, as far as they were given, with the central one first. */
export function fitMembersOf(set: PdfSet): number[] {
  const all = [...set.members.values()];
  const { last } = errorTypeOf(set);
  const isCentral = (member: number): number => Number(member === centralMemberOf(set));
  return all.filter((member) => member <= last || all[0] > last).sort((a, b) => isCentral(b) - isCentral(a));
}

/** What these members are, as the `errors` argument of BAND or "none", and what a user should know of that. */
export function errorsOf(set: PdfSet, members: number[]): { errors: string; remarks: string[] } {
  if (members.length < 2) return { errors: "none", remarks: [] };
  const { kind, parameters, last } = errorTypeOf(set);
  const none = (reason: string): ReturnType<typeof errorsOf> => ({
    errors: "none",
    remarks: [`${reason}, so these members give no band.`],
  });
  if (members.some((member) => member > last))
    return none(`The members after ${last} vary a parameter (${parameters})`);
  const remarks = parameters
    ? [`The members after ${last} vary a parameter (${parameters}), and are no part of the band.`]
    : [];
  if (/^(?:replicas?|mc)$/.test(kind)) return { errors: "replicas", remarks };
  if (kind === "none") return none("The set states that it has no uncertainty");
  if (kind === "custom") return none("The set has a rule of its own for its uncertainty, which its paper gives");
  if (kind !== "hessian" && kind !== "symmhessian") return none(`The error type "${kind}" is not one of LHAPDF's`);
  if (centralMemberOf(set) !== 0)
    return none("LHAPDF defines a Hessian uncertainty only about member 0, which is not central here");
  if (members.length <= last || members.some((member, place) => member !== place)) {
    return none(`A Hessian uncertainty needs all ${count(last + 1)} members, in their order`);
  }
  if (kind === "hessian" && last % 2 === 1) return none("The set's Hessian members do not come in pairs");
  const level = infoNumber(set.info, "ErrorConfLevel") ?? ONE_SIGMA;
  if (!(level >= 1 && level < 100)) return none(`The set's ErrorConfLevel of ${level} is not a percentage`);
  return { errors: `${kind} ${level}`, remarks };
}
