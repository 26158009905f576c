import { evolveAt } from "../../../src/formulas/evolve";
import { parseFlavour } from "../../../src/tables/flavours";
import { FIRST_CHOICES } from "../../../src/taskpane/evolve/choices";
import { axisOf, draw } from "../../../src/taskpane/evolve/drawing";
import { evolveFigure, panelOf } from "../../../src/taskpane/evolve/figure";
import { flavourTitle } from "../../../src/taskpane/evolve/names";
import { parseRange, parseXRange } from "../../../src/taskpane/evolve/ranges";
import { showCurve } from "../../../src/taskpane/evolve/shown";
import { described, members, tableCells } from "../../analysis/support";
import { column, INPUTS, referenceCase } from "../../support/physics";

const { u, d } = INPUTS;
const TO = { q: Math.sqrt(200), text: "200 GeV^2", squared: true };

function drawing(tables, { withInput = false, isDraft = false } = {}) {
  const curves = tables
    .map((cells) => described(cells))
    .map((table) => showCurve(table, table.content.groups, () => ""));
  const scene = {
    curves,
    points: [],
    axis: axisOf(curves, [], true),
    withInput,
    withEnvelope: false,
    soffer: undefined,
  };
  return draw(scene, TO, isDraft);
}

test("x starts in the decade where the curves rise", () => {
  // It reaches 5% of its peak at x = 0.044.
  const cells = tableCells({ Q0: "2 GeV" }, { xf: (x) => x * x * (1 - x) ** 3 });
  expect(drawing([cells]).scene.axis.range).toEqual([0.01, 1]);
});

test("the line lies between few rows too, and the dots are the rows", () => {
  const xs = [0.01, 0.03, 0.06, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8, 1];
  const [{ input }] = drawing([tableCells({ Q0: "2 GeV" }, { uv: u }, xs)], { withInput: true }).sources;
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

test("a draft has the same line, and nearly the same band", () => {
  const factors = Array.from({ length: 501 }, (_, member) => 1 + Math.sin(member) / 10);
  const cells = tableCells({ Q0: "2 GeV", errors: "replicas" }, members("uv", u, factors));
  const [full, draft] = [false, true].map((isDraft) => drawing([cells], { isDraft }).sources[0].atQ!);
  expect(draft.line).toEqual(full.line.map(([x, value]) => [x, expect.closeTo(value, 10)]));
  const widths = [full, draft].map(({ band }) => band![50][2] - band![50][1]);
  expect(widths[1] / widths[0]).toBeCloseTo(1, 1);
  expect(widths[1]).not.toBe(widths[0]);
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
  const table: any = described(tableCells({ Q0: "2 GeV" }, { u, ubar: () => 0 }));
  expect(axisOf([showCurve(table, table.content.groups.slice(1), () => "")], [], true).range[0]).toBeLessThan(0.01);
});

test("points never land in the panel of another quark", () => {
  const panels = ["d", "dᵥ", "s", undefined].map((panel) => panelOf({ panel } as any, ["uᵥ", "dᵥ"]));
  expect(panels).toEqual(["dᵥ", "dᵥ", "s", "uᵥ"]);
});
