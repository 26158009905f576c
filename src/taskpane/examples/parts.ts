// What the examples' sheets are made of. Each table stands under its own description, as an imported one does.
import { type Label, labelRows, roleCell } from "../../tables";
import { columnName } from "../../workbook/address";
import { call, formula, textLiteral } from "../sheet/formula";
import type { Content } from "../../workbook";

export const GRID_POINTS = 200;
export const MADE_UP = "The points are MADE UP for this example. They are not a measurement.";

/** A sheet's cells from A1 on, with these cells at a row and a column that are counted from 0. */
export function shifted(cells: Content[][], top: number, left: number): Content[][] {
  const indent = Array<Content>(left).fill(null);
  return [...Array<Content[]>(top).fill([]), ...cells.map((row) => [...indent, ...row])];
}

/** A table, and the rows above it. */
export class ExampleTable {
  /** `top` and `left` are where its first title stands, counted from 0. `above` ends in the header. */
  constructor(
    readonly above: Content[][],
    readonly rows: number,
    readonly top = 0,
    readonly left = 0,
  ) {}

  get header(): Content[] {
    return this.above[this.above.length - 1];
  }

  /** The sheet's row of the first numbers, counted from 0. */
  get first(): number {
    return this.top + this.above.length;
  }

  /** The numbers of a column, counted from 0 within the table, for a formula. */
  range(column: number): string {
    const name = columnName(this.left + column);
    return `$${name}$${this.first + 1}:$${name}$${this.first + this.rows}`;
  }

  /** The cell that holds the value of a row such as Q0. */
  setting(label: string): string {
    return `$${columnName(this.left + 1)}$${this.top + this.above.findIndex(([name]) => name === label) + 1}`;
  }

  /** The sheet's cells from A1 on, with these rows under the header. */
  filled(rows: Content[][]): Content[][] {
    return shifted([...this.above, ...rows], this.top, this.left);
  }
}

/** Several tables on one sheet. They must not overlap. */
export function together(...parts: Content[][][]): Content[][] {
  return Array.from({ length: Math.max(...parts.map(({ length }) => length)) }, (_, row) =>
    parts.reduce<Content[]>((cells, part) => [...cells, ...(part[row] ?? []).slice(cells.length)], []),
  );
}

/** The row that keeps the pane from taking calculated columns for input. */
export function resultsFrom(column: number, header: Content[]): Content[] {
  return header.map((_, index) => (index < column ? null : roleCell({ kind: "result" })));
}

export function described(labels: Partial<Record<Label, string>>): string[][] {
  return labelRows(labels).map((row) => row.map(String));
}

/** The description of the paper's input. */
export function gsaLabels(options = "preset=default"): Content[][] {
  return described({ name: "GS-A", Q0: "4 GeV^2", options });
}

export function xGrid(lowest: string): Content {
  return formula(call("XGRID", GRID_POINTS, lowest));
}

export function gsa(x: string, flavour: "u" | "d"): string {
  return call("GSA", x, textLiteral(flavour));
}
