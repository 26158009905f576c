// Ranges as the user types them: "0.01, 1" or "0.01 to 1".
import type { XRange } from "../../analysis/charges";
import { InputError } from "../../numerics/errors";
import { quote } from "../../tables/cells";
import { parseNumber, plainText } from "../../tables/numbers";

export function parseRange(text: string): [number, number] | undefined {
  if (text.trim() === "") return undefined;
  // A comma with no space after it may be a decimal comma, so it separates only where nothing else does.
  const splits = [/\s*(?:\bto\b|\.\.+|…|,\s)\s*|\s+/, /,/].map((separator) => plainText(text).split(separator));
  const [low, high] = splits.find((ends) => ends.length === 2)?.map(parseNumber) ?? [];
  if (low !== undefined && high !== undefined && low < high) return [low, high];
  throw new InputError(`${quote(text)} is not a range: give two rising numbers, such as 0.01 to 1.`);
}

export function parseXRange(text: string): XRange | undefined {
  const range = parseRange(text);
  if (range && (range[0] < 0 || range[1] > 1))
    throw new InputError("x lies between 0 and 1: give a range within that.");
  return range;
}

/** One for all panels, or one for each. */
export function parseYRanges(text: string): ([number, number] | undefined)[] {
  return text.split(";").map(parseRange);
}
