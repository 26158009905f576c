// Cells in, a description out: the only place that reads a header or guesses a role.
export * from "./describe";
export * from "./description";
export { parseCharge } from "./flavours";
export { labelRows } from "./labels";
export * from "./notes";
export * from "./roles";
export * from "./summary";
export * from "./values";
