import { useState } from "react";
import { shapeOf } from "../../analysis/shape";
import { columnsOf, type Curve } from "../../tables";
import { columnAt } from "../tables/geometry";
import type { SheetTable } from "../tables/sheet-table";
import type { Area } from "../../workbook";
import { fullAddress } from "../../workbook/address";
import type { Choices } from "./choices";
import { groupKeys } from "./names";

/** What tells a table from others, whatever is added to its right or beneath it. */
export function placeOf({ block }: SheetTable<unknown>): string {
  return JSON.stringify([block.sheet, block.row, block.column]);
}

/** The keys that a click chooses: a group by its columns, and groups by their x. Elsewhere it changes nothing. */
function clicked(table: SheetTable<Curve>, selection: Area | undefined): string[] | "all" | undefined {
  const { groups } = table.content!;
  const column = columnAt(table, selection);
  // A shape's columns on the sheet are not those of its curves.
  if (column === undefined || shapeOf(table.table)) return "all";
  const line = table.table.across ? selection!.column - table.block.column : selection!.row - table.block.row;
  const isOneCell = selection!.rows * selection!.columns === 1;
  if (isOneCell && line < (table.table.header ?? table.table.first)) return undefined;
  const chosen = groupKeys(groups).filter(
    (_, index) => columnsOf(groups[index]).includes(column) || groups[index].x === column,
  );
  if (chosen.length === groups.length) return "all";
  return chosen.length > 0 ? chosen : undefined;
}

interface State {
  place: string;
  selection: Area | undefined;
  keys: string[] | "all";
}

/** The keys of the groups of the selected table that are plotted and inserted. */
export function useGroupChoice(
  table: SheetTable<Curve> | undefined,
  selection: Area | undefined,
  resumed: Choices["selected"],
): [string[], (keys: string[]) => void] {
  const [stored, setState] = useState<State>({ place: "", selection: undefined, keys: "all" });
  let state = stored;
  if (table?.content && (placeOf(table) !== state.place || selection !== state.selection)) {
    const before = placeOf(table) === state.place ? state.keys : "all";
    const isResumed = !state.place && resumed && selection && fullAddress(resumed.area) === fullAddress(selection);
    const keys = isResumed ? resumed.groups : (clicked(table, selection) ?? before);
    setState((state = { place: placeOf(table), selection, keys }));
  }
  const all = groupKeys(table?.content?.groups ?? []);
  const wanted = new Set(state.keys === "all" ? all : state.keys);
  const chosen = all.filter((key) => wanted.has(key));
  // A header may have been renamed.
  return [chosen.length < wanted.size ? all : chosen, (keys) => setState({ ...state, keys })];
}
