import { useMemo } from "react";
import type { ScaleUnit } from "../../tables/scales";
import { type Scale, typedScale } from "./scale";

/** The scale that a field holds, if it holds one. It keeps its identity for as long as the text stays. */
export function useScale(typed: string, unit: ScaleUnit): Scale | undefined {
  return useMemo(() => typedScale(typed, unit, "Q")?.value, [typed, unit]);
}
