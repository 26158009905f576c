import { plainText } from "../numbers";
import type { ScaleUnit } from "../scales";

const X_NAME = /^(?:bjorken|mean|avg|average)?x(?:b|bj|bjorken|mean|avg|value|values)?$/;
const SCALE_NAME =
  /^(?:mean|avg|average|scale)?(?:q|mu|μ)0?(2|sq|squared)?(?:mean|avg|in)?(?:gev(?:\/?c)?(2?)(?:\/c2)?)?$/;
const ERROR_NAME = /(?<![a-z])(?:err|stat|sys|unc|sigma|std)|err(?:or)?s?$|[σ±]|\+\/?-/;
const INDEX_NAME = /^(?:i|n|no|nr|id|idx|index|bin|row|point)$/;
const BIN_EDGE = /(?<![a-z])(?:low|high|min|max)$/;
const OTHER_VARIABLE = /^(?:[yz]|w2?|ph?t|ph?perp|mh)(?:gev.*)?$/;

const MAX_LENGTH = 200;

/** A header without its typesetting: "$Q^{2}$ [GeV$^2$]" and "<Q²> (GeV**2)" are both q2gev2. */
function bare(header: string): string {
  return header
    .slice(0, MAX_LENGTH)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/<\/?(?:b|i|sub|sup)>|\\(?:mathrm|text|rm|langle|rangle|left|right)/g, "")
    .replace(/[\s$\\{}^*_#<>⟨⟩()[\].,:-]/g, "")
    .replace(/\/(?=gev)/, "");
}

export function namesX(header: string): boolean {
  return X_NAME.test(bare(header.replace(/[([](?:-|1|)[)\]]\s?$/, "")));
}

export function namesIndex(header: string): boolean {
  return header.trim() === "#" || INDEX_NAME.test(bare(header));
}

export function namesError(header: string): boolean {
  return ERROR_NAME.test(plainText(header).toLowerCase());
}

export function namesBinEdge(header: string): boolean {
  return BIN_EDGE.test(header.toLowerCase());
}

/** The unit of a column of scales. A square on either the name or the unit means Q². */
export function scaleUnitOf(header: string): ScaleUnit | undefined {
  const match = SCALE_NAME.exec(bare(header));
  if (!match) return undefined;
  return match[1] || match[2] ? "GeV²" : "GeV";
}

/** The other variables that a measurement is binned in. */
export function namesOtherVariable(header: string): boolean {
  return OTHER_VARIABLE.test(bare(header));
}
