import { checkFinite, InputError, short } from "../errors";
import { findInterval } from "../math/roots";
import { valueIn } from "../math/spline";
import { Coupling } from "../qcd/coupling";
import type { Settings } from "../settings";
import { type Distribution, type Table, toDistribution } from "./input/distribution";
import { SAME_X, sortedByY, toY } from "./input/knots";
import type { Problem } from "./problem";
import { checkedReach } from "./reach";
import { solve } from "./solve";

/** An x lies below the table. Its index counts from 0. */
export class BelowTableError extends InputError {
  constructor(
    readonly index: number,
    readonly lowest: number,
  ) {
    super(`The x at index ${index} lies below the table, which starts at ${short(lowest)}: extend the table.`);
  }
}

const AT_Q0 = -1;

/** Collects where and at which scales a distribution is wanted. */
class Probes {
  /** What the caller calls each probe. */
  readonly keys: number[] = [];
  private readonly probeY: number[] = [];
  private readonly probeScale: number[] = [];
  private readonly scales = new Map<number, number>();

  constructor(private readonly q0: number) {}

  /** The index by which `add` knows a scale. */
  indexOf(q: number): number {
    if (q !== this.q0 && !this.scales.has(q)) this.scales.set(q, this.scales.size);
    return this.scales.get(q) ?? AT_Q0;
  }

  /** Call with y rising. At Q0 nothing changes, and at x = 1 nothing is left, so neither needs a probe. */
  add(key: number, y: number, scale: number): void {
    if (scale === AT_Q0 || y === 0) return;
    this.keys.push(key);
    this.probeY.push(y);
    this.probeScale.push(scale);
  }

  /** For each column and probe, the evolved x·f less the input's. */
  changes({ interpolation, columns }: Distribution, settings: Settings, share = 1): Float64Array[] {
    const { q0, probeY, probeScale } = this;
    const coupling = new Coupling(settings, settings.mur);
    const scales = [...this.scales.keys()];
    coupling.a(q0, "Q0");
    if (scales.length === 0) return columns.map(() => new Float64Array(0));
    const reach = checkedReach(coupling, q0, scales);
    const problem: Problem = { settings, coupling, interpolation, columns, q0, scales, reach, probeY, probeScale };
    return solve(problem, share);
  }
}

/** The table at each scale, row for row: result[column × scales.length + scale]. */
export function evolveTable(table: Table, q0: number, scales: number[], settings: Settings, share = 1): Float64Array[] {
  const distribution = toDistribution(table, settings);
  const { rowY, sorted } = distribution.knots;
  const { yMax } = distribution.interpolation;
  const probes = new Probes(q0);
  const indices = scales.map((q) => probes.indexOf(q));
  for (const row of sorted) {
    const y = Math.min(rowY[row], yMax);
    for (let scale = 0; scale < scales.length; scale++) probes.add(row * scales.length + scale, y, indices[scale]);
  }
  const { keys } = probes;
  const ends = [...rowY.keys()].filter((row) => rowY[row] === 0 || rowY[row] === Infinity);
  return probes.changes(distribution, settings, share).flatMap((changes, column) => {
    const results = scales.map((q) => {
      const values = table.columns[column].slice();
      for (const row of ends) if (q !== q0 || rowY[row] > 0) values[row] = 0;
      return values;
    });
    for (let probe = 0; probe < keys.length; probe++) {
      const row = Math.floor(keys[probe] / scales.length);
      const change = settings.input === "f" ? changes[probe] / table.x[row] : changes[probe];
      results[keys[probe] - row * scales.length][row] += change;
    }
    return results.map(checkFinite);
  });
}

/** y of each x, moved onto a knot that it misses only by rounding. */
function placeOnTable(x: ArrayLike<number>, knots: Float64Array): Float64Array {
  const yMax = knots[knots.length - 1];
  return Float64Array.from(x, (at, index) => {
    const y = toY(at);
    if (y === Infinity) return y;
    if (y > yMax + 2e-6) throw new BelowTableError(index, Math.exp(-yMax));
    const below = knots[findInterval(knots, y)];
    return Math.abs(y - below) < SAME_X ? below : Math.min(y, yMax);
  });
}

/** Each column at each x, with the scale of the same index. */
export function evolvePoints(
  table: Table,
  q0: number,
  x: ArrayLike<number>,
  q: number[],
  settings: Settings,
): Float64Array[] {
  const distribution = toDistribution(table, settings);
  const { interpolation, columns } = distribution;
  const y = placeOnTable(x, interpolation.tableY);
  const sorted = sortedByY(y);
  const probes = new Probes(q0);
  for (const point of sorted) probes.add(point, y[point], probes.indexOf(q[point]));
  const intervals = sorted.map((point) => findInterval(interpolation.y, y[point]));
  return probes.changes(distribution, settings).map((changes, column) => {
    const curve = interpolation.curve(columns[column]);
    const values = new Float64Array(x.length);
    sorted.forEach((point, i) => {
      if (y[point] > 0 || q[point] === q0) values[point] = valueIn(curve, intervals[i], y[point]);
    });
    probes.keys.forEach((point, probe) => (values[point] += changes[probe]));
    if (settings.input === "f") for (const point of sorted) values[point] /= x[point];
    return checkFinite(values);
  });
}

/** The quark and the antiquark, from a table of those two columns. The settings' `type` plays no part. */
export function evolveQuarkPair(table: Table, q0: number, q: number, settings: Settings): Float64Array[] {
  const [quark, antiquark] = table.columns;
  const [plus, minus] = (["plus", "minus"] as const).map((type) => {
    const combination = quark.map((value, row) => value + (type === "plus" ? antiquark[row] : -antiquark[row]));
    return evolveTable({ x: table.x, columns: [combination] }, q0, [q], { ...settings, type }, 2)[0];
  });
  if (q === q0) return evolveTable(table, q0, [q], settings);
  return [plus.map((value, row) => (value + minus[row]) / 2), plus.map((value, row) => (value - minus[row]) / 2)];
}
