// A result as the δu–δd plane takes it, whether it comes from a curve or from rows of charges.
import type { Options } from "../../formulas/options/definitions";
import { InputError } from "../../numerics/errors";
import { findPublished } from "../../published";
import { note, type Note, parseCharge } from "../../tables";
import type { XRange } from "../integrals";
import type { ChargeResult, ChargesResult } from "../verbs/charges";

export const CHARGE_KEYS = ["u", "d", "u-d"] as const;
export type ChargeKey = (typeof CHARGE_KEYS)[number];

export const CHARGE_NAMES: Record<ChargeKey, string> = { u: "δu", d: "δd", "u-d": "δu − δd" };

export interface Estimate {
  value: number;
  /** One standard deviation, or 0 if there is no error. */
  sigma: number;
  /** Set if it is not an integral over all x. */
  range?: XRange;
  reference?: string;
}

/** Its charges are at the figure's scale. */
export interface PlaneResult {
  name: string;
  /** Such as "lattice". A curve has none. */
  kind?: string;
  charges: Partial<Record<ChargeKey, Estimate>>;
  /** Of δu with δd. Undefined if it is not known. */
  correlation?: number;
  /** The scales, in GeV, from which it was evolved, and how. Undefined if it was not. */
  evolution?: { from: number[]; options: Options };
  /** What must be said wherever it is shown. */
  notes: Note[];
}

const KEYS_BY_FLAVOUR = new Map(CHARGE_KEYS.map((key) => [parseCharge(key)!.name, key]));

export function chargeKey(flavour: string | undefined): ChargeKey | undefined {
  return KEYS_BY_FLAVOUR.get(flavour ?? "");
}

export function restricted([from, to]: XRange): XRange | undefined {
  return from > 0 || to < 1 ? [from, to] : undefined;
}

/** 0 if either has no spread. */
export function correlationOf(covariance: number, u: Estimate, d: Estimate): number {
  return u.sigma * d.sigma > 0 ? Math.max(-1, Math.min(1, covariance / (u.sigma * d.sigma))) : 0;
}

export function differenceOf(u: Estimate, d: Estimate, correlation = 0): Estimate {
  const variance = u.sigma ** 2 + d.sigma ** 2 - 2 * correlation * u.sigma * d.sigma;
  const reference = [...new Set([u.reference, d.reference])].filter(Boolean).join("; ") || undefined;
  return { value: u.value - d.value, sigma: Math.sqrt(Math.max(0, variance)), range: u.range ?? d.range, reference };
}

/** From δu, δd and their covariance matrix. */
export function resultOfEllipse(name: string, deltaU: number, deltaD: number, covariance: number[][]): PlaneResult {
  const [u, d] = [deltaU, deltaD].map((value, index) => ({ value, sigma: Math.sqrt(covariance[index][index]) }));
  const correlation = correlationOf(covariance[0][1], u, d);
  return { name, charges: { u, d, "u-d": differenceOf(u, d, correlation) }, correlation, notes: [] };
}

/** From what the verb `charges` gives. */
export function resultOfCurve(
  found: ChargesResult,
  name = found.name,
  reference = findPublished(found.origins[0]?.table ?? "")?.reference,
): PlaneResult {
  const keys = found.charges.map((charge) => chargeKey(parseCharge(charge.name)?.name));
  const isOnly = (key: ChargeKey): boolean => keys.filter((other) => other === key).length === 1;
  const used = CHARGE_KEYS.filter(isOnly).map((key): [ChargeKey, ChargeResult] => [
    key,
    found.charges[keys.indexOf(key)],
  ]);
  const charges: PlaneResult["charges"] = {};
  for (const [key, { value, sigma, lower = value, upper = value, range }] of used) {
    charges[key] = { value, sigma: sigma ?? Math.abs(upper - lower) / 2, range: restricted(range), reference };
  }
  if (!charges["u-d"]) {
    throw new InputError(
      "It gives no δu − δd: it needs one curve of u and one of d, headed such as u-ubar and d-dbar.",
    );
  }
  const notes = found.notes.filter(({ kind }) => kind === "warning" || kind === "assumed");
  if (used.some(([, { sigma, lower }]) => sigma === undefined && lower !== undefined)) {
    notes.push(note("band", "The integrals of its band’s edges are taken as one standard deviation."));
  }
  const { u, d } = charges;
  const covariance = u && d && found.covariance?.[keys.indexOf("u")][keys.indexOf("d")];
  const evolutions = found.origins.flatMap(({ evolution }) => evolution ?? []);
  const from = [...new Set(evolutions.map(({ q0 }) => q0))];
  return {
    name,
    charges,
    correlation: covariance === undefined ? undefined : correlationOf(covariance, u!, d!),
    evolution: from.some((q0) => q0 !== found.q) ? { from, options: evolutions[0].options } : undefined,
    notes,
  };
}
