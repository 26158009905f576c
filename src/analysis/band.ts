import { bandOf as bandOfMembers } from "../numerics/statistics/band";
import type { Uncertainty } from "../tables/description";
import { listOf, type Values } from "./columns";

export interface Band {
  central: Float64Array;
  lower?: Float64Array;
  upper?: Float64Array;
  /** One standard deviation. Edges do not say what they stand for, so they have none. */
  sigma?: Float64Array;
}

export interface BandChoice {
  level?: number;
  /** One for each replica. */
  weights?: ArrayLike<number>;
}

/** Above this ratio, the mean of an error's two sides no longer stands for both. */
const LOPSIDED = 1.3;

export function areLopsided(above: number, below: number): boolean {
  return Math.max(above, below) > LOPSIDED * Math.min(above, below);
}

/** As BAND gives it. The central value is the central member, unless there is none or the replicas are reweighted. */
export function bandOf(uncertainty: Uncertainty, values: Values, { level, weights }: BandChoice = {}): Band {
  const { central, members } = values;
  switch (uncertainty.kind) {
    case "none":
      return { central: central! };
    case "bounds":
    case "errors": {
      const [lower, upper] = members;
      return { central: central ?? lower.map((low, row) => (low + upper[row]) / 2), lower, upper };
    }
    case "replicas": {
      const band = bandOfMembers(members, { level, weights });
      return central && !weights ? { ...band, central } : band;
    }
    default:
      return bandOfMembers(listOf(values), { level, errors: uncertainty });
  }
}
