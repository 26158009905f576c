import { checkFinite, InputError, short } from "../errors";
import { findInterval } from "../math/roots";
import { type Spline, valueIn } from "../math/spline";
import { splitColumns } from "../math/block-triangular";
import { Coupling } from "../qcd/coupling";
import type { Settings } from "../settings";
import { checkRoom } from "../work";
import { type Distribution, type Table, toDistribution } from "./input/distribution";
import { SAME_X, sortedByY, toY } from "./input/knots";
import type { Problem } from "./problem";
import { checkedStepLengths } from "./step-length";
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
/** With its change, and what the caller makes of it. */
const NUMBERS_PER_RESULT = 4;
const TOO_MANY = "use fewer rows, columns or scales at once";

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
    if (q === this.q0) return AT_Q0;
    let index = this.scales.get(q);
    if (index === undefined) this.scales.set(q, (index = this.scales.size));
    return index;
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
    const lengths = checkedStepLengths(coupling, q0, scales);
    const problem: Problem = { settings, coupling, interpolation, columns, q0, scales, lengths, probeY, probeScale };
    return solve(problem, share);
  }
}

/** The table at each scale, row for row: result[column × scales.length + scale]. */
export function evolveTable(table: Table, q0: number, scales: number[], settings: Settings, share = 1): Float64Array[] {
  checkRoom(NUMBERS_PER_RESULT * table.x.length * table.columns.length * scales.length, TOO_MANY);
  const distribution = toDistribution(table, settings);
  const { rowY, sorted } = distribution.knots;
  const { yMax } = distribution.interpolation;
  const probes = new Probes(q0);
  const indices = scales.map((q) => probes.indexOf(q));
  for (const row of sorted) {
    const y = Math.min(rowY[row], yMax);
    for (let scale = 0; scale < scales.length; scale++) probes.add(scale * rowY.length + row, y, indices[scale]);
  }
  const { keys } = probes;
  const rows = rowY.length;
  const ends: number[] = [];
  for (let row = 0; row < rows; row++) if (rowY[row] === 0 || rowY[row] === Infinity) ends.push(row);
  const results = new Float64Array(rows * scales.length * table.columns.length);
  probes.changes(distribution, settings, share).forEach((changes, column) => {
    const start = column * rows * scales.length;
    scales.forEach((q, scale) => {
      results.set(table.columns[column], start + scale * rows);
      for (const row of ends) if (q !== q0 || rowY[row] > 0) results[start + scale * rows + row] = 0;
    });
    if (settings.input === "f") keys.forEach((key, probe) => (changes[probe] /= table.x[key % rows]));
    addAt(results, start, keys, changes);
  });
  return splitColumns(checkFinite(results), scales.length * table.columns.length);
}

function addAt(values: Float64Array, start: number, places: number[], changes: Float64Array): void {
  for (let i = 0; i < places.length; i++) values[start + places[i]] += changes[i];
}

/** y of each x, moved onto a knot that it misses only by rounding. */
function placeOnTable(x: ArrayLike<number>, knots: Float64Array): Float64Array {
  const yMax = knots[knots.length - 1];
  return new Float64Array(x).map((at, index) => {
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
  checkRoom(NUMBERS_PER_RESULT * x.length * table.columns.length, TOO_MANY);
  const distribution = toDistribution(table, settings);
  const { interpolation, columns } = distribution;
  const y = placeOnTable(x, interpolation.tableY);
  const sorted = sortedByY(y);
  const probes = new Probes(q0);
  for (const point of sorted) probes.add(point, y[point], probes.indexOf(q[point]));
  const intervals = sorted.map((point) => findInterval(interpolation.y, y[point]));
  const results = new Float64Array(x.length * columns.length);
  let curve: Spline | undefined;
  probes.changes(distribution, settings).forEach((changes, column) => {
    const start = column * x.length;
    curve = interpolation.curve(columns[column], curve);
    for (let i = 0; i < sorted.length; i++) {
      const point = sorted[i];
      if (y[point] > 0 || q[point] === q0) results[start + point] = valueIn(curve, intervals[i], y[point]);
    }
    addAt(results, start, probes.keys, changes);
    if (settings.input === "f") for (const point of sorted) results[start + point] /= x[point];
  });
  return splitColumns(checkFinite(results), columns.length);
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
