import { GLUON } from "../../tables/flavours";
import { presentIn, scalesOf, sliceAt } from "./member";
import { type Fit, fitOptions, makeProbe, type Probe } from "./probe";
import type { PdfSet } from "./set";
import { ORDERS, type SetOptions, statedOptions } from "./stated";

export interface Check {
  /**
   * agrees: the stated options reproduce the file. corrected: others do. rough: none does closely.
   * foreign: the set is not transversity. unchecked: it states no options, or has one scale only.
   */
  verdict: "agrees" | "corrected" | "rough" | "foreign" | "unchecked";
  hasGluon: boolean;
  probe?: Probe;
  stated?: Fit;
  /** The set's own options, if it has any. */
  best?: Fit;
  /** If it states none: options that were found to reproduce it. */
  fitted?: Fit;
}

/** Published grids reproduce to about 1e-3, and a wrong order shows at 1e-2 or more. */
export const AGREEMENT = 3e-3;
const FOREIGN = 0.05;
/** Nothing can be told to fit better than this. */
const ROUNDING = 1e-4;

/** Whether a deviation is as good as the best one, within what a grid's own error can explain. */
export function isAsGood(deviation: number, best: number): boolean {
  return deviation <= 2 * best + ROUNDING && (deviation <= AGREEMENT || best > AGREEMENT);
}

/** The stated readings, then the same with the truncated solution, then with the other orders. */
function candidates(readings: SetOptions[]): SetOptions[] {
  const orders = new Set([readings[0].order, ...ORDERS]);
  return [...orders].flatMap((order) => [
    ...readings.map((reading) => ({ ...reading, order })),
    ...(order === "NLO" ? readings.map((reading): SetOptions => ({ ...reading, order, method: "vogelsang" })) : []),
  ]);
}

/** Tries what a set says of its order, coupling and masses against the evolution in its first member. */
export function checkSet({ first, info }: PdfSet): Check {
  const probe = makeProbe(first);
  const readings = statedOptions(info);
  // A nucleon has no gluon transversity.
  const hasGluon = presentIn(sliceAt(first, scalesOf(first).at(-1)!)).includes(GLUON);
  if (probe && readings.length === 0 && !hasGluon) {
    const fit = fitOptions(first, probe, AGREEMENT / 3);
    const isForeign = fit.deviation > FOREIGN && fit.deviation < Infinity;
    const fitted = fit.deviation <= AGREEMENT ? fit : undefined;
    return { verdict: isForeign ? "foreign" : "unchecked", hasGluon, probe, fitted };
  }
  const fits: Fit[] = [];
  for (const options of probe && readings.length > 0 ? candidates(readings) : []) {
    fits.push({ options, deviation: probe!.deviation(options) });
    if (fits.at(-1)!.deviation <= ROUNDING) break;
  }
  const least = Math.min(...fits.map(({ deviation }) => deviation));
  if (least === Infinity) {
    const stated = readings.length > 0 ? { options: readings[0], deviation: Infinity } : undefined;
    return {
      verdict: hasGluon ? "foreign" : "unchecked",
      hasGluon,
      probe,
      stated,
      best: hasGluon ? undefined : stated,
    };
  }
  const [stated] = fits;
  const found = { hasGluon, probe, stated };
  // Some transversity sets fill the gluon's column with something else, so the quarks decide.
  if (least > (hasGluon ? AGREEMENT : FOREIGN)) return { ...found, verdict: "foreign" };
  if (least > AGREEMENT) return { ...found, verdict: "rough", best: stated };
  const best = fits.find(({ deviation }) => isAsGood(deviation, least))!;
  return { ...found, verdict: best === stated ? "agrees" : "corrected", best };
}
