import { useMemo } from "react";
import { describeCurve, describePoints } from "../../tables";
import type { Curve, Group, Points } from "../../tables/description";
import { useOptions } from "../state/options";
import { attempt } from "../state/outcome";
import type { SheetTable, TableOutcome } from "../tables/sheet-table";
import { useHeldTables } from "../tables/use-held-tables";
import type { Choices } from "./choices";
import { axisOf, type Scene } from "./drawing";
import { groupKeys } from "./names";
import { parseXRange } from "./ranges";
import { showCurve, type ShownCurve, showPoints } from "./shown";

/** The held tables, in the order of their choices. */
export interface Kept {
  curves: (TableOutcome<Curve> | undefined)[];
  points: (TableOutcome<Points> | undefined)[];
  /** f1 and g1. */
  grids: (TableOutcome<Curve> | undefined)[];
}

export function useKeptTables(choices: Choices): Kept {
  const idsOf = (list: { id: string }[]): string[] => list.map(({ id }) => id);
  return {
    curves: useHeldTables(idsOf(choices.curves), describeCurve),
    points: useHeldTables(idsOf(choices.points), describePoints),
    grids: useHeldTables([choices.f1 || undefined, choices.g1 || undefined], describeCurve),
  };
}

export function keptGroups({ content }: SheetTable<Curve>, keys: string[]): Group[] {
  const own = groupKeys(content?.groups ?? []);
  return content?.groups.filter((_, index) => keys.includes(own[index])) ?? [];
}

/** The kept curves and points, and what is chosen of the followed table. With `isAlone`, only its first curve. */
export function useScene(
  choices: Choices,
  kept: Kept,
  followed: SheetTable<Curve> | undefined,
  chosen: Group[],
  isAlone: boolean,
): Scene {
  const { workbookOptions } = useOptions();
  const { curves: keptCurves, points: keptPoints, logX, xRange, input, envelope } = choices;

  const curves = useMemo(() => {
    const show = (table: SheetTable<Curve>, groups: Group[]): ShownCurve[] =>
      groups.length > 0 ? [showCurve(table, groups, workbookOptions)] : [];
    if (isAlone && followed) return show(followed, chosen.slice(0, 1));
    const shown = keptCurves.flatMap(({ id, groups }, index) => {
      const table = followed?.id === id ? followed : kept.curves[index]?.value;
      if (!table?.content) return [];
      const own = keptGroups(table, groups);
      return show(
        table,
        table.content.groups.filter((group) => own.includes(group) || (table === followed && chosen.includes(group))),
      );
    });
    return !followed || keptCurves.some(({ id }) => id === followed.id) ? shown : [...shown, ...show(followed, chosen)];
  }, [keptCurves, kept.curves, followed, chosen, isAlone, workbookOptions]);

  return useMemo(() => {
    const points = (isAlone ? [] : keptPoints).flatMap(({ panel }, index) => {
      const table = kept.points[index]?.value;
      return (table && attempt(() => showPoints(table, panel)).value) ?? [];
    });
    const [f1, g1] = kept.grids.map((grid) => (grid?.value?.content ? grid.value : undefined));
    return {
      curves,
      points,
      axis: axisOf(curves, points, logX, attempt(() => parseXRange(xRange)).value),
      withInput: isAlone || (input === "auto" ? keptCurves.length === 0 : input === "shown"),
      withEnvelope: envelope && !isAlone,
      soffer: f1 && g1 && !isAlone ? [f1, g1] : undefined,
    };
  }, [curves, keptCurves, keptPoints, kept.points, kept.grids, logX, xRange, input, envelope, isAlone]);
}
