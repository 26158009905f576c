import Papa from "papaparse";
import { holdsNumber } from "../../tables/compound";
import type { Line } from "./lines";

/** " " stands for any run of white space. | and & are those of Markdown and LaTeX tables. */
export type Separator = ";" | "\t" | "|" | "&" | "," | " ";

/** A comma comes late, since it may be a decimal comma between the others. */
const MARKS: Separator[] = [";", "\t", "|", "&", ","];
/** What only rules, aligns or sets off the cells of a LaTeX table. */
const TYPESETTING = /\\(?:num|textbf|mathbf)\{([^{}]*)\}|[$~]|\\(?:hline|[a-z]+rule|h?phantom\{[^{}]*\})/g;
const SAMPLE_LINES = 200;
const SAMPLE_LENGTH = 2000;

function unquote(field: string): string {
  return field
    .trim()
    .replace(/^(["'])(.*)\1$/, "$2")
    .trim();
}

/** The comma of a bin such as [0.03, 0.07) parts no columns. */
function withBinsWhole(text: string): string {
  return text.replace(
    /\B([[(])\s{0,9}(-?\d*\.?\d+)\s{0,9}[,;]\s{0,9}(-?\d*\.?\d+|inf\.?|∞)\s{0,9}([\])])/g,
    "$1$2…$3$4",
  );
}

/** `joinsErrors` keeps "0.021 +/- 0.004" and "A +/- error" as one field. */
export function splitAtSpaces(text: string, joinsErrors = true): string[] {
  if (/^[\d\s.e+-]*$/i.test(text) && !/[\d+]-|-\s/.test(text)) return text.match(/\S+/g) ?? [];
  const joined = joinsErrors
    ? text
        .replace(/\s{0,9}(?:±|\+\/-|\+-|\$?\\pm(?![a-z])\$?)\s{0,9}/g, "±")
        .replace(
          /(\d|\\rm) (\([a-z.]+\)|(?:stat|sys)(?=\S*\s*$|\S*±)|\(\d*\.?\d+\)|\+[\d.]+\/-|%(?=\s*$|\s+[-+.\d]))/gi,
          "$1$2",
        )
    : text;
  // Bars and ROOT's stars only rule the columns off.
  const spaced = withBinsWhole(/^\s*\* .* \*\s*$/.test(joined) ? joined.replaceAll("*", " ") : joined)
    .replace(/(^|\s)\|(?!\S)/g, " ")
    .replace(
      /([\d.]{1,20}) (?:--?|–|to|< ?[a-z]\w* ?<) (\d*\.\d+)/gi,
      // A dash between falling numbers is a gap, and no bin.
      (bin, low: string, high: string) => (Number(low) < Number(high) ? bin.replaceAll(" ", "") : bin),
    )
    // In Fortran's fixed widths, a minus sign can take the place of the space.
    .replace(/(\d[ED][+-]\d\d)(?=-\d?\.\d)/gi, "$1 ")
    .replace(/(\d)\s?([×x*·])\s?10\^/g, "$1$210^")
    .replace(/(\d,\d[\dED+-]{0,30}),(?=\s)/gi, "$1");
  return spaced.match(/"[^"]{0,200}"(?!\S)|\S+/g) ?? [];
}

function splitAtMark(text: string, mark: Separator): string[] {
  // A bar at one end only is beside an empty field.
  if (mark === "|") return text.replace(/^\s*\|(.*)\|\s*$/s, "$1").split(mark);
  if (mark === "&") return text.split("\\\\")[0].replace(TYPESETTING, "$1").split(mark);
  const whole = mark === "\t" ? text : withBinsWhole(text);
  if (!whole.includes('"')) return whole.split(mark);
  // Engauge puts a space before each quotation mark.
  return Papa.parse<string[]>(whole.replace(/(^|[,;]) +"/g, '$1"'), { delimiter: mark, newline: "\n" }).data[0];
}

export function splitFields(text: string, separator: Separator): string[] {
  return (separator === " " ? splitAtSpaces(text) : splitAtMark(text, separator)).map(unquote);
}

/** An apostrophe keeps a spreadsheet from running text as a formula. */
export function unguarded(field: string): string {
  return field[0] === "'" && "=+-@".includes(field[1]) ? field.slice(1) : field;
}

/** Whether a field is numbers with separators left in it, as when its line was split at the wrong mark. */
export function isUnsplit(field: string): boolean {
  if (holdsNumber(field)) return false;
  const parts = splitAtSpaces(field)
    .flatMap((part) => part.split(/[,;]+/))
    .filter(Boolean);
  return parts.length > 0 && parts.every(holdsNumber);
}

function separatorOf(text: string): Separator | undefined {
  const mark = MARKS.find((mark) => {
    const fields = splitFields(text, mark);
    return fields.length > 1 && fields.some(holdsNumber) && !fields.some(isUnsplit);
  });
  return mark ?? (splitFields(text, " ").filter(holdsNumber).length > 1 ? " " : undefined);
}

/** Tabs that only line the numbers up, several at a time or mixed with spaces, are white space. */
function tabsOnlyAlign(texts: string[]): boolean {
  const rows = texts.filter((text) => splitFields(text, " ").every(holdsNumber));
  const isEven = (separator: Separator): boolean =>
    new Set(rows.map((text) => splitFields(text, separator).length)).size === 1;
  return isEven(" ") && !isEven("\t");
}

/** The separator that most lines of numbers use. */
export function findSeparator(lines: Line[]): Separator {
  const content = lines.filter(({ isComment }) => !isComment).map(({ text }) => text);
  const step = Math.ceil(content.length / SAMPLE_LINES);
  const sample = content.filter((_, index) => index % step === 0).map((text) => text.slice(0, SAMPLE_LENGTH));
  const votes = sample.map(separatorOf);
  const tally = (separator: Separator): number => votes.filter((vote) => vote === separator).length;
  const winner = MARKS.reduce((best, mark) => (tally(mark) > tally(best) ? mark : best), " ");
  return winner === "\t" && tabsOnlyAlign(content) ? " " : winner;
}
