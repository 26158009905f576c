import { InputError } from "../numerics/errors";
import { SCALE_RANGE } from "../numerics/settings";
import { type Cell, quote } from "./cells";
import { cellNumber, parseNumber, plainText, untypeset } from "./numbers";

/** What a bare number means. */
export type ScaleUnit = "GeV" | "GeV²";

const UNIT = /\(?([mgt])ev(?:\/c)?\)?\s?(\^\s?2|\*\*2|²|2)?$/i;
const LABEL = /^q0?\s?(\^2|²|2)?\s?=/i;
const IN_GEV: Record<string, number> = { m: 1e-3, g: 1, t: 1e3 };

/** Q in GeV, or undefined. Reads 2, "2 GeV", "4 GeV²", "231 MeV", and a result's label "Q = 2 GeV". */
export function parseScale(cell: Cell | undefined, bare: ScaleUnit = "GeV"): number | undefined {
  let value = cellNumber(cell);
  let squared = bare === "GeV²";
  let prefix = "g";
  if (value === undefined && typeof cell === "string") {
    const text = plainText(cell);
    const unit = UNIT.exec(text);
    const label = LABEL.exec(text);
    // GeV/c² is the unit of a mass, not of a square.
    if (!unit || /ev\/c\^?[2²]$/i.test(text)) return undefined;
    squared = unit[2] !== undefined;
    if (label && squared !== (label[1] !== undefined)) return undefined;
    prefix = unit[1].toLowerCase();
    value = parseNumber(text.slice(label?.[0].length ?? 0, unit.index));
  }
  if (value === undefined) return undefined;
  const q = squared ? Math.sign(value) * Math.sqrt(Math.abs(value)) : value;
  // Rounded, so that "4180 MeV" lies exactly on a threshold of 4.18 GeV.
  return prefix === "g" ? q : Number((q * IN_GEV[prefix]).toPrecision(15));
}

/** Q in GeV. `name` says where the cell is, for the message. */
export function readScale(cell: Cell | undefined, name: string | (() => string), bare: ScaleUnit = "GeV"): number {
  const q = parseScale(cell, bare);
  if (q !== undefined && q >= SCALE_RANGE.min && q <= SCALE_RANGE.max) return q;
  const advice =
    q === undefined
      ? `give a number in ${bare}, or text such as "2 GeV" or "4 GeV^2"`
      : "give a positive scale, from 1e-6 to 1e20 GeV";
  throw new InputError(`${typeof name === "string" ? name : name()} is ${quote(cell)}: ${advice}.`);
}

const MAX_TEXT_LENGTH = 500;
const SQUARE = String.raw`\^\s?2|\*\*2|2(?![\d.])`;
const IN_TEXT = new RegExp(
  String.raw`(?<before>^|[^a-z\d.^*])(?<label>(?:q|mu|μ)_?[0f]?\s?(?<labelSquare>${SQUARE})?[>⟩]?[\s_]*=[\s_]*)?` +
    String.raw`(?<number>\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)(?:[\s_]*[([]?(?<unit>[mgt]ev)(?:\/c)?\)?\s?(?<unitSquare>${SQUARE})?)?`,
  "gi",
);
/** What follows the first end of a range, or a part of a number in another notation. */
const GOES_ON = /^(?:[a-z^*×·/]|\s*(?:to|-+>?|→|\.\.+|,|[x×*·])\s*\d)/i;
/** The scale at which a coupling is quoted, and a quark's mass. */
const OTHER_SCALE = /(?:alpha|α)_?s\s?(?:\([^()]*\)|=\s?[\d.]+ at \S+\s?=)|(?:\bm|lambda|Λ)_q\s?=/gi;
const THOUSANDS = /^[1-9]\d{0,2},\d{3}$/;

/**
 * The scales in a text, each with its unit, and "" for one that could be read in two ways, such as "Q² = 4 GeV".
 * Without its "Q =", a number of GeV in a title may be a mass or a beam energy.
 */
export function scalesIn(written: string, needsLabel: boolean): string[] {
  if (written.length > MAX_TEXT_LENGTH || !/=|ev/i.test(written)) return [];
  const text = untypeset(written.replaceAll("~", ""))
    .replace(OTHER_SCALE, "")
    .replace(/evolved to (?=\d)/i, "Q = ");
  return [...text.matchAll(IN_TEXT)].flatMap((match) => {
    const { label, labelSquare, number, unit, unitSquare } = match.groups!;
    // In "Q_0 (GeV)", the digit is part of a name.
    if (
      !label &&
      (needsLabel || !unit || /[([]/.test(match[0].slice(1)) || /(?:q|mu|μ)\s?$/i.test(text.slice(0, match.index)))
    )
      return [];
    const rest = text.slice(match.index + match[0].length);
    const contradicts = label && unit && Boolean(labelSquare) !== Boolean(unitSquare);
    const isPart = unit ? /^\s*(?:to|-+>|→)\s*\d/.test(rest) : GOES_ON.test(rest);
    if (contradicts || isPart || THOUSANDS.test(number)) return [""];
    return [`${parseNumber(number)} ${unit ?? "GeV"}${labelSquare || unitSquare ? "²" : ""}`];
  });
}

/** A header without the scale that it is at: "u, Q = 2 GeV" is "u,". */
export function withoutScales(header: string): string {
  if (scalesIn(header, false).length === 0) return header;
  return untypeset(header)
    .replace(IN_TEXT, (match, before: string, label, _square, _number, unit) => (label || unit ? before : match))
    .replace(/\s(?:at|@)\s*$/, "");
}

/** Scales are printed to three or four digits. */
export function isSameScale(a: number, b: number): boolean {
  return Math.abs(a / b - 1) <= 2e-3;
}
