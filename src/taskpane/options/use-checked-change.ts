import { useEffect, useRef, useState } from "react";
import type { Options } from "../../formulas/options/definitions";
import type { OptionLayer } from "../../formulas/options/parse";
import { resolveOptions } from "../../formulas/options/resolve";
import { InputError } from "../../numerics/errors";
import { Coupling } from "../../numerics/qcd/coupling";
import { applyLayer, checkConsistent } from "../../numerics/settings";
import { useOptions } from "../state/options";
import { attempt, messageOf } from "../state/outcome";
import { useWorkbook } from "../state/workbook";

/** In GeV. Tables start at or below the first. A coupling that misses the second serves no formula. */
const [USUAL_SCALE, HIGH_SCALE] = [2, 1000];

/** Refuses a change after which the coupling cannot run. Only the coupling's own fields must reach a low scale. */
export function checkCouplingRuns(options: Options, layer: OptionLayer): void {
  const next = applyLayer(options, layer);
  checkConsistent(next);
  const { alphas, qref, lambda } = next;
  const isOwn = "alphas" in layer || "qref" in layer || typeof layer.lambda === "number";
  if (isOwn && attempt(() => new Coupling(next).a(USUAL_SCALE)).problem) {
    const [coupling, advice] =
      lambda === "none"
        ? [`αs(${qref} GeV) = ${alphas}`, "lower αs or its reference scale"]
        : [`Λ = ${lambda} GeV`, "give Λ in GeV, such as 0.231"];
    throw new InputError(`With ${coupling} the coupling meets its pole above ${USUAL_SCALE} GeV: ${advice}.`);
  }
  new Coupling(next, next.mur).a(HIGH_SCALE, "Even the highest usual scale");
}

/** Changes the workbook's options, or rejects with the reason for the field that asked. */
export function useCheckedChange(): (layer: OptionLayer) => Promise<void> {
  const { change } = useOptions();
  const workbook = useWorkbook();
  return async (layer) => {
    checkCouplingRuns(resolveOptions(workbook.readOptions()), layer);
    await change(layer);
  };
}

/**
 * For a field that shows why `change` refused. Its `key` changes, and `onLapse` is called, when other options have taken
 * that cause away, so that the field starts afresh.
 */
export function useLapsingRefusal(
  options: Options,
  change: (layer: OptionLayer) => Promise<void>,
  onLapse?: () => void,
): { key: number; change(layer: OptionLayer): Promise<void> } {
  const [key, setKey] = useState(0);
  const refusal = useRef<{ layer: OptionLayer; message: string; under: Options }>();
  useEffect(() => {
    const refused = refusal.current;
    if (!refused || refused.under === options) return;
    if (attempt(() => checkCouplingRuns(options, refused.layer)).problem === refused.message) return;
    refusal.current = undefined;
    setKey((now) => now + 1);
    onLapse?.();
  }, [options, onLapse]);
  return {
    key,
    change: (layer) => {
      refusal.current = undefined;
      return change(layer).catch((error: unknown) => {
        refusal.current = { layer, message: messageOf(error), under: options };
        throw error;
      });
    },
  };
}
