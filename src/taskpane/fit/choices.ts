import type { PlaneResult } from "../../analysis/plane";
import { useKept } from "../state/kept";

/** The value of `usual` that stands for a shape on a sheet. */
export const ON_A_SHEET = "sheet";

/** What the workbook keeps of the tab, besides the points, which are the Compare tab's. "" leaves it to the tables. */
export const FIRST_CHOICES = {
  /** The name of a usual shape. */
  usual: "",
  /** The id of the shape on a sheet. */
  shape: "",
  order: "",
  scale: "2 GeV",
  replicas: "",
  seed: "",
  /** Earlier fits that stay in the plane, each with the scale of its charges in GeV. */
  kept: [] as { q: number; result: PlaneResult }[],
};

export type FitChoices = typeof FIRST_CHOICES;

export function useFitChoices(): { choices: FitChoices; choose(changes: Partial<FitChoices>): void } {
  const [choices, set] = useKept("fit", FIRST_CHOICES);
  return { choices, choose: (changes) => set((now) => ({ ...now, ...changes })) };
}
