import { InputError, short } from "../numerics/errors";
import { SCALE_RANGE } from "../numerics/settings";
import { type Cell, quote } from "./cells";
import { cellNumber, parseNumber, plainText } from "./numbers";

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

export function scaleLabel(q: number): string {
  return `Q = ${short(q)} GeV`;
}
