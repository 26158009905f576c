// Arguments that hold one value.
import { InputError } from "../numerics/errors";
import { describeDomain, type Domain, inDomain } from "../numerics/settings";
import { type Argument, asRange } from "./cells";
import { type Cell, isBlank, quote } from "../tables/cells";
import { cellNumber, plainText } from "../tables/numbers";
import { readScale } from "../tables/scales";

export function singleCell(name: string, argument: Argument): Cell {
  const range = asRange(argument);
  if (range.length > 1 || range[0]?.length > 1) throw new InputError(`${name} is a range: give a single value.`);
  return range[0]?.[0] ?? null;
}

export function singleScale(name: string, argument: Argument): number {
  return readScale(singleCell(name, argument), name);
}

export function singleNumber(name: string, argument: Argument, numbers: Domain["numbers"]): number {
  const cell = singleCell(name, argument);
  const value = cellNumber(cell);
  if (value !== undefined && inDomain(value, { numbers })) return value;
  throw new InputError(`${name} is ${quote(cell)}: give ${describeDomain({ numbers })}.`);
}

/** Some builds of Excel pass an empty cell as 0, which a parameter of text then makes "0". */
export function isWordOmitted(argument: Argument): boolean {
  return asRange(argument).every((row) => row.every((cell) => isBlank(cell) || cell === 0 || cell === "0"));
}

/** Text without any quotes around it. A word needs them in a formula, and so may be typed with them in a cell. */
export function unquoted(text: string): string {
  return plainText(text).replace(/^["'‘’“”„]([^"'‘’“”„]*)["'‘’“”]$/, "$1");
}

/** A word as it is compared. */
export function wordIn(cell: Cell): string {
  return unquoted(String(cell)).trim().toLowerCase();
}

/** What may be given, with the words in the quotes that a formula needs. */
export function describeChoices({ words = [], numbers }: Domain): string {
  return describeDomain({ words: words.map((word) => `"${word}"`), numbers });
}

export function singleWord<Word extends string>(name: string, argument: Argument, words: readonly Word[]): Word {
  const cell = singleCell(name, argument);
  const word = words.find((candidate) => candidate === wordIn(cell));
  if (word) return word;
  throw new InputError(`${name} is ${quote(cell)}: give ${describeChoices({ words })}.`);
}
