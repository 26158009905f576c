// Whether an error is relative, and whether it is correlated. A word says so only in a header that is understood as a whole.
import { peakOf } from "../../numerics/math/statistics";
import { MEASURED, withoutNumber } from "../heading";
import { type Answer, type Column, isConstant, type Parser } from "../parser";
import { isError, type Role } from "../roles";
import { TRAITS } from "../vocabulary";

/** What a header says of its column, if that is an error. */
export interface Meaning {
  role: Pick<Role, "size" | "correlated">;
  side: number;
  /** Whether it says "correlated" or "uncorrelated". */
  saysCorrelation: boolean;
  /** A word that stands beside unknown ones, and so does not count. */
  strayWord: string | undefined;
}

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

export const largest = ({ numbers }: Column): number => peakOf(numbers);

export function meaningsIn({ columns }: Parser): (column: Column) => Meaning {
  const values = columns.filter(({ heading: { isError, subject } }) => !isError && (!subject || subject === "y"));
  const [stems, sides] = [
    new Map(values.map((each) => [each.heading.stem, each])),
    new Set(columns.map(({ heading }) => heading.side + heading.stem)),
  ];
  return (column) => {
    const { traits, stem, looseWords, suffix, side, edge } = column.heading;
    const isValue = (name: string): boolean => MEASURED.test(name) || (stems.get(name) ?? column) !== column;
    const isKnown = (name: string): boolean =>
      ["", suffix].includes(withoutNumber(name)) ||
      isValue(name) ||
      ("dδe".includes(name[0]) && isValue(name.slice(1)));
    const [top, bottom] = stem.split("/");
    const isRatio = bottom
      ? isKnown(top) && isValue(bottom)
      : column.heading.isError && (stem === "ratio" || (stem === "r" && !column.name.includes("R")));
    // A relative luminosity is a cause of errors.
    const isWhole =
      isRatio || (isKnown(stem) && !(traits.has("overall") && looseWords.some((word) => word.startsWith("rel"))));
    const stray = isWhole ? [] : looseWords;
    const has = (trait: "relative" | "correlated"): boolean =>
      traits.has(trait) && !stray.some((word) => TRAITS.get(word) === trait);
    const size =
      column.shownAs ?? (traits.has("percent") ? "percent" : has("relative") || isRatio ? "relative" : undefined);
    const correlated = !traits.has("uncorrelated") && (has("correlated") || suffix === "c");
    return {
      role: { ...(size && { size }), ...(correlated && { correlated }) },
      // `low` is no side in `sys, low energy background`, which has no other.
      side: edge && !isWhole && !sides.has(-side + stem) ? 0 : side,
      saysCorrelation: has("correlated") || traits.has("uncorrelated"),
      strayWord: stray.at(0) ?? (bottom && !isRatio && !stem.includes("w/") ? "/" : undefined),
    };
  };
}

function doubtStrayWord(parser: Parser, column: Column, word: string): void {
  const [role, trait] = [column.role!, TRAITS.get(word) ?? "relative"];
  if (trait === "correlated" ? role.correlated : role.size) return;
  const found = `"${word}" stands beside words that are not understood in ${parser.list(column)}`;
  if (word === "/" || word.startsWith("frac"))
    return parser.note("assumed", `As ${found}, that error is taken as absolute.`);
  const other: Role = trait === "correlated" ? { ...role, correlated: true } : { ...role, size: "relative" };
  const answers: Answer[] = [
    ["No", [column, role]],
    ["Yes", [column, other]],
  ];
  parser.ask(`${found}: is that error ${trait}?`, answers, "It is taken not to be.");
}

/** Asks where the header or the numbers leave open how an error counts. A projection has no value. */
export function doubtSizes(parser: Parser, value: Column | undefined, errors: Column[], arePoints: boolean): void {
  const meaningOf = meaningsIn(parser);
  const says = (pattern: RegExp): boolean => arePoints && parser.titles.remarks.some((title) => pattern.test(title));
  const isPercent =
    value && value.shownAs !== "relative" && (value.heading.traits.has("percent") || says(SAYS_PERCENT));
  const mayBeRelative =
    says(SAYS_RELATIVE) && errors.every(({ role, heading }) => !role!.size && !heading.traits.has("absolute"));
  const isScaled = (column: Column): boolean =>
    !column.isStated && (column.heading.isScaled || (column === value && isPercent === true));
  const scaled = arePoints && [...(value ? [value] : []), ...errors].find(isScaled);
  if (scaled) {
    const question = `${parser.list(scaled)} seems to be scaled, and χ² needs plain values and errors of one standard deviation: convert it, or is it plain?`;
    parser.ask(question, [["It is plain", [scaled, scaled.role!]]]);
  }
  for (const column of errors.filter(({ role }) => isError(role!))) {
    const [{ heading, shownAs }, role, { saysCorrelation, strayWord }] = [column, column.role!, meaningOf(column)];
    // A cell that shows 5% is 5%, also under a role that was given for 5 or with no size.
    if (shownAs && !value?.shownAs && role.size !== "absolute") column.role = { ...role, size: shownAs };
    if (column.isStated) continue;
    const isOverall = arePoints && heading.traits.has("overall");
    const mayShiftAll = isOverall && !saysCorrelation && !heading.suffix;
    const [peak, name] = [largest(column), parser.list(column)];
    const isHuge = arePoints && value && peak >= 1 && largest(value) > 0 && peak > 10 * largest(value);
    const isShare = isOverall && !strayWord && isConstant(column) && peak > 0 && value && !isConstant(value);
    const isSaid = role.size || heading.traits.has("absolute") || column.column in parser.table.derived;
    const answers = SIZES.map(([label, size]): Answer => [
      label,
      [column, { ...role, size, correlated: role.correlated ?? mayShiftAll }],
    ]);
    if (shownAs === "relative" && value?.shownAs) {
      parser.ask(
        `the value shows percentages too: is the error in ${name} a fraction of it, or absolute?`,
        answers.slice(1),
      );
    } else if (!isSaid && (isHuge || isShare || mayBeRelative)) {
      parser.ask(`is the error in ${name} a percentage of the value, a fraction of it, or absolute?`, answers);
    } else if (
      arePoints &&
      role.size === "percent" &&
      !(column.column in parser.table.derived) &&
      peak > 0 &&
      peak < SMALLEST_PERCENT
    ) {
      const question = `is the error in ${name} a small percentage, or a fraction that is shown as one?`;
      parser.ask(
        question,
        SIZES.slice(0, 2).map(([label, size]): Answer => [label, [column, { ...role, size }]]),
        "It is taken as a percentage.",
      );
    } else if (strayWord) doubtStrayWord(parser, column, strayWord);
    else if (mayShiftAll) {
      const ways: Answer[] = [
        ["Uncorrelated", [column, role]],
        ["Correlated", [column, { ...role, correlated: true }]],
      ];
      parser.ask(`does the error in ${name} shift all points together?`, ways, "It is taken as uncorrelated.");
    }
  }
}
