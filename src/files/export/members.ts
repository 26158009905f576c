import { InputError } from "../../numerics/errors";
import { type Flavour, nameOf, QUARK_PIDS } from "../../tables/flavours";

/** A column of x·f at Q0. The columns of one flavour are the members, in their order. */
export interface FlavourColumn {
  flavour: Flavour;
  values: number[];
}

/** What the columns of one flavour are. With "mean", they are replicas, and their mean becomes member 0. */
export type Ensemble = "mean" | "replicas" | "hessian" | "symmhessian";

/** One quark of every member, as the two combinations that evolve on their own. */
export interface Quark {
  pid: number;
  minus: number[][];
  plus: number[][];
}

interface Given {
  name: string;
  /** The weights of the quark and of the antiquark. */
  weights: [number, number];
  members: number[][];
}

function withMean(members: number[][]): number[][] {
  return [
    members[0].map((_, row) => members.reduce((sum, values) => sum + values[row], 0) / members.length),
    ...members,
  ];
}

/** Solves for q and q̄. Where one column leaves them open, q̄ is zero at Q0, or q if the column is q̄. */
function solve(pid: number, [one, other, extra]: Given[]): Quark {
  const two = other ?? { weights: one.weights[0] === 0 ? [1, 0] : [0, 1], members: undefined };
  const [[a, b], [c, d]] = [one.weights, two.weights];
  const determinant = a * d - b * c;
  if (extra || determinant === 0) {
    throw new InputError(`${(extra ?? other).name} follows from the other columns of ${nameOf(pid)}: leave it out.`);
  }
  const combine = (sign: number): number[][] =>
    one.members.map((values, member) =>
      values.map(
        (value, row) => ((d - sign * c) * value + (sign * a - b) * (two.members?.[member][row] ?? 0)) / determinant,
      ),
    );
  return { pid, minus: combine(-1), plus: combine(1) };
}

export function arrangeQuarks(columns: FlavourColumn[], ensemble: Ensemble): Quark[] {
  if (columns.length === 0) throw new InputError("No column has a flavour: say which flavour each one holds.");
  const byName = new Map<string, Given & { pid: number }>();
  for (const { flavour, values } of columns) {
    const [pid, mixed] = new Set([...flavour.weights.keys()].map(Math.abs));
    if (mixed)
      throw new InputError(`${flavour.name} mixes two quarks, which a set keeps apart: give each its own column.`);
    const weights: Given["weights"] = [flavour.weights.get(pid) ?? 0, flavour.weights.get(-pid) ?? 0];
    if (!byName.has(flavour.name)) byName.set(flavour.name, { name: flavour.name, pid, weights, members: [] });
    byName.get(flavour.name)!.members.push(values);
  }
  const given = [...byName.values()];
  const size = given[0].members.length;
  const odd = given.find(({ members }) => members.length !== size);
  if (odd) {
    const sizes = `${given[0].name} has ${size} and ${odd.name} has ${odd.members.length}`;
    throw new InputError(`Each flavour needs a column for each member, but ${sizes}.`);
  }
  if (ensemble === "hessian" && size % 2 === 0) {
    throw new InputError(`A Hessian set is a central member and pairs, but each flavour has ${size} columns.`);
  }
  if (ensemble === "mean" && size > 1) for (const flavour of given) flavour.members = withMean(flavour.members);
  return QUARK_PIDS.flatMap((pid) => {
    const own = given.filter((flavour) => flavour.pid === pid);
    return own.length > 0 ? [solve(pid, own)] : [];
  });
}
