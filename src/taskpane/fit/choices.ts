import type { PlaneResult } from "../../analysis/plane";
import { type KeptFields, useKeptFields } from "../state/kept";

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

export function useFitChoices(): KeptFields<FitChoices> {
  return useKeptFields("fit", FIRST_CHOICES);
}
