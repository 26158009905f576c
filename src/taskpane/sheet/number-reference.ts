import type { Cell } from "../../tables/cells";
import { parseNumber } from "../../tables/numbers";
import { InputError } from "../../numerics/errors";
import { textLiteral } from "./formula";

/** A piece of a number in text that Excel does not read, and what stands for it. */
const SPELLINGS: [RegExp, string][] = [
  [/[\u2212\u2010-\u2013\uFE63\uFF0D]/g, "-"],
  [/[\s\u200B\u200E\u200F]/g, ""],
  [/d|\*\^|[×x*·]10\^/gi, "E"],
];

/**
 * An expression for the number in a cell. Arithmetic on a number that is kept as text fails, or reads it by the
 * user's locale, so such a cell is converted in so many words.
 */
export function numberReference(reference: string, cell: Cell): string {
  if (typeof cell !== "string") return reference;
  let [text, expression] = [cell, reference];
  const substitute = (old: string, fresh: string): void => {
    text = text.replaceAll(old, fresh);
    expression = `SUBSTITUTE(${expression}, ${textLiteral(old)}, ${textLiteral(fresh)})`;
  };
  // Always: if a true number is typed over the text later, it is spelt with the locale's decimal mark.
  substitute(",", ".");
  for (const [pattern, fresh] of SPELLINGS) for (const old of new Set(text.match(pattern))) substitute(old, fresh);
  if (Number(text) !== (parseNumber(cell) ?? 0)) {
    throw new InputError(`A formula cannot read the text in ${reference.replaceAll("$", "")}: retype it as a number.`);
  }
  return text === "" ? `N(${reference})` : `NUMBERVALUE(${expression}, ".", ",")`;
}
