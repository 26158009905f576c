// The columns that say where a row lies (x, Q, y, z, Mh), and those that only go along with it.
import { InputError, short } from "../numerics/errors";
import type { ScaleColumn } from "./description";
import { scaleUnitMentioned } from "./headers";
import { inUnitRange, isGridOfX, trendOf } from "./locate";
import { cellNumber } from "./numbers";
import { type Answer, type Column, isConstant, type Reading } from "./reading";
import { type Role, type RoleKind, type Variable, VARIABLES } from "./roles";
import { rowLabel } from "./values";
import { namesVariable } from "./vocabulary";
import { note } from "./notes";

export const FRAGMENTATION = ["H1u", "D1u", "D1s", "D1c"] as const;
const MAX_ANSWERS = 12;

/** Whether a column only numbers the rows, as pandas and many programs do. */
function isIndex({ table }: Reading, { name, numbers, heading }: Column, isFirst: boolean): boolean {
  if (numbers.length === 0 || !numbers.every(Number.isInteger)) return false;
  if (heading.subject === "index" || heading.traits.has("bin")) return true;
  if (heading.subject || heading.flavour || heading.isQuantity || heading.traits.size > 0) return false;
  // Rows that pandas has filtered or sorted keep their numbers, under no name.
  if (isFirst && name === "" && table.names.some(namesVariable) && new Set(numbers).size === numbers.length)
    return true;
  return (
    numbers.length > (isFirst ? 1 : 2) &&
    (isFirst || numbers[0] <= 1) &&
    numbers.every((value, row) => value === numbers[0] + row)
  );
}

/** The ends of a bin of no named variable, which may share one header, as in a merged cell. */
function isEndOfBin({ name, heading, numbers }: Column, before: Column | undefined): boolean {
  if (name !== "") return heading.traits.has("bin") && heading.stem === "" && !heading.isError;
  return Boolean(
    before?.heading.traits.has("bin") &&
    before.numbers.every((low, row) => low < numbers[row]) &&
    !before.numbers.every(Number.isInteger),
  );
}

/**
 * Settles the columns of words, indices, edges of bins, and the variables that a header names and that are wanted.
 * A column headed y is left open, as it may be the values.
 */
export function readVariables(reading: Reading, wanted: readonly Variable[]): void {
  const family = (kind: string): string => kind.replace("Q2", "Q");
  const given = new Set(reading.having("Q", "Q2", "z", "Mh").map(({ role }) => family(role!.kind)));
  const firstNumeric = reading.columns.find(({ isWords }) => !isWords);
  reading.columns.forEach((column, at) => {
    const { subject, edge, isError, isSignApart } = column.heading;
    const variable = VARIABLES.find((name) => name === subject && name !== "y");
    if (column.role) return;
    if (column.isWords) reading.assign(column, subject === "target" || subject === "convention" ? subject : "label");
    else if (isIndex(reading, column, column === firstNumeric))
      reading.assign(column, "unused", column.name ? "stated" : "inferred");
    else if (variable && wanted.includes(variable) && !edge && !isError && !isSignApart && !given.has(family(variable)))
      reading.assign(column, variable);
    else if (variable || subject === "aside" || isEndOfBin(column, reading.columns[at - 1]))
      reading.assign(column, "unused");
    else if (/^\W*(?:q|mu|μ)(?![a-z])[^=]*$/i.test(column.name) && scaleUnitMentioned(column.name) === "another unit") {
      throw reading.refusal(`has its scales in another unit than GeV, in ${reading.list(column)}: convert them`);
    }
  });
}

/** Beside D1u, a column headed h1u is the fragmentation function too. Without it or Mh, H1u is the distribution. */
export function readFragmentation(reading: Reading): void {
  const hasD1 = reading.columns.some(({ heading }) => heading.subject === "D1u");
  if (!hasD1 && reading.having("Mh").length === 0) return;
  for (const column of reading.open) {
    const { subject, stem, isError } = column.heading;
    const kind = hasD1 && /^h1u?$/.test(stem) ? "H1u" : FRAGMENTATION.find((name) => name === subject);
    if (kind && !isError) reading.assign(column, kind);
  }
}

/** An answer for each of these columns, which gives it the role. */
export function eitherOf(reading: Reading, columns: Column[], role: (column: Column) => Role | RoleKind): Answer[] {
  return columns.slice(0, MAX_ANSWERS).map((column) => [reading.list(column), [column, role(column)]]);
}

/** Whether b is a, rounded. */
function agree(a: Column, b: Column): boolean {
  const decimals = b.numbers.reduce((most, value) => Math.max(most, String(value).split(".")[1]?.length ?? 0), 0);
  return a.numbers.every((value, row) => Math.abs(value - b.numbers[row]) <= 0.6 * 10 ** -Math.max(decimals, 2));
}

/** Of several columns for one variable, the user's, or else the mean of each bin, unless that only has fewer digits. */
export function keepOne(reading: Reading, columns: Column[]): Column | undefined {
  if (columns.length < 2) return columns.at(0);
  const [first, { kind }] = [columns[0], columns[0].role!];
  const given = columns.filter(({ isGiven }) => isGiven);
  if (given.length > 1) throw reading.refusal(`has ${reading.list(given)} as ${kind}: give that role to one of them`);
  const mean = columns.find(({ heading }) => heading.traits.has("mean"));
  const plain = columns.filter(({ heading }) => !heading.traits.has("bin"));
  const digits = ({ numbers }: Column): number => numbers.slice(0, 50).join("").length;
  const best = given[0] ?? (mean && !(agree(first, mean) && digits(first) > digits(mean)) ? mean : (plain[0] ?? first));
  if (given.length === 0 && !mean && plain.some((column) => !agree(best, column))) {
    reading.ask(
      `${reading.list(plain)} are each headed as ${kind}: which is it?`,
      eitherOf(reading, plain, () => kind),
    );
  }
  reading.assign(
    columns.filter((column) => column !== best),
    "unused",
  );
  return best;
}

/** The middle of each bin, for a variable that has only its two edges. */
export function middleOfBins(reading: Reading, variable: Variable): Column | undefined {
  const given = reading.having("bin").filter(({ role }) => (role!.variable ?? "x") === variable);
  if (given.length === 2) return middleOf(reading, variable, given[0], given[1]);
  const edges = reading.columns.filter(
    ({ heading, isGiven }) => heading.subject === variable && !heading.isError && !isGiven,
  );
  const [low, high] = [-1, 1].map((side) => edges.find(({ heading }) => heading.edge === side));
  // Constant edges are a cut.
  return !low || !high || (isConstant(low) && isConstant(high)) ? undefined : middleOf(reading, variable, low, high);
}

/** Two leading columns under any names are bins of x if most bins start where the one before ends. Gives their x. */
export function inferBins(reading: Reading): Column | undefined {
  const [low, high, next] = reading.open;
  if (!high || [low, high].some(({ heading }) => heading.subject || heading.isError)) return undefined;
  const bins = reading.alongside(low, high);
  const joined = bins.filter(([start], row) => start === bins[row - 1]?.[1]).length;
  if (joined < Math.max(2, bins.length / 2) || !bins.every(([from, to]) => 0 <= from && from < to && to <= 1))
    return undefined;
  reading.assign([low, high], "unused", "inferred");
  const isMean =
    next &&
    !next.heading.subject &&
    !next.heading.isQuantity &&
    reading.alongside(low, high, next).every(([from, to, mean]) => from <= mean && mean <= to);
  if (!isMean) return middleOf(reading, "x", low, high);
  reading.assign(next, "x", "inferred");
  return next;
}

function middleOf(reading: Reading, variable: Variable, low: Column, high: Column): Column {
  const highs = reading.cellsOf(high).map(cellNumber);
  const cells = reading.cellsOf(low).map((cell, row) => {
    const middle = ((cellNumber(cell) ?? NaN) + (highs[row] ?? NaN)) / 2;
    return Number.isNaN(middle) ? null : Number(middle.toPrecision(15));
  });
  const middle = reading.derive({ name: variable, cells }, low.column);
  reading.assign(middle, variable, "inferred");
  reading.assign([low, high], { kind: "bin", variable });
  reading.notes.push(
    note(
      "assumed",
      `${variable} is taken at the middle of each bin, from ${reading.list(low, high)}: its mean would be better.`,
    ),
  );
  return middle;
}

export function findScales(reading: Reading): ScaleColumn | undefined {
  const [q, q2] = (["Q", "Q2"] as const).map((kind) => keepOne(reading, reading.having(kind)));
  if (q && q2) {
    if (q.isGiven && q2.isGiven)
      throw reading.refusal(`has both ${reading.list(q, q2)} as its scale: give that role to one of them`);
    const isCharge = q.numbers.some((value) => value <= 0);
    if (!isCharge && q.numbers.some((value, row) => Math.abs(value ** 2 / q2.numbers[row] - 1) > 0.05)) {
      const answers = eitherOf(reading, [q2, q], ({ role }) => role!);
      reading.ask(`${reading.list(q, q2)} are both headed as scales, and disagree: which is the scale?`, answers);
    }
    reading.assign(q, "unused", "inferred");
  }
  return q2 ? { column: q2.column, unit: "GeV²" } : q && { column: q.column, unit: "GeV" };
}

export function askScaleUnit(reading: Reading, column: Column): void {
  reading.ask(`${reading.list(column)} looks like a scale, and no header says so: is it Q² or Q?`, [
    ["Q² in GeV²", [column, "Q2"]],
    ["Q in GeV", [column, "Q"]],
    ["Neither: it holds values", [column, "value"]],
  ]);
}

const isBandOrError = ({ heading }: Column): boolean => heading.isError || heading.edge !== 0;

/** Where no header names x: the first column that could be, if the numbers leave no rival. */
export function inferX(reading: Reading): Column {
  const open = reading.open.filter((column) => column.numbers.length > 0);
  const candidates = open.filter((column, at) => {
    const { isQuantity, isError, subject, stem, traits } = column.heading;
    // In `central lower upper`, none is x.
    const isOfBand = stem === "" && traits.size > 0 && !traits.has("bin") && open.slice(at + 1).every(isBandOrError);
    return !isQuantity && !isError && !isOfBand && subject !== "y" && subject !== "prediction" && !isConstant(column);
  });
  // The first column may have some rows outside the range, which are refused later, by their place.
  const [first, ...rest] = candidates.filter(({ numbers }, at) => {
    const inside = numbers.filter(inUnitRange);
    const isMostly =
      inside.length >= 0.8 * numbers.length || (trendOf(numbers) !== 0 && inside.some((value) => value % 1));
    return inside.length === numbers.length || (at === 0 && isMostly);
  });
  // Under names, a later column is x only if its order says so too.
  if (!first || (first !== open[0] && !first.heading.isMadeUp && trendOf(first.numbers) === 0)) {
    throw reading.refusal("has no x: give a column of numbers from 0 to 1 under the header x");
  }
  const runs = first.numbers.filter((value, row) => value !== first.numbers[row - 1]);
  const isCycle = new Set(runs).size <= runs.length / 2;
  const rival = trendOf(runs) === 0 && !isCycle && rest.find(({ numbers }) => isGridOfX(numbers));
  if (rival) {
    const doubt = `${reading.list(first)} is not in order, and ${reading.list(rival)} could be x as well`;
    reading.ask(
      `no column is named x, ${doubt}: which is it?`,
      eitherOf(reading, [first, rival], () => "x"),
    );
  }
  reading.assign(first, "x", "inferred");
  return first;
}

export function checkRangeOfX(reading: Reading, x: Column): void {
  if (x.numbers.every(inUnitRange)) return;
  const { table } = reading;
  const values = reading.cellsOf(x).map((cell) => cellNumber(cell) ?? 0);
  const at = values.findIndex((value) => !inUnitRange(value));
  const found = `${rowLabel(table, table.first + at)} has x = ${short(values[at])}`;
  throw new InputError(`In ${table.naming.table}, ${found}: rows at x < 0 and x > 1 must be left out.`);
}
