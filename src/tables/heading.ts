// What a header says by itself, whatever the numbers under it.
import { DOMAINS } from "../numerics/settings";
import { PLUS_MINUS } from "./compound";
import { findFlavour, type Flavour } from "./flavours";
import { namesX, scaleUnitMentioned, scaleUnitOf } from "./headers";
import { untypeset } from "./numbers";
import { AXES } from "./roles";
import { withoutScales } from "./scales";
import { BIN_ENDS, PHRASES, splitRun, type Subject, SUBJECT_STARTS, SUBJECTS, type Trait, TRAITS } from "./vocabulary";

export interface Heading {
  traits: ReadonlySet<Trait>;
  /** Words of those traits that could as well belong to the name beside them, as in `radiative corr.` */
  looseWords: string[];
  /** The header without known words, units, typesetting and a member's number: "xh1u" for `$x h_1^u$ err (+)`. */
  stem: string;
  subject: Subject | undefined;
  flavour: Flavour | undefined;
  /** "x·f" for `xh1`, "f" for `h1(x)`. */
  form: "x·f" | "f" | undefined;
  /** Whether it names what is measured or fitted: `A_UT`, `value`, `xu`. */
  isQuantity: boolean;
  namesError: boolean;
  /** 1 for `upper` or `max`, and −1 for their opposites. */
  edge: number;
  /** The same, or that of a sign at either end. */
  side: number;
  /** The last letter of `stat_u` or `norm_c`, which JAM's tables use for uncorrelated and correlated. */
  suffix: string | undefined;
  /** Whether the numbers are not the plain thing: times a factor, squared, a logarithm, or at another confidence. */
  isScaled: boolean;
  /** The number of a member, or any at the end, and the header without it. */
  numbered?: { number: number; name: string };
  /** Whether it is empty, or a program's name for a column that had none. */
  isMadeUp: boolean;
  /** Whether it is how we head a result. */
  isResult: boolean;
}

const MAX_LENGTH = 200;
const GREEK: Record<string, string> = { sigma: "σ", mu: "μ", pi: "π", chi: "χ", cdot: "*", times: "*" };
const SPELLINGS = [...PHRASES.keys()].map((phrase) => `(${phrase.replaceAll("-", "[\\s_.-]?")})`);
const PHRASE = new RegExp(`(^|[^a-z\\d.+-])(?:${SPELLINGS.join("|")})(?![a-z\\d])`, "g");
const EDGE_OF_BAND = /([+-])\s?(?:1\s?)?(?:σ|sigma)$|(\w)([+-])(?:err|error|std)$/;
const ARGUMENTS = /[([]\s?[xz](?:\s?[,;][^()[\]]{0,30})?\s?[)\]]/g;
const UNIT =
  /[([]\s?(?:-|1|a\.?\s?u\.?|arb[^()[\]]{0,12})?\s?[)\]]|[([/]?\s?\(?gev(?:\/c)?\)?[\s*]{0,2}2?(?:\/c2?)?[)\]]?/g;
const DISTRIBUTION = "(?:h1t?|[fg]1|δt?|transversity|pdf|[fhq])";
const AROUND_FLAVOUR = new RegExp(`(^|[+-])[xz]?${DISTRIBUTION}?|${DISTRIBUTION}$`, "g");
const X_FORM = new RegExp(`^[xz](?:${DISTRIBUTION}|[ud](?:bar|v)?(?![a-z]))`);
/** A name that says f, and so leaves open whether x·f is meant. */
const F_FORM = new RegExp(`^${DISTRIBUTION}(?:[duscbq](?:bar|v)?(?:[+-]\\w*)?)?$`);
export const MEASURED = /^(?:a(?:sym.*|[ult]{2}.*|[\dnh]|coll.*|siv.*)?|val(?:ue)?s?|data|meas.*|obs.*|result)$/;
const SIGN = /^\(?([+-])(?![\d.]+$)|([+-])[)\]]?(?=\s?(?:[([]?%[)\]]?)?$)/;
const MEMBER = /([\s_,]*(?:rep(?:licas?)?|bootstrap|mem(?:bers?)?|eig(?:envector)?)[\s_.#=([-]*)(\d{1,6})[)\]]?/i;
const LAST_NUMBER = /([\s_,.#([-]*)(\d{1,6})[)\]]?$/;
const FACTOR =
  /10\s?(?:\^|\*\*|[²³⁻])|\b1e[+-]?\d|[x×*]\s?10+\b|\b10+\s?[x×*]|\bppm\b|‰|per.?mill?|^\W*(?:log|ln)(?![a-z])/i;
const WIDER =
  /\bvarian|_varian|(?:err(?:or)?|stat|syst?|sigma|σ)\s?(?:\^\{?2|\*\*2|²)|\b9[059](?:\.\d+)?\s?\\?%|(?:^|[^\w.])[2-9][\s-]?\\?(?:σ|sigma)/i;
const MADE_UP = ["", "col", "column", "var", "v", "c", "field", "series", "unnamed"];
const RESULT = /(?:^|,[\s_]?)Q²?[\s_]=[\s_][\d.e+-]+[\s_]?[MGT]eV(?:²|\^2)?$/;
/** What an error leaves out says nothing of it: `sys (excl. norm)`. */
const EXCLUDED = /(\b(?:w\/o|without|excl[a-z]*|not incl[a-z]*))[\s._]+([a-z]+)/g;
const SEPARATORS = /[\s_,:;]+/;
/** These are nouns too, as in `background fraction`. The other words of their traits can only qualify what follows. */
const NOUNS = ["corr", "cor", "frac", "fraction", "fractional"];

const compact = (text: string): string => text.replace(/[\s_*·×#.,:;|'"()[\]]/g, "");
export const withoutNumber = (name: string): string => name.replace(LAST_NUMBER, "");

/** Lower case, without typesetting, and with a space where the case changed: "errStat" is "err stat". */
function plain(header: string): string {
  return untypeset(withoutScales(header).replace(/[\\#](?:bar|overline)\s?\{?([a-z])/g, "$1bar"))
    .replace(PLUS_MINUS, "±")
    .replace(/(?:\\langle|[⟨<])([^<>⟩]+?)(?:\\rangle|[⟩>])/, " mean $1")
    .replace(/[\\#]([a-z]+)/gi, (_, name: string) => ` ${GREEK[name.toLowerCase()] ?? name} `)
    .replace(/GeV|\b[pq]T/g, (word) => word.toLowerCase())
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/(∆|delta)|name=|[\\^]/g, (_, delta?: string) => (delta ? "δ" : ""))
    .replace(EDGE_OF_BAND, (_, sign, last = "", other) => `${last} ${(sign ?? other) === "+" ? "upper" : "lower"}`)
    .replace(PHRASE, (_, before: string, ...found) => before + [...PHRASES.values()][found.findIndex(Boolean)])
    .replace(/(^|[^a-z\d.])[\d.]+\s?%(?:\s?c\.?l\.?)?/g, (_, before, at) => (at > 0 ? before : `${before}quantile`))
    .replace(EXCLUDED, (all, not, word) => (["overall", "correlated"].includes(TRAITS.get(word)!) ? not : all))
    .trim();
}

/** Takes the known words out of a text. */
function takeWords(text: string): { unknown: string; words: string[]; looseWords: string[] } {
  const [words, looseWords]: string[][] = [[], []];
  const runs = [...text.matchAll(/([a-z]+|[σ±%])([\s_.]*)|./gs)];
  const parts = runs.map(([whole, run = "", gap], at) => {
    const [{ name, words: known }, next] = [splitRun(run), splitRun(runs[at + 1]?.[1] ?? "")];
    const isSetOff = "([".includes(runs[at - 1]?.[0]) && ")]".includes(runs[at + 1]?.[0]);
    const leadsName = next.words.length === 0 ? next.name !== "" : TRAITS.get(next.words[0]) === "overall";
    const marks = known.filter((word) => ["relative", "correlated"].includes(TRAITS.get(word)!) && !isSetOff);
    looseWords.push(...marks.filter((word) => NOUNS.includes(word) || (leadsName && word === known.at(-1))));
    words.push(...known);
    return known.length > 0 ? ` ${name} ${gap}` : whole;
  });
  return { unknown: parts.join(""), words, looseWords };
}

/** The flavour in "xh1u − xh1d", "x δ(u+ū)", "u valence" or "JAM uv". */
function flavourIn(written: string): Flavour | undefined {
  const text = written.replace(/(^|[^a-z]|x)([ud])[\s_]*(?:valence|val|v)(?![a-z])/g, "$1$2v");
  const terms = compact(text.replace("valence", "v").replace(/quarks?/g, "")).replace(AROUND_FLAVOUR, "$1");
  const whole = findFlavour(["u+", "u-", "d+", "d-"].includes(terms) ? `${terms}${terms[0]}bar` : terms);
  const words = text.split(SEPARATORS).filter(Boolean);
  if (whole || words.length < 2) return whole;
  // Among other words, s, c and b are more likely letters than quarks.
  const named = words.flatMap((word) => flavourIn(word) ?? []).filter(({ name }) => "ud".includes(name[0]));
  const isSum = words.some((word) => "+-/".includes(word) || (word.includes("/") && findFlavour(word.split("/")[0])));
  return named.length === 1 && !isSum ? named[0] : undefined;
}

/** By the whole name, or else by a word of it: "transversity x h1" says x·f, and "JAM h1" says f. */
function formOf(text: string, stem: string): Heading["form"] {
  const words = text.split(SEPARATORS);
  const ends = words.map((_, at) => compact(words.slice(at, at + 4).join("")));
  if (X_FORM.test(stem) || ends.some((end) => /^[xz](?:h1|δ|[ud](?:bar|v)?$|f$)/.test(end))) return "x·f";
  if (/h_?1.*[*·×]\s?x$/.test(text)) return "x·f";
  return F_FORM.test(stem) || /(?:^|[^a-z])(?:h_?1(?!\d)|transversity)/.test(text) ? "f" : undefined;
}

function subjectOf(header: string, text: string, stem: string): Subject | undefined {
  if (namesX(text)) return "x";
  if (header === "#") return "index";
  if (/^\W*(?:sqrt|√|log(?:10)?|ln|1\s?[-/])\W*x\W*$/i.test(header)) return "aside";
  // q(x) is a distribution.
  if (stem === "q" && header.search(ARGUMENTS) > 0) return undefined;
  // H1 is the fragmentation function, and h1 the distribution.
  if (stem === "h1u" && header.includes("H")) return "H1u";
  const startsAsScale = /^\W*(?:qq|(?:q|mu|μ)[\s*]*2|scale)(?![\w.]|\s?[*·×])/.test(text);
  const unit = scaleUnitOf(text) ?? (startsAsScale ? scaleUnitMentioned(header) : undefined);
  if (unit === "GeV" || unit === "GeV²") return unit === "GeV" ? "Q" : "Q2";
  if (stem.startsWith("cov")) return SUBJECTS.get(withoutNumber(stem));
  return SUBJECTS.get(stem) ?? [...SUBJECT_STARTS].find(([start]) => stem.startsWith(start))?.[1];
}

/** `x_from` and `bin end` as `x lower` and `bin upper`. */
function withBinEnd(text: string): string {
  const [end, side] = [...BIN_ENDS].find(([word]) => text.replace(UNIT, "").trim().endsWith(word)) ?? [];
  const start = end && compact(text.slice(0, text.lastIndexOf(end)));
  const isOfBin = start && (start === "bin" || AXES.some((axis) => axis === subjectOf("", start, start)));
  return isOfBin ? text.replace(end, ` ${side}`) : text;
}

function parseHeading(header: string): Heading {
  const number = MEMBER.exec(header) ?? LAST_NUMBER.exec(header);
  const text = withBinEnd(plain(header.replace(MEMBER, "$1 ")));
  const { unknown, words, looseWords } = takeWords(text);
  const traits = new Set(words.map((word) => TRAITS.get(word)!));
  const has = (...some: Trait[]): boolean => some.some((trait) => traits.has(trait));
  // Alone, or with the kind or side of an error, these letters stand for one. E_min is an energy.
  const isOfRange = has("mean", "central", "bin", "band", "upper", "lower") && !["upper", "lower"].includes(words[0]);
  const isLetter = ["e", "δ", "sig"].includes(compact(unknown)) && !isOfRange;
  const named = isLetter ? "" : unknown.replace(ARGUMENTS, (found, at) => (compact(unknown.slice(0, at)) ? "" : found));
  const rest = named.replace(UNIT, " ").trim();
  const stem = compact(rest).replace(/^[+-]+|[+-]+$/g, "");
  const flavour = flavourIn(rest.replace(/([udv\s_])\d+\W*$/, "$1"));
  const form = formOf(rest, stem) ?? (flavour && text.search(ARGUMENTS) > 0 ? "f" : undefined);
  const isLight = flavour !== undefined && "ud".includes(flavour.name[0]) && header !== "D";
  const sign = SIGN.exec(text.replace(UNIT, (unit) => (unit.includes("-") ? unit : "")).trim());
  const edge = Number(has("upper")) - Number(has("lower"));
  // "error band, lower" is an edge.
  const namesError = (isLetter || has("error", "stat", "sys")) && !(edge && has("band"));
  if (isLetter) traits.add("error");
  if (namesError && ["scale", "global", "overall", "common"].some((word) => stem.includes(word))) traits.add("overall");
  const [bare, name] = [compact(header.toLowerCase()), number && header.replace(number[0], "").replace(/^[\s_,]+/, "")];
  return {
    ...{ traits, looseWords, stem, flavour, form, namesError, edge },
    // In `sys_Q2` and `sys,beam`, the rest names the cause of an error.
    subject: has("sys") ? undefined : subjectOf(header, named, stem),
    isQuantity: MEASURED.test(stem) || /^\W*A\s?[_^(]/.test(header) || form !== undefined || isLight,
    side: edge || (sign ? Number(`${sign[1] ?? sign[2]}1`) : 0),
    suffix: /_([ucd])(?:\s?[([][^()[\]]*[)\]]|\s?%)?$/.exec(text)?.[1],
    isScaled: FACTOR.test(header) || (namesError && WIDER.test(header)),
    numbered: number ? { number: Number(number[2]), name: name! } : undefined,
    isMadeUp: traits.size === 0 && (header === "" || (number !== null && MADE_UP.includes(withoutNumber(bare)))),
    isResult: RESULT.test(header) || DOMAINS.method.words!.includes(header.split(",").at(-1)!.trim()),
  };
}

/** The pane describes a table at every edit, and its headers seldom change. */
const known = new Map<string, Heading>();
const MAX_KNOWN = 20_000;

export function readHeading(whole: string): Heading {
  const header = whole.slice(0, MAX_LENGTH).trim();
  // The members of a set differ only in their numbers.
  const member = MEMBER.exec(header);
  const key = member ? header.replace(member[0], member[0].replace(member[2], "0")) : header;
  if (known.size > MAX_KNOWN) known.clear();
  const heading = known.get(key) ?? known.set(key, parseHeading(key)).get(key)!;
  return member ? { ...heading, numbered: { ...heading.numbered!, number: Number(member[2]) } } : heading;
}

/** Whether a name is that of a variable which a table runs along, and so marks its line as the header. */
export function namesVariable(name: unknown): boolean {
  if (typeof name !== "string" || name.length > 40 || !/[xzqμ]|mu/i.test(name)) return false;
  return ["x", "z", "Q", "Q2"].includes(readHeading(name).subject ?? "");
}
