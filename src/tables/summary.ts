// A description in one line: for a person, and as the list of roles that gives it again.
import type { ColumnReading, Description } from "./description";
import { formatRole, formatRoleList, spansOf } from "./roles";

const MAX_SPANS = 4;

/** "x in A; value in B, D; error, percent in C; replica in E:Z". A file's columns have numbers. */
export function summaryOf({ table, columns }: Pick<Description<unknown>, "table" | "columns">): string {
  const { naming, across, derived } = table;
  const margin = (column: number): string => (across ? naming.row(column) : naming.column(column)).split(" ").at(-1)!;
  const places = new Map<string, Set<number>>();
  for (const { column, role } of columns) {
    if (!role || role.kind === "unused") continue;
    const text = formatRole(role).replace(/, (.*)/, " ($1)");
    places.set(text, (places.get(text) ?? new Set<number>()).add(derived[column] ?? column));
  }
  const parts = [...places].map(([role, all]) => {
    const spans = spansOf([...all].map((column) => [column, role]));
    const shown = spans.slice(0, MAX_SPANS).map(({ from, to }) => {
      const [first, last] = [margin(from), margin(to)];
      return from === to ? first : `${first}${Number(first) && !across ? "-" : ":"}${last}`;
    });
    return `${role} in ${shown.join(", ")}${spans.length > MAX_SPANS ? " …" : ""}`;
  });
  return parts.join("; ");
}

/** What `parseRoles` reads as the role of every column, so that nothing is left to guess. */
export function formatRoles({ columns }: { columns: ColumnReading[] }): string {
  return formatRoleList(Object.fromEntries(columns.flatMap(({ column, role }) => (role ? [[column, role]] : []))));
}
