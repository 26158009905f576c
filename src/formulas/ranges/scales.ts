// Ranges of scales. Taking Q² for Q is the likeliest slip, so a header that names the other one is refused.
import { InputError } from "../../numerics/errors";
import type { Argument } from "../cells";
import { type Cell, quote } from "../../tables/cells";
import { cellNumber } from "../../tables/numbers";
import { parseScale, readScale, type ScaleUnit } from "../../tables/scales";
import { type Elements, readElements } from "./elementwise";
import { scaleUnitMentioned } from "../../tables/headers";

/** Refuses bare numbers under a header that gives them another unit. */
export function checkScaleHeader(name: string, header: Cell | undefined, cells: Cell[], bare: ScaleUnit): void {
  if (typeof header !== "string" || !cells.some((cell) => cellNumber(cell) !== undefined)) return;
  const unit = scaleUnitMentioned(header);
  if (unit === undefined || unit === bare) return;
  const advice = {
    GeV: "pass the squares of Q",
    "GeV²": "pass the square roots of Q²",
    "another unit": "convert the numbers to that",
  }[unit];
  const wanted = bare === "GeV" ? "Q in GeV" : "Q² in GeV²";
  throw new InputError(`${name} is headed ${quote(header)}, but it takes ${wanted}: ${advice}.`);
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
