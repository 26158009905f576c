import { note, type Note, rowLabel, type Table } from "../tables";

function groupedBy(places: number[], key: (place: number) => unknown): number[][] {
  const groups = new Map<unknown, number[]>(places.map((place) => [key(place), []]));
  for (const place of places) groups.get(key(place))!.push(place);
  return [...groups.values()];
}

/**
 * The places in `rows` of a grid's nodes, less rows that repeat an earlier one in every cell, as where two ranges of x
 * were joined. An inner scale whose nodes all come twice is a threshold, and keeps both.
 */
export function withoutRepeats(
  table: Table,
  rows: number[],
  scales: ArrayLike<number>,
  others: ArrayLike<number>[],
): { kept: number[]; notes: Note[] } {
  const places = [...rows.keys()];
  const atScales = groupedBy(places, (place) => scales[place]).sort(([a], [b]) => scales[a] - scales[b]);
  const isSame = (a: number, b: number): boolean =>
    table.cells[rows[a]].every((cell, column) => cell === table.cells[rows[b]][column]);
  const repeats = new Set(
    atScales.flatMap((atScale, index) => {
      const nodes = groupedBy(atScale, (place) => others.map((axis) => axis[place]).join());
      const isThreshold = index > 0 && index < atScales.length - 1 && nodes.every(({ length }) => length > 1);
      return nodes.flatMap((node) =>
        node.filter((place, at) => at > 0 && isSame(place, node[at - 1])).slice(0, node.length - (isThreshold ? 2 : 1)),
      );
    }),
  );
  if (repeats.size === 0) return { kept: places, notes: [] };
  const kept = places.filter((place) => !repeats.has(place));
  const [first] = places.filter((place) => repeats.has(place));
  const which = `${rowLabel(table, rows[first])}${repeats.size > 1 ? ` and ${repeats.size - 1} more` : ""}`;
  return { kept, notes: [note("left out", `Left out, as it repeats an earlier row: ${which}.`)] };
}
