/** A cell as a host passes it. Empty is null, "" or, in some builds of Excel, 0. */
export type Cell = number | string | boolean | null;

export function isBlank(cell: Cell | undefined): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

export function transpose<T>(rows: T[][]): T[][] {
  return (rows[0] ?? []).map((_, column) => rows.map((row) => row[column]));
}

export function groupBy<Item, Key>(items: Item[], key: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const own = key(item);
    if (!groups.get(own)?.push(item)) groups.set(own, [item]);
  }
  return groups;
}

/** A cell as a message quotes it. */
export function quote(cell: Cell | undefined): string {
  if (isBlank(cell)) return "an empty cell";
  if (typeof cell === "object") return "an error value";
  if (typeof cell !== "string") return String(cell).replace(/^true$|^false$/, (word) => word.toUpperCase());
  const text = cell.trim().replace(/\s+/g, " ");
  return `"${text.length > 40 ? `${text.slice(0, 39)}…` : text}"`;
}
