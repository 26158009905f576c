import { evolvePoints } from "../../numerics/evolution/evolve";
import { peakOf } from "../../numerics/math/statistics";
import { unlessRefused } from "../refusals";
import { sliceOrRefuse } from "./extract";
import { GLUON, parseFlavour, QUARK_PIDS, typeOf, usualFlavours } from "../../tables/flavours";
import { type Member, scalesOf, presentIn, valuesOf } from "./member";
import type { PdfSet } from "./set";
import { ORDERS, type SetOptions, statedOptions, validated } from "./stated";

/** The file's largest curve at two of its scales. */
export interface Probe {
  flavour: string;
  from: number;
  to: number;
  /** The greatest difference between our evolution and the file's, over the peak. Infinite if ours is refused. */
  deviation(options: SetOptions): number;
}

export interface Fit {
  options: SetOptions;
  deviation: number;
}

export interface Check {
  /**
   * agrees: the stated options reproduce the file. corrected: others do. rough: none does closely.
   * foreign: the set is not transversity. unchecked: it states no options, or has one scale only.
   */
  verdict: "agrees" | "corrected" | "rough" | "foreign" | "unchecked";
  hasGluon: boolean;
  probe?: Probe;
  stated?: Fit;
  /** The options to use, if there are any. */
  best?: Fit;
}

/** Published grids reproduce to about 1e-3, and a wrong order shows at 1e-2 or more. */
export const AGREEMENT = 3e-3;
const FOREIGN = 0.05;
/** Below 1 GeV many sets are frozen or extrapolated, and few state their top quark reliably. */
const PROBE_RANGE = { from: 1, to: 100 };

function makeProbe(member: Member): Probe | undefined {
  const scales = scalesOf(member);
  const from = scales.slice(0, -1).find((q) => q >= PROBE_RANGE.from) ?? scales[0];
  const later = scales.filter((q) => q > from);
  const to = later.findLast((q) => q <= PROBE_RANGE.to) ?? later[0];
  if (to === undefined) return undefined;
  const [start, end] = [sliceOrRefuse(member, from), sliceOrRefuse(member, to)];
  const curves = usualFlavours(QUARK_PIDS)
    .map(parseFlavour)
    .flatMap((flavour) => {
      const [type, values] = [typeOf([flavour]), valuesOf(flavour, start)];
      // q − q̄ unless it vanishes: it is a non-singlet in any set, so only the kernel can differ.
      return type ? [{ flavour, type, values, rank: peakOf(values) * (type === "minus" ? 1 : 1e-6) }] : [];
    });
  const { flavour, type, values, rank } = curves.reduce((best, curve) => (curve.rank > best.rank ? curve : best));
  // At x = 1 evolution gives 0, and many files have noise.
  const isCompared = (x: number): boolean => x >= start.x[0] && x < 1;
  const expected = valuesOf(flavour, end).filter((_, row) => isCompared(end.x[row]));
  if (rank === 0 || peakOf(expected) === 0) return undefined;
  const table = { x: Float64Array.from(start.x), columns: [Float64Array.from(values)] };
  const targets = end.x.filter(isCompared);
  const scaleOfEach = targets.map(() => to);
  const deviation = (options: SetOptions): number => {
    const ours = unlessRefused(() => evolvePoints(table, from, targets, scaleOfEach, validated({ ...options, type })));
    return ours ? peakOf(expected.map((value, row) => ours[0][row] - value)) / peakOf(expected) : Infinity;
  };
  return { flavour: flavour.name, from, to, deviation };
}

/** Whether a deviation is as good as the best one, within what a grid's own error can explain. */
export function isAsGood(deviation: number, best: number): boolean {
  return deviation <= 2 * best + 1e-4 && (deviation <= AGREEMENT || best > AGREEMENT);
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
  const hasGluon = presentIn(sliceOrRefuse(first, scalesOf(first).at(-1)!)).includes(GLUON);
  const fits =
    probe && readings.length > 0
      ? candidates(readings).map((options) => ({ options, deviation: probe.deviation(options) }))
      : [];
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
