// Insert in the mock Excel, which calculates what is written with the built functions.
import { describeAnyCurve } from "../../../src/analysis";
import { type Cell, transpose } from "../../../src/tables/cells";
import { insertCharges, insertCurves } from "../../../src/taskpane/evolve/insert";
import { groupKeys } from "../../../src/taskpane/evolve/names";
import { chargesOfTables } from "../../../src/taskpane/evolve/table-charges";
import { typedScale } from "../../../src/taskpane/scales/scale";
import { KeptChoices } from "../../../src/taskpane/state/kept-choices";
import { TableStore } from "../../../src/taskpane/tables/store";
import { address } from "../../../src/workbook/address";
import { members, tableCells, X } from "../../analysis/support";
import { openWorkbook } from "../../hosts/excel/support/runtime";
import { INPUTS, referenceCase, tanhSinh } from "../../support/physics";
import { ROWS } from "../support";

const { u, d } = INPUTS;
const HEADED: Cell[][] = [["x", "a", "b"], ...ROWS];
const at = (row: number, column: number, sheet = "Sheet1") => ({ sheet, row, column, rows: 1, columns: 1 });

async function open(cells: Cell[][], { corner = at(0, 0), setup = {} } = {}) {
  const { excel, workbook } = await openWorkbook(setup);
  if (corner.sheet !== "Sheet1") await workbook.addSheet(corner.sheet);
  await workbook.write(corner, cells as any);
  const store = new TableStore(workbook, new KeptChoices(workbook));
  const charts = jest.spyOn(workbook.constructor.prototype, "addChart").mockClear();
  const insert = async (chosen?: number[], more = {}) => {
    const { id, table: taken } = await store.take(describeAnyCurve, corner);
    if (!taken.table.labels.Q0) (taken as any).correct({ labels: { Q0: "2 GeV" } });
    const table = store.get(id, describeAnyCurve)!.value!;
    const groups = groupKeys(table.content!.groups).filter((_, index) => chosen?.includes(index) ?? true);
    const to = typedScale("200", "GeV²", "")!.value!;
    const tables = [{ table, name: table.name, groups }];
    return insertCurves(
      workbook,
      { tables, to, level: 68, withMembers: false, withEnvelope: false, ...more },
      () => "",
    );
  };
  const formulas = () => [...excel.book.active.cells.values()].flatMap(({ formula }) => formula ?? []);
  const values = (range: string) => excel.book.range(range)!.Values as any[][];
  return { excel, workbook, store, insert, formulas, values, chart: () => charts.mock.calls[0][0] as any };
}

describe("beside plain columns", () => {
  test("one is headed by the cell that holds Q", async () => {
    const { insert, formulas, values } = await open(HEADED);
    expect(await insert([0])).toContain("Inserted in D1:D6");
    expect([values("D1"), formulas()]).toEqual([
      [["Q² = 200 GeV²"]],
      ['=TPARTON.EVOLVE($A$2:$A$6, $B$2:$B$6, "2 GeV", $D$1)'],
    ]);
  });

  test("several are headed by their names and that cell, each with its own type, past cells that are in the way", async () => {
    const { workbook, insert, formulas, values } = await open([["x", "u-ubar", "u+ubar"], ...ROWS]);
    await workbook.write(at(5, 4), [["note"]]);
    expect(await insert()).toContain("Inserted in F1:H6");
    expect(values("F1:H1")).toEqual([["u-ubar, Q² = 200 GeV²", "u+ubar, Q² = 200 GeV²", "Q² = 200 GeV²"]]);
    expect(formulas().join()).toMatch(/type=minus.*type=plus/);
  });

  test("that cell is beside the result if the numbers start in row 1, and a table that runs across gets rows", async () => {
    expect(await (await open(ROWS)).insert([0])).toContain("D1:E5, with its scale in E1");
    expect(await (await open(transpose(HEADED))).insert([0])).toContain("A4:F4, with its scale in A4");
  });

  test("nothing is written if a column is refused", async () => {
    const { insert, formulas } = await open(HEADED.with(2, [0.1, 0.2, "n/a"]));
    await expect(insert()).rejects.toThrow(/row 3 has "n\/a".*column C/);
    expect(formulas()).toEqual([]);
  });

  test("the chart has the input and the result, no Q that could go stale, and no log axis with x = 0", async () => {
    const { insert, chart } = await open([HEADED[0], [0, 0, 0], ...ROWS]);
    await insert([1], { chart: { logX: true } });
    expect(chart().series.map(({ name, x, y }) => [name, address(x), address(y)])).toEqual([
      ["b, input", "A2:A7", "C2:C7"],
      ["b, evolved", "A2:A7", "D2:D7"],
    ]);
    expect([chart().title, chart().logX]).toEqual(["Sheet1", false]);
  });
});

describe("on a new sheet", () => {
  const XS = X.filter((_, row) => row % 2 === 0);
  const sum = INPUTS["uv+dv"];
  const { x, xf } = referenceCase("uv+dv", "");
  const expected = xf[x.indexOf(0.3)];
  const rowOf = (rows: any[][]) => rows.find(([first]) => first === 0.3)!;

  test("a chart gets numbers for x where the table has text", async () => {
    const { insert, chart, values } = await open([HEADED[0], ...ROWS.map(([x, ...rest]) => [` ${x}`, ...rest])]);
    await insert([0], { chart: { logX: true } });
    expect(values(address(chart().series[0].x))).toEqual(ROWS.map(([x]) => [x]));
  });

  test("curves with x of their own are each charted against theirs", async () => {
    const rows = ROWS.map(([x, a, b], row) => [x, a, a / 10, ...(row < 4 ? [x / 2, b] : [])]);
    const { insert, chart, values } = await open([["x", "uv", "uv error", "x", "dv"], ...rows]);
    await insert(undefined, { chart: { logX: true } });
    const { name, x, y } = chart().series.at(-1);
    expect([name, values(address(x)), y.rows]).toEqual(["dv", rows.slice(0, 4).map((row) => [row[3]]), 4]);
  });

  test("500 cells of a value ± its error, under the longest name of a sheet, take short formulas", async () => {
    const xs = Array.from({ length: 500 }, (_, row) => (row + 1) / 500);
    const cells = [["x", "uv+dv"], ...xs.map((x) => [x, `${sum(x).toFixed(12)} ± ${(sum(x) / 10).toFixed(12)}`])];
    const { insert, formulas, values } = await open(cells, { corner: at(0, 0, "Ann's fit with the longest name") });
    await insert();
    expect(Math.max(...formulas().map(({ length }) => length))).toBeLessThanOrEqual(200);
    expect(rowOf(values("D1:G520")).slice(1)).toEqual(
      [1, 0.9, 1.1].map((share) => expect.closeTo(share * expected, 5)),
    );
  });

  const set = (count: number) => {
    const factors = Array.from({ length: count }, (_, member) => (member === 0 ? 1 : 1 + Math.sin(member) / 10));
    return tableCells(
      { Q0: "2 GeV", errors: "replicas" },
      { ...members("uv+dv", sum, factors), ...members("dv", d, factors) },
      XS,
    );
  };

  test("a set that the web cannot pass to one formula gets one for each flavour", async () => {
    const { workbook, insert, formulas, values } = await open(set(30));
    workbook.host.maxFormulaCells = 3000;
    jest.spyOn(workbook, "asOneStep").mockImplementation((work) => work(workbook));
    expect(await insert()).toContain("Each flavour has a formula of its own");
    expect(formulas().filter((text) => text.includes("CURVE"))).toHaveLength(2);
    const [both, second] = [rowOf(values("D1:G120")), rowOf(values("I1:L120"))];
    expect(both[1]).toBeCloseTo(expected, 5);
    expect(second[2] / second[1]).toBeCloseTo(both[3] / both[1], 9);
    expect(second[1]).toBeLessThan(0);
  });

  test("and so do its charges", async () => {
    const { workbook, store, values } = await open(set(30));
    workbook.host.maxFormulaCells = 3000;
    const { table } = await store.take(describeAnyCurve, at(0, 0));
    const shown = { table, data: table.data, name: "Set", groups: [], settings: {} };
    const [found] = chargesOfTables({ tables: [shown], q: 2 }, () => "");
    expect(await insertCharges(workbook, [{ ...shown, found }], typedScale("2", "GeV", "")!.value!)).toContain(
      "only in the pane",
    );
    const charges = values("D1:F30")
      .filter(([, q]) => q === 2)
      .map(([, , value]) => value);
    expect(charges).toEqual(
      [sum, d].map((xf) =>
        expect.closeTo(
          tanhSinh((x) => xf(x) / x),
          3,
        ),
      ),
    );
  });

  test("one whose single flavour is too large is refused before anything is written", async () => {
    const { excel, workbook, insert } = await open(set(30));
    workbook.host.maxFormulaCells = 2000;
    await expect(insert()).rejects.toThrow("passes at most 2,000 cells");
    expect(excel.book.sheets).toHaveLength(1);
  });

  test("the formula sees a row above the table, and a typed Q₀ gives way to the table's own", async () => {
    const cells = tableCells({}, { "uv+dv": sum, "uv+dv error": (x) => u(x) / 10 }, XS);
    const { excel, workbook, insert, values } = await open(cells);
    await insert();
    expect(rowOf(values("D1:G120"))[1]).toBeCloseTo(expected, 5);
    await workbook.insertLines(at(0, 0), 1, "rows");
    await workbook.write(at(0, 0), [["Q0", "200 GeV^2"]]);
    await excel.calculated();
    expect(rowOf(values("D1:G120"))[1]).toBeCloseTo(sum(0.3), 9);
  });
});
