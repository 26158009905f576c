// Which value each error, and each edge of a band, belongs to: the one that it is named after, or else the one before.
import { type Column, flavourOf, type Parser } from "../parser";
import { isError } from "../roles";

/** Of two edges with no value, the second belongs to the first. */
export type Owners = Map<Column, Column>;

/** What is put before a quantity's name for its error: dA, δA, ey, sigA. */
const PREFIXED = /^(?:d|δ|e|sig)([^/]+)/;
/** The share of rows in which two edges must enclose the value. The edges of a variation may cross it. */
const ENCLOSING = 0.8;

export function groupBy<Item, Key>(items: Item[], key: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const own = key(item);
    if (!groups.get(own)?.push(item)) groups.set(own, [item]);
  }
  return groups;
}

export function encloses(parser: Parser, value: Column, a: Column, b: Column): boolean {
  const rows = parser.alongside(value, a, b);
  const inside = rows.filter(([middle, one, other]) => (middle - one) * (middle - other) <= 0);
  return inside.length >= ENCLOSING * rows.length;
}

export interface Namesake {
  column: Column;
  /** Set if its name follows a d, δ or e: the side that ROOT's `eyl` and `eyh` are on, or else 0. */
  side?: number;
}

/** Finds the quantity that a column is named after: `u` for `u err`, `du` or `xh1u low`. The last before it counts. */
export function namesakesAmong(quantities: Column[]): (column: Column) => Namesake | undefined {
  const byStem = groupBy(quantities, ({ heading }) => heading.stem);
  const byFlavour = groupBy(quantities, (column) => flavourOf(column)?.name);
  return (column) => {
    const { stem, subject, flavour } = column.heading;
    const nearest = (key = "", index: typeof byFlavour = byStem, side?: number): Namesake | undefined => {
      const all = key === "" ? [] : (index.get(key) ?? []).filter((other) => other !== column);
      return all[0] && { column: all.findLast((other) => other.column < column.column) ?? all[0], side };
    };
    const name = (!subject && PREFIXED.exec(stem)?.[1]) || "";
    const side = ["l", "", "h"].indexOf(name.slice(-1)) - 1;
    const prefixed = nearest(name, byStem, 0) ?? (side < -1 ? undefined : nearest(name.slice(0, -1), byStem, side));
    return prefixed ?? nearest(stem) ?? nearest(flavour?.name, byFlavour);
  };
}

/** Each lower edge with its upper one, in their order. Those whose roles are only guessed must have one name. */
export function pairEdges(columns: Column[], edgeOf = edgeByRole): [Column, Column][] {
  const waiting = new Map<string, Column>();
  let last: Column | undefined;
  return columns.filter(edgeOf).flatMap((column): [Column, Column][] => {
    const first = [waiting.get(column.heading.stem), (column.isStated || last?.isStated) && last].find(
      (other) => other && edgeOf(other) !== edgeOf(column),
    );
    last = first ? undefined : column;
    if (first) waiting.delete(first.heading.stem);
    else waiting.set(column.heading.stem, column);
    return first ? [[first, column]] : [];
  });
}

const edgeByRole = ({ role }: Column): number => Number(role?.kind === "upper") - Number(role?.kind === "lower");

/** `values` may own what has no name. `namesakeOf` is given the value before, too. */
export function ownersOf(
  parser: Parser,
  values: Set<Column>,
  namesakeOf: (column: Column, before: Column | undefined) => Namesake | undefined = namesakesAmong([...values]),
): Owners {
  const owners: Owners = new Map();
  const firstEdges = new Map(pairEdges(parser.columns).map(([first, second]) => [second, first]));
  let before: Column | undefined;
  parser.columns.forEach((column, at) => {
    const first = firstEdges.get(column);
    if (values.has(column)) before = column;
    else if (first) {
      const { stem, edge } = column.heading;
      const isNamed = edge !== 0 && stem === first.heading.stem && Number.isNaN(Number(stem));
      const near = isNamed ? [] : [before!, parser.columns[at + 1]].filter((other) => values.has(other));
      const enclosed = near.find((other) => encloses(parser, other, first, column));
      const owner = namesakeOf(column, undefined)?.column ?? enclosed ?? near.at(0);
      if (owner) owners.set(first, owner);
      owners.set(column, owner ?? first);
    } else if (column.role && isError(column.role)) {
      const owner = namesakeOf(column, before)?.column ?? before;
      if (owner) owners.set(column, owner);
    }
  });
  return owners;
}
