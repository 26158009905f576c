import { type ChargeChoice, integrandsOf, integrateAll } from "../../src/analysis/charges";
import type { Given } from "../../src/analysis/source";
import { describeCurve } from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import type { Corrections } from "../../src/tables/description";
import { cellsOf } from "../../src/taskpane/tables/geometry";

/** Logarithmic at small x and even at large x, from 1e-5 to 1. */
export const X = [
  ...Array.from({ length: 80 }, (_, index) => 10 ** (-5 + index / 20)),
  ...Array.from({ length: 91 }, (_, index) => (10 + index) / 100),
];

export type Columns = Record<string, (x: number) => number>;

/** Labelled rows, a header, and a row for each x. */
export function tableCells(labels: Record<string, string>, columns: Columns, xs = X): Cell[][] {
  const rows = xs.map((x) => [x, ...Object.values(columns).map((f) => f(x))]);
  return [...Object.entries(labels), ["x", ...Object.keys(columns)], ...rows];
}

export function gridCells(
  labels: Record<string, string>,
  columns: Record<string, (x: number, q: number) => number>,
  scales: number[],
  xs = X,
): Cell[][] {
  const rows = scales.flatMap((q) => xs.map((x) => [x, q * q, ...Object.values(columns).map((f) => f(x, q))]));
  return [...Object.entries(labels), ["x", "Q2", ...Object.keys(columns)], ...rows];
}

export function blockOf(cells: Cell[][]) {
  const columns = Math.max(...cells.map((row) => row.length));
  const values = cells.map((row) => [...row, ...Array(columns - row.length).fill(null)]);
  return { sheet: "S", row: 0, column: 0, rows: cells.length, columns, values };
}

export function described(cells: Cell[][], corrections?: Corrections) {
  const block = blockOf(cells);
  return { ...describeCurve(cellsOf(block), corrections), block };
}

export function chargesOf(description, choice: ChargeChoice & Given = {}) {
  return integrateAll(integrandsOf(description, choice), choice);
}

/** Members 0, 1, … of a flavour: `shape` times each factor. */
export function members(flavour: string, shape: (x: number) => number, factors: number[], first = 0): Columns {
  return Object.fromEntries(
    factors.map((factor, index) => [`${flavour} member ${first + index}`, (x) => factor * shape(x)]),
  );
}
