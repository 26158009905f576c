// Counts each error once: a total is known by being its parts in quadrature.
import { cellNumber } from "../numbers";
import { type Column, decimalsOf, list, type Parser } from "../parser";
import { pairSides, toSource } from "../stated/errors";
import { errorAt } from "../values";

/** More errors than this are the sources of a covariance, with no totals among them. */
const MAX_WITH_TOTALS = 40;
const SAMPLE_ROWS = 50;
/** What is left of the headers that name no cause of an error. */
const NO_CAUSE = ["", "u", "&", "⊕", "and", "all", "full", "sum", "exp", "overall"];

/** One error: a column, or its two sides. */
type Sides = Column[];

const kindOf = ([{ traits }]: Sides): number => Number(traits.has("sys")) - Number(traits.has("stat"));
const isPlain = ([{ role }]: Sides): boolean => !role!.correlated;
const mayBeWhole = (sides: Sides): boolean =>
  !kindOf(sides) && isPlain(sides) && NO_CAUSE.includes(sides[0].stem) && !sides[0].traits.has("overall");

/** Leaves out the parts of a total, a total whose parts say what is correlated, and an error that is given twice. */
export function leaveOutRepeats(parser: Parser, value: Column | undefined, errors: Column[]): void {
  // The total of the systematic errors is itself a part of the whole one, so it comes first.
  const [{ table }, all] = [parser, pairSides(errors).sort((a, b) => kindOf(b) - kindOf(a))];
  if (all.length < 2 || all.length > MAX_WITH_TOTALS) return;
  const numberAt = (row: number, of?: Column): number | undefined => (of ? cellNumber(table.cells[row][of.column]) : 1);
  const isFull = (row: number): boolean => [value, ...errors].every((column) => numberAt(row, column) !== undefined);
  const rows = parser.rows.slice(0, SAMPLE_ROWS).filter(isFull);
  const sizesOf = (parts: Sides[]): number[] =>
    rows.map((row) => Math.hypot(...parts.map((part) => errorAt(table, toSource(part), row, numberAt(row, value)!))));
  const drop = (some: Sides[], reason: string): void => {
    for (const column of some.filter((sides) => !sides.some(({ isStated }) => isStated)).flat())
      Object.assign(column, { role: { kind: "unused" }, certainty: "inferred", reason });
  };
  const isKept = ([{ reason }]: Sides): boolean => !reason;
  for (const whole of all) {
    if (!isKept(whole) || !isPlain(whole)) continue;
    const [sizes, others, name] = [sizesOf([whole]), all.filter((it) => it !== whole && isKept(it)), list(whole)];
    const [{ traits, stem }] = whole;
    const namesCause = ![...NO_CAUSE, value?.stem, `d${value?.stem}`, `δ${value?.stem}`].includes(stem);
    // `sys, MC stat` is one systematic error.
    const isTotal = traits.has("total") || (traits.has("stat") && traits.has("sys") && !namesCause);
    // Rounding moves a sum by up to a unit of the last digit. Sizes that never vary may agree that well by chance.
    const isPrinted = toSource(whole).size === "absolute" && new Set(sizes).size > (namesCause ? 2 : 1);
    const digit = isPrinted ? 10 ** -decimalsOf(whole[0]) : 0;
    const slack = (size: number): number => Math.min(digit, size * (namesCause ? 0.03 : 0.3));
    const isSumOf = (parts: Sides[], tolerance: number): boolean =>
      sizes.filter(Boolean).length > Number(parser.rows.length > 1) &&
      sizesOf(parts).every((size, at) => Math.abs(size - sizes[at]) <= Math.max(tolerance * sizes[at], slack(size)));
    const alike = others.filter((other) => !kindOf(whole) || kindOf(other) === kindOf(whole));
    const mayBeSame = (it: Sides): boolean => kindOf(it) === kindOf(whole) || (mayBeWhole(whole) && isPlain(it));
    const otherwise = others.filter((it) => mayBeSame(it) && toSource(it).size !== toSource(whole).size);
    const twin = otherwise.find((other) => isSumOf([other], 0.02));
    // An error that is named after a cause is a total only if its numbers leave no doubt.
    const tolerance = isTotal ? 0.1 : !namesCause ? 0.02 : new Set(sizes).size > 2 ? 0.002 : -1;
    const systematic = others.filter((other) => kindOf(whole) >= 0 && kindOf(other) >= 0);
    const parts = [alike, systematic, systematic.filter((other) => !mayBeWhole(other))]
      .flatMap((some) => [some, some.filter(isPlain)])
      .filter((some) => some.length > 1 && (isTotal || !namesCause || !some.some((part) => isSumOf([part], 0.02))))
      .find((some) => isSumOf(some, tolerance));
    const claimed = alike.filter((other) => isPlain(other) && !other[0].traits.has("overall"));
    const isExceeded = !twin && !parts && isTotal && sizesOf(claimed).some((size, at) => size > 1.1 * sizes[at]);
    if (isExceeded) parser.note("warning", `The other errors exceed ${name}, so it is not their total.`);
    if (twin) drop([twin], `${name} is the same error`);
    else if (parts && !parts.every(isPlain)) drop([whole], "its parts are given");
    else if (parts || (isTotal && !(isExceeded && namesCause))) drop(parts ?? claimed, `${name} is the total`);
  }
}
