import { useMemo } from "react";
import { compare, type Comparison, uncertaintyOf } from "../../analysis/comparison/compare";
import { type Impact, impactOf } from "../../analysis/comparison/impact";
import { readScale } from "../../tables/scales";
import type { Outcome } from "../state/outcome";
import { usePaced } from "../state/use-paced";
import type { Kept } from "./choices";
import type { Inputs } from "./use-inputs";

/** What a keystroke may spend on the comparison. */
const BUDGET_MS = 50;

export function useComparison(
  kept: Kept,
  inputs: Inputs,
): { compared?: Outcome<Comparison>; impact?: Outcome<Impact>; waiting: boolean } {
  const { measured, rows, given } = inputs;
  const [theory, covariance, curve] = [inputs.theory?.value, inputs.matrix?.value?.content, inputs.curve?.value];
  const { uncorrelated, curveUncertainty, proposal, impactScale } = kept;
  const reweight = kept.reweight && theory !== undefined && uncertaintyOf(theory).kind === "replicas";
  const lacksMatrix = kept.matrix !== "" && !covariance;
  const work = useMemo(
    () =>
      measured && theory && !lacksMatrix
        ? () => compare(measured, theory, { rows, covariance, uncorrelated, curveUncertainty, proposal, reweight })
        : undefined,
    [measured, theory, lacksMatrix, rows, covariance, uncorrelated, curveUncertainty, proposal, reweight],
  );
  const first = usePaced(work, BUDGET_MS);
  const comparison = first.waiting ? undefined : first.outcome?.value;
  const more = useMemo(
    () =>
      comparison?.reweighting && curve?.content
        ? () => impactOf(comparison, curve, readScale(impactScale, "The scale"), given)
        : undefined,
    [comparison, curve, impactScale, given],
  );
  const second = usePaced(more, BUDGET_MS);
  return { compared: first.outcome, impact: second.outcome, waiting: first.waiting || second.waiting };
}
