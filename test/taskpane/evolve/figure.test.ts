import { CallSettings, curve, curveTable, describeAnyCurve } from "../../../src/analysis";
import { evolveAt } from "../../../src/formulas/evolve";
import { parseFlavour } from "../../../src/tables/flavours";
import { FIRST_CHOICES } from "../../../src/taskpane/evolve/choices";
import { drawFigure } from "../../../src/taskpane/evolve/drawing";
import { evolveFigure, panelOf, yTitleOf } from "../../../src/taskpane/evolve/figure";
import { isResult } from "../../../src/taskpane/evolve/figure-tables";
import { distinctNames, flavourTitle, groupKeys } from "../../../src/taskpane/evolve/names";
import { parseRange, parseXRange } from "../../../src/taskpane/evolve/ranges";
import { TableData } from "../../../src/taskpane/tables/table-data";
import { blockOf, gridCells, members, tableCells } from "../../analysis/support";
import { column, INPUTS, referenceCase } from "../../support/physics";

const { u, d } = INPUTS;
const TO = { q: Math.sqrt(200), text: "200 GeV^2", squared: true };

function drawing(tables, more = {}, keys?: string[]) {
  const all = tables.map((cells, index) => {
    const data = new TableData(blockOf(cells));
    const { name, groups } = data.as(describeAnyCurve).content!;
    return { data, name: name || `T${index}`, groups: keys ?? groupKeys(groups) };
  });
  return drawFigure({ tables: all, points: [], to: TO, logX: true, level: 0.68, ...more }, () => "");
}

const seriesOf = (drawn) => evolveFigure(drawn, FIRST_CHOICES).panels[0].series as any[];

test("x starts in the decade where the curves rise", () => {
  // It reaches 5% of its peak at x = 0.044.
  const cells = tableCells({ Q0: "2 GeV" }, { xf: (x) => x * x * (1 - x) ** 3 });
  expect(drawing([cells]).axis.range).toEqual([0.01, 1]);
});

test("the line lies between few rows too, and the dots are the rows", () => {
  const xs = [0.01, 0.03, 0.06, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8, 1];
  const [{ input }] = drawing([tableCells({ Q0: "2 GeV" }, { uv: u }, xs)], { withInput: true }).curves;
  expect(input!.dots).toEqual(xs.map((x) => [x, u(x)]));
  expect(input!.line.length).toBeGreaterThan(70);
  const used = evolveAt(column(xs), column(xs.map(u)), 2, column(input!.line.map(([x]) => x)), 2);
  expect(input!.line.map(([, value]) => [value])).toEqual(used);
});

test("f and x·f share a figure as x·f, in a panel for each flavour and a colour for each table", () => {
  const sum = INPUTS["uv+dv"];
  const tables = [
    tableCells({ name: "A", Q0: "2 GeV" }, { "uv+dv": sum, dv: d }),
    tableCells({ name: "B", Q0: "2 GeV", input: "f" }, { "dv+uv": (x) => sum(x) / x }),
  ];
  const { panels, beside } = evolveFigure(drawing(tables), { ...FIRST_CHOICES, yRange: "0 to 1; -1 to 0" }, []);
  expect(
    [...panels, ...beside!].map(({ title, yRange, series }) => [
      title,
      yRange,
      series.map(({ name, colour }) => name + colour),
    ]),
  ).toEqual([
    ["uᵥ + dᵥ", [0, 1], ["A0", "B1"]],
    ["dᵥ", [-1, 0], ["A0"]],
  ]);
  const { x, xf } = referenceCase("uv+dv", "");
  for (const { points } of panels[0].series as any) {
    expect(points.find(([at]) => at === 0.3)[1]).toBeCloseTo(xf[x.indexOf(0.3)], 5);
  }
});

test("long names are cut in the middle, so that their ends still tell them apart", () => {
  const columns = { [`${"long ".repeat(16)}one`]: u, [`${"long ".repeat(16)}two`]: d };
  const { panels } = evolveFigure(drawing([tableCells({ Q0: "2 GeV" }, columns)]), FIRST_CHOICES, []);
  expect(panels[0].series.map(({ name }) => name)).toEqual(
    ["one", "two"].map((end) => expect.stringMatching(`^long.{12}….{8}${end}$`)),
  );
});

test("curves of other rows are calculated at the same x, so that the hover shows them all", () => {
  const rows = [
    [0.01, 0.03, 0.1, 0.2, 0.3, 0.5, 0.7, 1],
    [0.02, 0.06, 0.15, 0.25, 0.4, 0.6, 0.8, 1],
  ];
  const [a, b] = drawing(rows.map((xs) => tableCells({ Q0: "2 GeV" }, { uv: u }, xs))).curves.map(({ atQ }) =>
    atQ!.line.map(([x]) => x),
  );
  expect(b).toEqual(a.filter((x) => x >= 0.02));
  expect(a).toEqual(expect.arrayContaining(rows.flat()));
});

test("a band is as wide as its level", () => {
  const cells = tableCells({ Q0: "200 GeV^2", errors: "symmhessian" }, members("uv", u, [1, 1.1]));
  const { curves, caption } = drawing([cells], { level: 0.9 });
  const [x, , upper] = curves[0].atQ!.band!.find(([at]) => at === 0.3)!;
  expect(upper / u(x)).toBeCloseTo(1 + 0.1 * 1.644854, 6);
  expect(caption[0]).toContain("Band: 90%");
});

test("points of u and d look different, and those at another scale say so", () => {
  const points = (square: number) => {
    const rows = [0.1, 0.2, 0.3].map((x) => [x, square, u(x), 0.01, d(x), 0.02]);
    return [{ name: "P", data: new TableData(blockOf([["x", "Q2", "uv", "uv error", "dv", "dv error"], ...rows])) }];
  };
  const curves = [tableCells({ Q0: "2 GeV" }, { uv: u, dv: d })];
  const off = drawing(curves, { points: points(3) });
  const markers = seriesOf(off).filter(({ kind }) => kind === "markers");
  expect(markers.map(({ name, symbol }) => [name, symbol])).toEqual([
    ["P, uᵥ", "circle"],
    ["P, dᵥ", "rect"],
  ]);
  expect(off.warnings).toEqual([expect.stringContaining("P are at Q² = 3 GeV², not at the figure’s scale")]);
  expect(drawing(curves, { points: points(200) }).warnings).toEqual([]);
});

test("an unpolarised grid is not called h₁, alone or beside transversity", () => {
  const f1 = gridCells(
    { evolve: "no: it is not transversity" },
    { uv: (x) => 1 - x },
    [1, 5, 10, 20],
    [0.01, 0.1, 0.3, 0.9],
  );
  const h1 = tableCells({ Q0: "2 GeV" }, { uv: u });
  expect([[h1], [f1], [h1, f1]].map((tables) => yTitleOf(drawing(tables)))).toEqual(["x·h₁(x)", "x·f(x)", "x·f(x)"]);
});

test("tables of one name are numbered, also where only the cut part differs", () => {
  const long = (middle: string) => `${"a".repeat(20)}${middle}${"z".repeat(20)}`;
  expect(distinctNames(["Fit", "B", "Fit"])).toEqual(["Fit", "B", "Fit (2)"]);
  expect(new Set(distinctNames([long("1"), long("2")])).size).toBe(2);
});

test("a result is known by its labels, as CURVE spills it and as the first release inserted it", () => {
  const spill = curveTable(curve("PV18", 2, undefined, new CallSettings("")));
  const released = [["Scale", "Q = 10 GeV", null, "Fit"], [], ["x", "uv, Q = 10 GeV"], [0.1, 0.2]];
  const own = tableCells({ name: "Mine", Q0: "2 GeV", options: "LO" }, { uv: u });
  expect([spill, released, own].map((cells) => isResult(blockOf(cells)))).toEqual([true, true, false]);
});

test("a flavour has one title, however it is spelt", () => {
  expect(["u-ubar", "uv", "ubar+u", "ubar-dbar"].map((name) => flavourTitle(parseFlavour(name)))).toEqual([
    "uᵥ",
    "uᵥ",
    "u + ū",
    "ū − d̄",
  ]);
});

test("a range is read in the usual spellings, and refused otherwise", () => {
  for (const text of ["0.01 to 0.5", "0.01, 0.5", "0.01,0.5", "0,01 0,5", "1e-2..0.5"])
    expect(parseRange(text)).toEqual([0.01, 0.5]);
  expect([parseRange(" "), parseRange("−0.2 to 0")]).toEqual([undefined, [-0.2, 0]]);
  for (const text of ["0.5 to 0.1", "0.1", "a to b"]) expect(() => parseRange(text)).toThrow("two rising numbers");
  expect(() => parseXRange("0 to 2")).toThrow("between 0 and 1");
});

test("an antiquark that starts from nothing is shown where it then lies", () => {
  const cells = tableCells({ Q0: "2 GeV" }, { u, ubar: () => 0 });
  expect(drawing([cells], {}, ["ubar #1"]).axis.range[0]).toBeLessThan(0.01);
});

test("points never land in the panel of another quark", () => {
  const panels = ["d", "dᵥ", "s", undefined].map((panel) => panelOf({ panel } as any, ["uᵥ", "dᵥ"]));
  expect(panels).toEqual(["dᵥ", "dᵥ", "s", "uᵥ"]);
});
