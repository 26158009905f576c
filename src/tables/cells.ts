/** A cell as a host passes it. Empty is null, "" or, in some builds of Excel, 0. */
export type Cell = number | string | boolean | null;

/** An argument of a formula: a range, one value, or left out. */
export type Argument = Cell[][] | Cell | undefined;

/** A result that spills. It never holds NaN, Infinity or null. */
export type Spill = (number | string)[][];

export function isBlank(cell: Cell | undefined): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

export function asRange(argument: Argument): Cell[][] {
  return Array.isArray(argument) ? argument : [[argument ?? null]];
}

export function isOmitted(argument: Argument): boolean {
  return asRange(argument).every((row) => row.every(isBlank));
}

/** For an optional argument that cannot be 0: some builds of Excel pass an empty cell as 0. */
export function isOmittedOrZero(argument: Argument): boolean {
  return asRange(argument).every((row) => row.every((cell) => cell === 0 || isBlank(cell)));
}

export function transpose<T>(rows: T[][]): T[][] {
  return (rows[0] ?? []).map((_, column) => rows.map((row) => row[column]));
}

export function groupBy<Item, Key>(items: Item[], key: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>(items.map((item) => [key(item), []]));
  for (const item of items) groups.get(key(item))!.push(item);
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
