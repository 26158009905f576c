// A description in one line: for a person, and as the list of roles that gives it again.
import { InputError } from "../numerics/errors";
import { groupBy, isBlank, quote } from "./cells";
import { findTable } from "./describe";
import type { Cells, Description } from "./description";
import { formatRole, parseRole, type Role, spansOf } from "./roles";
import { flavouredRole } from "./stated/own-headers";

type Described = Pick<Description<unknown>, "table" | "columns">;

const MAX_SPANS = 4;
const SPAN = /^(\d{1,6})(?:-(\d{1,6}))?$/;
/** A header that can stand in a list of roles, also inside the brackets of a setting. */
const SAFE_NAME = /^[^;="()]{1,40}(?:\([^;="()]{0,20}\))?$/;

/** "x in A; value (u) in B, D; error (percent) in C; replica in E:Z". A file's columns have numbers. */
export function summaryOf({ table: { naming, across, derived }, columns }: Described): string {
  const margin = (column: number): string => (across ? naming.row(column) : naming.column(column)).split(" ").at(-1)!;
  const used = columns.filter(({ role }) => role && role.kind !== "unused");
  const parts = [...groupBy(used, ({ role }) => formatRole(role!))].map(([role, all]) => {
    const spans = spansOf([...new Set(all.map(({ column }) => derived[column] ?? column))].map((at) => [at, role]));
    const shown = spans.slice(0, MAX_SPANS).map(({ from, to }) => {
      const [first, last] = [margin(from), margin(to)];
      return from === to ? first : `${first}${Number(first) && !across ? "-" : ":"}${last}`;
    });
    const name = role.includes(", ") ? `${role.replace(", ", " (")})` : role;
    return `${name} in ${shown.join(", ")}${spans.length > MAX_SPANS ? " …" : ""}`;
  });
  return parts.join("; ");
}

/**
 * What `parseRoles` reads as the role of every column that our own headers do not state, so that nothing is left to
 * guess. Columns go by their headers where they can, which stay right when a column is inserted.
 */
export function formatRoles({ table: { names, derived }, columns }: Described): string {
  const counts = groupBy(names, (name) => name.toLowerCase());
  const isNamed = (name: string): boolean =>
    counts.get(name.toLowerCase())!.length === 1 && SAFE_NAME.test(name) && !SPAN.test(name);
  const bins = new Set(
    columns.filter(({ role }) => role?.kind === "bin").map(({ column }) => derived[column] ?? column),
  );
  const roles = columns.flatMap(({ column, role }): [number, string][] => {
    const isMiddle = role?.kind !== "bin" && bins.has(derived[column]);
    const own = flavouredRole(names[column]);
    return !role || isMiddle || (own && formatRole(own) === formatRole(role)) ? [] : [[column, formatRole(role)]];
  });
  const items = spansOf(roles).flatMap(({ from, to, text }) => {
    const own = names.slice(from, to + 1);
    const keys = own.length <= MAX_SPANS && own.every(isNamed) ? own : [from < to ? `${from + 1}-${to + 1}` : from + 1];
    return keys.map((key) => `${key}=${text}`);
  });
  return items.join("; ");
}

/** Reads the command's `2=value; stat=error, percent; 4-100=replica`. Columns count from 1. */
export function parseRoles(list: string, given: Cells): Record<number, Role> {
  const { names, cells, first, last, naming } = findTable(given);
  const roles: Record<number, Role> = {};
  for (const item of list.split(";").filter((text) => text.trim() !== "")) {
    const equals = item.lastIndexOf("=");
    if (equals < 0) throw new InputError(`The roles have ${quote(item)}: give a column and its role, such as 2=value.`);
    const key = item.slice(0, equals).trim();
    const [, from, to = from] = SPAN.exec(key) ?? [];
    const columns = [...names.keys()].filter((at) =>
      from ? at + 1 >= Number(from) && at < Number(to) : key !== "" && names[at].toLowerCase() === key.toLowerCase(),
    );
    const refusal = (problem: string): InputError => new InputError(`The roles have ${quote(key)}, which ${problem}.`);
    if (columns.length === 0 || (from && columns.length <= Number(to) - Number(from)))
      throw refusal(`is not one of the ${names.length} columns of ${naming.table}`);
    const role = parseRole(item.slice(equals + 1));
    const isEmpty = cells.slice(first, last + 1).every((row) => columns.every((column) => isBlank(row[column])));
    if (isEmpty && !["unused", "result", "label"].includes(role.kind)) throw refusal(`is empty in ${naming.table}`);
    for (const column of columns) roles[column] = role;
  }
  return roles;
}
