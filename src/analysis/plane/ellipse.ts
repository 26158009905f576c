// The region of a Gaussian in two variables at a confidence level.
import { sigmasAt } from "../../numerics/math/gaussian";
import { DEFAULT_LEVEL, ONE_SIGMA } from "../../numerics/statistics/band";
import type { Estimate } from "./result";

export interface Level {
  /** 0.68 stands for one standard deviation, as it does in print. */
  share: number;
  /** Whether it is the share within an ellipse's projection on either axis, or within the ellipse. */
  of: "projection" | "area";
}

const CORNERS = 96;

/** Half the width of one charge's interval, in standard deviations. */
export function intervalSigmas({ share }: Level): number {
  return share === DEFAULT_LEVEL ? 1 : sigmasAt(share);
}

/** Δχ² on an ellipse. With two degrees of freedom, the share beyond it is exp(−Δχ²/2). */
export function deltaChi2(level: Level): number {
  if (level.of === "projection") return intervalSigmas(level) ** 2;
  return -2 * Math.log(1 - (level.share === DEFAULT_LEVEL ? ONE_SIGMA : level.share));
}

/** The share that lies within an ellipse. */
export function coverage(level: Level): number {
  return 1 - Math.exp(-deltaChi2(level) / 2);
}

/** Pairs of δu and δd, once round. */
export function ellipseOf(u: Estimate, d: Estimate, correlation: number, level: Level): [number, number][] {
  const [radius, phase] = [Math.sqrt(deltaChi2(level)), Math.acos(correlation)];
  return Array.from({ length: CORNERS }, (_, index) => {
    const angle = (2 * Math.PI * index) / CORNERS;
    return [u.value + radius * u.sigma * Math.cos(angle), d.value + radius * d.sigma * Math.cos(angle - phase)];
  });
}
