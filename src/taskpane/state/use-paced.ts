import { useEffect, useMemo, useRef, useState } from "react";
import { attempt, type Outcome } from "./outcome";

/** How long the input has to rest before slow work runs. */
const REST_MS = 150;

export interface Paced<T> {
  /** While `waiting`, the outcome of the work before. */
  outcome: Outcome<T> | undefined;
  waiting: boolean;
}

/**
 * The outcome of `work`, which runs again when its identity changes: at once while it keeps within `budgetMs`,
 * and otherwise when the changes pause. So a slider stays smooth whatever the method or the table's size.
 */
export function usePaced<T>(work: (() => T) | undefined, budgetMs: number): Paced<T> {
  // Two runs, so that one slow run of cold code does not count.
  const costs = useRef([0, 0]);
  const latest = useRef<Outcome<T>>();
  const [deferred, setDeferred] = useState<{ work: () => T; outcome: Outcome<T> }>();

  const timed = useRef((run: () => T): Outcome<T> => {
    const start = performance.now();
    latest.current = attempt(run);
    costs.current = [costs.current[1], performance.now() - start];
    return latest.current;
  }).current;

  const immediate = useMemo(
    () => (work && Math.min(...costs.current) <= budgetMs ? timed(work) : undefined),
    [work, budgetMs, timed],
  );

  useEffect(() => {
    if (!work || immediate) return undefined;
    const timer = setTimeout(() => setDeferred({ work, outcome: timed(work) }), REST_MS);
    return () => clearTimeout(timer);
  }, [work, immediate, timed]);

  if (!work) return { outcome: undefined, waiting: false };
  const outcome = immediate ?? (deferred?.work === work ? deferred.outcome : undefined);
  return { outcome: outcome ?? latest.current, waiting: !outcome };
}
