import { type ComponentType, lazy } from "react";
import { CompareView } from "./compare/CompareView";
import { EvolveView } from "./evolve/EvolveView";
import { ExamplesView } from "./examples/ExamplesView";
import { HelpView } from "./help/HelpView";
import { OptionsView } from "./options/OptionsView";

/** The pane's tabs, in order. */
export const VIEWS: Record<string, ComponentType> = {
  Evolve: EvolveView,
  Compare: CompareView,
  Files: lazy(async () => ({ default: (await import("./files/FilesView")).FilesView })),
  Examples: ExamplesView,
  Options: OptionsView,
  Help: HelpView,
};
