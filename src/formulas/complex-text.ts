// Excel keeps complex numbers as text.
import { Complex } from "../numerics/math/complex";
import type { Cell } from "../tables/cells";
import { cellNumber, parseNumber, plainText } from "../tables/numbers";

export interface ComplexCell {
  value: Complex;
  /** The imaginary unit, if the cell was complex text. */
  suffix?: string;
}

export function parseComplex(cell: Cell): ComplexCell | undefined {
  const real = cellNumber(cell);
  if (real !== undefined) return { value: new Complex(real) };
  const text = typeof cell === "string" ? plainText(cell) : "";
  if (text.length > 100 || !/[ij]$/i.test(text)) return undefined;
  const body = text.slice(0, -1).replace(/\s*([+-])\s*/g, "$1");
  // The last sign that is not an exponent's starts the imaginary part.
  const split = /^(.*[\d.,])[+-]/.exec(body)?.[1].length ?? 0;
  const re = split > 0 ? parseNumber(body.slice(0, split)) : 0;
  const im = parseNumber(
    body
      .slice(split)
      .trim()
      .replace(/^[+-]?$/, (sign) => `${sign}1`),
  );
  if (re === undefined || im === undefined) return undefined;
  return { value: new Complex(re, im), suffix: text.slice(-1).toLowerCase() };
}

/** As Excel's COMPLEX writes it: 15 digits, and a capital E. */
export function formatComplex({ re, im }: Complex, suffix: string): string {
  const digits = (part: number): string => String(Number(part.toPrecision(15))).toUpperCase();
  return `${digits(re)}${im < 0 ? "-" : "+"}${digits(Math.abs(im))}${suffix}`;
}
