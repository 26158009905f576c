// The verbs: tables and settings in, a result out. A formula, the pane, the command and the library all call these.
export * from "./fit";
export * from "./impact";
export { describeAnyCurve } from "./open/curve";
export { pinnedSettings, type TableInput } from "./open/table";
export { CallSettings, formatSettings, type NamedSettings } from "./settings";
export * from "./verbs/asymmetry";
export * from "./verbs/charges";
export * from "./verbs/compare";
export * from "./verbs/curve";
export * from "./verbs/published";
