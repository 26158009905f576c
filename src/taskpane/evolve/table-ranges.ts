import type { Statement, Table } from "../../tables/description";
import { reference } from "../sheet/address";
import { textLiteral } from "../sheet/formula";
import type { Area, Position } from "../workbook";

/** Where some rows and columns of a table's cells lie, if the cells start at `corner`. */
export function areaIn(corner: Position, { across }: Table, row: number, column: number, rows = 1, columns = 1): Area {
  const { sheet } = corner;
  return across
    ? { sheet, row: corner.row + column, column: corner.column + row, rows: columns, columns: rows }
    : { sheet, row: corner.row + row, column: corner.column + column, rows, columns };
}

/** A table's cells as the arguments of a formula on `sheet`. */
export class TableRanges {
  constructor(
    private readonly table: Table,
    private readonly corner: Position,
    private readonly sheet: string,
    /** Whether those of a table that runs across are turned, so that every result runs down. */
    private readonly turns = true,
  ) {}

  /** Whether a column was split from a cell such as "0.02 ± 0.01", and so is in no cell of its own. */
  isDerived(columns: number[]): boolean {
    return columns.some((column) => column in ((this.table as { derived?: object }).derived ?? {}));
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
    const range = reference(areaIn(this.corner, table, top, first, bottom - top + 1, width), this.sheet);
    const down = table.across && this.turns ? `TRANSPOSE(${range})` : range;
    if (width === columns.length) return down;
    // Excel 2021 has no CHOOSECOLS.
    const wanted = new Set(columns);
    return `FILTER(${down}, {${Array.from({ length: width }, (_, index) => Number(wanted.has(first + index))).join(",")}})`;
  }

  /** The cell that states something, if a formula can take it. */
  cellOf(statement: Statement | undefined): string | undefined {
    if (!statement?.at || !statement.isArgument) return undefined;
    const { corner } = this;
    const [row, column] = [corner.row + statement.at.row, corner.column + statement.at.column];
    return reference({ sheet: corner.sheet, row, column, rows: 1, columns: 1 }, this.sheet);
  }
}
