import type { Statement, Table } from "../../../tables/description";
import { reference } from "../../../workbook/address";
import { textLiteral } from "../../sheet/formula";
import { areaOf, cellOf, type Located } from "../../tables/geometry";
import type { Position } from "../../../workbook";

/** A table's cells as the arguments of a formula on `sheet`. */
export class TableRanges {
  private readonly located: Located;

  constructor(
    private readonly table: Table,
    corner: Position,
    private readonly sheet: string,
    /** Whether those of a table that runs across are turned, so that every result runs down. */
    private readonly turns = true,
  ) {
    this.located = { table, block: { ...corner, rows: 0, columns: 0, values: [] } };
  }

  /** Whether a column was split from a cell such as "0.02 ± 0.01", and so is in no cell of its own. */
  isDerived(columns: number[]): boolean {
    return columns.some((column) => column in this.table.derived);
  }

  /** Rising columns, from the row `top` to `bottom`. */
  columns(columns: number[], [top, bottom]: [number, number]): string {
    const { table } = this;
    if (this.isDerived(columns)) {
      const literal = (cell: unknown): string =>
        typeof cell === "number" ? String(cell) : textLiteral(String(cell ?? ""));
      const rows = table.cells.slice(top, bottom + 1).map((row) => columns.map((column) => literal(row[column])));
      const numbers = `{${rows.map((row) => row.join(",")).join(";")}}`;
      return table.across && !this.turns ? `TRANSPOSE(${numbers})` : numbers;
    }
    const [first, width] = [columns[0], columns.at(-1)! - columns[0] + 1];
    const range = reference(areaOf(this.located, top, first, bottom - top + 1, width), this.sheet);
    const down = table.across && this.turns ? `TRANSPOSE(${range})` : range;
    if (width === columns.length) return down;
    // Excel 2021 has no CHOOSECOLS.
    const wanted = new Set(columns);
    return `FILTER(${down}, {${Array.from({ length: width }, (_, index) => Number(wanted.has(first + index))).join(",")}})`;
  }

  /** The cell that states something, if a formula can take it. */
  cellOf(statement: Statement | undefined): string | undefined {
    const cell = statement?.isArgument && cellOf(this.located, statement);
    return cell ? reference(cell, this.sheet) : undefined;
  }
}
