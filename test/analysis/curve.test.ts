import { bandOf } from "../../src/analysis/band";
import { asXf, flavourOf, reachOf, sourceOf, valenceOf, valuesAt, valuesAtRows } from "../../src/analysis/curve";
import { sofferBound } from "../../src/analysis/soffer";
import { parseFlavour } from "../../src/tables/flavours";
import { INPUTS, missOf, referenceCase } from "../support/physics";
import { described, gridCells, members, tableCells, X } from "./support";
import { textsOf } from "../../src/tables/notes";

const [SUM, DIFFERENCE] = [INPUTS["uv+dv"], INPUTS["uv-dv"]];
const Q = Math.sqrt(200);
const PAPER = { Q0: "2 GeV", options: "preset=paper" };
const MINUS = referenceCase("uv+dv", "preset=paper");
const PLUS = referenceCase("uv-dv", "preset=paper; type=plus");
/** What 171 rows allow. */
const CLOSE = 2e-5;

function open(cells, index = 0, workbook = "") {
  const description = described(cells);
  return sourceOf(description, description.content!.groups[index], { workbook: () => workbook });
}

const centralAt = (source, x = MINUS.x, q = Q) => [...valuesAt(source, x, q).central!];
const bandAt = (source) => bandOf(source.group.uncertainty, valuesAt(source, MINUS.x, Q));
const times = (factor: number) => MINUS.xf.map((value) => factor * value);

test("a table's own scale and options win over the workbook's, which fill in the rest", () => {
  expect(missOf(centralAt(open(tableCells(PAPER, { xf: SUM }), 0, "order=LO; nf=3")), MINUS.xf)).toBeLessThan(CLOSE);
  const partly = open(tableCells({ Q0: "4 GeV^2", options: "order=NNLO" }, { xf: SUM }), 0, "order=LO; nf=4");
  expect(missOf(centralAt(partly), referenceCase("uv+dv", "order=NNLO; nf=4").xf)).toBeLessThan(CLOSE);
});

test("the type follows the flavour, whatever the options say", () => {
  const cells = tableCells({ ...PAPER, options: "preset=paper; type=minus" }, { "u+ubar": DIFFERENCE, "u-ubar": SUM });
  expect(missOf(centralAt(open(cells, 0), PLUS.x), PLUS.xf)).toBeLessThan(CLOSE);
  expect(textsOf(open(cells, 0).notes)).toEqual([expect.stringContaining("type=plus")]);
  expect(missOf(centralAt(open(cells, 1)), MINUS.xf)).toBeLessThan(CLOSE);
});

describe("a quark and its antiquark", () => {
  const pair = { u: (x) => (DIFFERENCE(x) + SUM(x)) / 2, ubar: (x) => (DIFFERENCE(x) - SUM(x)) / 2 };
  const description = described(tableCells(PAPER, pair));

  test.each([0, 1])("evolve as a pair: column %i", (index) => {
    const expected = PLUS.xf.map((plus, row) => (plus + (index ? -1 : 1) * MINUS.xf[row]) / 2);
    expect(missOf(centralAt(open(tableCells(PAPER, pair), index)), expected)).toBeLessThan(CLOSE);
  });

  test("give their sum and their difference, each with its type", () => {
    expect(missOf(centralAt(valenceOf(description, "u")), MINUS.xf)).toBeLessThan(CLOSE);
    expect(missOf(centralAt(flavourOf(description, parseFlavour("u+ubar"))), PLUS.xf)).toBeLessThan(CLOSE);
    expect([valenceOf(description, "d"), flavourOf(description, parseFlavour("u+d"))]).toEqual([undefined, undefined]);
  });

  test("a quark alone says what is assumed of it, except at LO", () => {
    const alone = open(tableCells(PAPER, { u: SUM }));
    expect(missOf(centralAt(alone), MINUS.xf)).toBeLessThan(CLOSE);
    expect(textsOf(alone.notes)).toEqual([expect.stringContaining("as q − q̄")]);
    expect(textsOf(open(tableCells({ Q0: "2 GeV", options: "LO" }, { u: SUM })).notes)).toEqual([]);
  });
});

test("a table of f is evolved as f", () => {
  const source = open(tableCells({ ...PAPER, input: "f" }, { "h1(x)": (x) => SUM(x) / x }));
  expect(missOf([...asXf(source, MINUS.x, valuesAt(source, MINUS.x, Q)).central!], MINUS.xf)).toBeLessThan(CLOSE);
});

test("each curve is evolved on its own x, however many rows it has", () => {
  const few = X.filter((_, row) => row % 2 === 0);
  const rows = X.map((x, row) => [x, DIFFERENCE(x), few[row] ?? null, row in few ? SUM(few[row]) : null]);
  const source = open([...Object.entries(PAPER), ["x", "first", "x", "second"], ...rows], 1);
  expect(valuesAtRows(source, Q).central).toHaveLength(few.length);
  expect(missOf(centralAt(source), MINUS.xf)).toBeLessThan(10 * CLOSE);
});

describe("a grid", () => {
  // Linear in ln Q, which the interpolation follows exactly.
  const columns = { "u-ubar": (x, q) => SUM(x) * (1 + Math.log(q / 2)) };

  test("is evolved from its lowest scale, or from the one that is stated", () => {
    const lowest = open(gridCells({ options: "preset=paper" }, columns, [2, 3, 5, 8]));
    const between = open(gridCells(PAPER, columns, [1, 1.5, 3, 5]));
    for (const source of [lowest, between]) expect(missOf(centralAt(source), MINUS.xf)).toBeLessThan(CLOSE);
    expect(() => open(gridCells(PAPER, columns, [3, 4, 5, 6]))).toThrow("Q₀ = 2 GeV lies outside the grid");
  });

  test("that is not transversity is interpolated, and only inside itself", () => {
    const source = open(gridCells({ evolve: "no: it is fitted" }, columns, [1, 1.5, 3, 5]));
    expect(centralAt(source, [0.3], 4)[0]).toBeCloseTo(SUM(0.3) * (1 + Math.LN2), 12);
    expect(reachOf(source).q).toEqual([1, 5]);
    expect(() => centralAt(source, [0.3], 6)).toThrow("give 1 to 5 GeV");
  });

  test("gives the Soffer bound, for valence as that of the quark and the antiquark together", () => {
    const grid = (u: number, ubar: number) =>
      described(gridCells({}, { u: (x, q) => u * x * Math.log(q), ubar: (x) => ubar * x }, [1, 2, 4, 8]));
    const at = (flavour: string) => sofferBound(grid(6, 2), grid(4, -1), parseFlavour(flavour)).at([0.3], 3)[0];
    expect(at("u")).toBeCloseTo(0.3 * 5 * Math.log(3), 12);
    expect(at("uv")).toBeCloseTo(0.3 * (5 * Math.log(3) + 0.5), 12);
    expect(() => at("d")).toThrow("f1 has no d");
  });
});

test("one scale of a set that is not transversity is given at no other", () => {
  const source = open(tableCells({ ...PAPER, evolve: "no: it is fitted" }, { uv: SUM }));
  expect(centralAt(source, [0.3], 2)[0]).toBeCloseTo(SUM(0.3), 12);
  expect(() => centralAt(source)).toThrow(/not evolved \(it is fitted\).*Q = 2 GeV/);
});

describe("a band", () => {
  const expectBand = (cells, factors: number[]) => {
    const { central, lower, upper } = bandAt(open(cells));
    [central, lower!, upper!].forEach((values, part) =>
      expect(missOf([...values], times(factors[part]))).toBeLessThan(CLOSE),
    );
  };
  const scaled = (factor: number) => (x: number) => factor * SUM(x);

  test("of replicas is their central 68%, around member 0 or else their mean", () => {
    const factors = [0.8, 0.9, 1, 1.1, 1.7];
    expectBand(tableCells(PAPER, members("uv", SUM, [1.02, ...factors])), [1.02, 0.864, 1.316]);
    expectBand(tableCells(PAPER, members("uv", SUM, factors, 1)), [1.1, 0.864, 1.316]);
  });

  test("of Hessian members is rescaled from their level", () => {
    // The normal quantiles of 68% and 90%.
    const shift = (0.05 * 0.994457883209753) / 1.6448536269514722;
    const cells = tableCells({ ...PAPER, errors: "symmhessian 90" }, members("uv", SUM, [1, 1.03, 0.96]));
    expectBand(cells, [1, 1 - shift, 1 + shift]);
  });

  test("without members has its edges evolved, and says that this is approximate", () => {
    const edges = tableCells(PAPER, { central: SUM, lower: scaled(0.9), upper: scaled(1.3) });
    expectBand(edges, [1, 0.9, 1.3]);
    expect(textsOf(open(edges).notes)).toEqual([expect.stringContaining("approximate")]);
    expectBand(tableCells(PAPER, { xf: SUM, stat: scaled(0.03), sys: scaled(0.04) }), [1, 0.95, 1.05]);
  });
});

test("a fault is named by its cell", () => {
  const cells = tableCells(PAPER, { uv: SUM });
  expect(() => centralAt(open(cells.with(9, [cells[9][0], "n/a"])))).toThrow(/row 10 has "n\/a".*column B/);
  expect(() => centralAt(open([...cells, [0.3, 5]]))).toThrow(/two different values for x = 0.3, on rows 104 and 175/);
  expect(() => centralAt(open(cells), [1e-6])).toThrow("x = 0.000001 lies below the table of uv");
});

test("a table that stops early says how it goes on", () => {
  const short = tableCells(
    { ...PAPER, options: "tail=4" },
    { uv: SUM },
    X.filter((x) => x <= 0.3),
  );
  expect(textsOf(open(short).notes)).toEqual(["The table stops at x = 0.3, and is continued as (1−x)^4."]);
});
