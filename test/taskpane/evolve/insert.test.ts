import { type Cell, transpose } from "../../../src/tables/cells";
import { insertEvolution } from "../../../src/taskpane/evolve/insert";
import { nativeChart } from "../../../src/taskpane/evolve/native-chart";
import { typedScale } from "../../../src/taskpane/scales/scale";
import { address } from "../../../src/taskpane/sheet/address";
import { DEFAULT_SETTINGS } from "../../../src/numerics/settings";
import { detectTable } from "../../../src/taskpane/tables/detect";
import type { Block } from "../../../src/taskpane/workbook";
import { block, ROWS, sheetWith } from "../support";

const HEADED: Cell[][] = [["x", "u", "d"], ...ROWS];

function evolutionOf(table: Block, columns: number[]) {
  const [from, to] = [typedScale("2", "GeV", "")!.value!, typedScale("200", "GeV²", "")!.value!];
  return { table: detectTable(table), columns, from, to, workbookOptions: () => "" };
}

async function insert(table: Block, columns: number[], ...others: Block[]) {
  const { workbook, written } = sheetWith(table, ...others);
  const { area } = await insertEvolution(workbook, evolutionOf(table, columns));
  return [address(area), ...written[0].contents.map((row) => row.map((cell: any) => cell?.formula ?? cell))];
}

test("heads one column with the cell that holds Q", async () => {
  const expected = ["D1:D6", ["Q² = 200 GeV²"], ['=TPARTON.EVOLVE($A$2:$A$6, $B$2:$B$6, "2 GeV", $D$1)']];
  expect(await insert(block(HEADED), [1])).toEqual(expected);
  expect(await insert(block(ROWS, 1), [1])).toEqual(expected);
});

test("heads several columns with their names and that cell", async () => {
  expect(await insert(block(HEADED), [1, 2])).toEqual([
    "D1:F6",
    ['=$B$1&", "&$F$1', '=$C$1&", "&$F$1', "Q² = 200 GeV²"],
    ['=TPARTON.EVOLVE($A$2:$A$6, $B$2:$C$6, "2 GeV", $F$1)', null, null],
  ]);
});

test("puts that cell beside the result if the numbers start in row 1", async () => {
  expect(await insert(block(ROWS), [1])).toEqual([
    "D1:E5",
    ['=TPARTON.EVOLVE($A$1:$A$5, $B$1:$B$5, "2 GeV", $E$1)', "Q² = 200 GeV²"],
  ]);
});

test("writes a formula for each group of neighbouring columns", async () => {
  const [, , formulas] = await insert(block(HEADED.map((row) => [...row, row[1]])), [1, 3]);
  expect(formulas).toEqual([expect.stringContaining("$B$2:$B$6"), expect.stringContaining("$D$2:$D$6"), null]);
});

test("writes beneath a table that is laid out across", async () => {
  expect(await insert(block(transpose(HEADED)), [1])).toEqual([
    "A4:F4",
    ["Q² = 200 GeV²", '=TPARTON.EVOLVE($B$1:$F$1, $B$2:$F$2, "2 GeV", $A$4)'],
  ]);
});

test("moves on from any cell that the spill would cover", async () => {
  const [area] = await insert(block(HEADED), [1, 2], block([["note"]], 5, 4), block([[0]], 2, 5));
  expect(area).toBe("G1:I6");
});

test("writes nothing if there is no room, or if a column is refused", async () => {
  const atEdge = block(HEADED, 0, 16_380);
  const faulty = block(HEADED.with(2, [0.1, 0.2, "n/a"]));
  const { workbook, written } = sheetWith(atEdge, faulty);
  await expect(insertEvolution(workbook, evolutionOf(atEdge, [1, 2]))).rejects.toThrow("not enough empty cells");
  await expect(insertEvolution(workbook, evolutionOf(faulty, [1, 2]))).rejects.toThrow(
    'row 2, column 2 of B2:C6, found "n/a"',
  );
  expect(written).toEqual([]);
});

test("charts the input and the result against x, clear of both, and not on a log axis with x = 0", async () => {
  const chartOf = async (table: Block) => {
    const evolution = evolutionOf(table, [2]);
    return nativeChart(evolution, await insertEvolution(sheetWith(table).workbook, evolution), DEFAULT_SETTINGS, true);
  };
  const { series, at, logX } = await chartOf(block(HEADED));
  expect(series.map(({ name, x, y }) => [name, address(x), address(y)])).toEqual([
    ["d, input", "A2:A6", "C2:C6"],
    ["d, evolved", "A2:A6", "D2:D6"],
  ]);
  expect([at.column, logX]).toEqual([5, true]);
  expect((await chartOf(block([[0, 0, 0], ...ROWS]))).logX).toBe(false);
});
