import { useContext, useEffect, useState } from "react";
import type { Workbook } from "../../workbook";
import { type Outcome, settled } from "./outcome";
import { ViewShownContext } from "./view";
import { useWorkbook } from "./workbook";

/**
 * The latest result of `read`, which runs again whenever the workbook is edited while the view is shown.
 * Changes during a read make one more read, not one each. `read` must keep its identity between renders.
 */
export function useWorkbookRead<T>(read: (workbook: Workbook) => Promise<T>): Outcome<T> | undefined {
  const workbook = useWorkbook();
  const shown = useContext(ViewShownContext);
  const [outcome, setOutcome] = useState<Outcome<T>>();

  useEffect(() => {
    if (!shown) return undefined;
    let stopped = false;
    let reading = false;
    let stale = false;
    const refresh = async (): Promise<void> => {
      stale = true;
      if (reading) return;
      reading = true;
      while (stale && !stopped) {
        stale = false;
        const next = await settled(read(workbook));
        if (!stopped) setOutcome(next);
      }
      reading = false;
    };
    const stopListening = workbook.onChange(({ kind }) => kind !== "selection" && void refresh());
    void refresh();
    return () => {
      stopped = true;
      stopListening();
    };
  }, [workbook, shown, read]);

  return outcome;
}
