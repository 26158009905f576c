import { call, formula, textLiteral } from "../sheet/formula";
import type { Area, ChartRequest, Content } from "../workbook";

export const GRID_POINTS = 200;

/** The grid of an example, whose numbers start in this row of the sheet, counted from 1. */
export function gridAt(firstRow: number): {
  /** The rows of the grid in a column, for a formula. */
  range(column: string): string;
  area(sheet: string, column: string): Area;
} {
  return {
    range: (column) => `$${column}$${firstRow}:$${column}$${firstRow + GRID_POINTS - 1}`,
    area: (sheet, column) => ({ sheet, row: firstRow - 1, column: columnIndex(column), rows: GRID_POINTS, columns: 1 }),
  };
}

function columnIndex(letter: string): number {
  return letter.charCodeAt(0) - "A".charCodeAt(0);
}

export function xGrid(lowest: string): Content {
  return formula(call("XGRID", GRID_POINTS, lowest));
}

export function gsa(x: string, flavour: "u" | "d"): string {
  return call("GSA", x, textLiteral(flavour));
}

/** A native chart of some columns against column A, by their names. */
export function chartOf(
  grid: ReturnType<typeof gridAt>,
  yTitle: string,
  columns: Record<string, string>,
): (sheet: string) => ChartRequest {
  return (sheet) => ({
    title: sheet,
    xTitle: "x",
    yTitle,
    logX: true,
    at: { sheet, row: grid.area(sheet, "A").row, column: columnIndex("N") },
    series: Object.entries(columns).map(([name, y]) => ({ name, x: grid.area(sheet, "A"), y: grid.area(sheet, y) })),
  });
}

/** x, Q² in GeV², value and error: invented, to lie near the GS-A curve of u. */
export const MADE_UP_POINTS = [
  [0.01, 2.25, 0.065, 0.02],
  [0.05, 4, 0.155, 0.02],
  [0.1, 6.25, 0.17, 0.025],
  [0.2, 9, 0.29, 0.03],
  [0.3, 16, 0.26, 0.035],
  [0.5, 25, 0.14, 0.04],
] as const;

export const MADE_UP = "The points are MADE UP for this example. They are not a measurement.";
