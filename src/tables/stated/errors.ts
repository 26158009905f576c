// Makes the columns of a value's errors into sources that can be added in quadrature.
import type { ErrorSource } from "../description";
import { type Column, indexOf, type Parser } from "../parser";
import { isError } from "../roles";
import { givenSides } from "../values";

const sideOf = ({ role }: Column): number =>
  role!.kind === "error" ? 0 : ["error +", "upper"].includes(role!.kind) ? 1 : -1;
const likeness = ({ heading: { stem, traits } }: Column): string =>
  [stem, ...[...traits].filter((trait) => trait !== "upper" && trait !== "lower")].join();
const isNegative = ({ numbers }: Column): boolean =>
  numbers.every((value) => value <= 0) && numbers.some((value) => value < 0);

/** Each error's columns, the upper side first. With no sign in its role, a lower side is known by its numbers. */
export function pairSides(columns: Column[]): Column[][] {
  const sources: Column[][] = [];
  const byLikeness = new Map<string, Column[]>();
  for (const column of columns) {
    const opposes = (source: Column[] | undefined): boolean => {
      if (source?.length !== 1) return false;
      if (sideOf(column) !== 0) return sideOf(source[0]) === -sideOf(column);
      const isAlike = column.heading.isMadeUp || likeness(column) === likeness(source[0]);
      return isAlike && !column.role!.correlated && isNegative(column) && !isNegative(source[0]);
    };
    const source = [byLikeness.get(likeness(column)), sources.at(-1)].find(opposes);
    if (source) source.splice(sideOf(column) > 0 ? 0 : 1, 0, column);
    else byLikeness.set(likeness(column), sources[sources.push([column]) - 1]);
  }
  return sources;
}

export function toSource(sides: Column[]): ErrorSource {
  const [{ role, name }] = sides;
  return {
    name: name.replace(sides.length > 1 ? /[\s_]*[([]?\+[)\]]?(?=$| \[%\])/ : "± ", "") || "error",
    columns: sides.map(indexOf) as ErrorSource["columns"],
    size: isError(role!) ? (role!.size ?? "absolute") : "edges",
    correlated: role!.correlated ?? false,
  };
}

/** Names those of `rows` that lack an error, or one of its sides. */
export function readErrors(parser: Parser, columns: Column[], rows: number[]): ErrorSource[] {
  const [level] = parser.having("level").map(indexOf);
  return pairSides(columns).map((sides) => {
    const source = { ...toSource(sides), ...(level !== undefined && { level }) };
    const counts = rows.map((row) => givenSides(parser.table, source, row).filter(Boolean).length);
    const wanted = sides[0].role!.kind === "error" ? sides.length : 2;
    const [none, one] = [0, 1].map((count) => rows.filter((_, at) => counts[at] === count && count < wanted));
    const say = (some: number[], text: string): unknown =>
      some.length > 0 && parser.note("assumed", `In ${parser.listRows(some)}, the error ${source.name} ${text}.`);
    say(none, "is empty, and counts as 0");
    say(one, "has one side only, which is taken for both");
    return source;
  });
}
