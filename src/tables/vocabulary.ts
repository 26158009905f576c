// The words that headers are made of.

/** Each list is parted by spaces. */
function dictionary<Meaning extends string>(lists: Record<Meaning, string>): Map<string, Meaning> {
  const entries = Object.entries(lists) as [Meaning, string][];
  return new Map(entries.flatMap(([meaning, words]) => words.split(" ").map((word) => [word, meaning] as const)));
}

/** Words that qualify a quantity. They may be run together, as in `systrel` and `xmin`. */
export const TRAITS = dictionary({
  error:
    "err errs error errors errore erreur errbar errorbar errorbars fehler uncertainty uncertainties uncert unc " +
    "sigma σ std stddev stdev deviation sd rms sem variance ±",
  stat: "statistical stat stats",
  sys: "systematic systematics syst systs sys",
  total: "total tot combined comb quadrature quad",
  relative: "relative relat rel fraction fractional frac",
  percent: "percent percentage perc pct prc %",
  absolute: "absolute abs",
  uncorrelated: "uncorrelated uncorr uncor ptp",
  correlated: "correlated corr cor",
  overall: "normalisation normalization norm luminosity lumi",
  upper: "upper upr up above high hi maximum max plus pos top",
  lower: "lower lwr low below lo minimum min minus neg down dn do bottom",
  mean: "mean average avg ave median",
  central: "central centre center mid nominal best",
  bin: "bin bins range edge edges interval",
  band: "band bound limit envelope ci",
  replica: "replica replicas rep bootstrap",
  member: "member members mem eigenvector eig",
});

/** Phrases, under the words that they stand for. A hyphen is any separator, or none. */
export const PHRASES = dictionary({
  uncorrelated: "not-correlated non-correlated un-correlated not-corr non-corr un-corr point-to-point bin-to-bin p2p",
  lower: "q-16 p-16 16-% 16th",
  median: "q-50 p-50 50-% 50th",
  upper: "q-84 p-84 84-% 84th",
  percent: "per-cent",
  "sys percent": "sys-pc syst-pc",
  "stat percent": "stat-pc",
  "error percent": "err-pc error-pc",
  "total error": "outer-err outer-error outer-unc outer-uncertainty outer-bar",
  error: "1-σ 1-sigma one-σ one-sigma s-e s-d",
  "/": "over",
  "*": "times",
});

/** Words that say where a bin starts or ends, but only beside its variable. */
export const BIN_ENDS = dictionary({ lower: "from start begin left", upper: "to end stop right" });

/** What a column holds, by all that is left of its header without those words. */
export const SUBJECTS = dictionary({
  x: "x0 x1 x2 x3 x4 x5 x6 x7 x8 x9",
  y: "y yb ybj inelasticity",
  z: "z zh zpi zpair zhh",
  Mh: "m mh mhh m2h minv mpipi mππ mπ+π mpi+pi mpair mass invmass invariantmass",
  target: "target targ tar tgt",
  convention: "experiment expt exp convention collaboration collab col",
  index: "i n no nr id idx index row point run entry unnamed0",
  aside:
    "w w2 pt pt2 pht pht2 pperp pperp2 phperp phperp2 ph⊥ ph⊥2 p⊥ p⊥2 qt ν nu eps epsilon ε beam ebeam beamenergy " +
    "ebeamenergy sqrts √s dnn dilution events nevents counts purity charge pull pulls residual residuals chi2 χ2 " +
    "weight weights",
  level: "level cl confidencelevel",
  H1u: "h1∢u h1sphericalangleu h1angleu h1<u",
  D1u: "d1u",
  D1s: "d1s",
  D1c: "d1c",
  covariance: "cov covi covj covariance covmat covmatrix",
});

/** The same, by how it starts. */
export const SUBJECT_STARTS = dictionary({ prediction: "pred th model fit calc", aside: "depol" });

export type Trait = NonNullable<ReturnType<typeof TRAITS.get>>;
export type Subject = NonNullable<ReturnType<typeof SUBJECTS.get | typeof SUBJECT_STARTS.get>> | "Q" | "Q2";

/** Only these short names are looked for beside a word, so that "phi" is not p and "hi". */
const SHORT_NAMES = ["", ..."x y z q a f m u d uv dv xu xd xuv xdv xf xh pt mh asym val value".split(" ")];
const LEADS = [...SHORT_NAMES, "e", "r", "sig"];
const MAX_RUN = 4;

function wordsIn(run: string, most = MAX_RUN): string[] | undefined {
  if (run === "") return [];
  for (let length = run.length; most > 0 && length > 0; length--) {
    const rest = TRAITS.has(run.slice(0, length)) && wordsIn(run.slice(length), most - 1);
    if (rest) return [run.slice(0, length), ...rest];
  }
  return undefined;
}

/** A run of letters as the known words in it, and the short name beside them. */
export function splitRun(run: string): { name: string; words: string[] } {
  for (const before of LEADS.filter((name) => run.startsWith(name))) {
    for (const after of SHORT_NAMES.filter((name) => run.endsWith(name))) {
      const words = wordsIn(run.slice(before.length, run.length - after.length)) ?? [];
      const isError = ["stat", "sys", "error"].includes(TRAITS.get(words[0])!);
      if (words.length > 0 && (isError || SHORT_NAMES.includes(before))) return { name: before + after, words };
    }
  }
  return { name: run, words: [] };
}
