// Cells that hold more than a number: a value with its errors, the two ends of a bin, a percentage.
import { type Cell, isBlank } from "./cells";
import { namesX } from "./headers";
import { cellNumber, parseNumber, plainText } from "./numbers";

interface Spread {
  upper: number;
  /** Negative, and only if it differs. */
  lower?: number;
  /** Such as the "stat" of "± 0.004 (stat)". */
  tag?: string;
}

type Compound = { value: number; errors: Spread[] } | { value: number; end: number };

export interface NamedCells {
  name: string;
  cells: Cell[];
}

const MAX_LENGTH = 200;
const SIZE = String.raw`(?:\d+(?:[.,]\d*)?|\.\d+)(?:[ed][+-]?\d+)?`;
export const PLUS_MINUS = /±|\+\/-|\+-|\\pm(?![a-z])/g;
const VALUE = new RegExp(`^[+-]?${SIZE}`, "i");
const SPREAD = new RegExp(`^(?:±(${SIZE}%?)|\\+(${SIZE}%?)/?-(${SIZE}%?)|-(${SIZE}%?)/?\\+(${SIZE}%?))`, "i");
const TAG = /^\(?([a-z]+)\.?\)?/i;
/** 0.021(4), whose error is in units of the last digit. */
const CONCISE = /^([+-]?\d+(?:[.,](\d+))?)((?:\(\d+\)(?:stat|syst?)?)+)(?:e([+-]?\d+))?$/i;
/** (2.1 ± 0.4)e-2 and (2.1 ± 0.4) × 10^-2. */
const BRACKETED = /^\(([-+\d.]+±[\d.±]+)\)(?:(?:e|(?:[×x*·]|times|cdot)10)([+-]?\d+))?$/i;
const END = String.raw`[+-]?${SIZE}|inf\.?|∞`;
const INTERVAL = new RegExp(
  `^(?:[[(](${END})[,;…](${END})[\\])]|(${SIZE})(?:--?|to|÷|<=?[^<]{1,12}<=?)(${SIZE}))$`,
  "i",
);

export const rounded = (value: number): number => Number(value.toPrecision(15));

/** The number in "5%". */
export function parsePercent(cell: Cell | undefined): number | undefined {
  return typeof cell === "string" && /%\s*$/.test(cell) ? parseNumber(cell.replace(/\\?%\s*$/, "")) : undefined;
}

function withErrors(text: string): Compound | undefined {
  const start = VALUE.exec(text)?.[0];
  const value = start === undefined ? undefined : parseNumber(start);
  if (value === undefined) return undefined;
  const size = (part: string): number => parseNumber(part) ?? rounded((Math.abs(value) * parsePercent(part)!) / 100);
  const errors: Spread[] = [];
  for (let rest = text.slice(start!.length); rest !== "";) {
    const match = SPREAD.exec(rest);
    if (!match) return undefined;
    const tag = TAG.exec(rest.slice(match[0].length));
    const lower = match[3] ?? match[4];
    errors.push({
      upper: size(match[1] ?? match[2] ?? match[5]),
      lower: lower ? -size(lower) : undefined,
      tag: tag?.[1],
    });
    rest = rest.slice(match[0].length + (tag?.[0].length ?? 0));
  }
  return errors.length > 0 ? { value, errors } : undefined;
}

function parseCompound(cell: Cell | undefined): Compound | undefined {
  if (typeof cell !== "string" || cell.length > MAX_LENGTH || !/^\W{0,4}\d/.test(cell)) return undefined;
  if (/\d\s+\d/.test(cell) || parseNumber(cell) !== undefined) return undefined;
  const text = plainText(cell)
    .replace(PLUS_MINUS, "±")
    .replace(/\s?\((\d*\.\d+)\)(?!e)/gi, "±$1")
    .replace(/\\(?:mathrm|text|rm|,)|[\s$^_{}\\]/g, "");
  const [, inner, exponent = 0] = BRACKETED.exec(text) ?? [];
  if (inner) return withErrors(inner.replace(/[\d.]+(?![\d.%])/g, `$&e${exponent}`));
  const concise = CONCISE.exec(text);
  if (concise) {
    const [, value, decimals = "", digits, power = "0"] = concise;
    const errors = digits
      .match(/\d+/g)!
      .map((error) => ({ upper: Number(`${error}e${Number(power) - decimals.length}`) }));
    return { value: Number(`${value.replace(",", ".")}e${power}`), errors };
  }
  const interval = INTERVAL.exec(text);
  if (!interval) return withErrors(text);
  const [value, end] = [interval[1] ?? interval[3], interval[2] ?? interval[4]].map(parseNumber);
  return value === undefined || value >= (end ?? Infinity) ? undefined : { value, end: end ?? Infinity };
}

/** Whether a cell holds a number, alone or with more. */
export function holdsNumber(cell: Cell | undefined): boolean {
  return cellNumber(cell) !== undefined || parseCompound(cell) !== undefined;
}

/** A column as columns of plain numbers, named so that they are read as what they were. Undefined if it is plain. */
export function splitColumn({ name, cells }: NamedCells): NamedCells[] | undefined {
  if (cells.some((cell) => parsePercent(cell) !== undefined)) {
    const percents = cells.map((cell) => parsePercent(cell) ?? cell);
    const isMixed = cells.some((cell) => cellNumber(cell));
    return isMixed ? undefined : [{ name: name.includes("%") ? name : `${name} [%]`.trim(), cells: percents }];
  }
  const parsed = cells.map(parseCompound);
  const found = parsed.filter((compound) => compound !== undefined);
  if (found.length === 0) return undefined;
  const isBin = "end" in found[0];
  // One such cell among plain numbers is more likely a slip, which must be refused, unless it is a bin with no mean.
  if (2 * found.length < cells.filter((cell) => !isBlank(cell)).length && !(isBin && namesX(name))) return undefined;
  const values = parsed.map((compound, row) => (compound && "end" in compound === isBin ? compound.value : cells[row]));
  if (isBin) {
    const ends = parsed.map((bin, row) => (bin && "end" in bin ? (bin.end < Infinity ? bin.end : "inf") : cells[row]));
    return [
      { name: `${name || "bin"} low`, cells: values },
      { name: `${name || "bin"} high`, cells: ends },
    ];
  }
  const [own, ...names] = name.split(PLUS_MINUS).map((part) => part.replace(/^[\s$]+|[\s$]+$/g, ""));
  const errors = parsed.map((compound) => (compound && "errors" in compound ? compound.errors : []));
  const columns = [{ name: names.length > 0 ? own : name, cells: values }];
  for (let index = 0; errors.some((row) => row.length > index); index++) {
    const spreads = errors.map((row): Spread | undefined => row[index]);
    const label = names[index] || spreads.find((spread) => spread?.tag)?.tag || "error";
    const uppers = spreads.map((spread) => spread?.upper ?? null);
    if (spreads.some((spread) => spread?.lower !== undefined)) {
      const lowers = spreads.map((spread) => (spread ? (spread.lower ?? -spread.upper) : null));
      columns.push({ name: `${label} +`, cells: uppers }, { name: `${label} -`, cells: lowers });
    } else columns.push({ name: `± ${label}`, cells: uppers });
  }
  return columns;
}
