// Which value each error, and each edge of a band, belongs to: the one that it is named after, or else the one before.
import { groupBy } from "../cells";
import type { Column, Parser } from "../parser";
import { isError } from "../roles";

/** `side` is set if the name follows a d, δ or e: the side that ROOT's `eyl` and `eyh` are on, or else 0. */
type Namesake = (column: Column, before?: Column) => { of: Column; side?: number } | undefined;

/** What is put before a quantity's name for its error: dA, δA, ey, sigA. */
const PREFIXED = /^(?:d|δ|e|sig)([^/]+)/;
/** The share of rows in which two edges must enclose the value. The edges of a variation may cross it. */
const ENCLOSING = 0.8;

export function encloses(parser: Parser, value: Column, a: Column, b: Column): boolean {
  const rows = parser.alongside(value, a, b);
  return rows.filter(([mid, one, other]) => (mid - one) * (mid - other) <= 0).length >= ENCLOSING * rows.length;
}

/** Finds the quantity that a column is named after: `u` for `u err`, `du` or `xh1u low`. The last before it counts. */
export function namesakesAmong(quantities: Column[]): Namesake {
  const [byStem, byFlavour] = [groupBy(quantities, ({ stem }) => stem), groupBy(quantities, (it) => it.flavour?.name)];
  return (column) => {
    const nearest = (key = "", side?: number, index: typeof byFlavour = byStem): ReturnType<Namesake> => {
      const all = key === "" ? [] : (index.get(key) ?? []).filter((other) => other !== column);
      return all[0] && { of: all.findLast((other) => other.column < column.column) ?? all[0], side };
    };
    const name = (!column.subject && PREFIXED.exec(column.stem)?.[1]) || "";
    const side = { l: -1, h: 1 }[name.slice(-1)];
    const prefixed = nearest(name, 0) ?? (side ? nearest(name.slice(0, -1), side) : undefined);
    return prefixed ?? nearest(column.stem) ?? nearest(column.flavour?.name, undefined, byFlavour);
  };
}

export const edgeOf = ({ role, edge }: Column): number =>
  role ? Number(role.kind === "upper") - Number(role.kind === "lower") : edge;

/** Each lower edge with its upper one, in their order. Those whose roles are only guessed must have one name. */
export function pairEdges(columns: Column[]): [Column, Column][] {
  const waiting = new Map<string, Column>();
  let last: Column | undefined;
  return columns.filter(edgeOf).flatMap((column): [Column, Column][] => {
    const rivals = [waiting.get(column.stem), (column.isStated || last?.isStated) && last];
    const first = rivals.find((other) => other && edgeOf(other) !== edgeOf(column));
    last = first ? undefined : column;
    if (first) waiting.delete(first.stem);
    else waiting.set(column.stem, column);
    return first ? [[first, column]] : [];
  });
}

export function findOwners(parser: Parser, all: Column[], namesakeOf = namesakesAmong(all)): void {
  const values = new Set(all);
  const firstEdges = new Map(pairEdges(parser.columns).map(([first, second]) => [second, first]));
  let before: Column | undefined;
  parser.columns.forEach((column, at) => {
    const first = firstEdges.get(column);
    if (values.has(column)) before = column;
    column.owner = column.role && isError(column.role) ? (namesakeOf(column, before)?.of ?? before) : undefined;
    if (!first) return;
    const isNamed = column.edge !== 0 && column.stem === first.stem && Number.isNaN(Number(column.stem));
    const near = isNamed ? [] : [before!, parser.columns[at + 1]].filter((other) => values.has(other));
    first.owner = namesakeOf(column)?.of ?? near.find((other) => encloses(parser, other, first, column)) ?? near.at(0);
    column.owner = first.owner ?? first;
  });
}
