import { peakOf } from "../../numerics/math/statistics";
import { type Flavour, GLUON, QUARK_PIDS } from "../../tables/flavours";
import { quote } from "../../tables/cells";
import { parseNumber } from "../../tables/numbers";
import { count, InputError } from "../../numerics/errors";
import { splitFields } from "../text/fields";
import { lineError, numberedLines } from "../text/lines";

export type NumberedLine = [number: number, text: string];

/** Values of x·f on a grid of x and Q. They are parsed when asked for, since an import needs one scale of many. */
export interface Subgrid {
  x: number[];
  /** In GeV, rising. */
  q: number[];
  /** The PDG code of each column. */
  pids: number[];
  /** For each x, the values of all flavours at the scale of that index. */
  rowsAt(scale: number): number[][];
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
  x: number[];
  flavours: Map<number, number[]>;
}

/** More than a real grid within the size limit has. */
const MAX_LINES = 2_000_000;

export function* gridLines(file: string, text: string): Generator<NumberedLine> {
  for (const line of numberedLines(text)) {
    if (line[0] > MAX_LINES) throw new InputError(`${file} has over ${count(MAX_LINES)} lines, which is the limit.`);
    yield line;
  }
}

export function numbersOn(file: string, [number, text]: NumberedLine, expected?: number): number[] {
  const values = splitFields(text, " ").map((field) => {
    const value = parseNumber(field);
    if (value === undefined) throw lineError(file, number, `holds ${quote(field)}, which is not a number`);
    return value;
  });
  if (expected !== undefined && values.length !== expected) {
    throw lineError(file, number, `has ${values.length} values for ${expected} flavours`);
  }
  return values;
}

export function checkNodes(file: string, line: number, name: "x" | "Q", nodes: number[]): number[] {
  const rises = nodes.every((node, index) => node > (nodes[index - 1] ?? 0));
  if (rises && nodes.length > 0 && (name === "Q" || nodes.at(-1)! <= 1)) return nodes;
  throw lineError(file, line, `should list ${name}, rising from above 0${name === "x" ? " to 1 at most" : ""}`);
}

export function scalesOf({ subgrids }: Member): number[] {
  return [...new Set(subgrids.flatMap(({ q }) => q))].sort((a, b) => a - b);
}

/** The member at one of its scales. On a threshold that is the subgrid below, as in our evolution. */
export function sliceAt({ subgrids }: Member, q: number): Slice | undefined {
  const subgrid = subgrids.find((candidate) => candidate.q.includes(q));
  if (!subgrid) return undefined;
  const rows = subgrid.rowsAt(subgrid.q.indexOf(q));
  return { x: subgrid.x, flavours: new Map(subgrid.pids.map((pid, index) => [pid, rows.map((row) => row[index])])) };
}

/** A flavour that the file leaves out is zero, as in LHAPDF. */
export function valuesOf({ weights }: Flavour, { x, flavours }: Slice): number[] {
  const terms = [...weights];
  return x.map((_, row) => terms.reduce((sum, [pid, weight]) => sum + weight * (flavours.get(pid)?.[row] ?? 0), 0));
}

/** The quarks, antiquarks and gluon that are more than rounding noise at this scale. */
export function presentIn({ flavours }: Slice): number[] {
  const pids = [...QUARK_PIDS.flatMap((pid) => [pid, -pid]), GLUON];
  const peaks = pids.map((pid) => peakOf(flavours.get(pid) ?? []));
  return pids.filter((_, index) => peaks[index] > 1e-10 * Math.max(...peaks));
}
