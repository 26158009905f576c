import { sourceOf } from "../../../src/analysis/curve";
import { describeCurve } from "../../../src/tables";
import { type Cell, transpose } from "../../../src/tables/cells";
import { insertEvolution } from "../../../src/taskpane/evolve/insert";
import { typedScale } from "../../../src/taskpane/scales/scale";
import { address } from "../../../src/workbook/address";
import { cellsOf } from "../../../src/taskpane/tables/geometry";
import type { Area, Block, ChartRequest, Host } from "../../../src/workbook";
import { members, tableCells } from "../../analysis/support";
import { INPUTS } from "../../support/physics";
import { block, ROWS, sheetWith } from "../support";

const HEADED: Cell[][] = [["x", "a", "b"], ...ROWS];

/** What was written reads back, a formula as 1. */
function hostWith(blocks: Block[], host: Partial<Host> = {}) {
  const { workbook: sheet, written } = sheetWith(...blocks);
  const charts: ChartRequest[] = [];
  const workbook: any = {
    ...sheet,
    host: { name: "Test", downloads: true, ...host },
    asOneStep: (work) => work(workbook),
    read(area: Area) {
      const { at, contents } = written.at(-1)!;
      const values = contents.map((row) => row.map((cell: any) => (cell?.formula ? 1 : cell)));
      return sheetWith(block(values, at.row, at.column)).workbook.read(area);
    },
    addSheet: async (name: string) => name,
    addChart: async (chart: ChartRequest) => void charts.push(chart),
    select: async () => {},
  };
  const rows = () => written[0].contents.map((row) => row.map((cell: any) => cell?.formula ?? cell));
  return { workbook, written, charts, rows };
}

function requestOf(cells: Block, columns: number[], more = {}) {
  const table: any = { ...describeCurve(cellsOf(cells), { labels: { Q0: "2 GeV" } }), block: cells };
  const groups = table.content.groups.filter(({ central }) => columns.includes(central));
  const to = typedScale("200", "GeV²", "")!.value!;
  return {
    table,
    sources: groups.map((group) => sourceOf(table, group)),
    to,
    withMembers: false,
    withEnvelope: false,
    ...more,
  };
}

async function insert(table: Block, columns: number[], ...others: Block[]) {
  const { workbook, written, rows } = hostWith([table, ...others]);
  await insertEvolution(workbook, requestOf(table, columns));
  return [address(written[0].at as Area), ...rows()];
}

test("heads one column with the cell that holds Q", async () => {
  const expected = ["D1:D6", ["Q² = 200 GeV²"], ['=TPARTON.EVOLVE($A$2:$A$6, $B$2:$B$6, "2 GeV", $D$1)']];
  expect(await insert(block(HEADED), [1])).toEqual(expected);
  expect(await insert(block(ROWS, 1), [1])).toEqual(expected);
});

test("heads several columns with their names and that cell", async () => {
  expect(await insert(block(HEADED), [1, 2])).toEqual([
    "D1:F6",
    ['="a, "&$F$1', '="b, "&$F$1', "Q² = 200 GeV²"],
    ['=TPARTON.EVOLVE($A$2:$A$6, $B$2:$C$6, "2 GeV", $F$1)', null, null],
  ]);
});

test("puts that cell beside the result if the numbers start in row 1", async () => {
  expect(await insert(block(ROWS), [1])).toEqual([
    "D1:E5",
    ['=TPARTON.EVOLVE($A$1:$A$5, $B$1:$B$5, "2 GeV", $E$1)', "Q² = 200 GeV²"],
  ]);
});

test("writes a formula for each group of neighbouring columns that evolve alike", async () => {
  const [, , apart] = await insert(block([["x", "a", "b", "c"], ...ROWS.map((row) => [...row, 2 * row[1]])]), [1, 3]);
  expect(apart).toEqual([expect.stringContaining("$B$2:$B$6"), expect.stringContaining("$D$2:$D$6"), null]);
  const [, , unlike] = await insert(block([["x", "u-ubar", "u+ubar"], ...ROWS]), [1, 2]);
  expect(unlike).toEqual([expect.stringContaining("type=minus"), expect.stringContaining("type=plus"), null]);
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
  const { workbook, written } = hostWith([atEdge, faulty]);
  await expect(insertEvolution(workbook, requestOf(atEdge, [1, 2]))).rejects.toThrow("not enough empty cells");
  await expect(insertEvolution(workbook, requestOf(faulty, [1, 2]))).rejects.toThrow(/row 3 has "n\/a".*column C/);
  expect(written).toEqual([]);
});

test("charts the input and the result against x, clear of both, and not on a log axis with x = 0", async () => {
  const chartOf = async (table: Block) => {
    const { workbook, charts } = hostWith([table]);
    await insertEvolution(workbook, requestOf(table, [2], { chart: { logX: true } }));
    return charts[0];
  };
  const { series, at, logX } = await chartOf(block(HEADED));
  expect(series.map(({ name, x, y }) => [name, address(x), address(y)])).toEqual([
    ["b, input", "A2:A6", "C2:C6"],
    ["b, evolved", "A2:A6", "D2:D6"],
  ]);
  expect([at.column, logX]).toEqual([5, true]);
  expect((await chartOf(block([[0, 0, 0], ...ROWS]))).logX).toBe(false);
});

describe("a wide set", () => {
  const factors = Array.from({ length: 21 }, (_, member) => 1 + Math.sin(member) / 10);
  const set = block(tableCells({ errors: "replicas" }, members("uv", INPUTS.u, factors), [0.01, 0.1, 0.3, 0.9]));

  test("goes to a new sheet, as its central value and its band, with a chart of those", async () => {
    const { workbook, rows, charts } = hostWith([set]);
    await insertEvolution(workbook, requestOf(set, [1], { chart: { logX: true } }));
    const [, , headers, formulas] = rows();
    expect(headers).toEqual(["x", ...["uv", "uv mean", "uv lower", "uv upper"].map((name) => `="${name}, "&$B$1`)]);
    expect(formulas[2]).toContain(`=TPARTON.BAND(TPARTON.EVOLVE('S'!$A$3:$A$6, 'S'!$C$3:$V$6, "2 GeV", $B$1`);
    expect(charts[0].series.map(({ y }) => address(y))).toEqual(["B4:B7", "C4:C7", "D4:D7", "E4:E7"]);
  });

  test("has its members inserted on request, in as many formulas as the host needs", async () => {
    const { workbook, rows } = hostWith([set], { maxFormulaCells: 90 });
    const notice = await insertEvolution(workbook, requestOf(set, [1], { withMembers: true }));
    const [, , headers, formulas] = rows();
    expect(headers.at(-1)).toBe('="uv member 20, "&$B$1');
    expect(formulas.slice(5).filter(Boolean)).toEqual(
      ["$C$3:$R$6", "$S$3:$V$6"].map((range) => expect.stringContaining(range)),
    );
    expect(notice).toContain("several formulas");
  });
});

test("says so if numbers had to go into a formula", async () => {
  const table = block([["x", "xf"], ...ROWS.map(([x, value]) => [x, `${value} ± 0.001`])]);
  const { workbook, rows } = hostWith([table]);
  expect(await insertEvolution(workbook, requestOf(table, [1]))).toContain("as numbers");
  expect(rows()[1][1]).toContain("({0.05;0.2;0.3;0.1;0.01}-ABS({0.001;0.001;0.001;0.001;0.001}))");
});
