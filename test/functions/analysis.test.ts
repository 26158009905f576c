// The formulas that take whole tables, in the built functions.js, through Microsoft's office.js.
import * as made from "../analysis/comparison/support";
import { withOptions } from "../hosts/excel/support/add-in";
import { openExcel } from "../hosts/excel/support/runtime";
import { referenceCase } from "../support/physics";

let excel;
beforeAll(async () => (excel = await openExcel()));

async function valueOf(id: string, ...values: unknown[]) {
  const outcome = await excel.call(id, ...values);
  if (!("value" in outcome)) throw new Error(outcome.message);
  return outcome.value;
}

const CURVE = [["name", "Fit"], ["errors", "replicas"], ...made.REPLICAS];

describe.each([null, 0, ""])("where a blank arrives as %j", (blank) => {
  /** As a range with a spare column, and spare rows above and below. */
  const range = (rows: unknown[][]) => {
    const width = 1 + Math.max(...rows.map((row) => row.length));
    return [[], ...rows, [], []].map((row) => Array.from({ length: width }, (_, column) => row[column] ?? blank));
  };

  test("CURVE and CHARGES read labels, and an empty cell for what is left out", async () => {
    const table = await valueOf("CURVE", range(CURVE), "200 GeV^2", [[blank]], [[blank, blank]]);
    expect(table.slice(0, 2).map((row) => row.slice(0, 2))).toEqual([
      ["name", "Fit"],
      ["Q0", `${Math.sqrt(200)} GeV`],
    ]);
    expect(table.length).toBe(5 + made.X.length);
    const settings = [
      ["flavour", "d"],
      ["level", blank],
      [blank, blank],
    ];
    expect(
      await valueOf("CURVE", range(CURVE), [["Q"], [2], [Math.sqrt(200)]], [["x"], [0.1], [0.3]], settings),
    ).toEqual([
      ["d-dbar", "d-dbar lower", "d-dbar upper"],
      ...[made.valence(0.1, 4), made.valence(0.3, 200)].map((xf) =>
        [-0.3, -0.436, -0.164].map((of) => expect.closeTo(of * xf, 6)),
      ),
    ]);
    const [, , header, u, d] = await valueOf("CHARGES", range(CURVE), blank);
    expect(header).toEqual(["charge", "Q", "value", "sigma", "lower", "upper", "from x", "to x", "extrapolated"]);
    expect([u[0], u[1], u[2] / d[2]]).toEqual(["u", 2, expect.closeTo(-1.1 / 0.3, 10)]);
  });

  test("COMPARE takes ASYMMETRY, a title, a remark beneath, and a matrix", async () => {
    const points = range([["A title"], ...made.ASYMMETRIES.slice(0, 6), [], ["from the paper"]]);
    const coefficients = await valueOf("ASYMMETRY", points, range(made.UNPOLARISED), range(made.FRAGMENTATION));
    expect([coefficients[0][0], coefficients[1].slice(-2)]).toEqual([
      "notes",
      ["coefficient u-ubar", "coefficient d-dbar"],
    ]);
    const result = await valueOf("COMPARE", range(CURVE), coefficients);
    expect(result.slice(0, 2).map(([, value]) => value)).toEqual([expect.closeTo(made.chi2OfRows(made.INSIDE), 3), 5]);
    expect(result[4]).toEqual(["x", "Q", "value", "error", "prediction", "lower", "upper", "pull"]);

    const own = range([
      ["x", "value", "error", "prediction"],
      [0.1, 10, 1, 9],
      [0.2, 12, 2, 15],
    ]);
    const matrix = [
      [4, 0],
      [0, 9],
    ];
    const [[, chi2]] = await valueOf(
      "COMPARE",
      [[blank]],
      own,
      null,
      range([
        [blank, 0.1, 0.2],
        [0.1, ...matrix[0]],
        [0.2, ...matrix[1]],
      ]),
    );
    expect(chi2).toBeCloseTo(1 / 5 + 9 / 13, 12);
  });
});

test("a published table's numbers do not depend on the workbook's options", async () => {
  const workbook: any = await openExcel(withOptions("nf=6; mur=2; input=f; type=plus"));
  const { value } = await workbook.call("CHARGES", "JAMDiFF", 2);
  expect(value[3][2]).toBeCloseTo(0.7105, 4);
});

test("a table's options win over the workbook's, and the settings over both", async () => {
  const workbook = await openExcel(withOptions("nf=4"));
  const at = async (options: string, settings: string) => {
    const table = made.curveTable({ xuv: 1 }, [
      ["Q0", "2 GeV"],
      ["options", options],
    ]);
    return (
      (await workbook.call(
        "CURVE",
        table.map(([a, b]) => [a, b]),
        "200 GeV^2",
        0.3,
        settings,
      )) as any
    ).value[0][0];
  };
  const [fixed, variable] = ["nf=4", ""]
    .map((options) => referenceCase("uv+dv", options))
    .map(({ x, xf }) => xf[x.indexOf(0.3)]);
  expect([await at("", ""), await at("nf=variable", ""), await at("nf=variable", "nf=4")]).toEqual(
    [fixed, variable, fixed].map((xf) => expect.closeTo(xf, 6)),
  );
});
