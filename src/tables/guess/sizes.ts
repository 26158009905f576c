// Asks where the header or the numbers leave open whether an error is relative, or correlated.
import { peakOf } from "../../numerics/math/statistics";
import { as, type Column, type Parser, type Proposal } from "../parser";
import type { Role } from "../roles";
import { TRAITS } from "../vocabulary";
import { hasError } from "./errors";

/** A spreadsheet holds 0.05 where it shows 5%. */
const SMALLEST_PERCENT = 0.3;
/** A title that says what the headers do not. */
const SAYS_RELATIVE =
  /(?:err|unc|sys|stat)[^.;]*(?:(?:are|is|as|:) (?:relative|fraction)|in (?:%|per ?cent))|(?:relative|fractional) (?:err|unc|sys|stat)/i;
const SAYS_PERCENT = /(?:asymmetr|value|numbers)[^.;]*in (?:%|per ?cent|units of 10)/i;

/** `syst_corr_pol`, where the word follows the error's own, and is no abbreviation in a sentence. */
const QUALIFIES_ERROR = /(?:sys|err|unc)[a-z]*[_,]corr?[_,]/i;

const saysUncorrelated = ({ traits }: Column): boolean => traits.has("uncorrelated");
const says = (parser: Parser, pattern: RegExp): boolean => parser.titles.remarks.some((title) => pattern.test(title));
const changed = (column: Column, change?: Partial<Role>): Proposal[] => as({ ...column.role!, ...change }, column);

/** Whether a value's errors count as their cells and headers say, whatever the table is. */
export function checkSizes(parser: Parser, value: Column | undefined, errors: Column[]): void {
  for (const column of errors.filter(hasError)) {
    const { strayWord, label, size, showsPercent, role, isStated } = column;
    // A cell that shows 5% is 5%, also under a role that was given for 5 or with no size.
    if (showsPercent && !value?.showsPercent && role!.size !== "absolute") column.role = { ...role!, size };
    const sizes = { "A fraction": changed(column), Absolute: changed(column, { size: "absolute" }) };
    const isOpen = showsPercent && value?.showsPercent && !isStated && !column.traits.has("relative");
    if (isOpen && size === "relative")
      parser.ask(`the value shows percentages too: is the error in ${label} a fraction of it, or absolute?`, sizes);
    else if (isOpen) parser.note("assumed", `The value shows percentages too, and ${label} is taken as a share of it.`);
    const trait = TRAITS.get(strayWord!) ?? "relative";
    if (!strayWord || isStated || (trait === "relative" ? size : column.correlated)) continue;
    const found = `"${strayWord}" stands beside words that are not understood in ${label}`;
    const answers = {
      No: changed(column),
      Yes: changed(column, trait === "relative" ? { size: trait } : { correlated: true }),
    };
    if (strayWord === "/" || strayWord.startsWith("frac"))
      parser.note("assumed", `As ${found}, it is taken as absolute.`);
    else if (trait === "correlated" && (QUALIFIES_ERROR.test(column.name) || errors.some(saysUncorrelated)))
      parser.ask(`${found}: is that error ${trait}?`, { Yes: answers.Yes, No: answers.No }, "It is taken to be.");
    else parser.ask(`${found}: is that error ${trait}?`, answers, "It is taken not to be.");
  }
}

/** What only matters to a χ². A projection has no value. */
export function doubtSizes(parser: Parser, value: Column | undefined, errors: Column[]): void {
  const isPercent = value && (value.size === "percent" || (!value.showsPercent && says(parser, SAYS_PERCENT)));
  const scaled = [value, ...errors].find((it) => it && !it.isStated && (it.isScaled || (it === value && isPercent)));
  const need = "χ² needs plain values and errors of one standard deviation: convert it, or is it plain?";
  if (scaled) parser.ask(`${scaled.label} seems to be scaled, and ${need}`, { "It is plain": changed(scaled) });
  const mayBeRelative =
    says(parser, SAYS_RELATIVE) && errors.every(({ size, traits }) => !size && !traits.has("absolute"));
  for (const column of errors.filter((error) => hasError(error) && !error.isStated && !error.strayWord)) {
    const { traits, size, label, isConstant } = column;
    const [peak, top] = [peakOf(column.numbers), peakOf(value?.numbers ?? [])];
    const mayShiftAll = traits.has("overall") && column.correlated === undefined;
    const isShare = traits.has("overall") && isConstant && peak > 0 && value && !value.isConstant;
    const [isSplit, isHuge] = [column.column in parser.table.derived, peak >= 1 && top > 0 && peak > 10 * top];
    const sized = (size: Role["size"]): Proposal[] =>
      changed(column, { size, correlated: column.correlated ?? mayShiftAll });
    const shares = { "A percentage": sized("percent"), "A fraction": sized("relative") };
    if (!size && !traits.has("absolute") && !isSplit && (isHuge || isShare || mayBeRelative)) {
      const question = `is the error in ${label} a percentage of the value, a fraction of it, or absolute?`;
      parser.ask(question, { ...shares, Absolute: sized("absolute") });
    } else if (size === "percent" && !isSplit && peak > 0 && peak < SMALLEST_PERCENT) {
      const question = `is the error in ${label} a small percentage, or a fraction that is shown as one?`;
      parser.ask(question, { ...shares, "A percentage": changed(column) }, "It is taken as a percentage.");
    } else if (mayShiftAll) {
      const answers = { Uncorrelated: changed(column), Correlated: changed(column, { correlated: true }) };
      parser.ask(`does the error in ${label} shift all points together?`, answers, "It is taken as uncorrelated.");
    }
  }
}
