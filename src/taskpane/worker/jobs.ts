// Every job that a view may give to `useCalculation`. Their files must not import React, or touch the page.
export * from "../evolve/jobs";
export * from "../charges/jobs";
export { comparePoints } from "../compare/jobs";
export * from "../fit/jobs";
export * from "../impact/jobs";
