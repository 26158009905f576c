import { useMemo } from "react";
import type { Scale } from "../scales/scale";
import { useOptions } from "../state/options";
import { attempt } from "../state/outcome";
import { usePaced } from "../state/use-paced";
import type { Choices } from "./choices";
import { parseXRange } from "./ranges";
import type { ShownCurve } from "./shown";
import { chargesIn, integrandsIn, type TableCharges } from "./table-charges";

const BUDGET_MS = 15;

export interface ShownCharges {
  /** Undefined while their fold is closed, or they are still to come. */
  value: { to: Scale; tables: TableCharges[] } | undefined;
  waiting: boolean;
}

export function useCharges(
  curves: ShownCurve[],
  to: Scale | undefined,
  { charges, chargeRange, envelope }: Choices,
): ShownCharges {
  const { workbookOptions } = useOptions();
  const integrands = useMemo(
    () => (charges ? integrandsIn(curves, workbookOptions) : undefined),
    [charges, curves, workbookOptions],
  );
  const work = useMemo(() => {
    if (!integrands || !to) return undefined;
    const range = attempt(() => parseXRange(chargeRange)).value;
    return () => ({ integrands, to, tables: chargesIn(integrands, to.q, range, envelope) });
  }, [integrands, to, chargeRange, envelope]);
  const { outcome, waiting } = usePaced(work, BUDGET_MS);
  return { value: outcome?.value?.integrands === integrands ? outcome?.value : undefined, waiting };
}
