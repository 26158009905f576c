import { InputError } from "../../numerics/errors";
import { columnWord, type Grid, marginName, width } from "./table";

export interface Run {
  start: number;
  length: number;
}

/** Rising columns, as groups of neighbours. */
export function runsOf(columns: number[]): Run[] {
  const runs: Run[] = [];
  for (const column of columns) {
    const run = runs.at(-1);
    if (run && run.start + run.length === column) run.length++;
    else runs.push({ start: column, length: 1 });
  }
  return runs;
}

/** "B, D:F" */
export function formatColumns(grid: Grid, columns: number[]): string {
  return runsOf(columns)
    .map(
      ({ start, length }) => marginName(grid, start) + (length > 1 ? `:${marginName(grid, start + length - 1)}` : ""),
    )
    .join(", ");
}

/** Reads "B, D:F" as rising columns of the grid. */
export function parseColumns(grid: Grid, text: string): number[] {
  const all = [...Array(width(grid)).keys()];
  const byName = new Map(all.map((column) => [marginName(grid, column), column]));
  const allowed = `${columnWord(grid)}s within ${formatColumns(grid, all)}`;
  const pieces = text.replace(/\s*[:–-]\s*/g, ":").match(/[^\s,;]+/g);
  if (!pieces) throw new InputError(`Name one or more ${allowed}.`);

  const chosen = new Set<number>();
  for (const piece of pieces) {
    const ends = piece.split(":").map((name) => byName.get(name.toUpperCase()) ?? NaN);
    if (ends.length > 2 || ends.some(Number.isNaN)) throw new InputError(`"${piece}" is not among the ${allowed}.`);
    for (let column = Math.min(...ends); column <= Math.max(...ends); column++) chosen.add(column);
  }
  return all.filter((column) => chosen.has(column));
}
