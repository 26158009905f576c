// Sorts the columns of values beside one x into flavours, each with its uncertainty.
import { ONE_SIGMA } from "../../numerics/statistics/band";
import { groupBy } from "../cells";
import type { Uncertainty } from "../description";
import { withoutNumber } from "../heading";
import { type Column, indexOf, type Parser } from "../parser";
import { isError, type RoleKind } from "../roles";
import { rowsOf } from "../values";
import { readErrors } from "./errors";

/** `lead` is the column whose header speaks for the group. */
export type Found = { lead: Column; central?: Column; uncertainty: Uncertainty };

const HESSIAN = { "Hessian, 68%": "hessian", "Hessian, 90%": "hessian 90", "Symmetric Hessian": "symmhessian" };
const ERROR_TYPES = Object.entries({ Replicas: "replicas", ...HESSIAN, "Separate curves": "none" });

const alone = (column: Column): Found => ({ lead: column, central: column, uncertainty: { kind: "none" } });

/** Members may be of any type. Version 1.0 wrote the type of a set in a sentence, but not its level, nor if it was whole. */
function doubtErrorType(parser: Parser, member: Column): void {
  const stated = parser.label("errors");
  const lacksLevel = stated?.at && stated.isArgument === undefined && stated.text.endsWith("hessian");
  if ((stated && !lacksLevel) || parser.doubts.some(({ flag }) => flag.includes("errors:"))) return;
  parser.doubt({
    question: `are ${member.label} and its neighbours replicas, or all the members of a Hessian set, and at which level?`,
    answers: ERROR_TYPES.map(([label, errors]) => ({ label, corrections: { labels: { errors } } })),
    flag: `a line "# errors: replicas" or "# errors: hessian 90" above the table`,
    assumed: stated ? `They are taken as ${stated.text}, at 68%.` : "They are taken as replicas.",
  });
}

/** A Hessian band needs every member: none may be missing from the count, or have been given another role. */
function isWholeSet(parser: Parser, family: Column[], central: Column): boolean {
  const [{ numbered, isMadeUp, role }] = family;
  const isSibling = (other: Column): boolean =>
    isMadeUp ? other.isMadeUp && other.role!.kind === "unused" : !!numbered && other.numbered?.name === numbered.name;
  const others = parser.columns.filter(
    (other) => other.isStated && other !== central && other.role!.kind !== role!.kind,
  );
  const numbers = family.map((member) => member.numbered?.number ?? 0).sort((a, b) => a - b);
  const isCounted = numbers[0] <= 1 && numbers.every((number, at) => number === numbers[0] + at);
  return !others.some(isSibling) && (isMadeUp || !numbered || isCounted);
}

/** The replicas or members of one flavour, with the column of their central value if they have one. */
function ensemble(parser: Parser, family: Column[], value: Column | undefined): Found[] {
  const [kind, percent] = (parser.label("errors")?.text.toLowerCase() ?? "replicas").split(/[\s%]+/);
  const areMembers = family[0].role!.kind === "member";
  if (areMembers && family.length > 2) doubtErrorType(parser, family[0]);
  // Member 0 of a set is its central curve, which would narrow the band if it counted as a replica.
  const isNumbered = family.every(({ numbered, isMadeUp }) => numbered && !isMadeUp);
  const zero = isNumbered ? family.find(({ numbered }) => numbered!.number === 0) : (value ?? family[0]);
  const central = ((areMembers || kind.includes("hessian")) && zero) || value;
  const members = family.filter((column) => column !== central).map(indexOf);
  const [lead, apart] = [central ?? family[0], value && value !== central ? [alone(value)] : []];
  if (kind === "replicas" && members.length > 1) return [...apart, { lead, central, uncertainty: { kind, members } }];
  const isHessian = kind === "symmhessian" || (kind === "hessian" && members.length % 2 === 0);
  if (isHessian && central && members.length > 0 && isWholeSet(parser, family, central))
    return [...apart, { lead, central, uncertainty: { kind, members, level: Number(percent) / 100 || ONE_SIGMA } }];
  const cause = `${family[0].label} and its neighbours are of the type ${kind}, and not a whole set of a type that has a band`;
  if (kind !== "none" && parser.having("replica", "member").length > 1)
    parser.note("assumed", `Each member is a curve of its own, as ${cause}.`);
  return [...(value ? [value] : []), ...family].map(alone);
}

/** What the columns of one curve have in common. */
const familyOf = ({ role, isMadeUp, stem, traits }: Column): string =>
  role!.flavour ?? (isMadeUp ? "" : role!.kind === "value" || traits.size > 0 ? stem : withoutNumber(stem));

export function readGroups(parser: Parser, x: Column, columns: Column[]): Found[] {
  const having = (...kinds: RoleKind[]): Column[] => columns.filter(({ role }) => kinds.includes(role!.kind));
  const values = new Set(having("value"));
  const groups = [...groupBy(having("replica", "member"), familyOf)].flatMap(([name, family]) => {
    const [flavour, before] = [family[0].flavour?.name ?? NaN, columns[columns.indexOf(family[0]) - 1]];
    const isTheirMean = (column: Column): boolean =>
      !column.isMadeUp && ([name, ""].includes(familyOf(column)) || column.flavour?.name === flavour);
    const value = [...values].find(isTheirMean) ?? (name === "" && values.has(before) ? before : undefined);
    if (value) values.delete(value);
    return ensemble(parser, family, value);
  });
  const owned = groupBy(columns, ({ owner }) => owner);
  for (const lead of [...values, ...having("lower", "upper")]) {
    const [own, central] = [[lead, ...(owned.get(lead) ?? [])], values.has(lead) ? lead : undefined];
    const [lower, upper] = ["lower", "upper"].map((kind) => own.find(({ role }) => role!.kind === kind)?.column);
    const sides = own.filter(({ role }) => isError(role!));
    if (lower !== undefined && upper !== undefined)
      groups.push({ lead, central, uncertainty: { kind: "bounds", lower, upper } });
    else if (sides.length > 0) {
      const errors = readErrors(parser, sides, rowsOf(parser.table, x.column));
      groups.push({ lead, central, uncertainty: { kind: "errors", errors } });
    } else if (central) groups.push(alone(lead));
  }
  const stated = parser.label("errors")?.text ?? "none";
  if (stated.toLowerCase() !== "none" && values.size > 2 && parser.having("replica", "member").length === 0)
    parser.note(
      "warning",
      `The label errors says ${stated}, but no column is headed as a member: there is no such band.`,
    );
  return groups.sort((a, b) => a.lead.column - b.lead.column);
}
