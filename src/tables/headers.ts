// The names of x and of a scale, which formulas check too. The rest of the vocabulary builds on them.
import { untypeset } from "./numbers";
import type { ScaleUnit } from "./scales";

const X_NAME = /^(?:bjorken|mean|avg|average)?x(?:b|bj|bjk|bjorken|mean|avg|val|values?)?$/;
const SCALE_NAME =
  /^(?:mean|avg|average|scale)?(?:q|mu|μ)[0f]?(2|q|sq|squared?)?(?:mean|avg|in)?(?:gev(?:\/?c)?(2?))?$/;

const ROOT_OF_SCALE = /(?:sqrt|√)\W*(?:q|mu|μ)/;
const SQUARED_SCALE = /(?:(?:q|mu|μ)(?:_?[0fr])?|gev(?:\/c)?\)?)[\s_*-]*(?:2(?!\d)|sq)|\bq\*?q\b/;
const MENTIONS_SCALE = /^\W*(?:q|mu|μ)(?![a-z])|(?:^|[^a-z])gev\b/;
const OTHER_ENERGY_UNIT = /(?:^|[^a-z])[kmt]ev(?![a-z])/;
/** The unit in "√s = 13 TeV" is not the column's. */
const QUOTED_ENERGY = /(^|[^\wμ*])\d[\d.]*\s?[kmgt]ev\b/g;
/** GeV/c² is the unit of a mass, not of a square. */
const PER_C_SQUARED = /\/\s?c(?:\*\*)?2/;

const MAX_LENGTH = 200;

/** A header without its typesetting: "$Q^{2}$ [GeV$^2$]" is "q2 [gev2]". */
function plain(header: string): string {
  return untypeset(header.slice(0, MAX_LENGTH))
    .toLowerCase()
    .replace(/\\[lr]angle|[\\^]/g, "");
}

/** Without spaces and brackets too: "<Q²> (GeV**2)" is q2gev2. */
function bare(header: string): string {
  return plain(header)
    .replace(PER_C_SQUARED, "")
    .replace(/[\s*_#<>⟨⟩()[\].,:-]/g, "")
    .replace(/\/(?=gev)/, "");
}

export function namesX(header: string): boolean {
  return X_NAME.test(bare(header.replace(/[([](?:-|1|)[)\]]\s?$/, "")));
}

/** The unit of a column of scales. A square on either the name or the unit means Q². */
export function scaleUnitOf(header: string): ScaleUnit | undefined {
  const match = SCALE_NAME.exec(bare(header));
  // Q[0] is an element of an array, such as a beam charge.
  if (!match || /\[\d+\]/.test(header)) return undefined;
  return match[1] || match[2] ? "GeV²" : "GeV";
}

/** The unit of a column that is known to hold scales, whose header may say more than a name: "Q2 of the bin". */
export function scaleUnitMentioned(header: string): ScaleUnit | "another unit" | undefined {
  const named = scaleUnitOf(header);
  if (named) return named;
  const text = plain(header);
  const withoutEnergies = text.replace(QUOTED_ENERGY, "$1");
  if (OTHER_ENERGY_UNIT.test(withoutEnergies)) return "another unit";
  if (ROOT_OF_SCALE.test(text)) return "GeV";
  if (SQUARED_SCALE.test(text)) return "GeV²";
  return MENTIONS_SCALE.test(withoutEnergies) ? "GeV" : undefined;
}
