import type { Cell } from "./cells";

const MINUS_SIGNS = /[\u2212\u2010-\u2013\uFE63\uFF0D]/g;
const INVISIBLE = /[\u200B\u200E\u200F\uFEFF]/g;
// Exponents: e, Fortran's D, Mathematica's *^, a printed ×10^, and Fortran's bare three digits (1.0-100).
const NUMBER = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+))(?:(?:[ed]|\*\^|\s?[×x*·]\s?10\^)([+-]?\d+))?$/i;
const FORTRAN_BARE_EXPONENT = /^([+-]?\d?\.\d+)([+-]\d{3})$/;
/** Mathematica's exact 3/10, and the mark of precision in its 0.3`15. */
const RATIONAL = /^([+-]?\d{1,15})\/([1-9]\d{0,14})$/;
const PRECISION = /`{1,2}[\d.]*/;
const TYPESETTING = /<\/?(?:b|i|sub|sup)>|\\(?:math(?:rm|it|bf|sf)|text(?:rm|it|bf)?|rm|left|right|[,;! ])|[${}]/g;
const TYPESET_POWER = /\s?(?:\\times|\\cdot|[×x*·])\s?10(?:\^\{([+-]?\d+)\}|([⁺⁻]?[⁰¹²³⁴-⁹]+))$/;

/** Text with its signs and spaces in their plain forms. */
export function plainText(text: string): string {
  return text.replace(INVISIBLE, "").replace(MINUS_SIGNS, "-").trim();
}

/** Text without the marks of LaTeX and HTML that only set it: "$Q^{2}_\mathrm{min}$" is "Q^2_min". */
export function untypeset(text: string): string {
  return plainText(text.replaceAll("²", "^2").normalize("NFKC")).replace(TYPESETTING, "");
}

/** The finite number that the text spells, or undefined. A comma is a decimal comma. */
export function parseNumber(text: string): number | undefined {
  const plain = plainText(text);
  const match = NUMBER.exec(plain) ?? FORTRAN_BARE_EXPONENT.exec(plain);
  if (!match) return parseRareNumber(plain);
  const value = Number(`${match[1].replace(",", ".")}e${match[2] ?? 0}`);
  return Number.isFinite(value) ? value : undefined;
}

function parseRareNumber(text: string): number | undefined {
  if (!/^[+-]?[.,]?\d/.test(text)) return undefined;
  const rational = RATIONAL.exec(text);
  if (rational) return Number(rational[1]) / Number(rational[2]);
  const usual = text
    .replace(PRECISION, "")
    .replace(TYPESET_POWER, (_, braced?: string, raised?: string) => `e${braced ?? raised!.normalize("NFKC")}`);
  return usual === text || usual.includes("`") ? undefined : parseNumber(usual);
}

/** The finite number that a cell holds, as a number or as text, or undefined. */
export function cellNumber(cell: Cell | undefined): number | undefined {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : undefined;
  return typeof cell === "string" ? parseNumber(cell) : undefined;
}
