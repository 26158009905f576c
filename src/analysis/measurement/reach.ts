import { unlessRefused } from "../../files/refusals";
import { type InputError, short } from "../../numerics/errors";
import { centralOf, reachOf, valuesAt } from "../curve";
import type { Source } from "../source";
import { leaveOut, type Measurement, type Point } from "./points";

/** The refusal of the points' lowest scales, and the lowest that is not refused, if the step down to them is. */
function lowestScale(source: Source, points: Point[]): { lowest: number; cause: string } | undefined {
  const below = points.filter(({ q }) => q! < source.q0).sort((a, b) => a.q! - b.q!);
  const central = centralOf(source);
  const refusals: InputError[] = [];
  const works = (first: number): boolean => {
    const rest = below.slice(first);
    const [x, q] = [rest.map((point) => point.x ?? 1), rest.map((point) => point.q!)];
    return rest.length === 0 || unlessRefused(() => valuesAt(central, x, q), refusals) !== undefined;
  };
  if (works(0)) return undefined;
  let [refused, taken] = [0, below.length];
  while (taken - refused > 1) {
    const middle = (refused + taken) >> 1;
    if (works(middle)) taken = middle;
    else refused = middle;
  }
  return { lowest: below[taken]?.q ?? source.q0, cause: refusals.at(-1)!.message.replace(/(: [^:]*)?\.$/, "") };
}

/** Without the points that a source cannot give, since one row must not stop all. */
export function withinReach(measurement: Measurement, source: Source, uses: (point: Point) => boolean): Measurement {
  const { x, q } = reachOf(source);
  const of = `${source.name} of ${source.curve.name || source.table.naming.table}`;
  const without = (from: Measurement, isOut: (point: Point) => boolean, reason: string): Measurement =>
    leaveOut(from, (point) => uses(point) && isOut(point), reason);
  // The first x may be rounded, as evolution allows.
  const first = x[0] * (source.grid ? 1 : 1 - 1e-6);
  let kept = without(
    measurement,
    (point) => point.x! < first,
    `x lies below the table of ${of}, which starts at ${short(x[0])}`,
  );
  kept = without(kept, (point) => point.x! > x[1], `x lies above the grid of ${of}, which ends at ${short(x[1])}`);
  if (source.curve.notEvolved !== undefined) {
    const scales = source.grid
      ? `only has Q from ${q.map(short).join(" to ")}`
      : `is not evolved from ${short(source.q0)}`;
    return without(kept, (point) => point.q! < q[0] || point.q! > q[1], `${of} ${scales} GeV`);
  }
  const limit = lowestScale(source, kept.points.filter(uses));
  return limit ? without(kept, (point) => point.q! < limit.lowest, `the scale is too low (${limit.cause})`) : kept;
}
