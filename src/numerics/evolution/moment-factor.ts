import { checkFinite } from "../errors";
import { Complex } from "../math/complex";
import { Coupling } from "../qcd/coupling";
import type { Settings } from "../settings";
import { checkWork } from "../work";
import { steppedMomentFactors } from "./hirai/solver";
import { evolutionFactor, Moments } from "./mellin/factor";

/** The factor by which the moment s > 0 changes from q0 to each scale. */
export function momentFactors(s: number, q0: number, scales: number[], settings: Settings): number[] {
  checkWork(15_000 * scales.length, "use fewer scales");
  const coupling = new Coupling(settings, settings.mur);
  coupling.a(q0, "Q0");
  coupling.a(scales.reduce((least, q) => Math.min(least, q)));
  if (settings.method === "hirai") return checkFinite(steppedMomentFactors(settings, coupling, q0, scales, s));
  const moments = new Moments([new Complex(s)]);
  const solution = settings.method === "mellin" ? "exact" : "truncated";
  return checkFinite(scales.map((q) => evolutionFactor(moments, coupling, coupling.path(q0, q), solution)[0]));
}
