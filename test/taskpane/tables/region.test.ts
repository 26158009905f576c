import type { Cell } from "../../../src/tables/cells";
import { address } from "../../../src/workbook/address";
import { readRegion } from "../../../src/taskpane/tables/region";
import { block, ROWS, sheetWith } from "../support";

async function regionAt(row: number, column: number, ...blocks: ReturnType<typeof block>[]) {
  return address(await readRegion(sheetWith(...blocks).workbook, { sheet: "S", row, column, rows: 1, columns: 1 }));
}

test("finds the same table from any of its rows, across its empty ones", async () => {
  const table = block([["Title"], ["x", "u", "d"], [], ...ROWS, [], [], ...ROWS], 2, 1);
  for (const row of [2, 3, 5, 9, 12, 16]) expect(await regionAt(row, 1, table)).toBe("B3:D17");
});

test("stops at an empty column, and at the next table's header", async () => {
  const tables: Cell[][] = [["x", "u"], ...ROWS, [], ["x", "d"], ...ROWS];
  expect(await regionAt(1, 0, block(tables), block(ROWS, 0, 4))).toBe("A1:C6");
  expect(await regionAt(9, 0, block(tables))).toBe("A8:C13");
});

test("grows past its first window, down and across", async () => {
  expect(await regionAt(1500, 1, block(Array(3001).fill([0.5, 1])))).toBe("A1:B3001");
  expect(await regionAt(0, 0, block(Array(100).fill(Array(1001).fill(0.5))))).toBe("A1:ALM100");
});

test("takes in the text above a gap, but not another table", async () => {
  const described: Cell[][] = [["Source: a file"], [], ["name", "A"], ["Q0", 2], [], ["x", "u", "d"], ...ROWS];
  expect(await regionAt(8, 1, block(described))).toBe("A1:C11");
  expect(await regionAt(0, 0, block(described))).toBe("A1:C11");
  expect(await regionAt(14, 1, block([...ROWS, [], ...described]))).toBe("A7:C17");
});

test("reads a wide set in a few windows, none much larger than it", async () => {
  const { workbook } = sheetWith(block(Array(100).fill(Array(2000).fill(0.5))));
  const read = jest.spyOn(workbook, "read");
  const region = await readRegion(workbook, { sheet: "S", row: 50, column: 3, rows: 1, columns: 1 });
  const cellsRead = () => read.mock.calls.reduce((sum, [{ rows, columns }]) => sum + rows * columns, 0);
  expect([address(region), cellsRead() < 6 * 200_000]).toEqual(["A1:BXX100", true]);
  read.mockClear();
  await readRegion(workbook, region);
  expect([read.mock.calls.length, cellsRead() < 1.2 * 200_000]).toEqual([1, true]);
});
