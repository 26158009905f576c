// The roles that our own files and results state by their headers. Names count only as they are written.
import { findFlavour } from "../flavours";
import type { Column, Proposal } from "../parser";
import type { Role, RoleKind } from "../roles";

const COMPARED = ["lower", "upper", "pull"];
const INGREDIENTS = ["f1 u+ubar", "f1 d+dbar", "f1 s+sbar", "f1 c+cbar", "factor"];
const OF_FLAVOUR = /^(?:coefficient[ _](.+)|(\S+)[ _](member|replica)[ _]\d+)$/i;

/** `coefficient u-ubar`, `u-ubar member 3` or `u-ubar replica 3`. */
export function flavouredRole(name: string): Role | undefined {
  const [, weighted, text = weighted, kind = "coefficient"] = OF_FLAVOUR.exec(name) ?? [];
  const flavour = text && findFlavour(text)?.name;
  return flavour ? { kind: kind.toLowerCase() as RoleKind, flavour } : undefined;
}

/** Charges have the error `sigma`, or else `lower` and `upper`. The rest says how they were found. */
function rolesAfterCharges(columns: Column[]): Proposal[] {
  const filled = (wanted: string): number => columns.find(({ name }) => name === wanted)?.numbers.length ?? 0;
  const errors = filled("sigma") >= filled("lower") ? ["sigma"] : ["lower", "upper"];
  return columns.map((column) => {
    const kind = errors.includes(column.name) ? (column.name.replace("sigma", "error") as RoleKind) : "result";
    return [column, { kind }];
  });
}

/** `isResult` says that the label `notes` stands above. */
export function ownRoles(columns: Column[], isResult: boolean): Proposal[] {
  const names = columns.map(({ name }) => name);
  const afterCharges = ["sigma", "lower", "upper", "from x", "to x", "extrapolated"];
  const rest = names.slice(names.indexOf("value") + 1);
  if (names[0] === "charge" && rest.includes("from x") && rest.every((name) => afterCharges.includes(name)))
    return rolesAfterCharges(columns.slice(-rest.length));
  const hasCoefficients = names.some((name) => flavouredRole(name)?.kind === "coefficient");
  const prediction = names.indexOf("prediction");
  return columns.flatMap((column, at): Proposal[] => {
    const [name, role] = [names[at], flavouredRole(names[at])];
    if (role) return [[column, role]];
    const isCompared = prediction >= 0 && at > prediction && COMPARED.includes(name) && names.includes("pull");
    if (isCompared || (hasCoefficients && INGREDIENTS.includes(name))) return [[column, { kind: "result" }]];
    const hasBand = isResult && names[at + 1] === `${name} lower` && names[at + 2] === `${name} upper`;
    return hasBand ? (["value", "lower", "upper"] as const).map((kind, step) => [columns[at + step], { kind }]) : [];
  });
}
