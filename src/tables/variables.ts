// The columns that say where a row lies (x, Q, y, z, Mh), and those that only go along with it.
import { InputError, short } from "../numerics/errors";
import type { ScaleColumn } from "./description";
import { scaleUnitMentioned } from "./headers";
import { inUnitRange, isGridOfX, trendOf } from "./locate";
import { cellNumber } from "./numbers";
import type { Answer, Column, Reading } from "./reading";
import { isSameScale } from "./scales";
import { rowLabel } from "./values";

const VARIABLES = ["x", "Q", "Q2", "y", "z", "Mh"] as const;
type Variable = (typeof VARIABLES)[number];

export const isConstant = ({ numbers }: Column): boolean =>
  numbers.length > 1 && numbers.every((value) => value === numbers[0]);
export const isEdge = ({ heading: { traits } }: Column): boolean => traits.has("lower") || traits.has("upper");

export function namesError({ heading: { traits } }: Column): boolean {
  return (["error", "stat", "sys", "correlated", "uncorrelated"] as const).some((trait) => traits.has(trait));
}

/** Whether a column only numbers the rows, as pandas and many programs do. */
function isIndex({ numbers, heading }: Column, isFirst: boolean): boolean {
  if (numbers.length === 0 || !numbers.every(Number.isInteger)) return false;
  if (heading.subject === "index" || heading.traits.has("bin")) return true;
  if (heading.subject || heading.flavour || heading.isMeasured || heading.traits.size > 0) return false;
  const counts = numbers.length > (isFirst ? 1 : 2) && numbers.every((value, row) => value === numbers[0] + row);
  return counts && (isFirst ? numbers.length > 2 || numbers[0] > 0 || heading.isMadeUp : numbers[0] <= 1);
}

/** Settles the columns of words, indices, edges of bins, and the variables that a header names and that are wanted. */
export function readVariables(reading: Reading, wanted: readonly Variable[]): void {
  const given = new Set(reading.having(...VARIABLES).map(({ role }) => role!.kind.replace("Q2", "Q")));
  const numeric = reading.columns.filter(({ isWords }) => !isWords);
  let previous: Column | undefined;
  for (const column of reading.open) {
    const { subject, traits, stem } = column.heading;
    const variable = VARIABLES.find((name) => name === subject);
    // One name over the two ends of a bin, as in a merged cell.
    const isOtherEnd =
      column.name === "" &&
      previous?.heading.traits.has("bin") &&
      previous.numbers.every((low, row) => low < column.numbers[row]) &&
      !previous.numbers.every(Number.isInteger);
    previous = column;
    if (column.isWords) reading.assign(column, subject === "target" || subject === "convention" ? subject : "label");
    else if (isIndex(column, column === numeric[0]))
      reading.assign(column, "unused", column.name ? "stated" : "inferred");
    else if (
      variable &&
      (variable !== "y" || (wanted.includes("y") && isEdge(column) && !namesError(column) && traits.has("bin")))
    ) {
      const isItself = wanted.includes(variable) && !isEdge(column) && !namesError(column);
      reading.assign(
        column,
        isItself && (variable === "x" || !given.has(variable.replace("Q2", "Q"))) ? variable : "unused",
      );
    } else if (subject === "aside" || isOtherEnd || (traits.has("bin") && stem === "" && !namesError(column)))
      reading.assign(column, "unused");
    else if (
      /^\W*(?:q|mu|μ)(?![a-z])/i.test(column.name) &&
      scaleUnitMentioned(column.name) === "another unit" &&
      !/=/.test(column.name)
    ) {
      throw reading.refusal(`has its scales in another unit than GeV, in ${reading.list([column])}: convert them`);
    }
  }
}

/** Whether b is a, rounded. */
function agree(a: Column, b: Column): boolean {
  const decimals = b.numbers.reduce((most, value) => Math.max(most, String(value).split(".")[1]?.length ?? 0), 0);
  return a.numbers.every((value, row) => Math.abs(value - b.numbers[row]) <= 0.6 * 10 ** -Math.max(decimals, 2));
}

/** Of several columns for one variable, the user's, or else the mean of each bin, unless that only has fewer digits. */
export function keepOne(reading: Reading, columns: Column[]): Column | undefined {
  const [first] = columns;
  const given = columns.filter(({ isGiven }) => isGiven);
  if (given.length > 1)
    throw reading.refusal(`has ${reading.list(given)} as ${first.role!.kind}: give that role to one of them`);
  const mean = columns.find(({ heading }) => heading.traits.has("mean"));
  const plain = columns.filter(({ heading }) => !heading.traits.has("bin"));
  const digits = ({ numbers }: Column): number => numbers.slice(0, 50).join("").length;
  const best = given[0] ?? (mean && !(agree(first, mean) && digits(first) > digits(mean)) ? mean : (plain[0] ?? first));
  const rivals = plain.filter((column) => !agree(best, column));
  const kind = best?.role!.kind;
  for (const column of columns) if (column !== best) reading.assign(column, "unused");
  if (given.length === 0 && !mean && rivals.length > 0) {
    const answers = [best, ...rivals].map((column): Answer => [reading.list([column]), [[column, kind]]]);
    reading.ask(`${reading.list([best, ...rivals])} are each headed as ${kind}: which is it?`, answers);
  }
  return best;
}

/** The middle of each bin, for a variable that has only its two edges. */
export function middleOfBins(reading: Reading, variable: Variable): Column | undefined {
  const [low, high] = (["lower", "upper"] as const).map((side) =>
    reading.columns.find(
      (column) =>
        column.heading.subject === variable &&
        column.heading.traits.has(side) &&
        !namesError(column) &&
        !column.isGiven,
    ),
  );
  if (!low || !high || (isConstant(low) && isConstant(high))) return undefined;
  const highs = reading.cellsOf(high).map(cellNumber);
  const cells = reading.cellsOf(low).map((cell, row) => {
    const middle = ((cellNumber(cell) ?? NaN) + (highs[row] ?? NaN)) / 2;
    return Number.isNaN(middle) ? null : Number(middle.toPrecision(15));
  });
  const middle = reading.derive({ name: variable, cells }, low.column);
  reading.assign(middle, variable, "inferred");
  reading.notes.push(
    `${variable} is taken at the middle of each bin, from ${reading.list([low, high])}: the bin's mean would be better.`,
  );
  return middle;
}

export function findScales(reading: Reading): ScaleColumn | undefined {
  const [q, q2] = (["Q", "Q2"] as const).map((kind) => keepOne(reading, reading.having(kind)));
  if (q && q2 && !reading.isBlocked) {
    if (q.isGiven && q2.isGiven)
      throw reading.refusal(`has both ${reading.list([q, q2])} as its scale: give that role to one of them`);
    // A Q that is not positive is a charge.
    const isSettled =
      q.numbers.some((value) => value <= 0) ||
      q.numbers.every((value, row) => Math.abs(value ** 2 / q2.numbers[row] - 1) < 0.05);
    if (isSettled) reading.assign(q, "unused", "inferred");
    else {
      const answers = [q2, q].map((column): Answer => [reading.list([column]), [[column, column.role!.kind]]]);
      reading.ask(`${reading.list([q, q2])} are both headed as scales, and disagree: which is the scale?`, answers);
    }
  }
  const [column] = reading.having("Q", "Q2");
  return column && { column: column.column, unit: column.role!.kind === "Q" ? "GeV" : "GeV²" };
}

export function askScaleUnit(reading: Reading, column: Column, otherwise: "value" | "unused"): void {
  reading.ask(`${reading.list([column])} has no name, and looks like a scale: is it Q² or Q?`, [
    ["Q² in GeV²", [[column, "Q2"]]],
    ["Q in GeV", [[column, "Q"]]],
    [otherwise === "value" ? "Values" : "Neither", [[column, otherwise]]],
  ]);
}

export function isOneScale({ numbers }: Column): boolean {
  return numbers.every((value) => isSameScale(value, numbers[0]));
}

/** Where no header names x: the first column that could be, if the numbers leave no rival. */
export function inferX(reading: Reading): void {
  const open = reading.open.filter((column) => column.numbers.length > 0);
  const candidates = open.filter((column) => {
    const { flavour, form, isMeasured, subject } = column.heading;
    const isNamed =
      (flavour && /^[ud]/.test(flavour.name)) || form || isMeasured || subject === "y" || namesError(column);
    return !isNamed && !isConstant(column);
  });
  const fits = ({ numbers }: Column): boolean => numbers.every(inUnitRange);
  // A few rows outside the range are refused later, by their place.
  const couldBe = (column: Column): boolean =>
    fits(column) ||
    (column.numbers.some((value) => value > 0 && value < 1) &&
      (trendOf(column.numbers) !== 0 || column.numbers.filter(inUnitRange).length >= 0.8 * column.numbers.length));
  const [first, ...rest] = candidates.filter((column, at) => (at === 0 ? couldBe(column) : fits(column)));
  // Under names, a later column is x only if its numbers say so too.
  if (!first || (first !== open[0] && !first.heading.isMadeUp && trendOf(first.numbers) === 0)) {
    throw reading.refusal("has no x: give a column of numbers from 0 to 1 under the header x");
  }
  const runs = first.numbers.filter((value, row) => value !== first.numbers[row - 1]);
  const isCycle = new Set(runs).size <= runs.length / 2;
  const rival = trendOf(runs) === 0 && !isCycle ? rest.find(({ numbers }) => isGridOfX(numbers)) : undefined;
  if (!rival) return reading.assign(first, "x", "inferred");
  reading.ask(
    `no column is named x, ${reading.list([first])} is not in order, and ${reading.list([rival])} could be x as well: which is it?`,
    [first, rival].map((column) => [reading.list([column]), [[column, "x"]]]),
  );
}

export function checkRangeOfX(reading: Reading, x: Column): void {
  if (x.numbers.every(inUnitRange)) return;
  const { table } = reading;
  const values = reading.cellsOf(x).map((cell) => cellNumber(cell) ?? 0);
  const at = values.findIndex((value) => !inUnitRange(value));
  const found = `${rowLabel(table, table.first + at)} has x = ${short(values[at])}`;
  throw new InputError(`In ${table.naming.table}, ${found}: rows at x < 0 and x > 1 must be left out.`);
}
