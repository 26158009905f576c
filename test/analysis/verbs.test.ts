import { join } from "node:path";
import { CallSettings } from "../../src/analysis";
import { asymmetry, charges, compare, curve, published, readTable } from "../../src/library";
import { INPUTS, referenceCase, tanhSinh } from "../support/physics";
import { hasShared, sharedPath } from "../support/shared";
import { members, tableCells, X } from "./support";

const { u, d } = INPUTS;
const SUM = INPUTS["uv+dv"];
const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));
const warningsOf = ({ notes }) => notes.filter(({ kind }) => kind === "warning").map(({ text }) => text);
const withShared = hasShared ? test : test.skip;
const FACTORS = [1, 0.8, 0.9, 1.1, 1.2, 1.5];
const SET = tableCells(
  { name: "Fit", Q0: "2 GeV", errors: "replicas" },
  { ...members("u-ubar", SUM, FACTORS), "d-dbar": d },
);
const reference = referenceCase("uv+dv", "");
const Q = Math.sqrt(200);

describe("settings", () => {
  test.each<[any]>([
    ["flavour=u-ubar; rows=(target=p; binned in=x); order=LO, nf=4; proposal"],
    ["order=LO, flavour=u-ubar, rows=(target=p; binned in=x), nf=4, proposal=1"],
    [
      [
        ["Flavour", "u-ubar"],
        ["rows", "target=p; binned in=x"],
        ["options", "LO; nf=4"],
        ["proposal", true],
        ["level", 0],
        [0, 0],
      ],
    ],
    [
      [
        ["flavour", "rows", "order", "nf", "proposal"],
        ["u-ubar", "(target=p; binned in=x)", "LO", 4, "yes"],
      ],
    ],
    [{ flavours: ["u-ubar"], rows: "target=p; binned in=x", order: "LO", nf: 4, proposal: true, level: undefined }],
  ])("%j", (given) => {
    const settings = new CallSettings(given);
    expect([settings.text("flavour"), settings.text("rows", 2), settings.isOn("proposal"), settings.level]).toEqual([
      ...["u-ubar", "target=p; binned in=x", true, undefined],
    ]);
    expect(settings.options).toEqual({ order: "LO", nf: 4 });
  });

  test.each([
    ["flavur=u", 'did you mean "flavour"'],
    ["ordr=LO", "did you mean"],
    ["rows=(target=p", "not closed"],
    ["level=0.9; level=0.68", "given as both"],
    ["level=2", "confidence level"],
    ["members=9", "from 0 to 5"],
    ["flavour=s", "give one of u-ubar, d-dbar"],
  ])("%s is refused", (settings, message) => expect(() => curve(SET, 3, null, settings)).toThrow(message));
});

describe("a curve", () => {
  test("has fixed labels, and a band only where there is one", () => {
    const { cells } = curve(SET, "200 GeV^2");
    expect(cells.slice(0, 4).map(([label]) => label)).toEqual(["name", "Q0", "options", "notes"]);
    expect(cells[4]).toEqual(["x", "u-ubar", "u-ubar lower", "u-ubar upper", "d-dbar"]);
    const row = cells.find(([x]) => x === 0.3)!;
    // The central 68% of the five factors.
    expect(row.slice(1, 4)).toEqual(
      near(
        [1, 0.864, 1.308].map((factor) => factor * reference.xf[reference.x.indexOf(0.3)]),
        6,
      ),
    );
  });

  test("lies beside given x, each at its own scale, and takes a level and members", () => {
    const values = [SUM(0.1), reference.xf[reference.x.indexOf(0.3)]];
    const at = (settings: string) => curve(SET, [2, Q], [0.1, 0.3], `flavour=u; ${settings}`).cells;
    expect(at("level=50%")).toEqual(values.map((value) => near([value, 0.9 * value, 1.2 * value], 6)));
    expect(at("members=5")).toEqual(values.map((value) => near([1.5 * value], 6)));
    expect(at("output=members")).toEqual(
      values.map((value) =>
        near(
          FACTORS.map((factor) => factor * value),
          6,
        ),
      ),
    );
  });

  test("is the input of another, whatever the settings of the first were", () => {
    const fixed = referenceCase("uv+dv", "nf=4");
    const halfway = curve(SET, 5, null, "nf=4; flavour=u-ubar");
    expect(curve(halfway, Q, fixed.x.slice(2)).flavours[0].central).toEqual(near(fixed.xf.slice(2), 4));
    const whole = tanhSinh((x) => SUM(x) / x);
    const { sigma } = charges(curve(SET, 2, null, "output=members")).charges[0];
    expect(sigma).toBeCloseTo(Math.sqrt(0.075) * whole, 4);
  });

  test("reads back with unnamed curves, with an x for each, and with its envelope", () => {
    const [U, D] = [u, d].map((xf) => tanhSinh((x) => xf(x) / x));
    const valuesOf = (table, settings = "") =>
      charges(curve(table, 2, null, settings)).charges.map(({ value }) => value);
    const unnamed = [["Q0", 2], ...X.map((x) => [x, u(x), d(x)])];
    expect(valuesOf(unnamed)).toEqual(near([U, D], 3));
    const later = X.slice(10);
    const ragged = [
      ["Q0", 2],
      ["x", "uv", "x", "dv"],
      ...X.map((x, row) => [x, u(x), later[row], later[row] && d(later[row])]),
    ];
    expect(valuesOf(ragged)).toEqual(near([U, D, U - D], 3));
    expect(valuesOf(tableCells({ Q0: "2 GeV" }, { uv: u }), "envelope")).toEqual(near([U], 3));
  });

  test("of a grid that is not evolved cannot be evolved afterwards", () => {
    expect(() => curve(curve("JAM22 f1", 2), 5)).toThrow("is not evolved");
    expect(warningsOf(charges("JAM22 f1", 2, "range=0.01,0.5"))).toEqual([
      expect.stringContaining("not of transversity"),
    ]);
  });

  test("never takes a likely reading, and names the setting that settles it", () => {
    const unclear = tableCells({ Q0: "2 GeV" }, { h1: u });
    expect(() => curve(unclear, 3)).toThrow(/f\(x\) itself.*the setting "input=xf" or "input=f"/);
    expect(curve(unclear, 2, [0.3], "input=xf").cells).toEqual([near([u(0.3)], 12)]);
    expect(() => curve(tableCells({}, { xu: u }), 3)).toThrow('give it with the setting "Q0"');
  });
});

describe("warnings", () => {
  const steep = (x: number) => 1.5 * x ** 0.7 * (1 - x) ** 3;
  const table = (xs: number[]) => tableCells({ Q0: "2 GeV" }, { uv: steep }, xs);
  const even = (rows: number) => Array.from({ length: rows }, (_, row) => 0.001 + (0.989 * row) / (rows - 1));

  test.each([6, 8, 10, 15, 20, 40, 400])("a charge from %i even rows is right to 2%, or warned of", (rows) => {
    const result = charges(table(even(rows)), 2, "range=0.001,0.99");
    const exact = 0.989 * tanhSinh((t) => steep(0.001 + 0.989 * t) / (0.001 + 0.989 * t));
    const error = Math.abs(result.charges[0].value / exact - 1);
    const isWarned = warningsOf(result).some((text) => text.includes("too coarse"));
    expect(isWarned).toBe(error > 0.02 || (error > 0.001 && isWarned));
  });

  test("coarse rows are warned of beside a curve and a χ², and fine ones nowhere", () => {
    const points = [
      ["x", "Q", "value", "error"],
      [0.03, 3, 0.1, 0.01],
    ];
    const all = (xs: number[]) => [curve(table(xs), 10), compare(table(xs), points)].map(warningsOf);
    expect(all(even(6))).toEqual([0, 1].map(() => [expect.stringContaining("too coarse")]));
    expect([...all(X), warningsOf(charges(table(X)))]).toEqual([[], [], []]);
  });

  test.each([
    [0.05, 1, true],
    [0, 0.5, true],
    [0.005, 0.7, false],
  ])("a table from %f to %f says so beside its charge: %s", (from, to, says) => {
    const { notes } = charges(table(X.filter((x) => x >= from && x <= to)));
    expect(notes.some(({ text }) => /runs only from x = [\d.]+ to/.test(text))).toBe(says);
  });
});

describe("published tables", () => {
  test.each([
    ["JAMDiFF", undefined, [0.7105, 0.0208, -0.1997, 0.0059], "2670797"],
    ["jamdiff NO lattice", undefined, [0.4989, 0.0695, -0.022, 0.128], "2670797"],
    ["PV18", "range=0.0001,1", [0.397, 0.063, -0.143, 0.174], "1802.05212"],
  ])("%s has the charges of its whole set, and its credit", (name, settings, expected, credit) => {
    const result = charges(name, 2, settings);
    expect(result.charges.slice(0, 2).flatMap(({ value, sigma }) => [value, sigma])).toEqual(near(expected, 2.8));
    expect(result.covariance![0][0]).toBeCloseTo(expected[1] ** 2, 3.8);
    expect(result.cells[1][1]).toContain(credit);
    expect(curve(curve(published(name), 3), 4).cells[3][1]).toContain(credit);
  });

  test("a sum of flavours has its own charge", () => {
    const of = (flavour: string) => charges("JAMDiFF", 2, { flavour }).charges.map(({ value }) => value);
    expect([of("uv+dv"), of("u-d")]).toEqual([near([0.7105 - 0.1997], 3), near([0.7105 + 0.1997], 3)]);
  });

  test("PV18's d is given over the table's own x", () => {
    expect(
      charges("PV18", 2)
        .cells.slice(2)
        .map((row) => [row[0], row[6]]),
    ).toEqual([
      ...[
        ["charge", "from x"],
        ["u", 0],
        ["d", 1e-4],
        ["u-d", 1e-4],
      ],
    ]);
  });

  test("charges are points too, at their own level, and so is a result of CHARGES", () => {
    const { points } = compare("JAMDiFF", "charges", "rows=(name=Radici-Bacchetta 2018; charge=u)");
    expect(points).toMatchObject([{ value: 0.39, error: expect.closeTo(0.1 / 1.644854, 6) }]);
    const [delta] = compare("JAMDiFF no lattice", charges("JAMDiFF", 2)).points;
    expect(delta.pull).toBeCloseTo((0.7105 - 0.4989) / 0.0208, 1);
  });

  test("are listed, and an unknown name gets the known ones", () => {
    expect(published().map(([name]) => name)).toContain("JAMDiFF fragmentation");
    expect(() => curve("JAM", 2)).toThrow(/"JAMDiFF", "JAMDiFF no lattice", "PV18"/);
  });

  withShared("describe HERMES and COMPASS from the points' file alone (it needs ../shared)", async () => {
    const points = await readTable(sharedPath("data/dihadron/points.csv"));
    for (const result of [compare("JAMDiFF", asymmetry(points)), compare("JAMDiFF", points)]) {
      expect([result.chi2, result.points.length]).toEqual([expect.closeTo(63.18, 2), 63]);
      expect(warningsOf(result)).toContainEqual(expect.stringContaining("same events"));
    }
  });
});

describe("reading a file", () => {
  test("by its path or from its content", async () => {
    const points = await readTable({ name: "a.csv", content: "x;Q2;value;error\n0,1;4;0,25;0,05\n0,2;4;0,4;0,05\n" });
    expect(compare(await readTable(join(__dirname, "../cases/curve.dat")), points).chi2).toBeCloseTo(5, 10);
    await expect(readTable("no/such.csv")).rejects.toThrow("no/such.csv cannot be read (ENOENT)");
  });

  withShared("a set's folder (it needs ../shared)", async () => {
    const set = await readTable(sharedPath("data/JAMDiFF23-transversity_lo"));
    expect(charges(set, 2).charges[0].value).toBeCloseTo(0.7105, 3);
  });
});

test("a label for members that no column is, is not passed over", () => {
  const table = tableCells({ Q0: "2 GeV", errors: "hessian" }, { xuv: u, "xuv up1": (x) => 1.1 * u(x), xdv: d });
  expect(warningsOf(curve(table, 2, null, "roles=(2-4=value)"))).toEqual([expect.stringContaining("says hessian")]);
});
