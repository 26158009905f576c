import type { Level } from "../../analysis/plane";
import type { ScaleUnit } from "../../tables/scales";
import { type KeptFields, useKeptFields } from "../state/kept";

/** What the workbook keeps of the plane. All but the scale, the rows and the framing hold wherever one is drawn. */
export interface PlaneChoices {
  shows: "plane" | "list";
  level: Level;
  /** The names of the published results that are ticked. */
  ticked: string[];
  to: string;
  unit: ScaleUnit;
  /** The ids of the user's tables of charges. */
  rows: string[];
  title: string;
  uRange: string;
  dRange: string;
}

const FIRST: PlaneChoices = {
  shows: "plane",
  level: { share: 0.68, of: "projection" },
  ticked: ["PNDME 2018", "ETMC 2020", "Hasan 2018", "Wang 2025"],
  to: "2",
  unit: "GeV",
  rows: [],
  title: "",
  uRange: "",
  dRange: "",
};

export function usePlaneChoices(): KeptFields<PlaneChoices> {
  return useKeptFields("charges", FIRST);
}
