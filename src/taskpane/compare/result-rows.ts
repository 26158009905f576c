import { call, formula } from "../sheet/formula";
import type { Content } from "../workbook";

export interface ResultLayout {
  /** The row of the sheet, counted from 1, that holds the header. */
  headerRow: number;
  /** For each point: x, Q in GeV, its value and its error. */
  points: Content[][];
  /** The expression for the curve, or its replicas, at the given ranges of x and Q. */
  predict(x: string, q: string): string;
  hasBand: boolean;
}

/** The table of a comparison, from its header down, in columns A to F or H, and the expression for its χ². */
export function resultRows({ headerRow, points, predict, hasBand }: ResultLayout): { rows: Content[][]; chi2: string } {
  const range = (column: string): string => `$${column}$${headerRow + 1}:$${column}$${headerRow + points.length}`;
  const evolved = predict(range("A"), range("B"));
  const header = ["x", "Q (GeV)", "value", "error", "pull", "prediction", ...(hasBand ? ["68% low", "68% high"] : [])];
  const rows = points.map((point, index): Content[] => {
    const row = headerRow + 1 + index;
    const prediction = index === 0 ? [formula(hasBand ? call("BAND", evolved) : evolved)] : [];
    return [...point, formula(`(C${row}-F${row})/D${row}`), ...prediction];
  });
  return { rows: [header, ...rows], chi2: call("CHI2", range("F"), range("C"), range("D")) };
}
