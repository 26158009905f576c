// Ranges of scales. Taking Q² for Q is the likeliest slip, so a header that names the other one is refused.
import { InputError } from "../../numerics/errors";
import { type Argument, type Cell, quote } from "../cells";
import { cellNumber } from "../numbers";
import { parseScale, readScale, type ScaleUnit } from "../scales";
import { type Elements, readElements } from "./elementwise";

const NAMES_SQUARE = /(\b[qμ]|\bmu|gev(\/c)?\)?)\s?(\^\s?\{?2|\*\*2|²|2\b|_?sq)/i;
const NAMES_SCALE = /^\W*q\b|\bgev\b/i;

/** Refuses bare numbers under a header that gives them the other unit. */
export function checkScaleHeader(name: string, header: Cell | undefined, cells: Cell[], bare: ScaleUnit): void {
  if (typeof header !== "string" || !cells.some((cell) => cellNumber(cell) !== undefined)) return;
  const squared = NAMES_SQUARE.test(header) && !/sqrt|√/i.test(header);
  if (bare === "GeV" && squared) {
    throw new InputError(`${name} is headed ${quote(header)}, but it takes Q in GeV: pass the square roots of Q².`);
  }
  if (bare === "GeV²" && !squared && NAMES_SCALE.test(header)) {
    throw new InputError(`${name} is headed ${quote(header)}, but it takes Q² in GeV²: pass the squares of Q.`);
  }
}

/** Q in GeV for each cell. */
export function readScales(name: string, argument: Argument, label: string, bare: ScaleUnit = "GeV"): Elements<number> {
  return readElements(argument, {
    name,
    label,
    zeroIsEmpty: true,
    isValue: (cell) => parseScale(cell) !== undefined,
    read: (cell, where) => readScale(cell, where, bare),
    checkHeader: (cell) => checkScaleHeader(name, cell, [argument ?? null].flat(2), bare),
  });
}
