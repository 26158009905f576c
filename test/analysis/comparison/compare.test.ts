import { MAX_POINTS } from "../../../src/analysis/measurement/points";
import { asymmetry, compare } from "../../../src/library";
import type { Cell } from "../../../src/tables/cells";
import { INPUTS, tanhSinh } from "../../support/physics";
import * as made from "./support";

const REPLICAS = [["errors", "replicas"], ...made.REPLICAS];
const near = (values: number[], digits = 6) => values.map((value) => expect.closeTo(value, digits));
const warningsOf = ({ notes }) => notes.filter(({ kind }) => kind === "warning").map(({ text }) => text);
const predictionsOf = ({ points }) => points.map(({ prediction }) => prediction);

describe("points", () => {
  /** Against a prediction of 0.5 beside each. */
  const own = (header: Cell[], ...rows: Cell[][]) =>
    compare(null, [["prediction", ...header], ...rows.map((row) => (row.length ? [0.5, ...row] : row))]);
  const read = (...rows: Cell[][]) =>
    own(["x", "Q2", "A", "stat +", "stat -", "sys"], [0.05, 2, 5, 1, -1, 1], ...rows).points.slice(1);

  test("a pair counts once, errors add in quadrature, and a cell's unit decides", () => {
    expect(read([0.1, 9, "0,2", 2, -4, 4], [], [0.2, "9 GeV", 0.3, 1, -1, null])).toMatchObject([
      { place: "row 3", x: 0.1, q: 3, value: 0.2, error: 5, above: Math.hypot(2, 4), below: Math.hypot(4, 4) },
      { place: "row 5", x: 0.2, q: 9, value: 0.3, error: 1 },
    ]);
  });

  test("sides that differ much are said to be averaged", () => {
    const { notes } = own(["x", "A", "stat +", "stat -"], [0.1, 0.2, 0.021, -0.02], [0.2, 0.3, 0.05, -0.01]);
    expect(notes.map(({ text }) => text)).toContainEqual(
      expect.stringMatching(/differ much, and are averaged, in row 3\.$/),
    );
  });

  test.each<[string[], Cell[], object]>([
    [["stat", "systrel", "systabs"], [0.003, 0.08, 0.004], { error: expect.closeTo(0.009434, 6) }],
    [["stat [%]"], [5], { error: expect.closeTo(0.005, 12) }],
    [["stat +", "stat -"], [0.02, null], { error: 0.02 }],
    [["lower", "upper"], [-0.14, 0], { error: expect.closeTo(0.07, 12), below: expect.closeTo(0.04, 12), above: 0.1 }],
  ])("the errors %j", (header, errors, expected) => {
    const others = errors.map((error) => error ?? -0.01);
    const { points } = own(["x", "Q2", "value", ...header], [0.1, 2, -0.1, ...errors], [0.2, 3, -0.12, ...others]);
    expect(points[0]).toMatchObject(expected);
  });

  test("a correlated relative error is of the prediction, and an absolute one stands", () => {
    const [values, errors] = [
      [0.3, 0.4],
      [0.01, 0.02],
    ];
    const table = (name: string, size: number) =>
      own(["x", "value", "stat", name], ...values.map((value, row) => [0.1 + row / 10, value, errors[row], size]));
    const residuals = values.map((value) => value - 0.5);
    expect(table("norm (correlated) [%]", 20).chi2).toBeCloseTo(made.chi2By(residuals, errors, [[0.1, 0.1]]), 10);
    expect(table("shift (correlated)", 0.07).chi2).toBeCloseTo(made.chi2By(residuals, errors, [[0.07, 0.07]]), 10);
  });

  test.each<[Cell[], RegExp]>([
    [[0.1, 4, null, 1, -1, 1], /row 3 has no value in column 4/],
    [[0.1, null, 0.2, 1, -1, 1], /The scale in row 3, column 3 is an empty cell/],
  ])("a table that is mostly %j is refused by its cell", (row, message) => {
    expect(() => read(row, row)).toThrow(message);
  });

  test("a word among the errors is refused by its cell", () => {
    expect(() => read([0.1, 4, 0.2, 1, -1, "big"], [0.4, 2, 5, 1, -1, 1])).toThrow(/row 3 has "big".* column 7/);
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
  const POINTS = [["x", "Q2", "value", "error"], ...ROWS];
  const DOWN = [["x", "Q2", "xd", "error"], ...ROWS];
  const exact = ROWS.map(([x, q2]) => made.valence(x, q2));
  const residuals = (factor = 1) => ROWS.map((row, index) => row[2] - factor * exact[index]);
  const errors = ROWS.map((row) => row[3]);
  const times = (factor: number) => near(exact.map((value) => factor * value));

  test("is evolved to each point, and u is not mixed with d", () => {
    const result = compare(REPLICAS, POINTS, "flavour=d-dbar");
    expect(predictionsOf(result)).toEqual(times(-0.3));
    expect(result.points.map(({ pull }) => pull)).toEqual(
      near(
        residuals(-0.3).map((each, index) => each / errors[index]),
        4,
      ),
    );
    expect(result.chi2).toBeCloseTo(made.chi2By(residuals(-0.3), errors), 3);
    expect(result.pValue).toBeLessThan(1e-20);
  });

  test("is only evident if it is alone or of the points' flavour, and another is warned of", () => {
    expect(() => compare(REPLICAS, POINTS)).toThrow(
      'several curves (u-ubar, d-dbar): choose one with the setting "flavour"',
    );
    expect(predictionsOf(compare(REPLICAS, DOWN))).toEqual(times(-0.3));
    expect(warningsOf(compare(REPLICAS, DOWN))).toEqual([]);
    expect(warningsOf(compare(REPLICAS, DOWN, "flavour=u"))).toEqual([
      "The points are headed d, but the curve is u-ubar.",
    ]);
  });

  test("meets values for u and for d side by side, or the one that is chosen", () => {
    const both = [["x", "Q2", "xu", "xu error", "xd", "xd error"], ...ROWS.map((row) => [...row, -row[2], row[3]])];
    expect(predictionsOf(compare(REPLICAS, both))).toEqual([...times(1.1), ...times(-0.3)]);
    const chosen = compare(REPLICAS, both, "flavour=d");
    expect([predictionsOf(chosen), chosen.points[0].value]).toEqual([times(-0.3), -0.1]);
    expect(warningsOf(chosen)).toEqual([expect.stringContaining("Left out")]);
  });

  test("gives points with coefficients, charges and values one χ², with the members of u and d together", () => {
    const sums = [
      ["x", "Q2", "A", "error", "coefficient u-ubar", "coefficient d-dbar"],
      ...ROWS.map((row) => [...row, 2, 5]),
    ];
    const charges = [
      ["charge", "Q", "value", "error"],
      ["gTu", 2, 0.7, 0.1],
      ["u-d", 2, 1, 0.2],
    ];
    const whole = tanhSinh((x: number) => INPUTS["uv+dv"](x) / x);
    const result = compare(REPLICAS, sums, "", charges, DOWN);
    const parts = [
      made.chi2By(residuals(2 * 1.1 - 5 * 0.3), errors),
      made.chi2By([0.7 - 1.1 * whole, 1 - 1.4 * whole], [0.1, 0.2]),
      made.chi2By(residuals(-0.3), errors),
    ];
    expect(result.tables.map(({ chi2 }) => chi2)).toEqual(near(parts, 2));
    expect(result.chi2).toBeCloseTo(parts[0] + parts[1] + parts[2], 2);
    // 2u + 5d of the replicas is −0.7, 0.4, 1.1, 1.2 and 1.5.
    expect([result.points[0].lower, result.points[0].upper]).toEqual(near([0.004 * exact[0], 1.308 * exact[0]]));
    expect(() => compare(made.curveTable({ xu: 1 }), sums)).toThrow("needs the transversity d-dbar");
  });

  test("is chosen by its number where names repeat, and `at` overrules no scale of a second table", () => {
    const twins = made.curveTable({ a: 1, b: 2 }).with(1, ["x", "xuv", "xuv"]);
    const bare = [
      ["x", "value", "error"],
      [0.1, 0.1, 0.02],
    ];
    const result = compare(twins, bare, "flavour=xuv #2; at=2", [["Q0", "200 GeV^2"], bare[0], [0.3, 0.2, 0.03]]);
    expect(predictionsOf(result)).toEqual(times(2).slice(0, 2));
  });

  test("gives f to points that are stated to be f", () => {
    const result = compare(made.curveTable({ xf: 1 }), [["input", "f"], ...POINTS]);
    expect(predictionsOf(result)).toEqual(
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
    const curve = made.curveTable(columns, [["Q0", "2 GeV"], ...labels]);
    const widened = errors.map((error, index) => Math.hypot(error, width * exact[index]));
    expect(compare(curve, POINTS, { curveUncertainty: true }).chi2).toBeCloseTo(
      made.chi2By(residuals(), widened, sources),
      3,
    );
    expect(compare(curve, POINTS).chi2).toBeCloseTo(made.chi2By(residuals(), errors), 3);
    expect(() => compare(curve, POINTS, "reweight")).toThrow("Only replicas");
  });

  test.each<[Cell[], RegExp]>([
    [[1e-7, 4, 0.2, 0.01], /x lies below the table .*: row 5\./],
    [[0.2, 0.05, 0.2, 0.01], /too low .*pole.*: row 5\./],
    [[0.2, 0.16, 0.2, 0.01], /too low .*: row 5\./],
  ])("leaves out the point %j, and names it", (row, message) => {
    const result = compare(made.curveTable({ xf: 1 }), [...POINTS, row]);
    expect([predictionsOf(result), warningsOf(result)]).toEqual([times(1), [expect.stringMatching(message)]]);
  });

  test("refuses a point without an error, and a projection that is not called one", () => {
    const curve = made.curveTable({ xf: 1 });
    expect(() => compare(curve, [...POINTS, [0.2, 4, 0.2, 0]])).toThrow("The value in row 5, column 3 has no error");
    const projection = [
      ["x", "Q2", "stat"],
      [0.1, 4, 0.01],
      [0.3, 4, 0.02],
    ];
    expect(() => compare(curve, projection)).toThrow("no column of measured values");
    expect(compare(curve, projection, "proposal").chi2).toBe(0);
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
  const run = (table: Cell[][], settings = "", ...matrix: Cell[][][]) =>
    compare(null, table, `prediction=model A; ${settings}`, ...matrix);

  test("two models are not averaged, and need no scale", () => {
    expect(() => compare(null, rows())).toThrow("several predictions (model A, model B)");
    const { chi2, pValue: p } = run(rows(), "rows=(target=P)");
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
    const covariance = own ? [own] : [];
    expect(run(table, "", ...covariance).chi2).toBeCloseTo(made.chi2By([1, -3, 4], [1, 2, 3], [], MATRIX), 12);
    const part = run(table, "rows=(target=p)", ...covariance);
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

  test("a matrix belongs to the table before it, and is refused if the points were sorted without it", () => {
    const whole = made.chi2By([1, -3, 4], [1, 2, 3], [], MATRIX) + made.chi2By([1, -3, 4], [1, 2, 3]);
    expect(run(rows(), "", MATRIX, rows()).chi2).toBeCloseTo(whole, 12);
    expect(run(rows(), "", rows(), MATRIX).chi2).toBeCloseTo(whole, 12);
    const labelled = [["x", 0.3, 0.2, 0.1], ...MATRIX.map((row, index) => [(3 - index) / 10, ...row])];
    expect(() => run(rows(), "", labelled)).toThrow("in another order");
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
    expect(() => run(rows(), "", matrix)).toThrow(message);
  });
});

describe("the dihadron asymmetry", () => {
  const { ASYMMETRIES, FRAGMENTATION, INSIDE, UNPOLARISED } = made;
  const run = (table: Cell[][], settings = "", f1 = UNPOLARISED, pairs: Cell[][] | null = FRAGMENTATION) =>
    compare(REPLICAS, asymmetry(table, f1, pairs, settings), settings);
  const expected = (fragments?: number[], rows = INSIDE) =>
    near(
      rows.map((row) => made.asymmetry(row, undefined, undefined, fragments)),
      7,
    );

  test("follows each point's target and convention, and names the points outside the grids", () => {
    const comparison = run(ASYMMETRIES);
    expect(predictionsOf(comparison)).toEqual(expected());
    expect([comparison.chi2, comparison.withoutSources]).toEqual(
      near(
        [true, false].map((correlated) => made.chi2OfRows(INSIDE, { correlated })),
        3,
      ),
    );
    expect(comparison.cells[3][1]).toMatch(/Q from 1.5 to 20 GeV: row 7\..*z from 0.2 to 0.8: row 8\./);
    expect(warningsOf(comparison)).toEqual(["GeV: row 7.", "0.8: row 8."].map((text) => expect.stringContaining(text)));
  });

  test("takes one ratio, or columns beside the points", () => {
    const inside = ASYMMETRIES.slice(0, 6);
    expect(predictionsOf(run(inside, "ratio=-0.2", UNPOLARISED, null))).toEqual(expected([-0.2, 1, 0, 0]));
    const beside = inside.map((row, index) => [...row, ...(index === 0 ? ["H1u", "D1u", "D1c"] : [-0.3, 2, 1.5])]);
    expect(predictionsOf(run(beside, "", UNPOLARISED, null))).toEqual(expected([-0.3, 2, 0, 1.5]));
  });

  test("helium-3 is a neutron polarised to 0.86 and two protons to −0.028", () => {
    const point = ["COMPASS", "p", 0.1, 4, 0.5, 0.5, 0.8, 0.01, 0.01, 0, 0];
    const table = [ASYMMETRIES[0], ...["p", "n", "3He"].map((target) => point.with(1, target))];
    const { header, rows } = asymmetry(table, UNPOLARISED, null, "ratio=1");
    const [u, d, ofU, ofD] = ["f1 u+ubar", "f1 d+dbar", "coefficient u-ubar", "coefficient d-dbar"].map(
      (name) => rows[2][header.indexOf(name)] as number,
    );
    const denominator = 4 * d + u + 2 * (4 * u + d);
    expect([ofU, ofD]).toEqual(near([(-0.86 - 0.056 * 4) / denominator, (0.86 * 4 + 0.056) / denominator], 12));
  });

  test("adds up quarks and antiquarks, and refuses a grid that lacks one", () => {
    const [, ...nodes] = UNPOLARISED as number[][];
    const apart = [
      ["x", "Q", "u", "ubar", "dv", "dbar", "s+sbar", "c+cbar"],
      ...nodes.map(([x, q, u, d, s, c]) => [x, q, 0.8 * u, 0.2 * u, 0.4 * d, 0.3 * d, s, c]),
    ];
    expect(predictionsOf(run(ASYMMETRIES, "", apart))).toEqual(expected());
    expect(() =>
      run(
        ASYMMETRIES,
        "",
        apart.map((row) => row.toSpliced(3, 1)),
      ),
    ).toThrow("does not give u + ubar");
  });

  test("refuses g1 for f1", () => {
    expect(() => asymmetry(ASYMMETRIES, "JAM22 g1")).toThrow("give f1, not g1 or h1");
  });

  test("says so if the unpolarised grid is taken as f", () => {
    const { points, cells } = run(ASYMMETRIES, "", [["input", "f"], ...UNPOLARISED]);
    expect(points.map(({ prediction, x }) => prediction * x!)).toEqual(expected());
    expect(cells[3][1]).toContain("The unpolarised grid is taken as f (input=f), and is multiplied by x.");
  });

  test("never guesses the sign or the target", () => {
    const table = ASYMMETRIES.slice(0, 3).map((row, index) => (index === 0 ? row : ["CLAS12", "NH3", ...row.slice(2)]));
    expect(() => run(table)).toThrow('The target of "NH3" is not known');
    expect(() => run(table, "target=(nh3=p)")).toThrow('The convention of "CLAS12" is not known');
    expect(predictionsOf(run(table, "target=(nh3=p); convention=HERMES"))).toEqual(
      expected(undefined, INSIDE.slice(0, 2)),
    );
  });

  test("carries what the points state once, and what the settings say of their columns", () => {
    const row = INSIDE[2];
    const table = [
      ["Q0", "200 GeV^2"],
      ["target", "p"],
      ["convention", "COMPASS"],
      ["x", "z", "Mh", "A", "stat", "sys"],
      [0.3, 0.5, 0.8, -0.03, 0.005, 7],
    ];
    const { points } = compare(REPLICAS, asymmetry(table, UNPOLARISED, FRAGMENTATION, "point roles=(sys=unused)"));
    expect(points).toMatchObject([{ prediction: expect.closeTo(made.asymmetry(row), 7), error: 0.005 }]);
  });

  test("can include the replicas' covariance", () => {
    const { chi2 } = run(ASYMMETRIES, "curve uncertainty=yes");
    expect(chi2).toBeCloseTo(made.chi2OfRows(INSIDE, { more: made.replicaSources(INSIDE) }), 3);
  });

  test("reweights the charges of u and d alike", () => {
    const comparison = run(ASYMMETRIES.slice(0, 6), "reweight; curve uncertainty");
    const { weights, effective } = made.weightsOfRows(INSIDE);
    expect(comparison.reweighting!.weights).toEqual(near(weights, 4));
    expect(comparison.reweighting!.effective).toBeCloseTo(effective, 3);
    expect(warningsOf(comparison)).toEqual([
      expect.stringContaining("too few"),
      expect.stringContaining("already in the fit"),
    ]);

    const charges = comparison.reweighting!.charges!;
    const whole = tanhSinh((x: number) => INPUTS["uv+dv"](x) / x);
    const factors = [made.U, made.D, made.U.map((u, index) => u - made.D[index])];
    expect(charges.map(({ name }) => name)).toEqual(["δu", "δd", "δu − δd"]);
    expect(charges.map(({ before }) => before.value)).toEqual(
      near(
        factors.map((each) => whole * made.mean(each)),
        3,
      ),
    );
    expect(charges.map(({ after }) => after.value)).toEqual(
      near(
        factors.map((each) => whole * made.mean(each, weights)),
        3,
      ),
    );
  });

  test("takes a proposal's relative errors of the prediction", () => {
    const table = [
      ["experiment", "target", "x", "Q2", "z", "Mh", "value", "stat", "systrel"],
      ...[0.1, 0.3].map((x) => ["COMPASS", "p", x, 4, 0.5, 0.8, 0, 0.001, 0.1]),
    ];
    const { chi2, points, reweighting } = run(table, "proposal; reweight");
    const values = [0.1, 0.3].map((x) => made.asymmetry(["COMPASS", "p", x, 4, 0, 0.5, 0.8, 0, 0, 0, 0]));
    expect(chi2).toBe(0);
    expect(points.map(({ error }) => error)).toEqual(
      near(
        values.map((value) => Math.hypot(0.001, 0.1 * value)),
        8,
      ),
    );
    expect(reweighting!.effective).toBeLessThan(4);
  });
});
