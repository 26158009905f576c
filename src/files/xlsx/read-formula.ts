// From a formula as a file spells it, to the formula as it is typed.
import { isFunction, parseA1Range, parseStructRef, toCol, type Token, tokenize, tokenTypes } from "@borgar/fx";
import { unescapeText } from "./text";

/** An Excel table (Ctrl+T), which formulas refer to by the names of its columns. */
export interface NamedTable {
  name: string;
  sheet: string;
  range: string;
  columns: string[];
  hasHeaders: boolean;
  hasTotals: boolean;
}

export interface Surroundings {
  /** Of the formula's cell, from 0. */
  row: number;
  tables: NamedTable[];
  /** The defined names that could not be kept, in lower case. */
  lostNames: Set<string>;
  hasFunction(name: string): boolean;
}

/** Its message is what the formula needs, and the sheet lacks. */
export class Untranslatable extends Error {}

const isSame = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

function tableRange(text: string, { row, tables }: Surroundings): string {
  const { table: name = "", columns = [], sections = [] } = parseStructRef(text) ?? {};
  const table = tables.find((other) => isSame(other.name, name));
  const places = columns.map((column) => table?.columns.findIndex((other) => isSame(other, column)) ?? -1);
  const whole = table && parseA1Range(table.range);
  if (!table || !whole || places.includes(-1)) throw new Untranslatable(`the table in ${text}`);
  const [top, bottom, left] = [whole.top!, whole.bottom!, whole.left!];
  const spans: Record<string, number[]> = {
    all: [top, bottom],
    headers: [top],
    data: [top + Number(table.hasHeaders), bottom - Number(table.hasTotals)],
    totals: [bottom],
    "this row": [row],
  };
  const rows = (sections.length > 0 ? sections : ["data"]).flatMap((section) => spans[section]);
  const across = places.length > 0 ? places : [0, table.columns.length - 1];
  const mark = sections.includes("this row") ? "" : "$";
  const corners = [Math.min, Math.max].map((end) => `$${toCol(left + end(...across))}${mark}${end(...rows) + 1}`);
  return `'${table.sheet.replaceAll("'", "''")}'!${[...new Set(corners)].join(":")}`;
}

function functionName(spelled: string, { hasFunction }: Surroundings): string {
  const name = spelled.replace(/^(?:_xl(?:fn|ws|udf)\.)+/i, "").replace(/^_xldudf_TPARTON_/i, "TPARTON.");
  if (/^_xlpm\./i.test(name)) return name.slice("_xlpm.".length);
  if (/^(?:ANCHORARRAY|SINGLE)$/i.test(name) || hasFunction(name.toUpperCase())) return name.toUpperCase();
  throw new Untranslatable(/^_xldudf_/i.test(name) ? "another add-in" : `the function ${name}`);
}

function translate(token: Token, around: Surroundings): string {
  const { type, value } = token;
  if (isFunction(token)) return functionName(value, around);
  if (type === tokenTypes.STRING) return value;
  if (type === tokenTypes.REF_STRUCT && !/^'?\[\d+\]/.test(value)) return tableRange(value, around);
  if (value.includes("[")) throw new Untranslatable("another workbook");
  if (around.lostNames.has(value.toLowerCase())) throw new Untranslatable(`the name ${value}`);
  return value.replace(/^_xl(?:pm|eta)\./i, "");
}

/** The formula as it is typed. Throws Untranslatable. */
export function fromFileFormula(spelled: string, around: Surroundings): string {
  const tokens = tokenize(unescapeText(spelled).replace(/^=/, ""), { negativeNumbers: false });
  /** For each open bracket, what closes it. */
  const closers: string[] = [];
  let text = "=";
  for (let at = 0; at < tokens.length; at++) {
    const part = translate(tokens[at], around);
    const isCall = isFunction(tokens[at]);
    if (isCall && part === "ANCHORARRAY") {
      // The sheet would read -A1# as (-A1)#.
      const isSigned = /[-+*/^&=<>(,]\s*[-+]\s*$/.test(text);
      text += isSigned ? "(" : "";
      closers.push(isSigned ? "#)" : "#");
      at++;
    } else if (isCall && part === "SINGLE") {
      const isRange = tokens[at + 3]?.value === ")" && !isFunction(tokens[at + 2]);
      text += isRange ? "@" : "INDEX(";
      closers.push(isRange ? "" : ",1,1)");
      at++;
    } else {
      if (part === "(") closers.push(")");
      text += part === ")" ? (closers.pop() ?? ")") : part;
    }
  }
  return text;
}
