import type { Cell } from "../../../src/tables/cells";
import { address } from "../../../src/taskpane/sheet/address";
import { readRegion } from "../../../src/taskpane/sheet/region";
import { block, ROWS, sheetWith } from "../support";

async function regionAt(row: number, column: number, ...blocks: ReturnType<typeof block>[]) {
  return address(await readRegion(sheetWith(...blocks).workbook, { sheet: "S", row, column }));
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
