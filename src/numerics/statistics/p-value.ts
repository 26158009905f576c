import type gammainc from "@stdlib/math-base-special-gammainc";

declare const require: (name: string) => typeof gammainc;

/** The chance of a χ² this large or larger, as Excel's CHISQ.DIST.RT. */
export function pValue(chi2: number, degrees: number): number {
  // Its modules are slow to start, and seldom needed.
  const incompleteGamma = require("@stdlib/math-base-special-gammainc");
  return incompleteGamma(chi2 / 2, degrees / 2, true, true);
}
