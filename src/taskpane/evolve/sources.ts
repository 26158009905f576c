// From a table of the figure to the sources that it gives.
import { type Source, sourceOf } from "../../analysis/curve";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import type { Curve, Description, Group } from "../../tables/description";
import { attempt, type Outcome } from "../state/outcome";
import { groupKeys } from "./names";

/** More curves of one table than this cannot be told apart. */
export const MAX_PLOTTED = 6;
/** At its own scale a curve is the same whatever that scale is. This one is above any pole. */
const ANY_SCALE = { text: "100 GeV" };

export interface Sources {
  sources: Source[];
  /** Those whose Q₀ is not known, and of which only the input is drawn. */
  unscaled: Source[];
  problems: string[];
}

export function groupsOf({ content }: Description<Curve>, keys: string[]): Group[] {
  const [own, wanted] = [groupKeys(content?.groups ?? []), new Set(keys)];
  return content?.groups.filter((_, index) => wanted.has(own[index])) ?? [];
}

// A source keeps its identity, as what has been calculated of it is kept under that.
const opened = new WeakMap<Group, [WorkbookOptions, Outcome<Source>]>();

export function sourcesOf(table: Description<Curve>, keys: string[], workbook: WorkbookOptions): Sources {
  const found: Sources = { sources: [], unscaled: [], problems: [] };
  for (const group of groupsOf(table, keys).slice(0, MAX_PLOTTED)) {
    const hasScale = table.content!.scales !== undefined || group.scale !== undefined;
    if (opened.get(group)?.[0] !== workbook) {
      const scaled = hasScale ? group : { ...group, scale: ANY_SCALE };
      opened.set(group, [workbook, attempt(() => sourceOf(table, scaled, { workbook }))]);
    }
    const { value, problem } = opened.get(group)![1];
    if (value) found[hasScale ? "sources" : "unscaled"].push(value);
    else found.problems.push(problem);
  }
  return found;
}
