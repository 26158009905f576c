import { findRoot } from "../math/roots";

export type Spacing = "auto" | "log" | "linear";

/** The automatic grid is even in ln x + STRETCH x: logarithmic at small x, linear at large x. */
const STRETCH = 12;

function fromStretched(stretched: number): number {
  const lnx = findRoot(
    (u) => u + STRETCH * Math.exp(u) - stretched,
    (u) => 1 + STRETCH * Math.exp(u),
    stretched - STRETCH - 1,
    1,
    Math.min(stretched, 0),
  );
  return Math.exp(lnx);
}

/** n values that rise from exactly xMin to exactly 1. */
export function makeGrid(n: number, xMin: number, spacing: Spacing): number[] {
  return Array.from({ length: n }, (_, i) => {
    const share = i / (n - 1);
    if (i === 0 || share === 1) return i === 0 ? xMin : 1;
    if (spacing === "linear") return xMin + (1 - xMin) * share;
    if (spacing === "log") return xMin ** (1 - share);
    return fromStretched((1 - share) * (Math.log(xMin) + STRETCH * xMin) + share * STRETCH);
  });
}
