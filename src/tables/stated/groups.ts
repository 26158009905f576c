// Sorts the columns of values beside one x into flavours, each with its uncertainty.
import { ONE_SIGMA } from "../../numerics/statistics/band";
import type { Uncertainty } from "../description";
import { withoutNumber } from "../heading";
import { type Column, flavourOf, indexOf, type Parser } from "../parser";
import { isError, type RoleKind } from "../roles";
import { rowsOf } from "../values";
import { readErrors } from "./errors";
import { groupBy, type Owners } from "./owners";

export interface Found {
  /** The column whose header speaks for the group. */
  lead: Column;
  central: Column | undefined;
  uncertainty: Uncertainty;
}

const ERROR_TYPES = [
  ["Replicas", "replicas"],
  ["Hessian, 68%", "hessian"],
  ["Hessian, 90%", "hessian 90"],
  ["Symmetric Hessian", "symmhessian"],
  ["Separate curves", "none"],
];

const alone = (column: Column): Found => ({ lead: column, central: column, uncertainty: { kind: "none" } });

/** Members may be of any type. Version 1.0 wrote the type of a set in a sentence, but not its level, nor if it was whole. */
function doubtErrorType(parser: Parser, member: Column): void {
  const stated = parser.label("errors");
  const lacksLevel = stated?.at && stated.isArgument === undefined && stated.text.endsWith("hessian");
  if ((stated && !lacksLevel) || parser.doubts.some(({ flag }) => flag.includes("errors:"))) return;
  parser.doubt({
    question: `are ${parser.list(member)} and its neighbours replicas, or all the members of a Hessian set, and at which level?`,
    answers: ERROR_TYPES.map(([label, errors]) => ({ label, corrections: { labels: { errors } } })),
    flag: `a line "# errors: replicas" or "# errors: hessian 90" above the table`,
    assumed: stated ? `They are taken as ${stated.text}, at 68%.` : "They are taken as replicas.",
  });
}

/** A Hessian band needs every member: none may be missing from the count, or have been given another role. */
function isWholeSet(parser: Parser, family: Column[], central: Column): boolean {
  const { numbered, isMadeUp } = family[0].heading;
  const isSibling = ({ heading, role }: Column): boolean =>
    isMadeUp
      ? heading.isMadeUp && role!.kind === "unused"
      : numbered !== undefined && heading.numbered?.name === numbered.name;
  const others = parser.columns.filter((column) => column.isStated && column.role!.kind !== family[0].role!.kind);
  if (others.some((column) => column !== central && isSibling(column))) return false;
  const numbers = family.map(({ heading }) => heading.numbered?.number ?? 0).sort((a, b) => a - b);
  return isMadeUp || !numbered || (numbers[0] <= 1 && numbers.every((number, at) => number === numbers[0] + at));
}

/** The replicas or members of one flavour, with the column of their central value if they have one. */
function ensemble(parser: Parser, family: Column[], value: Column | undefined): Found[] {
  const [type, percent] = (parser.label("errors")?.text.toLowerCase() ?? "replicas").split(/[\s%]+/);
  const areMembers = family[0].role!.kind === "member";
  if (areMembers && family.length > 2) doubtErrorType(parser, family[0]);
  // Member 0 of a set is its central curve, which would narrow the band if it counted as a replica.
  const isNumbered = family.every(({ heading }) => heading.numbered && !heading.isMadeUp);
  const zero = isNumbered ? family.find(({ heading }) => heading.numbered!.number === 0) : (value ?? family[0]);
  const central = ((areMembers || type.includes("hessian")) && zero) || value;
  const members = family.filter((column) => column !== central).map(indexOf);
  const found = (uncertainty: Uncertainty): Found[] => [
    ...(value && value !== central ? [alone(value)] : []),
    { lead: central ?? family[0], central, uncertainty },
  ];
  if (type === "replicas" && members.length > 1) return found({ kind: type, members });
  const isHessian = type === "symmhessian" || (type === "hessian" && members.length % 2 === 0);
  if (isHessian && central && members.length > 0 && isWholeSet(parser, family, central))
    return found({ kind: type, members, level: percent ? Number(percent) / 100 : ONE_SIGMA });
  if (type !== "none" && (members.length > 1 || parser.having("replica", "member").length > 1)) {
    const cause = `${parser.list(family[0])} and its neighbours are of the type ${type}, and not a whole set of a type that has a band`;
    parser.note("assumed", `Each member is a curve of its own, as ${cause}.`);
  }
  return [...(value ? [value] : []), ...family].map(alone);
}

/** What the columns of one curve have in common. */
function familyOf({ role, heading: { isMadeUp, stem, traits } }: Column): string {
  return role!.flavour ?? (isMadeUp ? "" : role!.kind === "value" || traits.size > 0 ? stem : withoutNumber(stem));
}

function edgesAmong(columns: Column[]): Uncertainty | undefined {
  const [lower, upper] = (["lower", "upper"] as const).map((kind) => columns.find(({ role }) => role?.kind === kind));
  return lower && upper && { kind: "bounds", lower: lower.column, upper: upper.column };
}

export function readGroups(parser: Parser, x: Column, columns: Column[], owners: Owners): Found[] {
  const having = (...kinds: RoleKind[]): Column[] => columns.filter(({ role }) => kinds.includes(role!.kind));
  const values = new Set(having("value"));
  const groups = [...groupBy(having("replica", "member"), familyOf)].flatMap(([name, family]) => {
    const [flavour, before] = [flavourOf(family[0])?.name, columns[columns.indexOf(family[0]) - 1]];
    const isTheirMean = (column: Column): boolean =>
      !column.heading.isMadeUp &&
      ([name, ""].includes(familyOf(column)) || (flavour !== undefined && flavourOf(column)?.name === flavour));
    const value = [...values].find(isTheirMean) ?? (name === "" && values.has(before) ? before : undefined);
    if (value) values.delete(value);
    return ensemble(parser, family, value);
  });
  const owned = groupBy(columns, (column) => owners.get(column));
  for (const value of values) {
    const own = owned.get(value) ?? [];
    const errors = own.filter(({ role }) => isError(role!));
    const sources = (): Uncertainty => ({
      kind: "errors",
      errors: readErrors(parser, errors, rowsOf(parser.table, x.column)),
    });
    groups.push({
      ...alone(value),
      uncertainty: edgesAmong(own) ?? (errors.length > 0 ? sources() : { kind: "none" }),
    });
  }
  for (const edge of having("lower", "upper")) {
    const uncertainty = edgesAmong([edge, ...(owned.get(edge) ?? [])]);
    if (uncertainty) groups.push({ lead: edge, central: undefined, uncertainty });
  }
  return groups.sort((a, b) => a.lead.column - b.lead.column);
}
