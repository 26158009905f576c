/** The words for what a column holds. They are written into sheets and given to the command, so they are public. */
export const ROLE_KINDS = [
  "x",
  "Q",
  "Q2",
  "y",
  "z",
  "Mh",
  "target",
  "label",
  "value",
  "replica",
  "member",
  "lower",
  "upper",
  "error",
  "error +",
  "error -",
  "covariance",
  "prediction",
  "H1u",
  "D1u",
  "D1s",
  "D1c",
  "result",
  "unused",
] as const;

export type RoleKind = (typeof ROLE_KINDS)[number];

/** An error is in the value's unit, a fraction of the value, or a percentage of it. */
export type ErrorSize = "absolute" | "relative" | "percent";

export interface Role {
  kind: RoleKind;
  /** Of an error. Left out, it is absolute. */
  size?: ErrorSize;
  /** Of an error: whether it shifts all points together. */
  correlated?: boolean;
  /** Of a value, replica or member, such as "u-ubar". */
  flavour?: string;
}

/** "error +, percent, correlated" or "value, u-ubar". */
export function formatRole({ kind, size, correlated, flavour }: Role): string {
  return [kind, size !== "absolute" && size, correlated && "correlated", flavour].filter(Boolean).join(", ");
}

/** The cell that states a column's role. It stands above the header, so it moves with its column. */
export function roleCell(role: Role): string {
  return `role: ${formatRole(role)}`;
}
