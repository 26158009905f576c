import { InputError } from "../numerics/errors";
import { quote } from "./cells";
import { findFlavour } from "./flavours";
import { plainText } from "./numbers";

export const VARIABLES = ["x", "Q", "Q2", "y", "z", "Mh"] as const;
export const AXES = ["x", "Q", "Q2", "z", "Mh"] as const;
export const FRAGMENTATION = ["H1u", "D1u", "D1s", "D1c"] as const;
export type Variable = (typeof VARIABLES)[number];

/** Those of the columns that evolve. */
export const CURVE_ROLES: readonly RoleKind[] = ["value", "replica", "member", "lower", "upper"];
export const ERROR_ROLES: readonly RoleKind[] = ["error", "error +", "error -", "lower", "upper"];

const OF_WORDS = ["target", "convention", "label", "charge"] as const;
const OF_VALUES = ["value", "replica", "member", "lower", "upper", "error", "error +", "error -", "level"] as const;
const OTHERS = ["covariance", "coefficient", "prediction", ...FRAGMENTATION, "result", "unused"] as const;
/** The words for what a column holds. They are written into sheets and given to the command, so they are public. */
export const ROLE_KINDS = [...VARIABLES, "bin", ...OF_WORDS, ...OF_VALUES, ...OTHERS] as const;
export type RoleKind = (typeof ROLE_KINDS)[number];

/** An error is in the value's unit, a fraction of the value, or a percentage of it. */
export type ErrorSize = "absolute" | "relative" | "percent";

export interface Role {
  kind: RoleKind;
  /** Of an error. Left out, it is absolute. */
  size?: ErrorSize;
  /** Of an error: whether it shifts all points together. */
  correlated?: boolean;
  /** Of a value, replica, member or coefficient, such as "u-ubar". */
  flavour?: string;
  /** Of either edge of a bin, whose middle stands in for this variable. Left out, it is x. */
  variable?: Variable;
}

/** "error +, percent, correlated" or "value, u-ubar". */
export function formatRole({ kind, size, correlated, flavour, variable }: Role): string {
  return [kind, size !== "absolute" && size, correlated && "correlated", flavour, variable].filter(Boolean).join(", ");
}

/** Neighbouring columns with one text, as spans. */
export function spansOf(columns: [column: number, text: string][]): { from: number; to: number; text: string }[] {
  const spans: ReturnType<typeof spansOf> = [];
  for (const [column, text] of columns.toSorted(([a], [b]) => a - b)) {
    const last = spans.at(-1);
    if (last?.text === text && last.to === column - 1) last.to = column;
    else spans.push({ from: column, to: column, text });
  }
  return spans;
}

/** The cell that states a column's role. It stands above the header, so it moves with its column. */
export function roleCell(role: Role): string {
  return `role: ${formatRole(role)}`;
}

const ROLE_MARK = /^\s*role\s?:/i;
const compact = (text: string): string => plainText(text.normalize("NFKC")).toLowerCase().replace(/[\s^]/g, "");

export function isError({ kind }: Role): boolean {
  return kind.startsWith("error");
}

export function isRoleCell(cell: unknown): cell is string {
  return typeof cell === "string" && ROLE_MARK.test(cell);
}

/** Reads what `formatRole` or `roleCell` writes, in any case. */
export function parseRole(text: string): Role {
  const [first, ...details] = text.replace(ROLE_MARK, "").split(",");
  const kind = ROLE_KINDS.find((known) => compact(known) === compact(first));
  if (!kind) throw new InputError(`${quote(first)} is not a role: give one of ${ROLE_KINDS.join(", ")}.`);
  const role: Role = { kind };
  for (const detail of details.map(compact).filter(Boolean)) {
    const flavour = isError(role) ? undefined : findFlavour(detail);
    const variable = kind === "bin" && VARIABLES.find((known) => compact(known) === detail);
    if (variable) role.variable = variable;
    else if (flavour) role.flavour = flavour.name;
    else if (isError(role) && (detail === "relative" || detail === "percent")) role.size = detail;
    else if (isError(role) && detail === "correlated") role.correlated = true;
    else if (!isError(role) || (detail !== "absolute" && detail !== "uncorrelated")) {
      const allowed = isError(role) ? "relative, percent or correlated" : "a flavour, such as u-ubar";
      throw new InputError(`The role ${kind} has ${quote(detail)} after it: give ${allowed}.`);
    }
  }
  return role;
}
