// Makes the columns of a value's errors into sources that can be added in quadrature.
import type { ErrorSource } from "../description";
import { type Column, indexOf, type Parser } from "../parser";
import { isError } from "../roles";
import { givenSides } from "../values";
import { edgeOf } from "./owners";

const sideOf = (column: Column): number =>
  edgeOf(column) || ["error -", "error", "error +"].indexOf(column.role!.kind) - 1;
const likeness = ({ stem, traits }: Column): string =>
  [stem, ...[...traits].filter((trait) => trait !== "upper" && trait !== "lower")].join();
const isNegative = ({ numbers }: Column): boolean => numbers.every((value) => value <= 0) && numbers.some(Boolean);

/** Each error's columns, the upper side first. With no sign in its role, a lower side is known by its numbers. */
export function pairSides(columns: Column[]): Column[][] {
  const [sources, byLikeness] = [[] as Column[][], new Map<string, Column[]>()];
  for (const column of columns) {
    const opposes = (source: Column[] | undefined): boolean => {
      if (source?.length !== 1) return false;
      if (sideOf(column) !== 0) return sideOf(source[0]) === -sideOf(column);
      const isAlike = column.isMadeUp || likeness(column) === likeness(source[0]);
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
    if (!sideOf(sides[0]) && !sides[1] && sides[0].numbers.length === parser.rows.length) return source;
    const lacks = ["is empty, and counts as 0", "has one side only, which is taken for both"];
    for (const [count, lack] of lacks.slice(0, sideOf(sides[0]) ? 2 : sides.length).entries()) {
      const some = rows.filter((row) => givenSides(parser.table, source, row).filter(Boolean).length === count);
      if (some.length > 0) parser.note("assumed", `In ${parser.listRows(some)}, the error ${source.name} ${lack}.`);
    }
    return source;
  });
}
