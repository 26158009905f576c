import { useEffect, useState } from "react";
import { withUnit } from "../../tables/labels";
import { parseScale } from "../../tables/scales";
import { address, cellArea } from "../../workbook/address";
import type { Located } from "../tables/geometry";
import type { Choosing } from "./choices";

/** Storing a setting makes the pane read its tables again, which a drag must not wait for. */
const REST_MS = 400;

export interface End {
  text: string;
  /** Where it was read. */
  source?: string;
}

/** The cell that our examples evolve to. */
function statedEnd({ block, table }: Located): End | undefined {
  const above = block.values.slice(0, table.across ? 0 : table.first);
  const row = above.findIndex(([label]) => /^to(?: Q)?$/i.test(String(label)));
  const value = above[row]?.[1];
  if (parseScale(value ?? null) === undefined) return undefined;
  return {
    text: withUnit(value, "GeV"),
    source: address(cellArea({ sheet: block.sheet, row: block.row + row, column: block.column + 1 })),
  };
}

/** The field for Q. What is typed there is stored once it rests. */
export function useEnd({ choices, choose }: Choosing, table: Located | undefined): [End, (text: string) => void] {
  const [typed, setTyped] = useState<string>();
  const { to, isToChosen } = choices;
  useEffect(() => {
    if (typed === undefined || (typed === to && isToChosen)) return undefined;
    const timer = setTimeout(() => choose({ to: typed, isToChosen: true }), REST_MS);
    return () => clearTimeout(timer);
  }, [typed, to, isToChosen, choose]);
  const stated = typed === undefined && !isToChosen && table ? statedEnd(table) : undefined;
  return [stated ?? { text: typed ?? to }, setTyped];
}
