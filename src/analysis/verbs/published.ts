import { PUBLISHED, publishedCells } from "../../published";
import type { Spill } from "../../formulas/cells";

/** A published table, or with no name the list of them. */
export function published(name?: string): Spill {
  if (name !== undefined) return publishedCells(name).cells.map((row) => row.map((cell) => (cell ?? "") as string));
  return [["name", "reference", "what"], ...PUBLISHED.map((table) => [table.name, table.reference, table.about])];
}
