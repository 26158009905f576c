// What a header says, whatever the numbers under it. Every word that is known stands here.
import { DOMAINS } from "../numerics/settings";
import { PLUS_MINUS } from "./compound";
import { findFlavour, type Flavour } from "./flavours";
import { namesX, scaleUnitOf } from "./headers";
import { plainText } from "./numbers";
import { withoutScales } from "./scales";

/** Words that qualify a quantity. They may be run together, as in `systrel` and `xmin`. */
const TRAITS = {
  error: "errors?|errs?|uncertaint(?:y|ies)|uncert|unc|sigma|σ|std(?:dev)?|stdev|deviation|sd|rms|sem|±",
  stat: "statistical|stats?",
  sys: "systematics?|syst?s?",
  total: "total|tot|combined|quad",
  relative: "relative|rel|fractional|frac",
  percent: "percent(?:age)?|perc|pct|%",
  absolute: "absolute|abs",
  uncorrelated: "uncorrelated|uncorr?|ptp",
  correlated: "correlated|corr?",
  overall: "normali[sz]ation|norm|luminosity|lumi",
  upper: "upper|up|high|hi|maximum|max|plus|pos|top",
  lower: "lower|low|lo|minimum|min|minus|neg|down|dn|do|bottom",
  mean: "mean|average|avg|ave|median",
  central: "central|cent(?:re|er)|mid|nominal|best",
  bin: "bins?|range|edges?|interval",
  band: "band|bound|limit|envelope|cl",
  replica: "replicas?|rep|bootstrap",
  member: "members?|mem|eigenvector|eig",
} as const;

export type Trait = keyof typeof TRAITS;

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
    /^(?:w2?|p(?:h?t|h?perp|h⊥|⊥)2?|qt|ν|nu|eps(?:ilon)?|ε|e?beam(?:energy)?|sqrts|√s|depol\w*|dnn|dilution|n?events|counts|pulls?|residuals?|(?:chi|χ)2|weights?)$/,
  H1u: /^h1(?:∢|sphericalangle|angle|<)u$/,
  D1u: /^d1u$/,
  D1s: /^d1s$/,
  D1c: /^d1c$/,
  covariance: /^cov(?:ariance|mat|matrix)?[ij]?\d*$/,
  prediction: /^(?:pred(?:iction|icted)?|theory?|theo|thy|th|model|fit|calc(?:ulated|ulation)?)/,
} as const;

export type Subject = keyof typeof SUBJECTS | "Q" | "Q2";

export interface Heading {
  traits: Set<Trait>;
  /** The header without those words, units and typesetting: "xh1u" for `$x h_1^u$ err (+)`. */
  stem: string;
  subject: Subject | undefined;
  flavour: Flavour | undefined;
  /** A sign at either end, and whether it stands apart, as in HEPData's `model +`. */
  sign: { side: 1 | -1; isApart: boolean } | undefined;
  /** The number at its end, and the header before it. */
  numbered: { number: number; name: string } | undefined;
  /** The last letter of `stat_u` or `norm_c`, which JAM's tables use for uncorrelated and correlated. */
  suffix: string | undefined;
  /** "x·f" for `xh1`, "f" for `h1(x)`. */
  form: "x·f" | "f" | undefined;
  /** Whether it names what experiments measure: `A_UT`, `value`. */
  isMeasured: boolean;
  /** Whether it is a program's name for a column that had none. */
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
/** A name that says f, and so leaves open whether x·f is meant. */
const F_FORM = new RegExp(`^(?:${DISTRIBUTION})(?:[duscbq](?:bar|v)?(?:[+-]\\w*)?)?$`);
const MEASURED = /^(?:a(?:sym\w*|[ult]{2}.*|[1nh]|coll\w*|siv\w*)?|val(?:ue)?s?|data|meas\w*|obs\w*|result)$/;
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
    .replace(/<([^<>]+)>/, "mean $1")
    .replace(/\b(?:1|one)[\s-]?(?=σ|sigma)|(?:68|90|95)(?:\.\d+)?\s?%/g, "");
}

/** Takes the known words out of a text. */
function takeTraits(text: string, traits: Set<Trait>): string {
  return text.replace(/[a-z]+|[σ±%]/g, (run) => {
    const [, before = "", known, after = ""] = RUN.exec(run) ?? [];
    if (!known) return run;
    for (let rest = known; rest !== "";) {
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
  const terms = compact(text.replace(/valence|_val\b/g, "v").replace(/quarks?/g, ""))
    .replace(new RegExp(`(^|[+-])x?(?:${DISTRIBUTION})?`, "g"), "$1")
    .replace(/^([ud])([+-])$/, "$1$2$1bar")
    .replace(new RegExp(`(?:${DISTRIBUTION})$`), "");
  const words = text.split(/[\s_,:;]+/).filter(Boolean);
  const whole = findFlavour(terms);
  if (whole || words.length < 2) return whole;
  // Among other words, s, c and b are more likely letters than quarks.
  const named = words.flatMap((word) => flavourIn(word) ?? []).filter(({ name }) => /^[ud]/.test(name));
  return named.length === 1 && !/\s[+-]\s|\//.test(text) ? named[0] : undefined;
}

function subjectOf(text: string, stem: string): Subject | undefined {
  if (namesX(text)) return "x";
  const unit = scaleUnitOf(text);
  if (unit) return unit === "GeV" ? "Q" : "Q2";
  return (Object.keys(SUBJECTS) as (keyof typeof SUBJECTS)[]).find((subject) => SUBJECTS[subject].test(stem));
}

export function readHeading(whole: string): Heading {
  const header = whole.slice(0, MAX_LENGTH).trim();
  const traits = new Set<Trait>();
  const text = plain(header).trim();
  const signed = /^\(?([+-])\)?(\s?)(?![\d.]+$)|([\s_]?)[([]?([+-])[)\]]?(?=\s?(?:[([]?%[)\]]?)?$)/.exec(
    text.replace(UNIT, "").trim(),
  );
  const named = takeTraits(text, traits).replace(ARGUMENTS, (found, at: number, all: string) =>
    compact(all.slice(0, at)) ? "" : found,
  );
  const rest = named.replace(UNIT, " ");
  const stem = compact(rest).replace(/^[+-]+|[+-]+$/g, "");
  const isBare = (traits.has("replica") || traits.has("member")) && /\d\W*$/.test(rest);
  const ending = /^(.*?)[\s_,.#([-]*(\d{1,6})[)\]]?$/.exec(header);
  const flavour = flavourIn((isBare || /[udv\s_]\d+\W*$/.test(rest) ? rest.replace(/\d+\W*$/, "") : rest).trim());
  const quantity = isBare ? stem.replace(/\d+$/, "") : stem;
  const hasX = new RegExp(`^x(?:${DISTRIBUTION}|[ud](?:bar|v)?(?![a-z]))`).test(quantity);
  const isFunction = flavour !== undefined && text.search(ARGUMENTS) > 0;
  return {
    traits,
    stem,
    // H1 is the fragmentation function, and h1 the distribution.
    subject: header === "#" ? "index" : /H_?\{?1/.test(header) && stem === "h1u" ? "H1u" : subjectOf(named, stem),
    flavour,
    sign: signed
      ? { side: (signed[1] ?? signed[4]) === "+" ? 1 : -1, isApart: stem === "" || Boolean(signed[2] || signed[3]) }
      : undefined,
    numbered: ending ? { number: Number(ending[2]), name: ending[1] } : undefined,
    suffix: /_([ucd])$/.exec(text)?.[1],
    form: hasX ? "x·f" : F_FORM.test(quantity) || isFunction ? "f" : undefined,
    isMeasured: MEASURED.test(stem),
    isMadeUp: traits.size === 0 && (header === "" || MADE_UP.test(compact(header.toLowerCase()))),
    isResult: RESULT.test(header) || DOMAINS.method.words!.includes(header.split(/,\s?/).at(-1)!),
  };
}

/** Whether a name is that of a variable which a table runs along, and so marks its line as the header. */
export function namesVariable(name: unknown): boolean {
  if (typeof name !== "string" || name.length > 40 || !/[xzqμ]|mu/i.test(name)) return false;
  return ["x", "z", "Q", "Q2"].includes(readHeading(name).subject ?? "");
}
