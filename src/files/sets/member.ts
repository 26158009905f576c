import { InputError, short } from "../../numerics/errors";
import { NodeGrid } from "../../numerics/interpolation/grid";
import { peakOf } from "../../numerics/math/statistics";
import { type Flavour, GLUON, QUARK_PIDS } from "../../tables/flavours";

/** Values of x·f on a grid of x and Q. They are parsed when asked for, since an import needs one scale of many. */
export interface Subgrid {
  x: number[];
  /** In GeV, rising. */
  q: number[];
  /** The PDG code of each column. */
  pids: number[];
  /** Each flavour's values at the scale of that index. */
  columnsAt(scale: number): Float64Array[];
}

/** One file of a set: a central fit or a replica. */
export interface Member {
  file: string;
  /** The YAML above the grid. */
  header: string;
  subgrids: Subgrid[];
}

/** x·f of each flavour at one scale. */
export interface Slice {
  q: number;
  x: number[];
  flavours: Map<number, Float64Array>;
}

/** Below this many sets are frozen or extrapolated. */
const LOWEST_START = 1;
/** 1.14 may stand for 1.14018. */
const SAME_SCALE = 1e-3;
/** Where a scale is the result's, and not only the start's, it is moved no further than a file's rounding. */
export const ON_A_NODE = 1e-5;

export function scalesOf({ subgrids }: Member): number[] {
  if (subgrids.length === 1) return subgrids[0].q;
  return [...new Set(subgrids.flatMap(({ q }) => q))].sort((a, b) => a - b);
}

/** The scale that a member is evolved from, unless another is chosen. */
export function startOf(member: Member): number {
  const scales = scalesOf(member);
  return scales.slice(0, -1).find((q) => q >= LOWEST_START) ?? scales[0];
}

/** `q`, or the member's own scale that it is a rounding of. Undefined outside the grid. */
export function scaleInside(member: Member, q: number, rounding = SAME_SCALE): number | undefined {
  const scales = scalesOf(member);
  const distance = (scale: number): number => Math.abs(Math.log(scale / q));
  const nearest = scales.reduce((best, scale) => (distance(scale) < distance(best) ? scale : best));
  if (distance(nearest) <= rounding) return nearest;
  return q > scales[0] && q < scales.at(-1)! ? q : undefined;
}

export function describeRange(member: Member): string {
  const scales = scalesOf(member).map(short);
  return scales.length > 1 ? `from ${scales[0]} to ${scales.at(-1)} GeV` : `at ${scales[0]} GeV only`;
}

function sliceOf({ x, pids }: Subgrid, q: number, columns: Float64Array[]): Slice {
  return { q, x, flavours: new Map(pids.map((pid, index) => [pid, columns[index]])) };
}

/** LHAPDF's cubic reaches two nodes to either side, and is linear in their values. */
function interpolate(subgrid: Subgrid, q: number): Float64Array[] {
  const above = subgrid.q.findIndex((node) => node > q);
  const first = Math.max(0, above - 2);
  const nodes = subgrid.q.slice(first, above + 2);
  const units = nodes.map((_, one) => nodes.map((_, node) => Number(node === one)));
  const weights = new NodeGrid([{ name: "Q", nodes, logarithmic: true }]).interpolate(units, [[q]]);
  const sums = subgrid.pids.map(() => new Float64Array(subgrid.x.length));
  weights.forEach(([weight], node) =>
    subgrid.columnsAt(first + node).forEach((values, flavour) => {
      for (let row = 0; row < values.length; row++) sums[flavour][row] += weight * values[row];
    }),
  );
  return sums;
}

/** The member at a scale inside its grid. On a threshold that is the subgrid below, as in our evolution. */
export function sliceAt({ file, subgrids }: Member, q: number): Slice {
  const subgrid = subgrids.find((candidate) => candidate.q[0] <= q && q <= candidate.q.at(-1)!);
  if (!subgrid) throw new InputError(`${file} has no values at Q = ${short(q)} GeV.`);
  const node = subgrid.q.indexOf(q);
  return sliceOf(subgrid, q, node < 0 ? interpolate(subgrid, q) : subgrid.columnsAt(node));
}

/** The member at each of its nodes in Q. A threshold comes twice, its lower side first. */
export function allSlices({ subgrids }: Member): Slice[] {
  return subgrids.flatMap((subgrid) => subgrid.q.map((q, node) => sliceOf(subgrid, q, subgrid.columnsAt(node))));
}

/** A flavour that the file leaves out is zero, as in LHAPDF. */
export function valuesOf({ weights }: Flavour, { x, flavours }: Slice): Float64Array {
  const sums = new Float64Array(x.length);
  for (const [pid, weight] of weights) {
    const values = flavours.get(pid);
    if (values) for (let row = 0; row < sums.length; row++) sums[row] += weight * values[row];
  }
  return sums;
}

/** The quarks, antiquarks and gluon that are more than rounding noise at this scale. */
export function presentIn({ flavours }: Slice): number[] {
  const pids = [...QUARK_PIDS.flatMap((pid) => [pid, -pid]), GLUON];
  const peaks = pids.map((pid) => peakOf(flavours.get(pid) ?? []));
  return pids.filter((_, index) => peaks[index] > 1e-10 * Math.max(...peaks));
}
