import { parseNumber, plainText } from "../../tables/numbers";
import { readScale, type ScaleUnit } from "../../tables/scales";
import { short } from "../../numerics/errors";
import { attempt, type Outcome } from "../state/outcome";

export interface Scale {
  /** In GeV. */
  q: number;
  /** For a formula: the number as it was typed, and always its unit. */
  text: string;
  squared: boolean;
}

/** What a field holds: a number in `unit`, or text whose own unit decides. Undefined if it is empty. */
export function typedScale(typed: string, unit: ScaleUnit, name: string): Outcome<Scale> | undefined {
  if (typed.trim() === "") return undefined;
  return attempt(() => {
    const q = readScale(typed, name, unit);
    const number = parseNumber(typed);
    const withUnit = number === undefined ? plainText(typed).replace(/^[^=]*=\s*/, "") : `${number} ${unit}`;
    return { q, text: withUnit.replace("²", "^2"), squared: /[2²]$/.test(withUnit) };
  });
}

export function unitOf({ squared }: Scale): ScaleUnit {
  return squared ? "GeV²" : "GeV";
}

function named(q: number, squared: boolean, symbol: string, digits: number): string {
  const value = Number((squared ? q * q : q).toPrecision(digits));
  const text = value < 1e5 ? short(value) : value.toExponential().replace("+", "");
  return squared ? `${symbol}² = ${text} GeV²` : `${symbol} = ${text} GeV`;
}

/** "Q = 2 GeV" or "Q² = 4 GeV²". */
export function scaleName({ q, squared }: Scale, symbol = "Q"): string {
  return named(q, squared, symbol, 6);
}

/** The same scale the other way round, so that a mix-up of the two shows. */
export function otherName({ q, squared }: Scale, symbol = "Q"): string {
  return named(q, !squared, symbol, 4);
}
