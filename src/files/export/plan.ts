// What a set will hold and how large it will be, before anything is evolved.
import type { Options } from "../../formulas/options/definitions";
import { count, counted, InputError } from "../../numerics/errors";
import { faultOfX } from "../../numerics/evolution/input/knots";
import { MAX_FILE_BYTES } from "../../tables/limits";
import type { Grid } from "./info";
import { arrangeQuarks, type Ensemble, type FlavourColumn, type Quark } from "./members";
import { nodesInQ, nodesInX } from "./nodes";

export interface SetRequest {
  name: string;
  x: number[];
  columns: FlavourColumn[];
  ensemble: Ensemble;
  /** The confidence level of Hessian members, as a fraction. Left out, it is one standard deviation. */
  level?: number;
  authors?: string;
  reference?: string;
  /** The table's scale, and the range of the set, in GeV. */
  q0: number;
  qMin: number;
  qMax: number;
  /** `type` is not used, since each combination evolves with its own. */
  options: Options;
}

export interface Plan {
  quarks: Quark[];
  members: number;
  grid: Grid;
  digits: number;
  /** An estimate, packed. */
  bytes: number;
}

/** A member's file has four digits for its number. */
const MAX_MEMBERS = 10_000;

/** The first whose set fits in its bytes is taken. The second is about what published sets have. */
const RESOLUTIONS = [
  { xStep: 0.1, qStep: 0.04, keptRows: 400, digits: 10, maxBytes: 10e6 },
  { xStep: 0.26, qStep: 0.07, keptRows: 200, digits: 6, maxBytes: 50e6 },
  { xStep: 0.4, qStep: 0.15, keptRows: 100, digits: 5, maxBytes: Infinity },
];

/** Measured on JAMDiFF. */
const packedBytes = (digits: number): number => 0.47 * digits + 1.5;

function checkRequest({ name, x, qMin, qMax }: SetRequest): void {
  if (!/^[A-Za-z\d][\w.+-]{0,63}$/.test(name)) {
    throw new InputError("A set's name takes up to 64 letters, digits and _ . + -, and starts with a letter or digit.");
  }
  if (!(qMax > qMin * 1.001)) throw new InputError("The highest scale of the set must lie above the lowest.");
  const stray = x.find(faultOfX);
  if (stray !== undefined) throw new InputError(`The table has x = ${stray}: ${faultOfX(stray)}.`);
  if (!x.some((value) => value > 0 && value < 0.999)) throw new InputError("The table has no x between 0 and 1.");
}

/** At LO a quark or an antiquark that starts as zero stays so, and packs to nothing. */
function filledColumns({ minus, plus }: Quark, { order }: Options): number {
  const vanishes = (sign: number): boolean => plus[0].every((value, row) => value === sign * minus[0][row]);
  return order === "LO" && (vanishes(1) || vanishes(-1)) ? 1 : 2;
}

export function planSet(request: SetRequest): Plan {
  checkRequest(request);
  const { x, q0, qMin, qMax, options } = request;
  const quarks = arrangeQuarks(request.columns, request.ensemble);
  const members = quarks[0].minus.length;
  if (members > MAX_MEMBERS) throw new InputError(`A set has ${count(MAX_MEMBERS)} members at most.`);
  const pids = quarks.flatMap(({ pid }) => [-pid, pid]).sort((a, b) => a - b);
  const columns = quarks.reduce((sum, quark) => sum + filledColumns(quark, options), 0);
  const plans = RESOLUTIONS.map(({ digits, ...spacing }): Plan => {
    const grid = { x: nodesInX(x, spacing), q: nodesInQ(qMin, qMax, q0, options, spacing), pids };
    const values = members * columns * grid.x.length * grid.q.flat().length;
    return { quarks, members, grid, digits, bytes: values * packedBytes(digits) };
  });
  return plans.find(({ bytes }, index) => bytes <= RESOLUTIONS[index].maxBytes)!;
}

export function describeSize({ members, grid, digits, bytes }: Plan): string {
  const size = `About ${Number(Math.max(0.01, bytes / 1e6).toPrecision(2))} MB`;
  const content = `${counted(members, "member")} on ${grid.x.length} x by ${grid.q.flat().length} Q, to ${digits} digits`;
  const advice = bytes > 0.9 * MAX_FILE_BYTES ? " Import takes a set this large only once it is unpacked." : "";
  return `${size}: ${content}.${advice}`;
}
