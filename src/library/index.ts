// Everything exported here is public, and documented in docs/library.md.
export type {
  AsymmetryResult,
  ChargeResult,
  ChargesResult,
  ComparedPoint,
  Comparison,
  CurveFlavour,
  CurveResult,
  FitResult,
  ImpactResult,
} from "../analysis";
export * from "../numerics";
export type { Cell } from "../tables/cells";
export type { Note } from "../tables/notes";
export { fit, impact } from "./fit";
export { type FileContent, readTable } from "./read";
export type { Scale, Table, TableSettings } from "./tables";
export { asymmetry, charges, compare, curve, published } from "./verbs";
