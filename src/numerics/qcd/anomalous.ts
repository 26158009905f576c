import { InputError } from "../errors";
import type { Complex } from "../math/complex";
import { termsBeforeAcceleration } from "../math/s-tilde";
import type { QcdParameters } from "./parameters";
import { kernelValue } from "./kernel";
import { GAMMAS, KERNELS } from "./loops";

const MAX_SIZE = 1e100;
const MAX_TERMS = 1e6;

/** Why γn has no value at s, as the end of a sentence, or undefined. */
export function faultOfMoment(n: number, s: Complex, { type }: QcdParameters): string | undefined {
  if (!(Math.hypot(s.re, s.im) <= MAX_SIZE)) return `|s| may be ${MAX_SIZE} at most`;
  const finiteAtZero = n === 0 || (n === 1 && type === "plus");
  if (s.im === 0 && Number.isInteger(s.re) && s.re <= (finiteAtZero ? -1 : 0)) {
    return `that is a pole of γ${n}, so move s off the whole numbers ${finiteAtZero ? "below 0" : "from 0 down"}`;
  }
  return n === 1 && termsBeforeAcceleration(s) > MAX_TERMS ? "near the negative axis, keep s above -1e6" : undefined;
}

/** An estimate in nanoseconds. */
export function gammaWork(n: number, s: Complex): number {
  return n === 0 ? (s.im === 0 ? 3000 : 10_000) : 13_000 + (n === 1 ? 100 * termsBeforeAcceleration(s) : 0);
}

function checkKnown(n: number, { nc, kernel }: QcdParameters): void {
  if (n === 2 && kernel === "timelike") {
    throw new InputError("The timelike kernel is LO and NLO only: for three loops set kernel=spacelike.");
  }
  if (n === 2 && nc !== 3) throw new InputError(`Three loops are known for three colours only: set nc=3, not ${nc}.`);
}

/** γn(s), for an s that `faultOfMoment` passes. */
export function anomalousDimension(n: number, s: Complex, qcd: QcdParameters): Complex {
  checkKnown(n, qcd);
  return GAMMAS[n](s, qcd);
}

/** Pn(x) for 0 < x < 1. */
export function splittingFunction(n: number, qcd: QcdParameters): (x: number) => number {
  checkKnown(n, qcd);
  const kernel = KERNELS[n](qcd);
  return (x) => kernelValue(kernel, x);
}
