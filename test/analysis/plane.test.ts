import { CallSettings, charges, chargesTable } from "../../src/analysis";
import {
  coverage,
  deltaChi2,
  ellipseOf,
  intervalSigmas,
  resultOfCurve,
  resultOfEllipse,
  resultsOfRows,
} from "../../src/analysis/plane";
import type { Cell } from "../../src/tables/cells";
import { readReference } from "../support/reference";
import { sheet } from "../tables/support";
import { tableCells } from "./support";

const settings = (workbook = "") => new CallSettings("", { workbook: () => workbook });
const ofRows = (rows: Cell[][], q = 2, workbook = "") => resultsOfRows(sheet(rows), q, settings(workbook));
const ofCurve = (rows: Cell[][], q = 2) => resultOfCurve(charges(sheet(rows), q, settings()));
const near = (value: number, digits = 8) => expect.closeTo(value, digits);
const HEADER = ["name", "charge", "Q", "value", "error"];

function ratio(options: string, from: number, to: number): number {
  const rows = readReference("first-moment.csv");
  return Number(rows.find((row) => [row.options, row.Q02, row.Q2].join() === [options, from, to].join())!.ratio);
}

/** δu = Nu/4 = 0.6 ± 0.05 and δd = Nd/5 = −0.2 ± 0.04 at 2 GeV, with a correlation of −0.6. */
const SHAPE = [
  ["Q0", "2 GeV", null, null],
  ["options", "order=LO", null, null],
  ["u-ubar", "Nu*x*(1-x)^3", null, null],
  ["d-dbar", "Nd*x*(1-x)^4", null, null],
  ["parameter", "value", "Nu", "Nd"],
  ["Nu", 2.4, 0.04, -0.024],
  ["Nd", -1, -0.024, 0.04],
];
const DIFFERENCE_SIGMA = Math.sqrt(0.05 ** 2 + 0.04 ** 2 + 2 * 0.6 * 0.05 * 0.04);

describe("an ellipse", () => {
  // The Particle Data Group's table of Δχ² for one and for two parameters.
  test.each([
    [0.68, 1, 2.3],
    [0.9, 2.71, 4.61],
    [0.95, 3.84, 5.99],
  ])("at %f has the Δχ² of the tables", (share, one, two) => {
    expect(deltaChi2({ share, of: "projection" })).toBeCloseTo(one, 2);
    expect(deltaChi2({ share, of: "area" })).toBeCloseTo(two, 2);
    expect(intervalSigmas({ share, of: "area" }) ** 2).toBeCloseTo(one, 2);
  });

  test("of one standard deviation holds 39.35%", () => {
    expect(coverage({ share: 0.68, of: "projection" })).toBeCloseTo(0.3935, 4);
  });

  test("is a contour of the inverse covariance, and goes all round", () => {
    const [[a, b], [, c]] = [
      [0.04, -0.015],
      [-0.015, 0.01],
    ];
    const { charges: found, correlation } = resultOfEllipse("A", 0.7, -0.2, [
      [a, b],
      [b, c],
    ]);
    const outline = ellipseOf(found.u!, found.d!, correlation!, { share: 0.9, of: "area" });
    const shifts = outline.map(([u, d]) => [u - 0.7, d + 0.2]);
    for (const [u, d] of shifts)
      expect((c * u * u - 2 * b * u * d + a * d * d) / (a * c - b * b)).toBeCloseTo(4.60517, 4);
    const area = shifts.reduce(
      (sum, [u, d], at) => sum + (u * shifts.at(at - 1)![1] - d * shifts.at(at - 1)![0]) / 2,
      0,
    );
    expect(Math.abs(area) / (Math.PI * 4.60517 * Math.sqrt(a * c - b * b))).toBeCloseTo(1, 2);
    expect(found["u-d"]).toMatchObject({ value: near(0.9), sigma: near(Math.sqrt(0.08)) });
  });
});

describe("a curve", () => {
  test("keeps its correlation, and evolves with its own options", () => {
    const factor = ratio("order=LO", 4, 200);
    expect(ofCurve(SHAPE, Math.sqrt(200))).toMatchObject({
      charges: {
        u: { value: near(0.6 * factor, 6), sigma: near(0.05 * factor, 6), range: undefined },
        d: { value: near(-0.2 * factor, 6), sigma: near(0.04 * factor, 6) },
        "u-d": { value: near(0.8 * factor, 6), sigma: near(DIFFERENCE_SIGMA * factor, 6) },
      },
      correlation: near(-0.6, 5),
      evolution: { from: [2], options: { order: "LO" } },
    });
  });

  test("has the published charges, and PV18's δd its range", () => {
    const [jam, pavia] = ["JAMDiFF", "PV18"].map((name) => resultOfCurve(charges(name, 2, settings())).charges);
    expect([jam.u, jam.d]).toMatchObject([
      { value: near(0.7105, 3), sigma: near(0.0208, 3) },
      { value: near(-0.1998, 3), sigma: near(0.0059, 3) },
    ]);
    expect(pavia.u!.reference).toContain("arXiv:1802.05212");
    expect(pavia.d).toMatchObject({ value: near(-0.143, 2), sigma: near(0.174, 2), range: [1e-4, 0.955] });
  });

  test("with only the edges of its band has no correlation, and says what is assumed", () => {
    const band = (name: string, height: number) =>
      Object.fromEntries(
        Object.entries({ "": 1, " lower": 1 - Math.sign(height) / 10, " upper": 1 + Math.sign(height) / 10 }).map(
          ([edge, factor]) => [name + edge, (x: number) => height * factor * x * (1 - x) ** 3],
        ),
      );
    const result = ofCurve(tableCells({ Q0: "2 GeV" }, { ...band("uv", 2), ...band("dv", -1) }));
    expect(result.charges.u).toMatchObject({ value: near(0.5, 4), sigma: near(0.05, 4) });
    expect([result.correlation, result.evolution]).toEqual([undefined, undefined]);
    expect(result.notes.map(({ text }) => text).join()).toContain("edges are taken as one standard deviation");
  });

  test("of u alone is refused", () => {
    expect(() =>
      ofCurve(
        SHAPE.filter(([label]) => label !== "d-dbar")
          .slice(0, 3)
          .concat([
            ["parameter", "value"],
            ["Nu", 2],
          ]),
      ),
    ).toThrow("one curve of u and one of d");
  });
});

describe("rows of charges", () => {
  test("are told apart by name, and each evolves from its own scale", () => {
    const rows = [
      ["name", "charge", "Q2", "value", "error"],
      ["A", "gTu", 10, 0.7, 0.03],
      ["B", "u-d", 1, 1.1, 0.1],
      ["A", "δd", 10, -0.2, 0.04],
    ];
    for (const options of ["", "order=NNLO"]) {
      const factor = ratio(options, 10, 1);
      expect(ofRows(rows, 1, options)).toMatchObject([
        {
          name: "A",
          charges: {
            u: { value: near(0.7 * factor), sigma: near(0.03 * factor) },
            "u-d": { value: near(0.9 * factor), sigma: near(0.05 * factor) },
          },
          correlation: undefined,
        },
        { name: "B", charges: { "u-d": { value: 1.1, sigma: 0.1 } }, evolution: undefined },
      ]);
    }
  });

  test("evolve as q − q̄, with the table's options over the workbook's", () => {
    const rows = [["options", "order=NLO", null, null, null], HEADER, ["A", "u", 2, 1, 0.1], ["A", "d", 2, -1, 0.1]];
    const [{ charges: found }] = ofRows(rows, Math.sqrt(200), "order=LO; type=plus");
    expect(found.u!.value).toBeCloseTo(ratio("", 4, 200), 8);
  });

  test("that are published come to one standard deviation, with their references", () => {
    const all = Object.fromEntries(resultsOfRows("charges", 2, settings()).map((result) => [result.name, result]));
    expect(all["Radici-Bacchetta 2018"].charges.d).toMatchObject({ value: -0.11, sigma: near(0.26 / 1.644854, 6) });
    expect(all["ETMC 2020"]).toMatchObject({
      kind: "lattice",
      charges: {
        u: { sigma: near(0.022), reference: expect.stringContaining("1752292") },
        "u-d": { value: 0.936, sigma: near(0.025) },
      },
      correlation: undefined,
    });
  });

  test("take a correlation from a covariance matrix", () => {
    const [result] = ofRows([
      ["charge", "Q", "value", "cov 1", "cov 2"],
      ["u", 2, 0.6, 0.0025, -0.0012],
      ["d", 2, -0.2, -0.0012, 0.0016],
    ]);
    expect([result.correlation, result.charges["u-d"]!.sigma]).toEqual([near(-0.6), near(DIFFERENCE_SIGMA)]);
  });

  test("that CHARGES wrote keep their correlation and their range of x", () => {
    const spill = (table: Parameters<typeof charges>[0]) => chargesTable(charges(table, 2, settings())) as Cell[][];
    expect(ofRows(spill(sheet(SHAPE)))[0].correlation).toBeCloseTo(-0.6, 5);
    const [pavia] = ofRows(spill("PV18"), 10);
    expect([pavia.name, pavia.charges.d!.range, pavia.notes.at(-1)!.kind]).toEqual(["PV18", [1e-4, 0.955], "warning"]);
  });

  test("need no error, and no name in every row", () => {
    const rows = [HEADER, ["Bag", "u", 2, 1, null], [null, "d", 2, -0.25, null], ["B", "u-d", 2, 1, 0.1]];
    expect(ofRows(rows)[0].charges["u-d"]).toMatchObject({ value: 1.25, sigma: 0 });
  });

  test.each<[Cell[][], string]>([
    [[HEADER, ["A", "u", 2, 0.7, 0.1], ["A", "u", 2, 0.8, 0.1]], 'Both row 2 and row 3 give δu of "A"'],
    [[HEADER, ...Array.from({ length: 31 }, (_, at) => [`R${at}`, "u", 2, 0.7, 0.1])], "over the limit of 30"],
    [
      [
        ["charge", "value", "error"],
        ["u", 0.7, 0.1],
        ["d", -0.2, 0.1],
      ],
      "scale",
    ],
    [
      [
        ["x", "Q", "value", "error"],
        [0.1, 2, 0.7, 0.1],
        [0.2, 2, 0.6, 0.1],
      ],
      "holds no charges",
    ],
    [
      [
        ["charge", "Q", "value", "cov 1", "cov 2"],
        ["u", 2, 0.6, 0.01, 0.02],
        ["d", 2, -0.2, 0.02, 0.01],
      ],
      "beyond ±1",
    ],
  ])("are refused with the cause (%#)", (rows, cause) => {
    expect(() => ofRows(rows)).toThrow(cause);
  });
});
