import { scaleUnitOf } from "../../tables/headers";
import { type Cell, isBlank } from "../../tables/cells";
import { cellNumber, parseNumber, plainText } from "../../tables/numbers";
import { parseScale, type ScaleUnit } from "../../tables/scales";
import { address } from "../sheet/address";
import { areaOf, columnNumbers, headerOf, numberColumns, type Table } from "./table";

/** A scale that the sheet gives. */
export interface StatedScale {
  /** With its unit, as a formula takes it: "4 GeV²". */
  text: string;
  /** The cell that says so. */
  source: string;
}

const MAX_TEXT_LENGTH = 500;
const SQUARE = String.raw`\^\s?2|\*\*2|2(?![\d.])`;
const NUMBER = String.raw`\d+(?:[.,]\d+)?(?:e[+-]?\d+)?`;
const LABEL = String.raw`(?<![a-z])(?:q|mu|μ)_?0?\s?(?<labelSquare>${SQUARE})?\s*=\s*`;
const UNIT = String.raw`\s*[([]?(?<unit>[mgt]ev)(?:\/c)?\)?\s?(?<unitSquare>${SQUARE})?`;
const SCALE = new RegExp(`(?<label>${LABEL})?(?<![\\d.^])(?<number>${NUMBER})(?:${UNIT})?`, "gi");
/** What follows the first end of a range, or a part of a number in another notation. */
const GOES_ON = /^(?:[a-z^*×·/]|\s*(?:to|-+>?|→|\.\.+|,|[x×*·])\s*\d)/i;
const THOUSANDS = /^[1-9]\d{0,2},\d{3}$/;

/**
 * The scales in a text, with "" for one that could be read in two ways, such as "Q² = 4 GeV".
 * Without its "Q =", a number of GeV in a title may be a mass or a beam energy.
 */
function scalesIn(cell: unknown, needsLabel: boolean): string[] {
  if (typeof cell !== "string" || cell.length > MAX_TEXT_LENGTH) return [];
  const text = plainText(cell.replaceAll("²", "^2").normalize("NFKC")).replace(/[${}]/g, "");
  return [...text.matchAll(SCALE)].flatMap((match) => {
    const { label, labelSquare, number, unit, unitSquare } = match.groups!;
    if (!label && (needsLabel || !unit)) return [];
    const rest = text.slice(match.index + match[0].length);
    const contradicts = label && unit && Boolean(labelSquare) !== Boolean(unitSquare);
    const isPart = unit ? /^\s*(?:to|-+>|→)\s*\d/.test(rest) : GOES_ON.test(rest);
    if (contradicts || isPart || THOUSANDS.test(number)) return [""];
    return [`${parseNumber(number)} ${unit ?? "GeV"}${labelSquare || unitSquare ? "²" : ""}`];
  });
}

/** The scale, if all that are stated agree. */
function agreed(scales: StatedScale[]): StatedScale | undefined {
  const values = new Set(scales.map(({ text }) => parseScale(text)));
  return values.size === 1 && !values.has(undefined) ? scales[0] : undefined;
}

function at(table: Table, row: number, column: number, text: string): StatedScale {
  return { text, source: address(areaOf(table, row, column)) };
}

function inHeader(table: Table, column: number): StatedScale[] {
  return scalesIn(headerOf(table, column), false).map((text) => at(table, table.header!, column, text));
}

/** A column headed Q or Q². If its numbers vary, they disagree and no scale is taken. */
function inScaleColumn(table: Table): StatedScale[] {
  return numberColumns(table).flatMap((column) => {
    const unit = scaleUnitOf(headerOf(table, column));
    const values = unit ? [...new Set(columnNumbers(table, column))] : [];
    return values.map((value) => at(table, table.first, column, `${value} ${unit}`));
  });
}

/** The scale in a cell whose name implies `unit`, or "" if the cell `after` it casts doubt on that. */
function settingText(unit: ScaleUnit, cell: Cell, after: Cell | undefined): string {
  const value = cellNumber(cell);
  if (value === undefined) return String(cell);
  const text = `${value} ${unit}`;
  return isBlank(after) || parseScale(`${value} ${after}`) === parseScale(text) ? text : "";
}

/** "Q = 2 GeV" in a title, or "Q0 (GeV)" with its number in the next cell. */
function inTitles(table: Table): StatedScale[] {
  return table.cells.slice(0, table.header ?? table.first).flatMap((cells, row) =>
    cells.flatMap((cell, column) => {
      const unit = typeof cell === "string" ? scaleUnitOf(cell.replace(/=\s*$/, "")) : undefined;
      if (!unit) return scalesIn(cell, true).map((text) => at(table, row, column, text));
      const next = cells.findIndex((other, index) => index > column && !isBlank(other));
      return next < 0 ? [] : [at(table, row, next, settingText(unit, cells[next], cells[next + 1]))];
    }),
  );
}

export function headerScale(table: Table, column: number): StatedScale | undefined {
  return agreed(inHeader(table, column));
}

/** The scale of these columns, if the nearest place that states any states only one. */
export function statedScale(table: Table, columns: number[]): StatedScale | undefined {
  const places = [columns.flatMap((column) => inHeader(table, column)), inScaleColumn(table), inTitles(table)];
  return agreed(places.find((scales) => scales.length > 0) ?? []);
}
