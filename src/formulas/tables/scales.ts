// Ranges of scales. Taking Q² for Q is the likeliest slip, so a header that names the other one is refused.
import { InputError } from "../../numerics/errors";
import { type Argument, type Cell, quote } from "../cells";
import { cellNumber } from "../numbers";
import { parseScale, readScale, type ScaleUnit } from "../scales";
import { type Elements, readElements } from "./elementwise";
import { scaleUnitOf } from "./headers";

const NAMES_SQUARE = /(\b[qμ]|\bmu|gev(\/c)?\)?)\s?(\^\s?\{?2|\*\*2|²|2\b|_?sq)/i;
const NAMES_SCALE = /^\W*q\b|\bgev\b/i;

/** For a header that is more than a scale's name, such as "Q2 of the bin". */
function unitMentioned(header: string): ScaleUnit | undefined {
  if (NAMES_SQUARE.test(header) && !/sqrt|√/i.test(header)) return "GeV²";
  return NAMES_SCALE.test(header) ? "GeV" : undefined;
}

/** Refuses bare numbers under a header that gives them the other unit. */
export function checkScaleHeader(name: string, header: Cell | undefined, cells: Cell[], bare: ScaleUnit): void {
  if (typeof header !== "string" || !cells.some((cell) => cellNumber(cell) !== undefined)) return;
  const unit = scaleUnitOf(header) ?? unitMentioned(header);
  if (bare === "GeV" && unit === "GeV²") {
    throw new InputError(`${name} is headed ${quote(header)}, but it takes Q in GeV: pass the square roots of Q².`);
  }
  if (bare === "GeV²" && unit === "GeV") {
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
