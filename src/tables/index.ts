// Cells in, a description out: the only place that reads a header or guesses a role.
export { describeCurve } from "./curve";
export * from "./description";
export { describeGrid } from "./grid";
export { labelRows } from "./labels";
export { parseCharge } from "./flavours";
export * from "./notes";
export { describePoints } from "./points";
export { findTable, parseRoles, withCorrections } from "./reading";
export * from "./roles";
export { formatRoles, summaryOf } from "./summary";
export * from "./values";
