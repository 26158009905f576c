import type { Coupling } from "../qcd/coupling";
import type { Settings } from "../settings";
import type { Interpolation } from "./input/interpolation";

/** κ (see step-length.ts) of the longest step down and −κ of the longest step up, or 0 where there is none. */
export interface StepLengths {
  down: number;
  up: number;
}

/** What a method is asked: to evolve some columns from q0, and to read each at the same probes. */
export interface Problem {
  settings: Settings;
  coupling: Coupling;
  interpolation: Interpolation;
  /** x·f at the table's rows. */
  columns: Float64Array[];
  q0: number;
  /** Different from q0 and from each other. */
  scales: number[];
  lengths: StepLengths;
  /** Each probe's y, which is above 0 and never falls, and the index of its scale. */
  probeY: number[];
  probeScale: number[];
}

export interface Solver {
  /** An estimate, in nanoseconds. */
  work(problem: Problem): number;
  /** What to change when that is too much. */
  advice: string;
  /** For each column and probe, the evolved curve less the input curve. */
  change(problem: Problem): Float64Array[];
}

/** At how many different y the probes lie. */
export function countPlaces({ probeY }: Problem): number {
  let places = 0;
  for (let probe = 0; probe < probeY.length; probe++) if (probe === 0 || probeY[probe] > probeY[probe - 1]) places++;
  return places;
}
