import type { Cell } from "../../src/tables/cells";
import type { Area, Block, Content, Position, Workbook } from "../../src/workbook";

export function block(values: Cell[][], row = 0, column = 0): Block {
  const columns = Math.max(...values.map((cells) => cells.length));
  const padded = values.map((cells) => [...cells, ...Array(columns - cells.length).fill(null)]);
  return { sheet: "S", row, column, rows: values.length, columns, values: padded };
}

export { ROWS } from "../tables/support";

/** One sheet that calculates nothing, for what only reads, looks for room and writes. */
export function sheetWith(...blocks: Block[]) {
  const cellAt = (row: number, column: number): Cell =>
    blocks.map((b) => b.values[row - b.row]?.[column - b.column]).find((cell) => cell != null) ?? null;
  const read = async (area: Area): Promise<Block> => ({
    ...area,
    values: Array.from({ length: area.rows }, (_, down) =>
      Array.from({ length: area.columns }, (_, across) => cellAt(area.row + down, area.column + across)),
    ),
  });
  const written: { at: Position; contents: Content[][] }[] = [];
  const workbook = {
    read,
    isEmpty: async (area: Area) => (await read(area)).values.flat().every((cell) => cell === null),
    write: async (at: Position, contents: Content[][]) => void written.push({ at, contents }),
  } as Workbook;
  return { workbook, written };
}
