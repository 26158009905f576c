import { useMemo } from "react";
import type { Method } from "../../numerics/settings";
import { type Paced, usePaced } from "../state/use-paced";
import { type Evolution, evolvedColumns, toPoints } from "./evolution";
import type { Curves } from "./figure";

/** The evolved columns as curves. Those of an earlier Q stand in while slow work waits, but never another table's. */
export function useCurves(evolution: Evolution | undefined, method: Method, budgetMs: number): Paced<Curves> {
  const work = useMemo(() => {
    if (!evolution) return undefined;
    return () => ({
      evolution,
      to: evolution.to,
      points: evolvedColumns(evolution, method).map((cells) => toPoints(evolution.table, cells)),
    });
  }, [evolution, method]);
  const { outcome, waiting } = usePaced(work, budgetMs);
  const earlier = outcome?.value?.evolution;
  const keys = ["table", "columns", "from", "workbookOptions"] as const;
  const standsIn = !waiting || keys.every((key) => earlier?.[key] === evolution?.[key]);
  return { outcome: standsIn ? outcome : undefined, waiting };
}
