// The verbs: tables and settings in, a result out. A formula, the pane, the command and the library all call these.
export {
  type Finding,
  fit,
  type FitInput,
  type FitResult,
  fitTable,
  type FittedCharge,
  USUAL_SHAPES,
  type UsualShape,
  type Verdict,
} from "./fit";
export * from "./impact";
export { describeAnyCurve } from "./open/curve";
export { pinnedSettings, type TableInput } from "./open/table";
export { CallSettings, formatSettings, type NamedSettings } from "./settings";
export * from "./verbs/asymmetry";
export * from "./verbs/charges";
export * from "./verbs/compare";
export * from "./verbs/curve";
export * from "./verbs/published";
