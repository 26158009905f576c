import { type ComponentType, lazy } from "react";
import { CompareView } from "./compare/compare-view";
import { EvolveView } from "./evolve/evolve-view";
import { ExamplesView } from "./examples/examples-view";
import { HelpView } from "./help/help-view";
import { OptionsView } from "./options/options-view";

/** The pane's tabs, in order. */
export const VIEWS: Record<string, ComponentType> = {
  Evolve: EvolveView,
  Charges: lazy(async () => ({ default: (await import("./charges/charges-view")).ChargesView })),
  Compare: CompareView,
  Fit: lazy(async () => ({ default: (await import("./fit/fit-view")).FitView })),
  Files: lazy(async () => ({ default: (await import("./files/files-view")).FilesView })),
  Examples: ExamplesView,
  Options: OptionsView,
  Help: HelpView,
};
