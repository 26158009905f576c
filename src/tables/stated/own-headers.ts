// The roles that our own files and results state by their headers. Names count only as they are written.
import { findFlavour } from "../flavours";
import type { Column, Proposal } from "../parser";
import type { Role, RoleKind } from "../roles";

const COMPARED = ["lower", "upper", "pull"];
const AFTER_CHARGES = ["sigma", "lower", "upper", "from x", "to x", "extrapolated"];
const INGREDIENTS = ["f1 u+ubar", "f1 d+dbar", "f1 s+sbar", "f1 c+cbar", "factor"];
const OF_FLAVOUR = /^(?:coefficient[ _](.+)|(\S+)[ _](member|replica)[ _]\d+)$/i;

/** The members of a flavour stand side by side. */
let last: { text?: string; flavour?: string } = {};

/** `coefficient u-ubar`, `u-ubar member 3` or `u-ubar replica 3`. */
export function flavouredRole(name: string): Role | undefined {
  const [, weighted, text = weighted, kind = "coefficient"] = OF_FLAVOUR.exec(name) ?? [];
  if (text && text !== last.text) last = { text, flavour: findFlavour(text)?.name };
  const flavour = text && last.flavour;
  return flavour ? { kind: kind.toLowerCase() as RoleKind, flavour } : undefined;
}

/** `isResult` says that the label `notes` stands above. */
export function ownRoles(columns: Column[], isResult: boolean): Proposal[] {
  const [names, roles] = [columns.map(({ name }) => name), columns.map(({ name }) => flavouredRole(name))];
  const hasCoefficients = roles.some((role) => role?.kind === "coefficient");
  const prediction = names.includes("pull") ? names.indexOf("prediction") : -1;
  const areCharges = names[0] === "charge" && names.includes("from x");
  const filled = (name: string): number => columns[names.indexOf(name)]?.numbers.length ?? 0;
  // Charges have the error `sigma`, or else `lower` and `upper`.
  const errors = filled("sigma") >= filled("lower") ? { sigma: "error" } : { lower: "lower", upper: "upper" };
  return columns.flatMap((column, at): Proposal[] => {
    const [name, role] = [names[at], roles[at]];
    if (role) return [[column, role]];
    if (areCharges && AFTER_CHARGES.includes(name))
      return [[column, (errors[name as "sigma"] ?? "result") as RoleKind]];
    const isCompared = prediction >= 0 && at > prediction && COMPARED.includes(name);
    if (isCompared || (hasCoefficients && INGREDIENTS.includes(name))) return [[column, "result"]];
    const hasBand = isResult && names[at + 1] === `${name} lower` && names[at + 2] === `${name} upper`;
    return hasBand ? (["value", "lower", "upper"] as const).map((kind, step) => [columns[at + step], kind]) : [];
  });
}
