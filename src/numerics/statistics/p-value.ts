// Apart from χ², since no formula needs it and its library is larger than the whole of functions.js.
import gammainc from "@stdlib/math-base-special-gammainc";

/** The chance of a χ² this large or larger, as Excel's CHISQ.DIST.RT. */
export function pValue(chi2: number, degrees: number): number {
  return gammainc(chi2 / 2, degrees / 2, true, true);
}
