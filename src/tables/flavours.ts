import { type Cell, quote } from "./cells";
import { plainText, untypeset } from "./numbers";
import { InputError } from "../numerics/errors";
import type { Combination } from "../numerics/settings";

/** A sum of quarks and antiquarks, such as u-ubar: the weight of each PDG code. */
export interface Flavour {
  name: string;
  weights: Map<number, number>;
}

export const GLUON = 21;
const QUARKS = "duscbt";
/** u first, as people list them. */
export const QUARK_PIDS = [2, 1, 3, 4, 5, 6];

function normalise(text: string): string {
  return plainText(text)
    .normalize("NFD")
    .toLowerCase()
    .replace(/\s|_/g, "")
    .replace(/[\u0304\u0305~]/g, "bar")
    .replace(/anti-?([duscbt])/g, "$1bar");
}

export function pidOf(name: string): number | undefined {
  const match = /^([duscbtg])(bar)?$/.exec(normalise(name));
  if (!match) return undefined;
  return match[1] === "g" ? GLUON : (QUARKS.indexOf(match[1]) + 1) * (match[2] ? -1 : 1);
}

export function nameOf(pid: number): string {
  return QUARKS[Math.abs(pid) - 1] + (pid < 0 ? "bar" : "");
}

/** Reads sums such as "u", "u - ū", "ubar-dbar" or "uv+dv", where uv is u-ubar. */
export function findFlavour(text: string): Flavour | undefined {
  const name = normalise(text.slice(0, 200));
  if (!/^[duscbt](?:bar|v)?(?:[+-][duscbt](?:bar|v)?)*$/.test(name)) return undefined;
  const weights = new Map<number, number>();
  const add = (pid: number, weight: number): unknown => weights.set(pid, (weights.get(pid) ?? 0) + weight);
  for (const [, sign, quark, suffix] of name.matchAll(/([+-]?)([duscbt])(bar|v)?/g)) {
    const [pid, weight] = [pidOf(quark)!, sign === "-" ? -1 : 1];
    add(suffix === "bar" ? -pid : pid, weight);
    if (suffix === "v") add(-pid, -weight);
  }
  return [...weights.values()].some(Boolean) ? { name, weights } : undefined;
}

/** The valence combination whose integral is this tensor charge: `u`, `gTu`, `δu − δd`, or `gT` for u − d. */
export function parseCharge(cell: Cell | undefined): Flavour | undefined {
  const terms = typeof cell === "string" ? normalise(untypeset(cell.slice(0, 60))) : "";
  const isIsovector = /^(?:gt\W*3?\)?|(?:gt\W*)?isovector\)?)$/.test(terms);
  const quarks = isIsovector ? "u-d" : terms.replace(/gt|δt?|delta|[\\^()]|([udsc])(?:v|p|own|-\1bar)/g, "$1");
  if (![...quarks].every((letter) => "udsc+-".includes(letter))) return undefined;
  return findFlavour(quarks.length === 1 ? `${quarks}-${quarks}bar` : quarks.replace(/\w/g, "$&v"));
}

/** Whether a name says by itself that it is a charge, as a bare u does not. */
export const namesCharge = (cell: Cell): boolean => /g_?\{?T|δ|delta/i.test(`${cell}`) && !!parseCharge(cell);

export function parseFlavour(text: string): Flavour {
  const flavour = findFlavour(text);
  if (flavour) return flavour;
  throw new InputError(`${quote(text)} is not a flavour: give quarks or their sums, such as u, dbar, u-ubar or uv+dv.`);
}

export function parseFlavours(list: string): Flavour[] {
  return list.split(/[,;]/).map(parseFlavour);
}

/** The part of a flavour that is made of q − q̄ or of q + q̄, if it has one. The two parts evolve apart. */
export function partOf({ name, weights }: Flavour, type: Combination): Flavour | undefined {
  const sign = type === "plus" ? 1 : -1;
  const part = new Map<number, number>();
  for (const pid of QUARK_PIDS) {
    const weight = ((weights.get(pid) ?? 0) + sign * (weights.get(-pid) ?? 0)) / 2;
    if (weight !== 0) part.set(pid, weight).set(-pid, sign * weight);
  }
  return part.size > 0 ? { name, weights: part } : undefined;
}

/** The type that all these flavours evolve with, if they share one. A quark alone is half of each. */
export function typeOf(flavours: Flavour[]): Combination | undefined {
  const types = (["minus", "plus"] as const).filter((type) => flavours.some((flavour) => partOf(flavour, type)));
  return types.length === 1 ? types[0] : undefined;
}

/** q − q̄, q + q̄, q and q̄, for each quark. */
export function usualFlavours(quarks: number[]): string[] {
  return quarks.map(nameOf).flatMap((q) => [`${q}-${q}bar`, `${q}+${q}bar`, q, `${q}bar`]);
}
