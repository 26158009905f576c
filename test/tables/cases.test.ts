// test/cases holds made-up miniatures of real files that were once misread or refused.
import { readFileSync } from "node:fs";
import path from "node:path";
import { readTables } from "../../src/files/text/read";
import { describeCurve, describeGrid, describePoints, numbersOf, rowsOf, scaleAt, sidesAt } from "../../src/tables";
import { hasShared, sharedPath } from "../support/shared";
import { curvesIn, pointsIn, rolesOf, WAYS } from "./support";
import { textsOf } from "../../src/tables/notes";

const X = [0.05, 0.1, 0.3, 0.6];
const U = [0.1, 0.2, 0.35, 0.12];
const near = (value: number) => expect.closeTo(value, 6);

describe.each(Object.entries(WAYS))("%s", (_, way) => {
  const open = (name: string) => way(readFileSync(path.join(__dirname, "../cases", name), "utf8"));

  test.each<[string, object[]]>([
    ["relative-error.csv", [{ x: 0.1, q2: 2, value: 0.1, error: near(0.009434) }, {}, {}]],
    ["percent-error.txt", [{ error: 0.005 }, { error: 0.01 }, { error: 0.015 }]],
    ["error-after-errors.csv", [{ error: 0.013, correlated: [0.001] }, {}, {}]],
    ["hepdata-q2-dependent.csv", [2, 4, 9].map((q2) => ({ q2, error: 0.13 }))],
    ["hepdata-one-sided.csv", [{ q2: 2, error: 0.02 }, { error: 0.03 }, { error: 0.04 }]],
    ["hepdata-reaction.csv", [{ x: 0.1, value: 0.11, error: near(Math.hypot(0.02, 0.01)) }, { x: 0.2 }, { x: 0.3 }]],
    [
      "hepdata-x-qualifier.csv",
      [
        [2, 0.31],
        [4, 0.29],
        [8, 0.3],
      ].map(([q2, value]) => ({ x: 0.2, q2, value })),
    ],
    ["hepdata-q2-qualifier.csv", [0.1, 0.2, 0.3].map((x) => ({ x, q2: 5 }))],
    ["hepdata-mean-q2.csv", [{ q2: 2, value: 0.11 }, { q2: 4 }, { q2: 9 }]],
    ["hepdata.yaml", [{ x: 0.1, value: 0.11, error: 0.02 }, { x: 0.2 }, { value: 0.13 }]],
    ["plus-minus.txt", [{ x: 0.05, q2: 2.1, value: 0.021, error: 0.004 }, {}, {}]],
    ["plus-minus-with-bins.txt", [{ x: 0.05, q2: 2.1, value: 0.021, error: 0.004 }, {}, {}]],
    ["one-name-two-columns.txt", [{ x: 0.05, q2: 2.1, value: 0.021, error: 0.004 }, {}, {}]],
    ["charge-taken-as-scale.txt", [{ x: 0.2, q2: 2.25, value: 0.1, error: 0.02 }, { q2: 4 }]],
  ])("%s gives its points, with no question", (name, points) => {
    const description = describePoints(open(name));
    expect(description.doubts).toEqual([]);
    expect(pointsIn(description)).toMatchObject(points);
  });

  test.each<[string, number[], number]>([
    ["second-row-empty-syst.csv", [0.17, 0.25, 0.35, 0.35, 0.23], Math.hypot(0.05, 0.01)],
    ["second-row-empty-pt.csv", [0.17, 0.25, 0.35, 0.35, 0.23], 0.05],
    ["one-point.csv", [0.35], 0.05],
    ["source-named-f.csv", [0.25, 0.35, 0.35], 0.03],
    ...["label-slash.yaml", "label-fraction.yaml", "label-correction.yaml", "y-beside-unnamed.yaml"]
      .concat("mean-in-some-bins.yaml", "syst-and-its-parts.csv", "dilution-before-A.txt", "header-after-dashes.yoda")
      .map((name): [string, number[], number] => [name, [0.25, 0.35, 0.35], 0.05]),
  ])("%s gives its values, and the first one's error", (name, values, error) => {
    const points = pointsIn(describePoints(open(name)));
    expect([points.map(({ value }) => value), points[0].error]).toEqual([values, near(error)]);
  });

  test("a projection has no value, and a point that lacks its x is left out by its place", () => {
    expect(describePoints(open("y-is-inelasticity.dat")).content).toMatchObject({ value: undefined, y: { column: 2 } });
    const description = describePoints(open("first-row-empty-x.csv"));
    expect(pointsIn(description).map(({ x }) => x)).toEqual([0.2, 0.3]);
    expect(description.notes.at(-1)!.text).toMatch(/having nothing in column . \(x\): (line|row) \d/);
  });

  test("a side that is missing, and a column that is left out, are noted", () => {
    expect(textsOf(describePoints(open("hepdata-one-sided.csv")).notes)).toEqual([
      expect.stringMatching(/stat has one side only/),
    ]);
    expect(textsOf(describePoints(open("hepdata-x-qualifier.csv")).notes)).toEqual([
      expect.stringMatching(/^Left out: column . \(DEPOL\)\.$/),
    ]);
  });

  test.each<[string, object[]]>([
    [
      "u-d-no-header.dat",
      [
        { kind: "none", x: X, columns: [U] },
        { kind: "none", columns: [[-0.04, -0.08, -0.14, -0.03]] },
      ],
    ],
    ["central-lower-upper.dat", [{ kind: "bounds", columns: [U, [0.06, 0.14, 0.3, 0.1], [0.2, 0.34, 0.52, 0.2]] }]],
    [
      "two-curves.csv",
      [
        { name: "up", flavour: "u", x: X, columns: [U] },
        { name: "down", flavour: "d", x: [0.2, 0.4, 0.6, 0.8] },
      ],
    ],
    [
      "two-curves-ragged.csv",
      [
        { x: X, columns: [U] },
        { x: [0.2, 0.4, 0.6], columns: [[-0.12, -0.1, -0.04]] },
      ],
    ],
    ["pandas-print.txt", [{ x: X, q: Math.sqrt(10), columns: [U] }]],
    ["engauge-quoted.csv", [{ x: X, columns: [U] }]],
    ["root-print.txt", [{ x: X, columns: [U] }]],
    ["mathematica-rational.dat", [{ x: [0.1, 0.2, 0.3, 0.6, 1], columns: [[0.2, 0.3, 0.35, 0.12, 0]] }]],
    ["mathematica-ticks.m", [{ x: [0.1, 0.2, 0.3, 0.6], columns: [[0.2, 0.3, 0.35, 0.012]] }]],
    ["digitised.csv", [{ x: expect.arrayContaining([0.52129, 0.008]), columns: [expect.arrayContaining([0.13098])] }]],
    ["linear-40.txt", [{ name: "xh1", x: expect.arrayContaining([0.025, 0.5]) }]],
  ])("%s gives its curves, with no question", (name, curves) => {
    expect(describeCurve(open(name)).doubts).toEqual([]);
    expect(curvesIn(open(name))).toMatchObject(curves);
  });

  test("central-lower-upper.dat, as points, has errors of −0.04 and +0.10", () => {
    const { table, content } = describePoints(open("central-lower-upper.dat"));
    expect(content!.errors.map((source) => sidesAt(table, source, table.first, 0.1))).toEqual([
      { upper: near(0.1), lower: near(0.04) },
    ]);
  });

  test("h1-not-xh1.txt asks whether it is f or x·f", () => {
    const { doubts, content } = describeCurve(open("h1-not-xh1.txt"));
    expect(doubts).toMatchObject([
      { question: expect.stringMatching(/f\(x\) itself/), assumed: expect.stringMatching(/x·f/) },
    ]);
    expect(content!.input).toBeUndefined();
    const answered = doubts[0].answers.map(({ corrections }) => describeCurve(open("h1-not-xh1.txt"), corrections));
    expect(answered).toMatchObject([
      { doubts: [], content: { input: "xf" } },
      { doubts: [], content: { input: "f" } },
    ]);
  });

  test("two-curves-no-header.csv asks, and then each curve has its own x", () => {
    const { doubts, content } = describeCurve(open("two-curves-no-header.csv"));
    expect([content, doubts[0].flag]).toEqual([undefined, '--roles "3=x" or --roles "3=value"']);
    expect(curvesIn(open("two-curves-no-header.csv"), doubts[0].answers[0].corrections)).toMatchObject([
      { x: X },
      { x: [0.2, 0.4, 0.6, 0.8] },
    ]);
  });

  test("pandas-print.txt is not taken from another scale than its own", () => {
    const { content, doubts } = describeCurve(open("pandas-print.txt"), { labels: { Q0: "2" } });
    expect([content, doubts[0].question]).toEqual([
      undefined,
      expect.stringMatching(/has Q2 = 10, but Q0 is given as 2 GeV/),
    ]);
  });

  test("long-x-q2.dat is a grid, with its rows at Q² = 4", () => {
    const { table, content } = describeCurve(open("long-x-q2.dat"));
    const rows = rowsOf(table, 0).filter((row) => scaleAt(table, content!.scales!, row) === 2);
    expect([0, 2].map((column) => numbersOf(table, column, rows))).toEqual([
      [0.1, 0.3, 0.6],
      [0.2, 0.35, 0.12],
    ]);
    expect(rolesOf(describeGrid(open("long-x-q2.dat")))).toBe("x | Q2 | value");
  });

  test.each([
    ["pandas-no-x.csv", /has no x/],
    ["lattice-negative-x.dat", /has x = -0.3: rows at x < 0 and x > 1 must be left out/],
  ])("%s is refused", (name, message) => {
    expect(() => describeCurve(open(name))).toThrow(message);
  });

  (hasShared ? describe : describe.skip)("real files (they need ../shared/data)", () => {
    const read = (name: string) => readFileSync(sharedPath(`data/${name}`), "utf8");
    const first = (text: string) => {
      const description = describePoints(way(text));
      expect(description.doubts).toEqual([]);
      return { ...pointsIn(description)[0], points: description.content!.rows.length };
    };

    test("COMPASS's Collins asymmetries", () => {
      const parts = read("measured/20140313_std_pions.txt")
        .split(/\n\s*\n\s*\n/)
        .filter((part) => part.trim());
      expect(first(parts[0])).toMatchObject({ x: 0.0065, q2: 1.24, value: -0.0154, error: 0.0179, points: 9 });
      expect(first(parts[2])).toMatchObject({ x: 0.052, q2: 3.54, value: -0.0097, error: 0.0073, points: 9 });
      expect(parts.map((part) => first(part).points)).toEqual([9, 9, 9, 9, 8, 8, 9, 9, 9, 9, 8, 8]);
      expect(readTables("t", read("measured/20140313_std_pions.txt"))).toHaveLength(12);
    });

    test.each([
      [
        "measured/basePpip.csv",
        { x: 0.0762, q2: 1.188192, value: 0, error: near(Math.hypot(0.007738, 0.007337)), points: 214 },
      ],
      [
        "measured/NMC_NC_NOTFIXED-Table10.csv",
        { x: 0.05, q2: 0.46, value: 0.9101, error: near(Math.hypot(0.0412, 0.006)) },
      ],
      ["measured/NMC_NC_NOTFIXED_D-Table17.csv", { x: 0.0045, q2: 0.75, value: 0.2576, points: 4 }],
      [
        "dihadron/points.csv",
        { x: 0.033, q2: 1.23, value: 0.015, error: 0.01, correlated: [0.001, 0.001, 0.001215], points: 66 },
      ],
    ])("%s", (name, point) => {
      expect(first(read(name))).toMatchObject(point);
    });

    test("the dihadron points' other columns, and the grid of fragmentation functions", () => {
      expect(describePoints(way(read("dihadron/points.csv"))).content).toMatchObject({
        ...{ y: { column: 5 }, z: { column: 6 }, mh: { column: 7 } },
        ...{ target: { column: 1 }, convention: { column: 0 }, selectors: [0, 1, 2] },
      });
      expect(rolesOf(describeGrid(way(read("dihadron/fragmentation.csv"))))).toBe("z | Mh | Q | H1u | D1u | D1s | D1c");
    });

    test("SoLID's transversity, and tParton's files", () => {
      expect(rolesOf(describeCurve(way(read("measured/h1-solid.dat"))))).toBe(
        "x | value, u | error | value, d | error",
      );
      for (const [name, rows] of [
        ["input_upd", 3001],
        ["mathematica_vogelsang_ana", 102],
      ] as const) {
        expect(curvesIn(way(read(`tparton/${name}.dat`))).map(({ x }) => x.length)).toEqual([rows]);
      }
    });
  });
});
