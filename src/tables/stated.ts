// The roles that our own results state by their headers. Names count only as they are written: nothing is guessed.
import { findFlavour } from "./flavours";
import type { Role, RoleKind } from "./roles";

const CHARGES = "charge,Q,value";
const COMPARED = ["lower", "upper", "pull"];
const INGREDIENTS = ["f1 u+ubar", "f1 d+dbar", "f1 s+sbar", "f1 c+cbar", "factor"];
const COEFFICIENT = "coefficient ";

/** `isResult` says that the label `notes` stands above, and `filled` counts the cells of a column. */
export function ownRoles(names: string[], isResult: boolean, filled: (column: number) => number): Map<number, Role> {
  const roles = new Map<number, Role>();
  const start = names.indexOf("charge");
  const hasCoefficients = names.some((name) => name.startsWith(COEFFICIENT));
  const prediction = names.indexOf("prediction");
  names.forEach((name, column) => {
    const flavour = name.toLowerCase().startsWith(COEFFICIENT) && findFlavour(name.slice(COEFFICIENT.length));
    const isCompared = prediction >= 0 && column > prediction && name === COMPARED[column - prediction - 1];
    if (flavour) roles.set(column, { kind: "coefficient", flavour: flavour.name });
    else if (isCompared || (hasCoefficients && INGREDIENTS.includes(name))) roles.set(column, { kind: "result" });
    else if (isResult && names[column + 1] === `${name} lower` && names[column + 2] === `${name} upper`)
      (["value", "lower", "upper"] as const).forEach((kind, at) => roles.set(column + at, { kind }));
  });
  if (names.slice(start, start + 3).join() === CHARGES && names.includes("extrapolated")) {
    const [sigma, lower] = [names.indexOf("sigma"), names.indexOf("lower")];
    const errors = filled(sigma) >= filled(lower) ? { sigma: "error" } : { lower: "lower", upper: "upper" };
    const kinds = new Map(Object.entries(errors)) as Map<string, RoleKind>;
    for (let at = start + 3; at < names.length; at++) roles.set(at, { kind: kinds.get(names[at]) ?? "result" });
  }
  return roles;
}
