import { readFileSync } from "node:fs";
import type { Cell } from "../../src/tables/cells";
import * as made from "../analysis/comparison/support";
import { hasShared, sharedPath } from "../support/shared";
import { expectRefusal, useCommand } from "./support";

const { run, write } = useCommand();
const csv = (rows: Cell[][]) => rows.map((row) => row.join(",")).join("\n");
const compare = (...words: string[]) => run(["compare", ...words]);
const ASYMMETRY = ["curve.csv", "asymmetries.csv", "--unpolarised", "f1.csv"];
const GRID = ["--fragmentation", "pairs.csv"];

beforeEach(() =>
  write({
    "curve.csv": csv(made.REPLICAS),
    "bare.csv": csv(made.curveTable({ xf: 1 }, [])),
    "points.csv": "x,Q2,value,stat,systrel,norm_c\n0.1,4,0.1,0.006,0.08,0.01\n0.3,200,0.2,0.012,0.08,-0.02",
    "asymmetries.csv": csv(made.ASYMMETRIES),
    "unnamed.csv": csv(made.ASYMMETRIES.slice(0, 3).map((row) => row.slice(2))),
    "f1.csv": csv(made.UNPOLARISED),
    "pairs.csv": csv(made.FRAGMENTATION),
  }),
);

test("--json has the defined shape, with null for what does not apply", () => {
  const curve = [made.valence(0.1, 4), made.valence(0.3, 200)];
  const expected = (factor: number, band?: number[]) => {
    const residuals = [0.1 - factor * curve[0], 0.2 - factor * curve[1]];
    const point = (index: number, x: number, q: number, value: number, error: number) => {
      const [lower = null, upper = null] = band?.map((edge) => expect.closeTo(edge * curve[index], 6)) ?? [];
      const [prediction, pull] = [
        expect.closeTo(factor * curve[index], 6),
        expect.closeTo(residuals[index] / error, 4),
      ];
      return { x, q, value, error: expect.closeTo(error, 12), prediction, lower, upper, pull };
    };
    return {
      chi2: expect.closeTo(made.chi2By(residuals, [0.01, 0.02], [[0.01, -0.02]]), 2),
      points: [point(0, 0.1, 2, 0.1, 0.01), point(1, 0.3, Math.sqrt(200), 0.2, 0.02)],
    };
  };
  expect(JSON.parse(compare("bare.csv", "points.csv", "--from", "2", "--json").stdout)).toEqual(expected(1));
  expect(JSON.parse(compare("curve.csv", "points.csv", "--flavour", "uv", "--json").stdout)).toEqual(
    expected(1.1, [0.864, 1.308]),
  );
});

test("an asymmetry is a table under # lines, which name what is left out", () => {
  const { stdout, stderr, columns } = compare(...ASYMMETRY, ...GRID, "--rows", "target=p", "--no-correlated");
  const protons = made.INSIDE.slice(0, 3);
  expect(stdout).toContain("# x Q z Mh value error prediction lower upper pull\n");
  expect(columns[6]).toEqual(protons.map((row) => expect.closeTo(made.asymmetry(row), 7)));
  expect(Number(/^# chi2: (.*)$/m.exec(stdout)![1])).toBeCloseTo(made.chi2OfRows(protons, { correlated: false }), 3);
  for (const text of [stdout, stderr]) expect(text).toMatch(/Left out.*: line 7\.[^]*Left out.*: line 8\./);
  expect(stdout).toContain("leading order");
});

test("flags give the target, the convention and one ratio, and reweight the replicas", () => {
  const flags = ["--ratio", "-0.2", "--target", "d", "--convention", "hermes", "--reweight", "--json"];
  const { points, impact } = JSON.parse(
    compare("curve.csv", "unnamed.csv", "--unpolarised", "f1.csv", ...flags).stdout,
  );
  const expected = made.INSIDE.slice(0, 2).map((row) =>
    made.asymmetry(row.with(1, "d") as never, undefined, undefined, [-0.2, 1, 0, 0]),
  );
  expect(points.map(({ prediction }) => prediction)).toEqual(expected.map((value) => expect.closeTo(value, 7)));
  expect(impact.weights).toHaveLength(5);
  expect(impact.charges.map(({ name }) => name)).toEqual(["δu", "δd", "δu − δd"]);
});

test("own predictions need no curve, and a matrix is a file", () => {
  write({ "own.csv": "x,value,model\n0.1,10,9\n0.2,12,15", "matrix.txt": "4 1\n1 9" });
  const { chi2, points } = JSON.parse(
    compare("own.csv", "--prediction", "model", "--covariance", "matrix.txt", "--json").stdout,
  );
  expect(chi2).toBeCloseTo((9 + 6 + 36) / 35, 12);
  expect(points[1]).toMatchObject({ q: null, error: null, pull: -1 });
});

describe("a covariance that is listed entry by entry", () => {
  const HEPDATA = "#: name: Table 2\n#: description: Covariance matrix\n";
  const chi2 = (matrix: string) => {
    write({ "own.csv": "x,value,model\n0.1,10,9\n0.2,12,15", "matrix.txt": matrix });
    return compare("own.csv", "--prediction", "model", "--covariance", "matrix.txt", "--json");
  };

  test.each([
    `${HEPDATA}X,X,ASYM\n0.1,0.1,4\n0.1,0.2,1\n0.2,0.1,1\n0.2,0.2,9`,
    `${HEPDATA}X,X LOW,X HIGH,X,X LOW,X HIGH,V\n0.1,0,0.15,0.1,0,0.15,4\n0.2,0.15,0.3,0.1,0,0.15,1\n0.2,0.15,0.3,0.2,0.15,0.3,9`,
    "i j cov\n1 1 4\n1 2 1\n2 2 9",
    "independent_variables:\n- header: {name: x_i}\n  values: [{value: 0.1}, {value: 0.1}, {value: 0.2}]\n" +
      "- header: {name: x_j}\n  values: [{value: 0.1}, {value: 0.2}, {value: 0.2}]\n" +
      "dependent_variables:\n- header: {name: Covariance}\n  values: [{value: 4}, {value: 1}, {value: 9}]",
  ])("is read from %j", (matrix) => {
    expect(JSON.parse(chi2(matrix).stdout).chi2).toBeCloseTo((9 + 6 + 36) / 35, 12);
  });

  test.each([
    ["x_i,x_j,cov\n0.2,0.2,9\n0.2,0.1,1\n0.1,0.1,4", /the points' x in another order/],
    ["x_i,x_j,correlation\n0.1,0.1,1\n0.1,0.2,0.2\n0.2,0.2,1", /holds correlations/],
  ])("is refused as %j", (matrix, message) => expectRefusal(chi2(matrix), message));
});

test.each<[string[], RegExp]>([
  [["curve.csv", "points.csv"], /several curves \(u-ubar, d-dbar\): choose one with --flavour/],
  [["bare.csv", "points.csv"], /give it with --from/],
  [["curve.csv"], /missing required argument 'POINTS'/],
  [["curve.csv", "points.csv", "--ratio", "1"], /give --target p, n, d or 3He/],
  [[...ASYMMETRY, "--fragmentation", "JAMDiFF fragmentation", "--ratio", "1"], /both a grid .* and --ratio/],
  [[...ASYMMETRY.with(1, "unnamed.csv"), ...GRID, "--target", "p"], /give --convention COMPASS or HERMES/],
  [[...ASYMMETRY, ...GRID, "--convention", "COMPASS"], /state their own convention/],
])("%j is refused with what settles it", (words, message) => {
  expectRefusal(compare(...words), message);
});

(hasShared ? test : test.skip)("JAMDiFF gives the reference's asymmetries and χ² (needs ../shared)", () => {
  const [set, points, f1, pairs] = [
    "JAMDiFF23-transversity_lo",
    "dihadron/points.csv",
    "JAM22-PDF_proton_nlo_pos",
    "dihadron/fragmentation.csv",
  ].map((name) => sharedPath("data", name));
  const { stdout, columns } = compare(set, points, "--unpolarised", f1, "--fragmentation", pairs);
  const reference = readFileSync(sharedPath("reference/dihadron.csv"), "utf8").trim().split("\n").slice(1);
  // The reference has the fragmentation functions themselves, which their grid gives to 1.4e-4.
  expect(columns[6]).toEqual(
    reference.map((line) => expect.closeTo(Number(line.split(",").at(-1)), -Math.log10(4e-4))),
  );
  const [correlated, uncorrelated] = [/χ² = (\S+) for 63 points/, /sources, χ² = (\S+)\./].map((pattern) =>
    Number(pattern.exec(stdout)![1]),
  );
  expect(Math.abs(correlated - 63.119)).toBeLessThan(0.3);
  expect(Math.abs(uncorrelated - 66.826)).toBeLessThan(0.3);
});
