// What a header says only beside the others: `up` is a quark or an edge, and the p of `err_p` a side if `err_m` follows.
import { type Heading, MEASURED, readHeading, withoutNumber } from "./heading";
import { TRAITS } from "./vocabulary";

/** With what it says of its column if that is an error. */
export interface FullHeading extends Heading {
  size?: "relative" | "percent";
  /** Undefined if it does not say. */
  correlated?: boolean;
  /** A word that would say so, but stands beside unknown ones, and so does not count. */
  strayWord?: string;
}

const QUARK = /(^x|^|[^a-z])(up|down|dn)(?![a-z])/i;
/** The endings of an upper and a lower side that are too short to tell alone. */
const SIDES = ["p m", "h l", "u l", "r l", "u d", "ub lb", "ucl lcl", "sup inf"].map((pair) => pair.split(" "));
const SIGNED = /^(.*?)[\s_][([]?([+-])[)\]]?(?:\s?[([]?%[)\]]?)?$/;

const mayBeValue = ({ subject, namesError, edge, isMadeUp }: Heading): boolean =>
  (!subject || subject === "y" || subject === "prediction") && !namesError && !edge && !isMadeUp;

/** Up and down are quarks, unless the table has a value whose edges or errors they could be. */
function withQuarks(names: string[]): string[] {
  const quarks = names.map((name) => QUARK.exec(name)?.[2][0].toLowerCase());
  if (!quarks.includes("u") || !quarks.includes("d")) return names;
  const first = quarks.findIndex(Boolean);
  const { stem, subject, flavour, namesError } = readHeading(names[first]);
  const hasValue = names.map(readHeading).some((other, at) => {
    const isCentral = stem === "" && !other.flavour && (other.isQuantity || other.traits.size > 0);
    return !quarks[at] && mayBeValue(other) && (at < first || subject || other.stem === stem || isCentral);
  });
  return flavour || namesError || hasValue ? names : names.map((name, at) => name.replace(QUARK, `$1${quarks[at]}`));
}

/** What two names that end as an upper and a lower side are the sides of. */
function sidesOf(upper: string, lower: string, names: string[]): string | undefined {
  for (const [above, below] of SIDES.filter(([ending]) => upper.toLowerCase().endsWith(ending))) {
    const common = upper.slice(0, -above.length);
    if (`${upper} ${lower}`.toLowerCase() !== `${common}${above} ${common}${below}`.toLowerCase()) continue;
    const base = common.replace(/[\s_]+$/, "");
    const namesError = readHeading(base).namesError || ("dδΔe".includes(base[0]) && names.includes(base.slice(1)));
    // The errors of u and d are named so too, and A_p and A_m are asymmetries of their own.
    const areFlavours =
      below === "d" && names.map(readHeading).some(({ flavour, namesError }) => flavour && !namesError);
    const areEdges = !"md".includes(below) && (base ? names.includes(base) : above.length > 1);
    if (namesError ? !areFlavours : areEdges) return base;
  }
  return undefined;
}

/** A name as it would be written to be understood alone. */
function spelledOut(name: string, at: number, names: string[]): string {
  for (const other of [names[at + 1], names[at - 1]].filter(Boolean)) {
    const [upper, lower] = [sidesOf(name, other, names), sidesOf(other, name, names)];
    if (upper !== undefined || lower !== undefined) return upper === undefined ? `${lower} lower` : `${upper} upper`;
  }
  // Beside `Stat U`, `Norm C` is JAM's `norm_c`.
  if (readHeading(name).traits.size > 0 && / [uc]$/i.test(name) && names.some((it) => it.toLowerCase() === "stat u"))
    return `${name.slice(0, -2)}_${name.at(-1)}`;
  // Each curve has its own x in `xA yA xB yB` and `u_x u_y d_x d_y`.
  const asY = name.replace(/[\s_.]x$/i.test(name) ? /x$/i : /^x/i, "y");
  const isX = asY !== name && asY.toLowerCase() === names[at + 1]?.toLowerCase() && readHeading(name).traits.size === 0;
  return isX ? "x" : name;
}

/** A word makes an error relative or correlated only in a header that is understood as a whole. */
function qualified(heading: Heading, name: string, values: Map<string, Heading>): FullHeading {
  const { traits, stem, looseWords, suffix, namesError } = heading;
  const isValue = (text: string): boolean => MEASURED.test(text) || (values.get(text) ?? heading) !== heading;
  const isKnown = (text: string): boolean =>
    ["", suffix].includes(withoutNumber(text)) || isValue(text) || ("dδe".includes(text[0]) && isValue(text.slice(1)));
  const [top, bottom] = stem.split("/");
  const saysRatio = namesError && (stem === "ratio" || (stem === "r" && !name.includes("R")));
  const isRatio = bottom ? isKnown(top) && isValue(bottom) : saysRatio;
  // A relative luminosity is a cause of errors.
  const isCause = traits.has("overall") && looseWords.some((word) => word.startsWith("rel"));
  const stray = isRatio || (isKnown(stem) && !isCause) ? [] : looseWords;
  // The corr of `A_corr_err` is that of its value, `A_corr`.
  const says = (trait: "relative" | "correlated"): boolean =>
    traits.has(trait) &&
    !(namesError && values.get(stem)?.traits.has(trait) && stem) &&
    !stray.some((word) => TRAITS.get(word) === trait);
  return {
    ...heading,
    size: traits.has("percent") ? "percent" : says("relative") || isRatio ? "relative" : undefined,
    correlated: traits.has("uncorrelated") ? false : says("correlated") || { c: true, u: false }[suffix!],
    strayWord: stray.at(0) ?? (bottom && !isRatio && !stem.includes("w/") ? "/" : undefined),
  };
}

export function readHeadings(written: string[]): FullHeading[] {
  const names = withQuarks(written);
  const signed = names.map((name) => SIGNED.exec(` ${name}`));
  const headings = names.map((name, at) => readHeading(spelledOut(name, at, names)));
  const unsigned = headings.filter((_, at) => !signed[at]);
  const values = new Map(unsigned.filter(mayBeValue).map((heading) => [heading.stem, heading]));
  const [subjects, firstValue] = [
    new Set(unsigned.map(({ subject }) => subject)),
    [...values.keys()].find((stem) => stem !== "y"),
  ];
  const sides = new Set(headings.map(({ side, stem }) => side + stem));
  return headings.map((own, at) => {
    const [heading, [, cause, sign] = []] = [qualified(own, names[at], values), signed[at] ?? undefined];
    // `low` is no side in `sys, low energy background`, which has no other.
    if (own.namesError && own.edge && own.stem && !sides.has(-own.side + own.stem)) heading.side = 0;
    // HEPData names the sides of an error after its cause, which may be any word: `beam +` and `beam -`.
    if (!sign || ![at - 1, at + 1].some((place) => signed[place]?.[1] === cause)) return heading;
    const namesError = own.namesError || (!own.flavour && (!own.isQuantity || firstValue !== undefined));
    const subject = subjects.has(own.subject) ? own.subject : undefined;
    return { ...heading, subject, namesError, edge: 0, side: Number(`${sign}1`) };
  });
}
