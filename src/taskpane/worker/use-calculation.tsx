import { Button, ProgressBar } from "@fluentui/react-components";
import { createContext, type ReactNode, useContext, useEffect, useRef, useState } from "react";
import { useOptions } from "../state/options";
import { attempt, type Outcome } from "../state/outcome";
import { ViewShownContext } from "../state/view";
import { TableData } from "../tables/table-data";
import { Hint, Row } from "../ui/layout";
import type { Calculator } from "./calculator";
import { type Job, nameOf } from "./runner";

/** A quicker job shows no progress, which would only flicker. */
const QUIET_MS = 700;

/** Each tab has its own, so that a long fit does not hold up the figure. */
export const CalculatorContext = createContext<Calculator | undefined>(undefined);

export interface Calculation<Input, Result> {
  /** While `waiting`, these three are those of an earlier input. */
  value?: Result;
  problem?: string;
  input?: Input;
  waiting: boolean;
  /** The progress of a slow job with a Cancel button, or a button that starts a cancelled one again. */
  status: ReactNode;
}

function encode(input: unknown): { json: string; tables: TableData[] } {
  const tables = new Set<TableData>();
  const json = JSON.stringify(input, (_, value: unknown) => {
    if (!(value instanceof TableData)) return value;
    tables.add(value);
    return { $table: value.serial };
  });
  return { json, tables: [...tables] };
}

/**
 * The result of a job of `jobs.ts`, off the page's thread. It runs again, cancelling the run before, when the contents
 * of `input` or the workbook's options change. A hidden view starts no job, and neither does an undefined `input`.
 */
export function useCalculation<Input, Result>(
  job: Job<Input, Result>,
  input: NoInfer<Input> | undefined,
): Calculation<Input, Result> {
  const calculator = useContext(CalculatorContext)!;
  const shown = useContext(ViewShownContext);
  const options = attempt(useOptions().workbookOptions);
  const { json, tables } = encode(input ?? null);
  const request = { job: nameOf(job), input: json, options };
  const key = input === undefined ? undefined : JSON.stringify(request);
  const [done, setDone] = useState<Outcome<Result> & { key: string; input: Input }>();
  const [progress, setProgress] = useState<{ key: string; share?: number }>();
  const [cancelled, setCancelled] = useState<string>();
  // A job that has begun goes on while its view is hidden.
  const begun = useRef<string>();
  if (shown) begun.current = key;
  const waiting = key !== undefined && done?.key !== key;
  const wanted = waiting && begun.current === key && cancelled !== key ? key : undefined;
  if (key === undefined && done) setDone(undefined);
  if (cancelled !== undefined && cancelled !== key) setCancelled(undefined);

  useEffect(() => {
    if (wanted === undefined) return undefined;
    const timer = setTimeout(() => setProgress({ key: wanted }), QUIET_MS);
    const cancel = calculator.submit({
      request,
      tables,
      onProgress: (share) => setProgress((now) => (now?.key === wanted ? { key: wanted, share } : now)),
      onDone: (outcome) => setDone({ ...(outcome as Outcome<Result>), key: wanted, input: input! }),
    });
    return () => {
      clearTimeout(timer);
      setProgress(undefined);
      cancel();
    };
    // eslint-disable-next-line react-hooks/exhaustive-deps -- `wanted` stands for the request and its tables.
  }, [calculator, wanted]);

  const isCancelled = waiting && cancelled === key;
  const status = (isCancelled || (waiting && progress?.key === key)) && (
    <Row>
      {isCancelled ? (
        <Hint>The calculation was cancelled.</Hint>
      ) : (
        <ProgressBar aria-label="Calculating" value={progress?.share} style={{ flex: 1 }} />
      )}
      <Button size="small" onClick={() => setCancelled(isCancelled ? undefined : key)}>
        {isCancelled ? "Calculate" : "Cancel"}
      </Button>
    </Row>
  );
  if (key === undefined || isCancelled) return { waiting, status };
  return { value: done?.value, problem: done?.problem, input: done?.input, waiting, status };
}
