import { readdirSync } from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { readReference } from "../../support/reference";
import { readProjectFile, ROOT, withOptions } from "./support/add-in";
import type { MockExcel } from "./support/host";
import { openExcel } from "./support/runtime";

const metadata = JSON.parse(readProjectFile("dist/functions.json"));
const ids: string[] = metadata.functions.map(({ id }: any) => id).sort();

/** The first row of a reference file that has these fields, as numbers. */
function referenceRow(file: string, fields: Record<string, string>): Record<string, number> {
  const row = readReference(file).find((row) => Object.entries(fields).every(([name, value]) => row[name] === value))!;
  return Object.fromEntries(Object.entries(row).map(([name, value]) => [name, Number(value)]));
}

const near = (value: number, digits: number) => expect.closeTo(value, digits);
const paper = referenceRow("evolution.csv", { input: "uv+dv", options: "preset=paper", solution: "exact", x: "0.3" });
const chargeRatio = referenceRow("first-moment.csv", { options: "", Q02: "4", Q2: "200" }).ratio;
const Q = Math.sqrt(200);

let excel: MockExcel;
let x: number[][];
let input: number[][];
let rowOfPoint: number;

async function valueOf(id: string, ...values: unknown[]) {
  const outcome = await excel.call(id, ...values);
  if (!("value" in outcome)) throw new Error(outcome.message);
  return outcome.value;
}

beforeAll(async () => {
  excel = await openExcel();
  const grid: number[][] = await valueOf("XGRID", 400, 1e-6);
  rowOfPoint = grid.findIndex(([node]) => node > paper.x);
  x = grid.map((row, index) => (index === rowOfPoint ? [paper.x] : row));
  const [u, d] = [await valueOf("GSA", x, "u"), await valueOf("GSA", x, "d")];
  input = x.map((_, row) => [u[row][0] + d[row][0]]);
});

const atPoint = async (result: Promise<unknown[]>) => (await result)[rowOfPoint];
const cell = async (result: Promise<unknown>) => [await result].flat(2)[0];

const table = () => [["Q0", "2 GeV"], ["x", "uv+dv"], ...x.map(([at], row) => [at, input[row][0]])];
/** The first value in the column of a result that has this header. */
async function under(header: string, result: Promise<unknown[][]>) {
  const rows = await result;
  const row = rows.findIndex((cells) => cells.includes(header));
  return rows[row + 1][rows[row].indexOf(header)];
}
const ASYMMETRY = [
  ["target", "x", "Q", "A", "stat", "H1u", "D1u"],
  ["p", 0.3, 2, 0.1, 0.01, 7, 2],
];
const FLAT_GRID = [
  ["x", "Q", "u+ubar", "d+dbar"],
  ...[0.1, 0.5, 0.9].flatMap((at) => [1, 4].map((q) => [at, q, 5, 2])),
];
/** At x = 0.5 it is 1 ± 0.15, against a point of 1.2 ± 0.15. */
const SHAPE = [
  ["Q0", "2 GeV", ""],
  ["u-ubar", "N*x*(1-x)", ""],
  ["parameter", "value", "error"],
  ["N", 4, 0.6],
];
const POINT = [
  ["x", "Q", "value", "error"],
  [0.5, 2, 1.2, 0.15],
];

/** For each function a call, and what it must give. */
const CALLS: Record<string, [() => Promise<unknown>, unknown]> = {
  CURVE: [() => cell(valueOf("CURVE", table(), Q, paper.x, "preset=paper")), near(paper.xf, 5)],
  CHARGES: [() => under("value", valueOf("CHARGES", table(), Q)), near((0.918 - 0.339) * chargeRatio, 3)],
  COMPARE: [
    () =>
      under(
        "pull",
        valueOf(
          "COMPARE",
          table(),
          [
            ["x", "Q", "uv+dv", "error"],
            [paper.x, Q, paper.xf + 0.2, 0.1],
          ],
          "preset=paper",
        ),
      ),
    near(2, 4),
  ],
  ASYMMETRY: [
    () => under("coefficient u-ubar", valueOf("ASYMMETRY", ASYMMETRY, FLAT_GRID, null, "convention=COMPASS")),
    near((4 * 7) / ((4 * 5 + 2) * 2), 12),
  ],
  FIT: [() => under("value", valueOf("FIT", SHAPE, POINT)), near(4.8, 5)],
  IMPACT: [async () => cell(valueOf("CURVE", await valueOf("IMPACT", SHAPE, POINT), 2, 0.5)), near(1.1, 5)],
  PUBLISHED: [() => under("name", valueOf("PUBLISHED")), "JAMDiFF"],
  EVOLVE: [() => atPoint(valueOf("EVOLVE", x, input, 2, Q, null, "preset=paper")), [near(paper.xf, 7)]],
  EVOLVEAT: [() => cell(valueOf("EVOLVEAT", x, input, 2, paper.x, Q, "t", "paper")), near(paper.xf, 5)],
  EVOLVEPAIR: [
    async () => {
      const [quark, antiquark] = (await atPoint(
        valueOf(
          "EVOLVEPAIR",
          x,
          input,
          x.map(() => [0]),
          2,
          Q,
          null,
          "paper",
        ),
      )) as number[];
      return quark - antiquark;
    },
    near(paper.xf, 7),
  ],
  ALPHAS: [() => cell(valueOf("ALPHAS", 4)), near(referenceRow("alphas.csv", { options: "", Q2: "4" }).alphas, 12)],
  GAMMA0: [() => valueOf("GAMMA0", [[1, 2]]), [[near(-2 / 3, 12), near(-2, 12)]]],
  // The tensor current's anomalous dimension at two and three loops (Gracey, hep-ph/0007171), in αs/2π.
  GAMMA1: [() => cell(valueOf("GAMMA1", 1, 3)), near(-(2 * (543 - 26 * 3)) / 27 / 4, 12)],
  GAMMA2: [() => cell(valueOf("GAMMA2", 1, 0)), near(-(52555 - 2784 * 1.2020569031595942) / 81 / 8, 1)],
  SPLITTING: [() => cell(valueOf("SPLITTING", 0.5, 0)), near((4 / 3) * 2, 12)],
  MOMENT: [() => cell(valueOf("MOMENT", x, input, 1, 0)), near(0.918 - 0.339, 3)],
  TENSORCHARGE: [() => cell(valueOf("TENSORCHARGE", x, input, 2, Q)), near((0.918 - 0.339) * chargeRatio, 3)],
  EVOLVEMOMENT: [() => cell(valueOf("EVOLVEMOMENT", 1, 2, Q)), near(chargeRatio, 10)],
  BAND: [() => valueOf("BAND", [[0, 1, 2, 3, 9]], 0.5), [[3, 1, 3]]],
  CHISQUARE: [() => cell(valueOf("CHISQUARE", [[1]], [[11]], [[3, 4]])), 4],
  CHI2: [() => cell(valueOf("CHI2", [[1]], [[11]], [[3, 4]])), 4],
  INTERPOLATE: [() => valueOf("INTERPOLATE", [[1], [3]], [[10], [20]], 1.5), [[12.5]]],
  WEIGHTS: [() => valueOf("WEIGHTS", [[3000, 3000]]), [[0.5, 0.5]]],
  DIHADRON: [() => valueOf("DIHADRON", 3, -1, [[5, 2]], [[7, 2]], "n"), [[near(-49 / 26, 12)]]],
  GSA: [async () => input[rowOfPoint], [near(paper.xf0, 10)]],
  XGRID: [() => valueOf("XGRID", 3, 0.01, "log"), [[0.01], [near(0.1, 14)], [1]]],
  OPTIONS: [() => valueOf("OPTIONS", "paper"), expect.arrayContaining([["lambda", 0.231]])],
};

describe("the built functions, through office.js", () => {
  it("are the ones called here", () => {
    expect(Object.keys(CALLS).sort()).toEqual(ids);
  });

  it.each(Object.keys(CALLS))("%s", async (id) => {
    const [call, expected] = CALLS[id];
    expect(await call()).toEqual(expected);
  });

  it.each(ids)("%s gives #VALUE! with a sentence for an argument that makes no sense", async (id) => {
    const { parameters } = metadata.functions.find((entry: any) => entry.id === id);
    const outcome = await excel.call(id, ...parameters.map(() => "nonsense"));
    expect(outcome).toEqual({
      error: "#VALUE!",
      message: expect.stringMatching(/^(?!.*(undefined|TypeError)).{20,}[.?]$/),
    });
  });
});

describe("the workbook's options", () => {
  const orderIn = async (workbook: MockExcel, options?: string) =>
    Object.fromEntries(((await workbook.call("OPTIONS", options)) as any).value).order;

  it("lie between the defaults and the call's", async () => {
    const workbook = await openExcel(withOptions("order=LO"));
    expect([await orderIn(excel), await orderIn(workbook), await orderIn(workbook, "NNLO")]).toEqual([
      "NLO",
      "LO",
      "NNLO",
    ]);
  });

  it.each([
    ['{"version":1}', "cannot be read"],
    ['"order=LO"', "cannot be read"],
    ['{"version":1,"options":"order=N5LO"}', "cannot be read"],
    ['{"version":2,"options":"order=LO"}', "newer tParton"],
  ])("stop a formula if they are %s, unless it names a preset", async (setting, message) => {
    const workbook = await openExcel({ settings: { "tparton.options": setting } });
    expect(await workbook.call("ALPHAS", 4)).toEqual({ error: "#VALUE!", message: expect.stringContaining(message) });
    expect(await orderIn(workbook, "preset=default")).toBe("NLO");
  });
});

describe("the built files", () => {
  it("load with no global but CustomFunctions, and associate every function", () => {
    const associated: string[] = [];
    const CustomFunctions = { associate: (id: string) => associated.push(id) };
    vm.runInNewContext(readProjectFile("dist/functions.js"), { CustomFunctions });
    expect(associated.sort()).toEqual(ids);
    expect(Object.keys(JSON.parse(readProjectFile("dist/examples.json"))).sort()).toEqual(
      ids.filter((id) => id !== "CHI2"),
    );
  });

  it("hold nothing that older Excel fails on", () => {
    expect(Object.keys(metadata)).toEqual(["allowErrorForDataTypeAny", "functions", "enums"]);
  });

  // WebKit before 16.4, which Excel uses on macOS 12, has neither.
  it("hold no lookbehind or static block in any script that Excel's page can load", () => {
    const scripts = readdirSync(path.join(ROOT, "dist"), { recursive: true, encoding: "utf8" }).filter(
      (file) => file.endsWith(".js") && path.basename(path.dirname(file)) !== "sheet",
    );
    expect(scripts).toContainEqual(expect.stringMatching(/mount/));
    const found = scripts.flatMap((script) => {
      // The yaml library tries its own, and does without them.
      const code = readProjectFile(`dist/${script}`).replace(/try\{\w+=new RegExp\([^{}]*\}catch/g, "");
      return [...code.matchAll(/(\(\?<[=!]|\bstatic ?\{).{0,40}/g)].map(([text]) => `${script}: ${text}`);
    });
    expect(found).toEqual([]);
  });

  it("declare every result that can spill as a matrix, and give help for every argument", () => {
    const scalars = metadata.functions.filter(({ result }: any) => result.dimensionality !== "matrix");
    expect(scalars.map(({ id }: any) => id)).toEqual([]);
    const described = metadata.functions.flatMap((entry: any) => [entry, ...entry.parameters]);
    expect(described.filter(({ description }: any) => !description)).toEqual([]);
  });
});
