import { GSA } from "../../../numerics/qcd/gsa";
import { type Cell, quote } from "../../../tables/cells";
import { call, formula } from "../../sheet/formula";
import { isErrorValue } from "../../sheet/read-back";
import type { ChartRequest, Content, Position } from "../../../workbook";
import { address } from "../../../workbook/address";

/** From test/reference, which an independent solver made: uv + dv of GS-A from 4 to 200 GeV² as in the paper. */
export const EVOLVED = new Map([
  [0.001, 0.025491921883],
  [0.1, 0.09850569735556],
  [0.3, 0.1584639859744],
  [0.7, 0.01716872165185],
]);
/** αs at 4 GeV², for these options. */
export const ALPHAS = {
  "preset=paper": 0.261831268426784,
  "order=LO": 0.267700240515127,
  "order=NNLO": 0.300100386900604,
};

/** The table's spline costs about 1e-7. */
const EVOLUTION_TOLERANCE = 2e-6;
const COUPLING_TOLERANCE = 1e-11;
/** What ERROR.TYPE gives for #VALUE!, whose spelling depends on Excel's language. */
const VALUE_ERROR = 3;

const X = [
  ...Array.from({ length: 60 }, (_, step) => Number((10 ** (step / 20 - 4)).toPrecision(4))),
  ...Array.from({ length: 181 }, (_, step) => (20 + step) / 200),
];
const LAST = X.length + 1;

/** A and B hold the table, C and D the same as text, E its evolution, and G the single formulas. */
const COLUMN = { x: 0, input: 1, evolved: 4, single: 6 };
export const SIZE = { rows: LAST + 1, columns: COLUMN.single + 1 };

const [Q, PAPER] = ['"200 GeV^2"', '"preset=paper"'];
const column = (letter: string, first = 2, last = LAST): string => `${letter}${first}:${letter}${last}`;

const SINGLES = {
  coupling: call("ALPHAS", 4, PAPER),
  // With the header, empty rows beneath, and an empty cell for the method.
  empty: call("EVOLVEAT", column("A", 1, LAST + 20), column("B", 1, LAST + 20), 2, 0.3, Q, "H1", PAPER),
  text: call("EVOLVEAT", column("C"), column("D"), '"2"', '"0.3"', Q, '"mellin"', PAPER),
  refused: call("ALPHAS", -1, PAPER),
  refusedType: "ERROR.TYPE(G4)",
  followsOptions: call("ALPHAS", 4),
  // 0 if the empty cell leaves nf to the options.
  emptyNumber: `${call("GAMMA1", 1, "H1", PAPER)}-${call("GAMMA1", 1, 4, PAPER)}`,
};

export function single(values: Cell[][], name: keyof typeof SINGLES): Cell {
  return values[Object.keys(SINGLES).indexOf(name)][COLUMN.single];
}

export function checkContents(): Content[][] {
  const rows: Content[][] = [["x", "uv + dv", "x as text", "uv + dv as text", "evolved"]];
  for (const x of X) {
    const input = GSA.u(x) + GSA.d(x);
    rows.push([x, input, String(x), String(input), null]);
  }
  rows[1][COLUMN.evolved] = formula(call("EVOLVE", column("A"), column("B"), 2, Q, '"mellin"', PAPER));
  Object.values(SINGLES).forEach((expression, row) => rows[row].push(null, formula(expression)));
  return rows;
}

/**
 * A formula, and beneath it the 20,301 cells that it takes in: Excel on the web may refuse a call of that size.
 * Row r holds r to r + 100, so its mean and quartiles sum to 3 (r + 50).
 */
export function largeCall(sheet: string): { at: Position; contents: Content[][]; expected: number } {
  const [rows, columns] = [201, 101];
  const at = { sheet, row: SIZE.rows + 30, column: 0 };
  const numbers = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, step) => row + 1 + step),
  );
  const range = address({ ...at, row: at.row + 1, rows, columns });
  return { at, contents: [[formula(`SUM(${call("BAND", range, 0.5)})`)], ...numbers], expected: 3 * rows * (101 + 50) };
}

export function checkChart(sheet: string): ChartRequest {
  const [x, ...curves] = [COLUMN.x, COLUMN.input, COLUMN.evolved].map((column) => ({
    sheet,
    row: 1,
    column,
    rows: X.length,
    columns: 1,
  }));
  const series = curves.map((y, index) => ({ name: ["4 GeV²", "200 GeV²"][index], x, y }));
  return {
    title: "uv + dv",
    xTitle: "x",
    yTitle: "x·f",
    logX: true,
    at: { sheet, row: 8, column: COLUMN.single },
    series,
  };
}

export function isNear(cell: Cell, expected: number, tolerance = COUPLING_TOLERANCE): boolean {
  return typeof cell === "number" && Math.abs(cell / expected - 1) <= tolerance;
}

/** Gives both numbers for the report, or throws them. */
export function compare(cell: Cell, expected: number, tolerance?: number): string {
  const both = `${isErrorValue(cell) ? cell : quote(cell)}, against ${expected}`;
  if (!isNear(cell, expected, tolerance)) throw new Error(both);
  return both;
}

/** Each looks at the sheet's values, and gives what it saw or throws. */
export const CASES: Record<string, (values: Cell[][]) => string> = {
  "A formula": (values) => compare(single(values, "coupling"), ALPHAS["preset=paper"]),
  "A spill": (values) => {
    const spill = values.slice(1).map((cells) => cells[COLUMN.evolved]);
    if (isErrorValue(spill[0])) throw new Error(spill[0]);
    const numbers = spill.filter((cell) => typeof cell === "number").length;
    if (numbers !== X.length) throw new Error(`${numbers} numbers, against ${X.length}`);
    const seen = [...EVOLVED].map(([x, expected]) => compare(spill[X.indexOf(x)], expected, EVOLUTION_TOLERANCE));
    return `${numbers} numbers, among them ${seen[0]}`;
  },
  "Empty cells": (values) => {
    const seen = compare(single(values, "empty"), EVOLVED.get(0.3)!, EVOLUTION_TOLERANCE);
    return single(values, "emptyNumber") === 0
      ? seen
      : `${seen}. Here an empty cell counts as 0 for nf and for MOMENT’s from`;
  },
  "Numbers as text": (values) => compare(single(values, "text"), EVOLVED.get(0.3)!, EVOLUTION_TOLERANCE),
  "An error": (values) => {
    const cell = single(values, "refused");
    const seen = `${isErrorValue(cell) ? cell : quote(cell)} for a negative Q²`;
    if (single(values, "refusedType") !== VALUE_ERROR) throw new Error(`${seen}, against #VALUE!`);
    return seen;
  },
};
