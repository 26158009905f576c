// What a header says, whatever the numbers under it.
import { DOMAINS } from "../numerics/settings";
import { PLUS_MINUS } from "./compound";
import { findFlavour, type Flavour } from "./flavours";
import { namesX, scaleUnitMentioned, scaleUnitOf } from "./headers";
import { plainText } from "./numbers";
import type { ErrorSize } from "./roles";
import { withoutScales } from "./scales";

/** Words that qualify a quantity. They may be run together, as in `systrel` and `xmin`. */
const TRAITS = {
  error:
    "err(?:or|ore|eur)?(?:bar)?s?|fehler|uncertaint(?:y|ies)|uncert|unc|sigma|σ|std(?:dev)?|stdev|deviation|sd|rms|sem|variance|±",
  stat: "statistical|stats?",
  sys: "systematics?|syst?s?",
  total: "total|tot|combined|comb|quadrature|quad",
  relative: "relative|relat|rel|fraction(?:al)?|frac",
  percent: "percent(?:age)?|perc|pct|prc|%",
  absolute: "absolute|abs",
  uncorrelated: "uncorrelated|uncorr?|ptp",
  correlated: "correlated|corr?",
  overall: "normali[sz]ation|norm|luminosity|lumi",
  upper: "upper|upr|up|above|high|hi|maximum|max|plus|pos|top",
  lower: "lower|lwr|low|below|lo|minimum|min|minus|neg|down|dn|do|bottom",
  mean: "mean|average|avg|ave|median",
  central: "central|cent(?:re|er)|mid|nominal|best",
  bin: "bins?|range|edges?|interval",
  band: "band|bound|limit|envelope|ci",
  replica: "replicas?|rep|bootstrap",
  member: "members?|mem|eigenvector|eig",
} as const;

type Trait = keyof typeof TRAITS;

/** What a column holds, by all that is left of its header without those words. The first that fits counts. */
const SUBJECTS = {
  x: /^x\d$/,
  y: /^(?:y|inelasticity)$/,
  z: /^z(?:h|pi|pair|hh)?$/,
  Mh: /^(?:m(?:h|hh|2h|inv|pipi|ππ|π\+π-|pi\+pi-|pair)?|(?:inv|invariant)?mass)$/,
  target: /^(?:target|targ?|tgt)$/,
  convention: /^(?:experiment|expt?|convention|collaboration|collab|col)$/,
  index: /^(?:i|n|no|nr|id|idx|index|row|point|pt#|run|entry|unnamed0)$/,
  aside:
    /^(?:w2?|p(?:h?t|h?perp|h⊥|⊥)2?|qt|ν|nu|eps(?:ilon)?|ε|e?beam(?:energy)?|sqrts|√s|depol\w*|dnn|dilution|n?events|counts|purity|charge|pulls?|residuals?|(?:chi|χ)2|weights?)$/,
  H1u: /^h1(?:∢|sphericalangle|angle|<)u$/,
  D1u: /^d1u$/,
  D1s: /^d1s$/,
  D1c: /^d1c$/,
  covariance: /^cov(?:ariance|mat|matrix)?[ij]?\d*$/,
  prediction: /^(?:pred(?:iction|icted)?|theory?|theo|thy|th|model|fit|calc(?:ulated|ulation)?)/,
} as const;

type Subject = keyof typeof SUBJECTS | "Q" | "Q2";

export interface Heading {
  traits: ReadonlySet<Trait>;
  /** The header without those words, units, typesetting and a member's number: "xh1u" for `$x h_1^u$ err (+)`. */
  stem: string;
  subject: Subject | undefined;
  flavour: Flavour | undefined;
  /** "x·f" for `xh1`, "f" for `h1(x)`. */
  form: "x·f" | "f" | undefined;
  /** Whether it names what is measured or fitted: `A_UT`, `value`, `xu`. */
  isQuantity: boolean;
  isError: boolean;
  /** 1 for `upper` or `max`, and −1 for their opposites. */
  edge: number;
  /** The same, or that of a sign at either end. */
  side: number;
  /** Whether that sign stands apart, as in HEPData's `model +`. */
  isSignApart: boolean;
  size: ErrorSize | undefined;
  correlated: boolean | undefined;
  /** The last letter of `stat_u` or `norm_c`, which JAM's tables use for uncorrelated and correlated. */
  suffix: string | undefined;
  /** Whether it says that the numbers are not the plain thing: times a factor, squared, a logarithm, or at another confidence. */
  isScaled: boolean;
  /** The number of a member, or any at the end, and the header without it. */
  numbered: { number: number; name: string } | undefined;
  /** Whether it is empty, or a program's name for a column that had none. */
  isMadeUp: boolean;
  /** Whether it is how we head a result. */
  isResult: boolean;
}

const MAX_LENGTH = 200;
const TRAIT_PATTERNS = Object.entries(TRAITS).map(
  ([trait, words]) => [trait as Trait, new RegExp(`^(?:${words})$`)] as const,
);
const ANY_TRAIT = Object.values(TRAITS).join("|");
/** Only these short names are looked for beside a word, so that "phi" is not p and "hi". */
const SHORT_NAME = "x?[ud]v?|x[fh]|[xyzqafm]|pt|mh|asym|val(?:ue)?";
const RUN = new RegExp(`^(${SHORT_NAME})??((?:${ANY_TRAIT}){1,4})(${SHORT_NAME})?$`);
const FIRST_TRAIT = new RegExp(`^(?:${ANY_TRAIT})(?=(?:${ANY_TRAIT}){0,3}$)`);

const GREEK: Record<string, string> = { sigma: "σ", delta: "δ", mu: "μ", pi: "π", chi: "χ", cdot: "*", times: "*" };
const ARGUMENTS = /[([]\s?[xz](?:\s?[,;][^()[\]]{0,30})?\s?[)\]]/g;
const UNIT =
  /[([]\s?(?:-|1|a\.?\s?u\.?|arb[^()[\]]{0,12})?\s?[)\]]|[([/]?\s?\(?gev(?:\/c)?\)?[\s*]{0,2}2?(?:\/c2?)?[)\]]?/g;
const DISTRIBUTION = "h1t?|[fg]1|δt?|transversity|pdf|[fhq]";
const X_FORM = new RegExp(`^[xz](?:${DISTRIBUTION}|[ud](?:bar|v)?(?![a-z]))`);
/** A name that says f, and so leaves open whether x·f is meant. */
const F_FORM = new RegExp(`^(?:${DISTRIBUTION})(?:[duscbq](?:bar|v)?(?:[+-]\\w*)?)?$`);
const MEASURED = /^(?:a(?:sym.*|[ult]{2}.*|[1nh]|coll.*|siv.*)?|val(?:ue)?s?|data|meas.*|obs.*|result)$/;
const SIGN = /^\(?([+-])\)?(\s?)(?![\d.]+$)|([\s_]?)[([]?([+-])[)\]]?(?=\s?(?:[([]?%[)\]]?)?$)/;
const MEMBER = new RegExp(`[\\s_,]*(?:${TRAITS.replica}|${TRAITS.member})[\\s_.#=([-]*(\\d{1,6})[)\\]]?`, "i");
const LAST_NUMBER = /[\s_,.#([-]*(\d{1,6})[)\]]?$/;
const FACTOR =
  /10\s?(?:\^|\*\*|[²³⁻])|\b1e[+-]?\d|[x×*]\s?10+\b|\b10+\s?[x×*]|\bppm\b|‰|per.?mill?|^\W*(?:log|ln)(?![a-z])/i;
const BIN_END = /^(x_?(?:bj?)?|z|q\*{0,2}2?|m_?h|bin)[\s_]*(?:(from|start|begin|left)|to|end|stop|right)\b/;
const WIDER =
  /varian|(?:err(?:or)?|stat|syst?|sigma|σ)\s?(?:\^\{?2|\*\*2|²)|\b9[059](?:\.\d+)?\s?\\?%|(?:^|[^\w.])[2-9][\s-]?\\?(?:σ|sigma)/i;
const MADE_UP = /^(?:col(?:umn)?|var|v|c|field|series|unnamed)?\d+$/;
const RESULT = /(?:^|,[\s_]?)Q²?[\s_]=[\s_][\d.e+-]+[\s_]?[MGT]eV(?:²|\^2)?$/;

/** Lower case, without typesetting, and with a space where the case changed: "errStat" is "err stat". */
function plain(header: string): string {
  return plainText(withoutScales(header).normalize("NFKC"))
    .replace(PLUS_MINUS, "±")
    .replace(/[\\#](?:bar|overline)\s?\{?([a-z])\}?/g, "$1bar")
    .replace(/<\/?(?:b|i|sub|sup)>|\\(?:math\w\w|text\w{0,2}|rm|left|right|[,;! ])|name=/gi, "")
    .replace(/\\langle|⟨/g, "<")
    .replace(/\\rangle|⟩/g, ">")
    .replace(/[\\#]([a-z]+)/gi, (_, name: string) => ` ${GREEK[name.toLowerCase()] ?? name} `)
    .replace(/GeV/g, "gev")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/[∆Δ]|delta/g, "δ")
    .replace(/[$\\{}^]/g, "")
    .replace(/<([^<>]+)>/, "mean $1");
}

/** Phrases, as the words that they stand for. */
function paraphrased(text: string): string {
  return text
    .replace(
      /(?:^|[\s_])(?:[qp]_?(16|50|84)|(16|50|84)(?:%|th))$/,
      (_, a?: string, b?: string) => ` ${{ 16: "lower", 50: "median", 84: "upper" }[a ?? b!]}`,
    )
    .replace(BIN_END, (_, variable: string, start?: string) => `${variable} ${start ? "lower" : "upper"}`)
    .replace(/^outer(?=[\s_](?:err|unc|bar))/, "total")
    .replace(/\b(?:not|non|un)[\s_-]?corr\w*|(point|bin)[\s_-]to[\s_-]\1|p2p/g, "uncorrelated")
    .replace(
      /([+-])\s?(?:1\s?)?(?:σ|sigma)$|(\w)([+-])(?:err|error|std)$/,
      (_, sign, last = "", other) => `${last} ${(sign ?? other) === "+" ? "upper" : "lower"}`,
    )
    .replace(/\b(?:1|one)[\s-]?(?=σ|sigma)|(?:68|9[059])(?:\.\d+)?\s?%(?:\s?c\.?l\.?)?/g, "")
    .replace(
      /^(?:e|δ|sig)(?=$|stat|sys| upper| lower)|^δ(?=[\s_(]*(?:tot|norm|lumi|(?:un)?cor))|(?:\b|_)s\.?[de]\.?$/,
      " error ",
    )
    .replace(/^r(?=stat|sys|err)|(stat|syst?|err(?:or)?)[\s_](?:r|ratio|over[\s_].*)$/, "$1 relative ")
    .replace(/^[\d.]+\s?%$/, "quantile")
    .replace(/per cent|(stat|syst?|err(?:or)?)[\s_(]+pc\b/, "$1 percent")
    .replace(/(^|[\s_])times[\s_]/, "$1*")
    .trim();
}

/** Takes the known words out of a text. */
function takeTraits(text: string, traits: Set<Trait>): string {
  return text.replace(/[a-z]+|[σ±%]/g, (run) => {
    const [, before = "", words, after = ""] = RUN.exec(run) ?? [];
    if (!words) return run;
    for (let rest = words; rest !== "";) {
      const word = FIRST_TRAIT.exec(rest)![0];
      traits.add(TRAIT_PATTERNS.find(([, pattern]) => pattern.test(word))![0]);
      rest = rest.slice(word.length);
    }
    return ` ${before}${after} `;
  });
}

const compact = (text: string): string => text.replace(/[\s_*·×#.,:;|'"()[\]]/g, "");

/** The flavour in "xh1u − xh1d", "x δ(u+ū)", "u valence" or "JAM uv". */
function flavourIn(text: string): Flavour | undefined {
  const terms = compact(
    text
      .replace(/valence|_val\b/g, "v")
      .replace(/\b(x?[ud])val\b/, "$1v")
      .replace(/quarks?/g, ""),
  )
    .replace(new RegExp(`(^|[+-])[xz]?(?:${DISTRIBUTION})?`, "g"), "$1")
    .replace(/^([ud])([+-])$/, "$1$2$1bar")
    .replace(new RegExp(`(?:${DISTRIBUTION})$`), "");
  const words = text.split(/[\s_,:;]+/).filter(Boolean);
  const whole = findFlavour(terms);
  if (whole || words.length < 2) return whole;
  // Among other words, s, c and b are more likely letters than quarks.
  const named = words.flatMap((word) => flavourIn(word) ?? []).filter(({ name }) => /^[ud]/.test(name));
  return named.length === 1 && !/\s[+-]\s|\//.test(text) ? named[0] : undefined;
}

/** By the whole name, or else by a word of it: "transversity x h1" says x·f, and "JAM h1" says f. */
function formOf(text: string, stem: string): Heading["form"] {
  const words = text.split(/[\s_,:;]+/);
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
  if (stem === "h1u" && /H_?\{?1/.test(header)) return "H1u";
  const startsAsScale = /^\W*(?:qq|(?:q|mu|μ)[\s*]*2|scale)(?![\w.]|\s?[*·×])/.test(text);
  const unit = scaleUnitOf(text) ?? (startsAsScale ? scaleUnitMentioned(header) : undefined);
  if (unit === "GeV" || unit === "GeV²") return unit === "GeV" ? "Q" : "Q2";
  return (Object.keys(SUBJECTS) as (keyof typeof SUBJECTS)[]).find((subject) => SUBJECTS[subject].test(stem));
}

function parseHeading(header: string): Heading {
  const traits = new Set<Trait>();
  const has = (...some: Trait[]): boolean => some.some((trait) => traits.has(trait));
  const member = MEMBER.exec(header);
  const number = member ?? LAST_NUMBER.exec(header);
  const text = paraphrased(
    plain(member ? header.replace(MEMBER, (found) => `${found.replace(/\d/g, "")} `) : header).trim(),
  );
  const named = takeTraits(text, traits).replace(ARGUMENTS, (found, at: number, all: string) =>
    compact(all.slice(0, at)) ? "" : found,
  );
  const rest = named.replace(UNIT, " ").trim();
  const stem = compact(rest).replace(/^[+-]+|[+-]+$/g, "");
  const flavour = flavourIn(rest.replace(/([udv\s_])\d+\W*$/, "$1"));
  const form = formOf(rest, stem) ?? (flavour && text.search(ARGUMENTS) > 0 ? "f" : undefined);
  const isQuantity =
    MEASURED.test(stem) ||
    /^\W*A\s?[_^(]/.test(header) ||
    form !== undefined ||
    (/^[ud]/.test(flavour?.name ?? "") && header !== "D");
  const sign = SIGN.exec(text.replace(UNIT, (unit) => (unit.includes("-") ? unit : "")).trim());
  const edge = Number(has("upper")) - Number(has("lower"));
  const suffix = /_([ucd])(?:\s?[([][^()[\]]*[)\]]|\s?%)?$/.exec(text)?.[1];
  // A_corr is a corrected asymmetry, and "error band, lower" an edge.
  const isError =
    (has("error", "stat", "sys") && !(edge && has("band"))) || (has("correlated", "uncorrelated") && !isQuantity);
  if (isError && /scale|global|overall|common/.test(stem)) traits.add("overall");
  const isRatio = /\/\|?[a-z]/.test(stem) && !/\/(?:sys|stat|c)/.test(text);
  return {
    traits,
    stem,
    // In `sys_Q2` and `sys,beam`, the rest names the cause of an error.
    subject: has("sys") ? undefined : subjectOf(header, named, stem),
    flavour,
    form,
    isQuantity,
    isError,
    edge,
    side: edge || (sign ? Number(`${sign[1] ?? sign[4]}1`) : 0),
    isSignApart: sign !== null && (stem === "" || Boolean(sign[2] || sign[3])),
    size: has("percent")
      ? "percent"
      : has("relative") || isRatio
        ? "relative"
        : has("absolute")
          ? "absolute"
          : undefined,
    correlated: has("uncorrelated")
      ? false
      : has("correlated") || suffix === "c"
        ? true
        : suffix === "u"
          ? false
          : undefined,
    suffix,
    isScaled: FACTOR.test(header) || (isError && WIDER.test(header)),
    numbered: number
      ? { number: Number(number[1]), name: header.replace(number[0], "").replace(/^[\s_,]+/, "") }
      : undefined,
    isMadeUp: traits.size === 0 && (header === "" || MADE_UP.test(compact(header.toLowerCase()))),
    isResult: RESULT.test(header) || DOMAINS.method.words!.includes(header.split(/,\s?/).at(-1)!),
  };
}

/** The pane describes a table at every edit, and its headers seldom change. */
const known = new Map<string, Heading>();
const MAX_KNOWN = 20_000;

export function readHeading(whole: string): Heading {
  const header = whole.slice(0, MAX_LENGTH).trim();
  // The members of a set differ only in their numbers.
  const member = MEMBER.exec(header);
  const key = member ? header.replace(member[0], member[0].replace(member[1], "0")) : header;
  if (known.size > MAX_KNOWN) known.clear();
  if (!known.has(key)) known.set(key, parseHeading(key));
  const heading = known.get(key)!;
  return member ? { ...heading, numbered: { ...heading.numbered!, number: Number(member[1]) } } : heading;
}

/** Whether a name is that of a variable which a table runs along, and so marks its line as the header. */
export function namesVariable(name: unknown): boolean {
  if (typeof name !== "string" || name.length > 40 || !/[xzqμ]|mu/i.test(name)) return false;
  return ["x", "z", "Q", "Q2"].includes(readHeading(name).subject ?? "");
}
