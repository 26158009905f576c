import type { Theory } from "../../numerics/settings";

/** LHAPDF interpolates with cubics in ln x and ln Q², whose slopes are finite differences. */
export interface Spacing {
  /** In ln x + 8x. */
  xStep: number;
  /** In ln ln(Q/Λ). */
  qStep: number;
  /** A table with more rows than this gives its own x up for an even grid. */
  keptRows: number;
}

/** LHAPDF's cubics need four nodes. */
const MIN_Q_STEPS = 3;

const rounded = (value: number): number => Number(value.toPrecision(10));

/** Nodes from `low` up to but without `high`, evenly spaced in a rising `measure`. */
function fill(low: number, high: number, measure: (value: number) => number, step: number, least: number): number[] {
  const [start, end] = [measure(low), measure(high)];
  const steps = Math.max(least, Math.ceil((end - start) / step));
  return Array.from({ length: steps }, (_, index) => {
    if (index === 0) return low;
    let [below, above] = [low, high];
    while (above - below > 1e-13 * above) {
      const middle = Math.sqrt(below * above);
      if (measure(middle) < start + ((end - start) * index) / steps) below = middle;
      else above = middle;
    }
    return rounded(below);
  });
}

/** Rising, without values that differ only by rounding. */
function distinct(values: number[]): number[] {
  return values.toSorted((a, b) => a - b).filter((value, at, all) => at === 0 || value > all[at - 1] * (1 + 1e-7));
}

/** The table's own x and 1, with more between them where they are far apart. */
export function nodesInX(tableX: number[], { xStep, keptRows }: Spacing): number[] {
  const own = distinct(tableX.filter((x) => x > 0 && x < 1 - 1e-7));
  const kept = own.length > keptRows ? [own[0]] : own;
  const measure = (x: number): number => Math.log(x) + 8 * x;
  return [...kept.flatMap((x, at) => fill(x, kept[at + 1] ?? 1, measure, xStep, 1)), 1];
}

/** The scales of each subgrid. Subgrids meet at the flavour thresholds, and Q0 is a node if it is in range. */
export function nodesInQ(
  qMin: number,
  qMax: number,
  q0: number,
  { nf, mc, mb, mt }: Theory,
  { qStep }: Spacing,
): number[][] {
  const isBetween = (low: number, high: number) => (q: number) => q > low * (1 + 1e-7) && q < high * (1 - 1e-7);
  const edges = [qMin, ...(nf === "variable" ? [mc, mb, mt].filter(isBetween(qMin, qMax)) : []), qMax];
  const pole = Math.min(0.25, 0.7 * qMin);
  const measure = (q: number): number => Math.log(Math.log(q / pole));
  return edges.slice(1).map((high, index) => {
    const starts = [edges[index], ...[q0].filter(isBetween(edges[index], high))];
    return [...starts.flatMap((q, at) => fill(q, starts[at + 1] ?? high, measure, qStep, MIN_Q_STEPS)), high];
  });
}
