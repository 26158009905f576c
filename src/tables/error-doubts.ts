// The questions that the errors of measured points leave open: their size, and which columns are among them.
import { peakOf } from "../numerics/math/statistics";
import { type Answer, type Column, flavourOf, isConstant, isMember, isPositive, type Reading } from "./reading";
import { isError } from "./roles";
import type { Owners } from "./uncertainties";

/** A spreadsheet holds 0.05 where it shows 5%. */
const SMALLEST_PERCENT = 0.3;
/** A title that says what the headers do not. */
const SAYS_RELATIVE =
  /(?:err|unc|sys|stat)[^.;]*(?:(?:are|is|as|:) (?:relative|fraction)|in (?:%|per ?cent))|(?:relative|fractional) (?:err|unc|sys|stat)/i;
const SAYS_PERCENT = /(?:asymmetr|value|numbers)[^.;]*in (?:%|per ?cent|units of 10)/i;
const SIZES = [
  ["A percentage", "percent"],
  ["A fraction", "relative"],
  ["Absolute", "absolute"],
] as const;

const largest = ({ numbers }: Column): number => peakOf(numbers);

/** Asks where a header leaves the size of an error open, or says that the numbers are not the plain ones. */
export function doubtSizes(reading: Reading, value: Column, errors: Column[]): void {
  const says = (pattern: RegExp): boolean => reading.titles.remarks.some((title) => pattern.test(title));
  const isPercent = value.heading.size === "percent" || says(SAYS_PERCENT);
  const mayBeRelative = says(SAYS_RELATIVE) && errors.every(({ heading }) => !heading.size);
  const scaled = [value, ...errors].find(
    (column) => !column.isGiven && (column.heading.isScaled || (column === value && isPercent)),
  );
  if (scaled) {
    const question = `${reading.list(scaled)} seems to be scaled, and χ² needs plain values and errors of one standard deviation: convert it, or is it plain?`;
    reading.ask(question, [["It is plain", [scaled, scaled.role!]]]);
  }
  for (const column of errors.filter(({ isGiven, role }) => !isGiven && isError(role!))) {
    const [{ traits, size, correlated }, role] = [column.heading, column.role!];
    const mayShiftAll = traits.has("overall") && correlated === undefined;
    const isHuge = largest(column) >= 1 && largest(value) > 0 && largest(column) > 10 * largest(value);
    const isShare = traits.has("overall") && isConstant(column) && largest(column) > 0 && !isConstant(value);
    const isSplit = column.column in reading.table.derived;
    if (!size && !isSplit && (isHuge || isShare || mayBeRelative)) {
      const answers = SIZES.map(([label, size]): Answer => [
        label,
        [column, { ...role, size, correlated: correlated ?? mayShiftAll }],
      ]);
      reading.ask(
        `is the error in ${reading.list(column)} a percentage of the value, a fraction of it, or absolute?`,
        answers,
      );
    } else if (size === "percent" && !isSplit && largest(column) > 0 && largest(column) < SMALLEST_PERCENT) {
      const answers = SIZES.slice(0, 2).map(([label, size]): Answer => [label, [column, { ...role, size }]]);
      const question = `is the error in ${reading.list(column)} a small percentage, or a fraction that is shown as one?`;
      reading.ask(question, answers, "It is taken as a percentage.");
    } else if (mayShiftAll) {
      const answers: Answer[] = [
        ["Uncorrelated", [column, role]],
        ["Correlated", [column, { ...role, correlated: true }]],
      ];
      reading.ask(
        `does the error in ${reading.list(column)} shift all points together?`,
        answers,
        "It is taken as uncorrelated.",
      );
    }
  }
}

/** Whether a name after the errors leaves open that it is one. Undefined for a name that ends the errors. */
function mayNameError(reading: Reading, column: Column, value: Column, hasErrors: boolean): boolean | undefined {
  const { subject, stem, isQuantity, isResult, flavour, form, traits } = column.heading;
  // With no column of the dilution, `dilution err` may be the share that it has in the value's error.
  const hasNamesake = (): boolean => reading.columns.some(({ heading }) => heading.stem === stem && !heading.isError);
  if (subject === "aside" && column.heading.isError && !column.isGiven && !hasNamesake()) return true;
  // In `MC u` and `d_pol`, the letter may be no quark.
  const isAmongWords = flavour && !form && (stem !== flavour.name || traits.size > 0);
  const mayBeMarked = hasErrors && isAmongWords && (flavour.name === "u" || !flavourOf(value));
  if (column.role || (isQuantity && !mayBeMarked) || isResult || isMember(column)) return undefined;
  // `model` heads both a prediction and the error of one.
  if (subject !== "prediction") return !subject;
  return /^(?:model|fit|theory)u?$/.test(stem) && largest(column) < 0.3 * largest(value);
}

/** A column of unknown name that stands among the errors, and is of their size, may be one. */
export function doubtNeighbours(reading: Reading, value: Column, errors: Column[], owners: Owners): void {
  if (errors.length === 0 && reading.having("covariance").length > 0) return;
  const absolute = errors
    .filter(({ role }) => !role!.size)
    .reduce((most, column) => Math.max(most, largest(column)), 0);
  const [limit, own] = [errors.length === 0 ? Infinity : 10 * absolute || largest(value), new Set(errors)];
  const namesakes = new Set(
    [...owners]
      .filter(([error, owner]) => owner.heading.stem !== "" && error.heading.stem.endsWith(owner.heading.stem))
      .map(([, owner]) => owner),
  );
  for (const column of reading.columns.slice(reading.columns.indexOf(value) + 1)) {
    if (own.has(column)) continue;
    const mayBeError = mayNameError(reading, column, value, errors.length > 0);
    // A quantity with an error named after it is none itself.
    if (mayBeError === undefined || namesakes.has(column)) return;
    if (
      mayBeError &&
      isPositive(column) &&
      largest(column) <= limit &&
      2 * column.numbers.length >= value.numbers.length
    ) {
      reading.ask(
        `${reading.list(column)} may be ${errors.length > 0 ? "another" : "the"} error of ${reading.list(value)}: is it?`,
        [
          ["An error", [column, "error"]],
          ["Leave it out", [column, "unused"]],
          ["A prediction", [column, "prediction"]],
        ],
      );
    }
  }
}
