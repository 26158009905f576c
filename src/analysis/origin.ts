import type { Options } from "../formulas/options/definitions";
import type { Source } from "./source";

/** Where a result's curve comes from, for its record or its caption. */
export interface Origin {
  /** The table's name, and the curve's within it. */
  table: string;
  name: string;
  /** Undefined for a table that is not evolved. */
  evolution?: { q0: number; options: Options };
}

export function originOf({ table, curve, name, q0, options }: Source): Origin {
  const evolution = curve.notEvolved === undefined ? { q0, options } : undefined;
  return { table: curve.name || table.naming.table, name, evolution };
}
