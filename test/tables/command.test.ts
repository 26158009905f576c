// Every case through the command, which runs in this process.
import { readdirSync } from "node:fs";
import path from "node:path";
import { run } from "../../src/cli/program";
import { transpose } from "../../src/tables/cells";
import { hasShared, sharedPath } from "../support/shared";

const FOLDER = path.join(__dirname, "../cases");
const X = [0.05, 0.1, 0.3, 0.6];
const U = [0.1, 0.2, 0.35, 0.12];
const near = (value: number) => expect.closeTo(value, 6);

async function command(...words: string[]) {
  const written = { stdout: "", stderr: "" };
  const spies = (["stdout", "stderr"] as const).map((stream) =>
    jest.spyOn(process[stream], "write").mockImplementation((text) => Boolean((written[stream] += text))),
  );
  const status = await run(words).finally(() => spies.forEach((spy) => spy.mockRestore()));
  return { status, ...written };
}

/** From 2 GeV to 2 GeV, unless the flags say otherwise, so that the output is what was read. */
async function evolve(file: string, flags = "--from 2 --to 2") {
  const result = await command("evolve", path.resolve(FOLDER, file), ...flags.split(" "));
  const rows = result.stdout.split("\n").filter((line) => /^[^#]/.test(line));
  return { ...result, columns: transpose(rows.map((line) => line.split(" ").map(Number))) };
}

async function compare(file: string, ...flags: string[]) {
  const { stdout, stderr } = await command(
    "compare",
    path.isAbsolute(file) ? sharedPath("data/tparton/input_upd.dat") : path.join(FOLDER, "linear-40.txt"),
    path.resolve(FOLDER, file),
    "--from",
    "2",
    "--json",
    ...flags,
  );
  return stdout ? JSON.parse(stdout).points : stderr;
}

const POINTS: [string, object, string[]][] = [
  ["relative-error.csv", { q: near(Math.SQRT2), error: near(0.009434) }, []],
  ["percent-error.txt", { error: near(0.005) }, []],
  ["error-after-errors.csv", { error: near(0.013) }, []],
  ["hepdata-q2-dependent.csv", { q: near(Math.SQRT2), error: near(0.13) }, []],
  ["hepdata-one-sided.csv", { error: near(0.02) }, []],
  ["hepdata-reaction.csv", { x: 0.1, value: 0.11 }, ["--at", "2"]],
  ["hepdata-x-qualifier.csv", { x: 0.2, value: 0.31 }, []],
  ["hepdata-q2-qualifier.csv", { q: near(Math.sqrt(5)) }, []],
  ["hepdata-mean-q2.csv", { q: near(Math.SQRT2) }, []],
  ["hepdata.yaml", { x: 0.1, value: 0.11, error: near(0.02) }, ["--at", "2"]],
  ["plus-minus.txt", { x: 0.05, q: near(Math.sqrt(2.1)), value: 0.021, error: near(0.004) }, []],
  ["plus-minus-with-bins.txt", { x: 0.05, q: near(Math.sqrt(2.1)), value: 0.021, error: near(0.004) }, []],
  ["one-name-two-columns.txt", { x: 0.05, value: 0.021 }, []],
  ["charge-taken-as-scale.txt", { q: 1.5, value: 0.1 }, []],
  ["central-lower-upper.dat", { value: 0.1, error: near(0.07) }, ["--at", "2"]],
];

const CURVES: [string, unknown[], string][] = [
  ["u-d-no-header.dat", [X, U, [-0.04, -0.08, -0.14, -0.03]], "2"],
  ["central-lower-upper.dat", [X, U, [0.06, 0.14, 0.3, 0.1], [0.2, 0.34, 0.52, 0.2]], "2"],
  ["two-curves.csv", [X, U, [0.2, 0.4, 0.6, 0.8], [-0.12, -0.1, -0.04, -0.01]], "2"],
  ["two-curves-ragged.csv", [X, U, [0.2, 0.4, 0.6, NaN], [-0.12, -0.1, -0.04, NaN]], "2"],
  ["pandas-print.txt", [X, U], "10GeV^2"],
  [
    "long-x-q2.dat",
    [
      [0.1, 0.3, 0.6],
      [0.2, 0.35, 0.12],
    ],
    "2",
  ],
  ["engauge-quoted.csv", [X, U], "2"],
  ["root-print.txt", [X, U], "2"],
  [
    "mathematica-rational.dat",
    [
      [0.1, 0.2, 0.3, 0.6, 1],
      [0.2, 0.3, 0.35, 0.12, 0],
    ],
    "2",
  ],
  [
    "mathematica-ticks.m",
    [
      [0.1, 0.2, 0.3, 0.6],
      [0.2, 0.3, 0.35, 0.012],
    ],
    "2",
  ],
  ["digitised.csv", [expect.arrayContaining([0.52129]), expect.any(Array)], "2"],
  ["linear-40.txt", [expect.arrayContaining([0.025]), expect.arrayContaining([0.0969161])], "2"],
];

const MESSAGES: [string, number, RegExp][] = [
  ["h1-not-xh1.txt", 0, /warning: .*f\(x\) itself.*--options input=f/],
  ["two-curves-no-header.csv", 1, /x of another curve.*--roles "3=x"/],
  ["pandas-print.txt", 1, /Q2 = 10/],
  ["pandas-no-x.csv", 1, /has no x/],
  ["lattice-negative-x.dat", 1, /rows at x < 0 and x > 1 must be left out/],
];

test.each(POINTS)("compare reads %s", async (file, point, flags) => {
  expect(await compare(file, ...flags)).toEqual(expect.arrayContaining([expect.objectContaining(point)]));
});

test.each(CURVES)("evolve reads %s", async (file, columns, q) => {
  expect(await evolve(file, `--from ${q} --to ${q}`)).toMatchObject({ stderr: "", columns });
});

test.each(MESSAGES)("evolve says what is wrong with %s", async (file, status, message) => {
  expect(await evolve(file)).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

test("the flag that a question names settles it", async () => {
  const { columns } = await evolve("two-curves-no-header.csv", "--from 2 --to 2 --roles 3=x");
  expect(columns).toEqual([X, U, [0.2, 0.4, 0.6, 0.8], [-0.12, -0.1, -0.04, -0.01]]);
  expect((await evolve("h1-not-xh1.txt", "--from 2 --to 2 --options input=f")).stderr).toBe("");
});

const used = new Set<string>();

/** A line as it is typed in the folder of the cases. `said` is all that is printed. */
async function typed(line: string) {
  const files = readdirSync(FOLDER);
  const words = line.split(" ");
  for (const word of words) if (files.includes(word)) used.add(word);
  const result = await command(...words.map((word) => (files.includes(word) ? path.join(FOLDER, word) : word)));
  const said = result.stdout + result.stderr;
  return { ...result, said, json: words.includes("--json") && result.stdout ? JSON.parse(result.stdout) : said };
}

const rowAt = (text: string, x: number) =>
  text
    .split("\n")
    .map((line) => line.split(" ").map(Number))
    .find(([first]) => first === x)!;

describe("what once went wrong in silence, or was refused without need", () => {
  test.each<[string, number, number, RegExp?]>([
    ["second-row-empty-syst.csv", 4.846, 5, /line 3, the error syst is empty/],
    ["second-row-empty-pt.csv", 5, 5, /\(pT\) in line 3/],
    ["label-slash.yaml", 3, 3, /taken as absolute/],
    ["label-fraction.yaml", 3, 3, /taken as absolute/],
    ["label-correction.yaml", 3, 3, /is that error correlated\?/],
    ["y-beside-unnamed.yaml", 3, 3],
    ["syst-and-its-parts.csv", 2.31, 3, /its parts are given: column 5 \(syst\)/],
    ["source-named-f.csv", 1.295, 3],
    ["source-named-f.csv --point-roles 3=value", 1.295, 3],
    ["dilution-before-A.txt", 3, 3, /Pt_Syst/],
    ["dilution-before-A.txt --point-roles 4=value", 3, 3],
    ["normalisation.csv", 8.989, 3],
    ["mean-in-some-bins.yaml", 3, 3, /middle of the bin in point 2/],
    ["one-header-two-blocks.txt --point-table 2", 3, 3, /that of line 2 is taken/],
    ["header-after-dashes.yoda --at 2", 3, 3],
    ["points.csv --covariance covariance-by-bin.yaml", 2.163, 3],
    ["same-header-two-targets.yaml --point-table 1", 3, 3],
    ["one-point-below-pole.csv", 3, 3, /line 2/],
    ["first-row-empty-x.csv", 2, 2, /line 2/],
    ["one-point.csv", 1, 1],
  ])("compare %s gives χ² = %d for %d points", async (words, chi2, length, says = /./) => {
    const { json, said } = await typed(`compare curve.dat ${words} --json`);
    expect(json).toMatchObject({ chi2: expect.closeTo(chi2, 3), points: { length } });
    expect(said).toMatch(says);
  });

  test.each([
    ["y-is-inelasticity.dat", /no .*value/],
    ["same-header-two-targets.yaml", /1 is .*MU\+ P .*2 is .*MU\+ DEUT/s],
  ])("compare %s says why it gives no χ²", async (file, message) => {
    expect(await typed(`compare curve.dat ${file}`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });

  test("a slash in a name leaves the error absolute, and the flavour known", async () => {
    const [central, lower, upper] = [0.7172, 0.5738, 0.8607].map((value) => expect.closeTo(value, 3));
    const { json } = await typed("charge slash-in-std.csv --json");
    expect(json).toMatchObject({ charges: [{ name: "δu", central, lower, upper }] });
  });

  test("a step down does not magnify rounding", async () => {
    const { stdout } = await typed("evolve rounded.dat --to 1");
    expect(Math.abs(rowAt(stdout, 0.935)[1] - 0.00486)).toBeLessThan(0.01 * (0.0588 / 0.14));
  });

  test("a coarse table is warned of", async () => {
    expect((await typed("charge ten-rows.dat")).stderr).toMatch(/warning: .*rows/);
  });

  test("part of a Hessian set has no σ", async () => {
    const [whole, part] = [
      await typed("charge hessian.dat --json"),
      await typed("charge hessian.dat --columns 1,2,4-5 --json"),
    ];
    expect(whole.json.charges).toMatchObject([{ sigma: expect.closeTo(0.0925, 3) }]);
    expect(part.json.charges).toMatchObject(Array(3).fill({ sigma: null }));
  });

  test("a grid may repeat a row", async () => {
    expect(rowAt((await typed("evolve grid-repeated-row.csv --to 3")).stdout, 0.01)).toEqual([0.01, near(0.031621)]);
  });

  test("one replica that does not converge leaves the charge over the table's own x", async () => {
    const { json, said } = await typed("charge one-flat-replica.csv --json");
    expect(json).toMatchObject({ charges: [{ central: expect.closeTo(0.56, 1) }] });
    expect(said).toMatch(/replica 7/);
  });
});

test("no case is left out", () => {
  const earlier = [...POINTS, ...CURVES, ...MESSAGES].map(([file]) => file);
  expect(new Set([...earlier, ...used])).toEqual(new Set(readdirSync(FOLDER)));
});

(hasShared ? test : test.skip)("the real files are read (they need ../shared/data)", async () => {
  const measured = (name: string) => sharedPath("data/measured", name);
  const has = (point: object) => expect.arrayContaining([expect.objectContaining(point)]);
  expect(await compare(measured("20140313_std_pions.txt"), "--point-table", "1")).toEqual(
    has({ x: 0.1009, value: -0.0371, error: 0.0075 }),
  );
  expect(await compare(measured("basePpip.csv"))).toEqual(
    has({ x: 0.0762, error: near(Math.hypot(0.007738, 0.007337)) }),
  );
  expect(await compare(measured("NMC_NC_NOTFIXED-Table10.csv"))).toEqual(has({ x: 0.05, value: 0.9738 }));
  expect(await compare(measured("3001.xlsx"))).not.toEqual(expect.any(String));
  expect((await evolve(measured("h1-solid.dat"))).columns.map(([first]) => first)).toEqual(
    expect.arrayContaining([0.0025, 8.957845e-4, -7.152479e-4]),
  );
});
