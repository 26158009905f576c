import { evolvePoints } from "../../numerics/evolution/evolve";
import { peakOf } from "../../numerics/math/statistics";
import { DEFAULT_SETTINGS } from "../../numerics/settings";
import { parseFlavour, QUARK_PIDS, typeOf, usualFlavours } from "../../tables/flavours";
import { unlessRefused } from "../refusals";
import { type Member, scalesOf, sliceAt, startOf, valuesOf } from "./member";
import { ORDERS, type SetOptions, setOptionsOf, validated } from "./stated";

/** The file's largest curve at two of its scales. */
export interface Probe {
  flavour: string;
  from: number;
  to: number;
  /** The greatest difference between our evolution and the file's, over the peak. Infinite if ours is refused. */
  deviation(options: SetOptions): number;
  /** The mean difference, with its sign. NaN if our evolution is refused. */
  excess(options: SetOptions): number;
}

export interface Fit {
  options: SetOptions;
  deviation: number;
}

/** Few sets state their top quark reliably. */
const HIGHEST_PROBE = 100;
/** Where measurements lie, and where wrong masses show. */
const MIDDLE_PROBE = 4;
/** Wider than any fit's αs(MZ), at any order. */
const COUPLINGS = { min: 0.1, max: 0.15 };

export function makeProbe(member: Member, highest = HIGHEST_PROBE): Probe | undefined {
  const from = startOf(member);
  const later = scalesOf(member).filter((q) => q > from);
  const to = later.findLast((q) => q <= highest) ?? later[0];
  if (to === undefined) return undefined;
  const [start, end] = [sliceAt(member, from), sliceAt(member, to)];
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
  const table = { x: Float64Array.from(start.x), columns: [values] };
  const targets = end.x.filter(isCompared);
  const scaleOfEach = targets.map(() => to);
  const differences = (options: SetOptions): Float64Array | undefined =>
    unlessRefused(() => evolvePoints(table, from, targets, scaleOfEach, validated({ ...options, type })))?.[0].map(
      (value, row) => value - expected[row],
    );
  return {
    flavour: flavour.name,
    from,
    to,
    deviation: (options) => peakOf(differences(options) ?? [Infinity]) / peakOf(expected),
    excess: (options) => differences(options)?.reduce((sum, value, row) => sum + value * expected[row], 0) ?? NaN,
  };
}

/** The αs(MZ) at which the probe's curve falls as far as the file's, by secant steps. */
function fitCoupling(probe: Probe, options: SetOptions): number {
  let [earlier, alphas] = [0.118, 0.125];
  let before = probe.excess({ ...options, alphas: earlier });
  for (let step = 0; step < 8 && Math.abs(alphas - earlier) > 1e-6; step++) {
    const now = probe.excess({ ...options, alphas });
    const next = alphas - (now * (alphas - earlier)) / (now - before);
    if (!Number.isFinite(next)) break;
    [earlier, before, alphas] = [alphas, now, Math.min(COUPLINGS.max, Math.max(COUPLINGS.min, next))];
  }
  return Number(alphas.toFixed(5));
}

/** For a set that states no options: the order and the coupling that come closest to it, with the default masses. */
export function fitOptions(member: Member, probe: Probe, enough: number): Fit {
  const middle = makeProbe(member, MIDDLE_PROBE) ?? probe;
  const fits: Fit[] = [];
  for (const order of ORDERS) {
    const start = { ...setOptionsOf(DEFAULT_SETTINGS), order };
    const options = { ...start, alphas: fitCoupling(probe, start) };
    fits.push({ options, deviation: Math.max(probe.deviation(options), middle.deviation(options)) });
    if (fits.at(-1)!.deviation <= enough) break;
  }
  return fits.reduce((best, fit) => (fit.deviation < best.deviation ? fit : best));
}
