// Excel keeps complex numbers as text.
import { Complex } from "../numerics/math/complex";
import type { Cell } from "../tables/cells";
import { cellNumber, parseNumber, plainText } from "../tables/numbers";

/** As COMPLEX writes most numbers. It is read first, as the other spellings take ten times as long. */
const USUAL = /^(-?\d{1,20}(?:\.\d{1,20})?)([+-]\d{1,20}(?:\.\d{1,20})?)([ij])$/;

export interface ComplexCell {
  value: Complex;
  /** The imaginary unit, if the cell was complex text. */
  suffix?: string;
}

export function parseComplex(cell: Cell): ComplexCell | undefined {
  const usual = typeof cell === "string" && USUAL.exec(cell);
  if (usual) return { value: new Complex(Number(usual[1]), Number(usual[2])), suffix: usual[3] };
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
  const digits = (part: number): string => {
    const text = part.toPrecision(15);
    return text.endsWith("0") || text.includes("e") ? String(Number(text)).toUpperCase() : text;
  };
  return `${digits(re)}${im < 0 ? "-" : "+"}${digits(Math.abs(im))}${suffix}`;
}
