import { checkFinite, InputError } from "../numerics/errors";
import { integrateTable, MAX_MOMENT } from "../numerics/evolution/integral";
import { momentFactors } from "../numerics/evolution/moment-factor";
import type { Settings } from "../numerics/settings";
import { singleNumber, singleScale } from "./arguments";
import { type Argument, asRange, isOmitted, type Spill } from "./cells";
import { transpose } from "../tables/cells";
import { checkResultSize } from "./limits";
import { cellNumber } from "../tables/numbers";
import { resolveOptions, type WorkbookOptions } from "./options/resolve";
import { SheetTable } from "./ranges/distribution";
import { type Elements, readElements, refuseCell } from "./ranges/elementwise";
import { fieldOf, isSingleCell, lineOf, place } from "./ranges/layout";
import { readScales } from "./ranges/scales";

const X_RANGE = { min: 0, max: 1 };
/** Moments from s = 0 down do not converge. */
const EVOLVABLE_MOMENTS = { min: 0.01, max: MAX_MOMENT };
/** Each is an evolution of its own. */
const MAX_STARTS = 500;

function readNumbers(name: string, argument: Argument, label: string, largest = Infinity): Elements<number> {
  const advice = largest < Infinity ? `give a real number from -${largest} to ${largest}` : "give a number";
  return readElements(argument, {
    name,
    label,
    isValue: (cell) => cellNumber(cell) !== undefined,
    read(cell, where) {
      const value = cellNumber(cell);
      return value !== undefined && Math.abs(value) <= largest ? value : refuseCell(cell, where, advice);
    },
  });
}

/** results[column][index]: one column's in the shape of the list, and several each under its own column. */
function spillByColumn(table: SheetTable, list: Elements<number>, results: number[][]): Spill {
  if (table.width === 1) return list.spill(results[0]);
  const lines = results.map((values) => list.spill(values).flat());
  return table.across ? lines : transpose(lines);
}

export function moment(
  xrange: Argument,
  pdfrange: Argument,
  s: Argument,
  from?: Argument,
  to?: Argument,
  options?: Argument,
  workbook?: WorkbookOptions,
): Spill {
  const settings = resolveOptions(options, workbook);
  lineOf("s", s);
  const orders = readNumbers("s", s, "Moment", MAX_MOMENT);
  const limits = {
    from: isOmitted(from) ? undefined : singleNumber("from", from, X_RANGE),
    to: isOmitted(to) ? undefined : singleNumber("to", to, X_RANGE),
  };
  if (limits.to === 0)
    throw new InputError("to is 0, or an empty cell that Excel passed as 0: give an x above from, or leave it out.");
  const table = new SheetTable(xrange, { pdfrange });
  checkResultSize(orders.values.length, table.width);
  return spillByColumn(
    table,
    orders,
    table.calculate((numbers) => integrateTable(numbers, orders.values, limits, settings)),
  );
}

export function tensorCharge(
  xrange: Argument,
  pdfrange: Argument,
  q0: Argument,
  q?: Argument,
  options?: Argument,
  workbook?: WorkbookOptions,
): Spill {
  const settings = resolveOptions(options, workbook);
  const start = singleScale("Q0", q0);
  lineOf("Q", q);
  const scales = readScales("Q", isOmitted(q) ? start : q, "Tensor charge");
  const table = new SheetTable(xrange, { pdfrange });
  checkResultSize(scales.values.length, table.width);
  const factors = momentFactors(1, start, scales.values, settings);
  const charges = table.calculate((numbers) => integrateTable(numbers, [1], { from: 0, to: 1 }, settings));
  return spillByColumn(
    table,
    scales,
    charges.map(([charge]) => checkFinite(factors.map((factor) => charge * factor))),
  );
}

/** The Q0 of each result of `shape`, read from `lines`: one for all, or one for each cell, row or column. */
function startsBeside(shape: Elements<number>, lines: Argument, starts: Elements<number>, q0: Argument): number[] {
  if (isSingleCell(q0)) return shape.values.map(() => starts.values[0]);
  const [given, wanted] = [asRange(q0), asRange(lines)];
  const [isRow, isColumn] = [given.length === 1, given[0].length === 1];
  if (!(isRow || given.length === wanted.length) || !(isColumn || given[0].length === wanted[0].length)) {
    throw new InputError("Q0 is a range of another shape than the moments: give one Q0, or one beside each value.");
  }
  const grid = starts.spill(starts.values);
  return shape.spill(shape.values).flatMap((cells, row) =>
    cells.flatMap((cell, column) => {
      if (typeof cell !== "number") return [];
      const [down, across] = [isRow ? 0 : row, isColumn ? 0 : column];
      const start = grid[down]?.[across];
      if (typeof start === "number") return [start];
      throw new InputError(
        `There is no scale in ${place(fieldOf("Q0", q0), down, across)}: give one beside each value.`,
      );
    }),
  );
}

export function evolveMoment(
  value: Argument,
  q0: Argument,
  q: Argument,
  s?: Argument,
  method?: Argument,
  options?: Argument,
  workbook?: WorkbookOptions,
): Spill {
  const settings = resolveOptions(options, workbook, method);
  const moments = readNumbers("value", value, "Evolved");
  const scales = readScales("Q", q, "Evolved");
  const order = isOmitted(s) ? 1 : singleNumber("s", s, EVOLVABLE_MOMENTS);
  const starts = readScales("Q0", q0, "Evolved");
  const [shape, lines] =
    scales.values.length > 1 ? [scales, q] : isSingleCell(value) && !isSingleCell(q0) ? [starts, q0] : [moments, value];
  const places = (list: Elements<number>): string => JSON.stringify(list.spill(list.values.map(() => 1)));
  if (moments.values.length > 1 && shape === scales && places(moments) !== places(scales)) {
    throw new InputError("value and Q are ranges of different shapes: give one Q, or one beside each value.");
  }
  const pick = (list: number[], index: number): number => list[list.length > 1 ? index : 0];
  const factors = pairFactors(order, startsBeside(shape, lines, starts, q0), (at) => pick(scales.values, at), settings);
  return shape.spill(checkFinite(factors.map((factor, index) => pick(moments.values, index) * factor)));
}

/** The factor of the moment s from each start to its own end. Each distinct pair is calculated once. */
function pairFactors(s: number, starts: number[], endOf: (index: number) => number, settings: Settings): number[] {
  const ends = new Map<number, Set<number>>();
  starts.forEach((start, index) => ends.set(start, (ends.get(start) ?? new Set<number>()).add(endOf(index))));
  if (ends.size > MAX_STARTS) throw new InputError(`Q0 has over ${MAX_STARTS} different scales: use fewer.`);
  const factors = new Map<number, Map<number, number>>();
  for (const [start, [...scales]] of ends) {
    factors.set(start, new Map(momentFactors(s, start, scales, settings).map((factor, at) => [scales[at], factor])));
  }
  return starts.map((start, index) => factors.get(start)!.get(endOf(index))!);
}
