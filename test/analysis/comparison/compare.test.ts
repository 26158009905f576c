import { type Answers, transversityOf } from "../../../src/analysis/comparison/asymmetry";
import { type Choices, compare, type Theory } from "../../../src/analysis/comparison/compare";
import { evidentGroup } from "../../../src/analysis/comparison/group";
import { impactOf } from "../../../src/analysis/comparison/impact";
import {
  type Fragmentation,
  fragmentationBeside,
  fragmentationGrid,
  unpolarisedOf,
} from "../../../src/analysis/comparison/ingredients";
import { MAX_POINTS, predictionsOf, readPoints } from "../../../src/analysis/comparison/points";
import { warningsOf } from "../../../src/analysis/comparison/report";
import { sourceOf } from "../../../src/analysis/curve";
import { describeCurve, describeGrid, describePoints } from "../../../src/tables";
import type { Cell } from "../../../src/tables/cells";
import { cellsOf } from "../../../src/taskpane/tables/geometry";
import { INPUTS, tanhSinh } from "../../support/physics";
import * as made from "./support";

function cells(rows: Cell[][]) {
  const columns = Math.max(...rows.map((row) => row.length));
  const values = rows.map((row) => [...row, ...Array(columns - row.length).fill(null)]);
  return cellsOf({ sheet: "S", row: 0, column: 0, rows: rows.length, columns, values });
}

function points(...rows: Cell[][]) {
  const description = describePoints(cells(rows));
  expect(description.doubts).toEqual([]);
  return { ...description, content: description.content! };
}

function curve(rows: Cell[][], group = 0): Theory {
  const description = describeCurve(cells(rows));
  return { kind: "curve", source: sourceOf(description, description.content!.groups[group]) };
}

const near = (values: number[], digits = 6) => values.map((value) => expect.closeTo(value, digits));

describe("points", () => {
  const read = (...rows: Cell[][]) =>
    readPoints(points(["x", "Q2", "A", "stat +", "stat -", "sys"], [0.05, 2, 5, 1, -1, 1], ...rows)).slice(1);

  test("a pair counts once, errors add in quadrature, and a cell's unit decides", () => {
    expect(read([0.1, 9, "0,2", 2, -4, 4], [], [0.2, "9 GeV", 0.3, 1, -1, null])).toMatchObject([
      { row: 2, x: 0.1, q: 3, value: 0.2, error: 5, above: Math.hypot(2, 4), below: Math.hypot(4, 4) },
      { row: 4, x: 0.2, q: 9, value: 0.3, error: 1 },
    ]);
  });

  test.each<[string[], Cell[], object]>([
    [["stat", "systrel", "systabs"], [0.003, 0.08, 0.004], { error: expect.closeTo(0.009434, 6) }],
    [["stat [%]"], [5], { error: expect.closeTo(0.005, 12) }],
    [["stat +", "stat -"], [0.02, null], { error: 0.02 }],
    [["lower", "upper"], [-0.14, 0], { error: expect.closeTo(0.07, 12), below: expect.closeTo(0.04, 12), above: 0.1 }],
    [["stat", "norm (correlated) [%]"], [0.01, 2], { error: 0.01, shifts: [-0.002] }],
  ])("the errors %j", (header, errors, expected) => {
    const others = errors.map((error) => error ?? -0.01);
    expect(
      readPoints(points(["x", "Q2", "value", ...header], [0.1, 2, -0.1, ...errors], [0.2, 3, -0.12, ...others]))[0],
    ).toMatchObject(expected);
  });

  test.each<[Cell[], RegExp]>([
    [[0.1, 4, null, 1, -1, 1], /row 3 has no value in column C/],
    [[0.1, 4, 0.2, 1, -1, "big"], /row 3 has "big".* column F/],
    [[0.1, null, 0.2, 1, -1, 1], /The scale in B3 is an empty cell/],
  ])("the point %j is refused by its cell", (row, message) => {
    expect(() => read(row, [0.4, 2, 5, 1, -1, 1])).toThrow(message);
  });

  test("too many are refused", () => {
    expect(() => read(...Array(MAX_POINTS).fill([0.1, 4, 0.2, 1, -1, 1]))).toThrow("There are 2,001 points");
  });
});

describe("a curve", () => {
  const ROWS = [
    [0.1, 4, 0.1, 0.02],
    [0.3, 200, 0.2, 0.03],
    [0.5, 200, 0.05, 0.01],
  ];
  const HEADER = ["x", "Q2", "value", "error"];
  const measured = () => points(HEADER, ...ROWS);
  const exact = ROWS.map(([x, q2]) => made.valence(x, q2));
  const residuals = (factor = 1) => ROWS.map((row, index) => row[2] - factor * exact[index]);
  const errors = ROWS.map((row) => row[3]);

  test("is evolved to each point, and u is not mixed with d", () => {
    const { points: compared, chi2, p } = compare(measured(), curve(made.REPLICAS, 1));
    expect(compared.map(({ prediction }) => prediction)).toEqual(near(exact.map((value) => -0.3 * value)));
    expect(compared.map(({ pull }) => pull)).toEqual(
      near(
        residuals(-0.3).map((each, index) => each / errors[index]),
        4,
      ),
    );
    expect(chi2).toBeCloseTo(made.chi2By(residuals(-0.3), errors), 3);
    expect(p).toBeLessThan(1e-20);
  });

  test("is only evident if it is alone or of the points' flavour", () => {
    const { content } = describeCurve(cells(made.curveTable({ xu: 1, xd: -0.3 })));
    expect(evidentGroup(content!, measured().content)).toBeUndefined();
    expect(evidentGroup(content!, points(["x", "Q2", "xd", "error"], ...ROWS).content)).toBe(content!.groups[1]);
  });

  test("is warned of if the points are of another quark", () => {
    const down = points(["x", "Q2", "xd", "error"], ...ROWS);
    const { content } = describeCurve(cells(made.REPLICAS));
    expect(evidentGroup(content!, down.content)!.name).toBe("d-dbar");
    expect(compare(down, curve(made.REPLICAS, 1)).warnings).toEqual([]);
    expect(compare(down, curve(made.REPLICAS, 0)).warnings).toEqual([
      "The points are headed d, but the curve is u-ubar.",
    ]);
  });

  test("gives f to points that are stated to be f", () => {
    const stated = points(["input", "f"], HEADER, ...ROWS);
    const { points: compared } = compare(stated, curve(made.curveTable({ xf: 1 })));
    expect(compared.map(({ prediction }) => prediction)).toEqual(
      near(
        exact.map((value, index) => value / ROWS[index][0]),
        5,
      ),
    );
  });

  test.each<[string, Cell[][], Record<string, number>, number[][], number]>([
    [
      "symmetric Hessian members",
      [["errors", "symmhessian"]],
      { "member 0": 1, "member 1": 1.2 },
      [exact.map((value) => 0.2 * value)],
      0,
    ],
    // 90% is 1.644854 standard deviations.
    [
      "Hessian pairs",
      [["errors", "hessian 90"]],
      { "member 0": 1, "member 1": 1.3, "member 2": 0.9 },
      [exact.map((value) => (0.2 / 1.644854) * value)],
      0,
    ],
    ["edges", [], { central: 1, lower: 0.9, upper: 1.3 }, [], 0.2],
  ])("adds its own uncertainty from %s", (_, labels, columns, sources, width) => {
    const theory = curve(made.curveTable(columns, [["Q0", "2 GeV"], ...labels]));
    const widened = errors.map((error, index) => Math.hypot(error, width * exact[index]));
    expect(compare(measured(), theory, { curveUncertainty: true }).chi2).toBeCloseTo(
      made.chi2By(residuals(), widened, sources),
      3,
    );
    expect(compare(measured(), theory).chi2).toBeCloseTo(made.chi2By(residuals(), errors), 3);
    expect(() => compare(measured(), theory, { reweight: true })).toThrow("Only replicas");
  });

  test.each<[Cell[], string]>([
    [[1e-7, 4, 0.2, 0.01], "lies below the table"],
    [[0.2, 4, 0.2, 0], "The value in C5 has no error"],
  ])("refuses the point %j", (row, message) => {
    expect(() => compare(points(HEADER, ...ROWS, row), curve(made.REPLICAS))).toThrow(message);
  });
});

describe("own predictions and a covariance matrix", () => {
  const MATRIX = [
    [4, 1, -1],
    [1, 9, 2],
    [-1, 2, 16],
  ];
  const rows = (...more: Cell[][]) => [
    ["target", "x", "value", "error", "model A", "model B", ...(more[0] ?? [])],
    ["p", 0.1, 10, 1, 9, 20, ...(more[1] ?? [])],
    ["d", 0.2, 12, 2, 15, 20, ...(more[2] ?? [])],
    ["p", 0.3, 11, 3, 7, 20, ...(more[3] ?? [])],
  ];
  const run = (table: Cell[][], choices: Choices = {}) => {
    const measured = points(...table);
    return compare(measured, { kind: "columns", columns: predictionsOf(measured)[0].columns }, choices);
  };

  test("two models are not averaged, and need no scale", () => {
    const { chi2, p } = run(rows(), { rows: [{ column: 0, word: "P" }] });
    expect(chi2).toBeCloseTo(1 + 16 / 9, 12);
    // For two degrees of freedom.
    expect(p).toBeCloseTo(Math.exp(-chi2 / 2), 12);
  });

  test.each<[string, Cell[][], Cell[][] | undefined]>([
    ["beside the points", rows(["cov 1", "cov 2", "cov 3"], ...MATRIX), undefined],
    ["of its own", rows(), MATRIX],
    [
      "under a title and labels",
      rows(),
      [["Covariance"], [null, 0.1, 0.2, 0.3], ...MATRIX.map((row, index) => [(index + 1) / 10, ...row])],
    ],
  ])("a matrix %s is cut to the chosen rows", (_, table, own) => {
    const covariance = own && cells(own);
    expect(run(table, { covariance }).chi2).toBeCloseTo(made.chi2By([1, -3, 4], [1, 2, 3], [], MATRIX), 12);
    const part = run(table, { covariance, rows: [{ column: 0, word: "p" }] });
    expect(part.chi2).toBeCloseTo(
      made.chi2By(
        [1, 4],
        [1, 3],
        [],
        [
          [4, -1],
          [-1, 16],
        ],
      ),
      12,
    );
    expect(part.points[1].pull).toBeCloseTo(4 / 5, 12);
  });

  test.each<[number[][], string]>([
    [
      [
        [4, 1],
        [1, 9],
      ],
      "2 × 2 numbers, for 3 points",
    ],
    [
      [0, 1, 2, 3].map((row) => [0, 1, 2, 3].map((column) => (row === column ? 2 : 0.5))),
      "4 × 4 numbers, for 3 points",
    ],
    [
      [
        [1, 0.5, 0],
        [0.5, 1, 0],
        [0, 0, 1],
      ],
      "holds correlations",
    ],
    [
      [
        [4, 30, 0],
        [30, 9, 0],
        [0, 0, 16],
      ],
      "not positive definite",
    ],
  ])("the matrix %j is refused", (matrix, message) => {
    expect(() => run(rows(), { covariance: cells(matrix) })).toThrow(message);
  });
});

describe("the dihadron asymmetry", () => {
  const replicas = () => describeCurve(cells(made.REPLICAS));
  const theory = ({
    fragmentation = fragmentationGrid(describeGrid(cells(made.FRAGMENTATION))),
    answers = {} as Partial<Answers>,
    f1 = made.UNPOLARISED,
  } = {}): Theory => ({
    kind: "asymmetry",
    ...transversityOf(replicas()),
    unpolarised: unpolarisedOf(describeCurve(cells(f1))),
    fragmentation,
    answers: { target: {}, convention: {}, ...answers },
  });
  const predicted = (table: Cell[][], of: Theory) =>
    compare(points(...table), of).points.map(({ prediction }) => prediction);

  test("follows each point's target and convention, and names the points outside the grids", () => {
    const comparison = compare(points(...made.ASYMMETRIES), theory());
    expect(comparison.points.map(({ prediction }) => prediction)).toEqual(
      near(
        made.INSIDE.map((row) => made.asymmetry(row)),
        7,
      ),
    );
    expect([comparison.chi2, comparison.withoutSources]).toEqual(
      near(
        [true, false].map((correlated) => made.chi2OfRows(made.INSIDE, { correlated })),
        3,
      ),
    );
    expect(comparison.leftOut).toEqual([
      "Left out, as the unpolarised grid only has Q from 1.5 to 20 GeV: row 7.",
      "Left out, as the fragmentation grid only has z from 0.2 to 0.8: row 8.",
    ]);
  });

  test("takes one ratio, or columns beside the points", () => {
    const inside = made.ASYMMETRIES.slice(0, 6);
    const expected = (fragments: number[]) =>
      near(
        made.INSIDE.map((row) => made.asymmetry(row, undefined, undefined, fragments)),
        7,
      );
    const ratio: Fragmentation = { kind: "ratio", ratio: -0.2 };
    expect(predicted(inside, theory({ fragmentation: ratio }))).toEqual(expected([-0.2, 1, 0, 0]));
    const beside = inside.map((row, index) => [...row, ...(index === 0 ? ["H1u", "D1u", "D1c"] : [-0.3, 2, 1.5])]);
    expect(predicted(beside, theory({ fragmentation: fragmentationBeside(points(...beside)) }))).toEqual(
      expected([-0.3, 2, 0, 1.5]),
    );
  });

  test("adds up quarks and antiquarks, and refuses a grid that lacks one", () => {
    const [, ...nodes] = made.UNPOLARISED as number[][];
    const apart = [
      ["x", "Q", "u", "ubar", "dv", "dbar", "s+sbar", "c+cbar"],
      ...nodes.map(([x, q, u, d, s, c]) => [x, q, 0.8 * u, 0.2 * u, 0.4 * d, 0.3 * d, s, c]),
    ];
    expect(predicted(made.ASYMMETRIES, theory({ f1: apart }))).toEqual(
      near(
        made.INSIDE.map((row) => made.asymmetry(row)),
        7,
      ),
    );
    expect(() => theory({ f1: apart.map((row) => row.toSpliced(3, 1)) })).toThrow("does not give u + ubar");
  });

  test("says so if the unpolarised grid is taken as f", () => {
    const [header, ...nodes] = made.UNPOLARISED as number[][];
    const f1 = [["input", "f"], header, ...nodes];
    const { points: compared, notes } = compare(points(...made.ASYMMETRIES), theory({ f1 }));
    expect(compared.map(({ prediction, x }) => prediction * x)).toEqual(
      near(
        made.INSIDE.map((row) => made.asymmetry(row)),
        7,
      ),
    );
    expect(notes).toContain("The unpolarised grid is taken as f (input=f), and is multiplied by x.");
  });

  test("never guesses the sign or the target", () => {
    const table = made.ASYMMETRIES.slice(0, 3).map((row, index) =>
      index === 0 ? row : ["CLAS12", "NH3", ...row.slice(2)],
    );
    expect(() => predicted(table, theory())).toThrow('The target of "NH3" is not known');
    expect(() => predicted(table, theory({ answers: { target: { nh3: "p" } } }))).toThrow(
      'The convention of "CLAS12" is not known',
    );
    const answers = { target: { nh3: "p" }, convention: { clas12: "HERMES" } };
    expect(predicted(table, theory({ answers }))).toEqual(
      near(
        made.INSIDE.slice(0, 2).map((row) => made.asymmetry(row)),
        7,
      ),
    );
  });

  test("can include the replicas' covariance", () => {
    const { chi2 } = compare(points(...made.ASYMMETRIES), theory(), { curveUncertainty: true });
    expect(chi2).toBeCloseTo(made.chi2OfRows(made.INSIDE, { more: made.replicaSources(made.INSIDE) }), 3);
  });

  test("reweights the bands and the charges of u and d alike", () => {
    const comparison = compare(points(...made.ASYMMETRIES), theory(), { reweight: true, curveUncertainty: true });
    const { weights, effective } = made.weightsOfRows(made.INSIDE);
    expect([...comparison.reweighting!.weights]).toEqual(near(weights, 4));
    expect(comparison.reweighting!.effective).toBeCloseTo(effective, 3);
    expect(warningsOf(comparison.reweighting!)).toEqual([
      expect.stringContaining("too few"),
      expect.stringContaining("already in the fit"),
    ]);

    const { charges, bands } = impactOf(comparison, replicas(), 2);
    const whole = tanhSinh((x: number) => INPUTS["uv+dv"](x) / x);
    const factors = [made.U, made.D, made.U.map((u, index) => u - made.D[index])];
    expect(charges.map(({ name }) => name)).toEqual(["δu", "δd", "δu − δd"]);
    expect(charges.map(({ before }) => before.central)).toEqual(
      near(
        factors.map((each) => whole * made.mean(each)),
        3,
      ),
    );
    expect(charges.map(({ after }) => after.central)).toEqual(
      near(
        factors.map((each) => whole * made.mean(each, weights)),
        3,
      ),
    );
    expect([...bands[1].after.central]).toEqual(
      near(
        bands[1].x.map((x) => made.mean(made.D, weights) * made.valence(x, 4)),
        4,
      ),
    );
  });

  test("takes a proposal's relative errors of the prediction", () => {
    const table = [
      ["experiment", "target", "x", "Q2", "z", "Mh", "value", "stat", "systrel"],
      ...[0.1, 0.3].map((x) => ["COMPASS", "p", x, 4, 0.5, 0.8, 0, 0.001, 0.1]),
    ];
    const {
      chi2,
      points: compared,
      reweighting,
    } = compare(points(...table), theory(), { proposal: true, reweight: true });
    const expected = [0.1, 0.3].map((x) => made.asymmetry(["COMPASS", "p", x, 4, 0, 0.5, 0.8, 0, 0, 0, 0]));
    expect(chi2).toBe(0);
    expect(compared.map(({ error }) => error)).toEqual(
      near(
        expected.map((value) => Math.hypot(0.001, 0.1 * value)),
        8,
      ),
    );
    expect(reweighting!.effective).toBeLessThan(4);
  });
});
