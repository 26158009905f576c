import { readFileSync } from "node:fs";
import { GSA } from "../../src/numerics/qcd/gsa";
import { gridOfX, largestGap, lhagrid, tarGz, TOY_INFO, TOY_OPTIONS, TOY_X, toySet } from "../files/support";
import { readReference } from "../support/reference";
import { hasShared, sharedPath } from "../support/shared";
import { expectRefusal, useCommand } from "./support";

const { evolve, inFolder, run, write } = useCommand();
const TOY = toySet(`${TOY_OPTIONS}; LO`);

/** A column of a file of numbers, from some line on, at every `stride`th line. */
function columnOf(text: string, firstLine: number, stride: number, length: number, field: number) {
  const lines = text.split("\n");
  return Array.from({ length }, (_, row) => Number(lines[firstLine - 1 + row * stride].trim().split(/\s+/)[field]));
}

test.each([".", "Toy.info", "Toy_0002.dat", "-"])(
  "the set as %s, with its own options, gives its own next scale",
  (file) => {
    write(TOY);
    const { columns, stdout, stderr } = evolve(
      file,
      "--from 2.001 --to 10 --set-options --flavours uv --members 2",
      "",
      tarGz(TOY),
    );
    expect(largestGap(columns[1], columnOf(String(TOY["Toy_0002.dat"]), 8, 3, TOY_X.length, 3))).toBeLessThan(1e-12);
    expect(stdout).toMatch(/Q0 = 2 GeV[^]*order=LO[^]*says NLO, but its table is LO[^]*# x uv_member_2\n/);
    expect(stderr).toBe("");
  },
);

test("other options than the set's are used, with a warning", () => {
  write(TOY);
  const { status, stdout, stderr } = evolve(".", "--from 2 --to 10 --members 0-1");
  expect(stdout).toMatch(/order=NLO[^]*# warning: [^]*# x u_member_0 u_member_1 d_member_0 d_member_1\n/);
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/^tparton: warning: The options in force miss .* --set-options .*\n$/),
  ]);
});

test("without --from, the set's own scale and options are used", () => {
  const { columns, stdout, stderr } = evolve("-", "--to 10 --flavours uv", "", tarGz(TOY));
  expect(largestGap(columns[1], columnOf(String(TOY["Toy_0000.dat"]), 8, 3, TOY_X.length, 3))).toBeLessThan(1e-12);
  expect([stdout, stderr]).toEqual([expect.stringMatching(/Q0 = 2 GeV[^]*order=LO.*\n# errors: replicas\n/), ""]);
});

test("a hessian+as set keeps its band, and gives the same charges after the step", () => {
  write(toySet(TOY_OPTIONS, 5, TOY_INFO.replace("replicas", "hessian+as").replace("Members: 3", "Members: 5")));
  const { stdout } = evolve(".", "--to 10 --flavours uv");
  expect(stdout).toMatch(/# errors: hessian 68[^]*no part of the band[^]*# x uv_member_0 uv_member_1 uv_member_2\n/);
  const [after, direct] = [run(["charge", "-", "--json"], stdout), run(["charge", ".", "--to", "10", "--json"])].map(
    (result) => JSON.parse(result.stdout).charges[0],
  );
  // Members 1 and 2 are 1.1 and 1.2 times member 0, so the two sides are 20% and 0.
  expect([after.sigma / after.central, direct.sigma / direct.central]).toEqual(
    [0.1, 0.1].map((share) => expect.closeTo(share, 6)),
  );
});

test.each([
  [".", "Toy_0001.dat"],
  [".", "Toy.info"],
  ["Toy.info", "Toy_0002.dat"],
  ["Toy_0000.dat", "Toy_0002.dat"],
  ["Toy.tgz", "Toy.tgz"],
])("with the set as %s, %s is refused as OUT", (input, output) => {
  write({ ...TOY, "Toy.tgz": tarGz(TOY) });
  const before = readFileSync(inFolder(output));
  expectRefusal(evolve(input, `--to 10 -o ${output}`), /would be lost/);
  expect(readFileSync(inFolder(output)).equals(before)).toBe(true);
});

describe("a set that grows with Q, as transversity does not", () => {
  const shape = (x: number) => x * (1 - x) ** 3;
  const grid = lhagrid(TOY_X, [[2, 4, 8, 16]], [2], (_, x, q) => Math.log(q) * shape(x));
  const gapAt = (column: number[], q: number) =>
    largestGap(
      column,
      TOY_X.map((x) => Math.log(q) * shape(x)),
    );

  test.each(["--to 5", "--from 2 --to 5"])("is interpolated by %s", (flags) => {
    const { columns, stderr } = evolve("-", flags, "", grid);
    expect(gapAt(columns[1], 5)).toBeLessThan(1e-12);
    expect(stderr).toMatch(/does not evolve as transversity.*its own grid is interpolated/);
  });

  test("is not evolved from its output either", () => {
    expectRefusal(evolve("-", "--to 10", "", evolve("-", "--to 5", "", grid).stdout), /is not evolved/);
  });

  test("is evolved under --options, from any scale inside its grid", () => {
    const { columns, stdout, stderr } = evolve("-", "--from 3 --to 3", "LO", grid);
    expect(gapAt(columns[1], 3)).toBeLessThan(1e-12);
    expect([stdout, stderr]).toEqual(
      [/at 3 GeV are interpolated/, /transversity/].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(evolve("-", "--from 3 --to 10", "LO", grid).columns[1][45]).toBeLessThan(columns[1][45]);
  });

  test("beyond its grid is evolved only from a scale that is given", () => {
    expectRefusal(evolve("-", "--to 20", "", grid), /--to is 20 GeV, but .* has values from 2 to 16 GeV/);
    expect(evolve("-", "--from 2 --to 20", "", grid).stderr).toMatch(
      /warning: .*evolved only because --to lies outside/,
    );
  });
});

test("an archive that is cut short or damaged is refused", () => {
  const archive = tarGz(TOY);
  expectRefusal(evolve("-", "--to 10", "", archive.subarray(0, -3)), /cannot be read to its end/);
  archive[archive.length - 6] ^= 1;
  write({ "Toy.tgz": archive });
  expectRefusal(evolve("Toy.tgz", "--to 10"), /Toy.tgz cannot be read to its end/);
});

test("an antiquark grows as the difference of the plus and minus evolutions", () => {
  const x = gridOfX(40);
  const grid = lhagrid(x, [[2]], [1, 2], (pid, at) => (pid === 2 ? GSA.u(at) : GSA.d(at)));
  const { columns } = evolve("-", "--from 2 --to 200GeV^2 --flavours ubar-dbar", "preset=paper", grid);
  const [minus, plus] = ["preset=paper", "preset=paper; type=plus"].map((options) =>
    readReference("evolution.csv").filter(
      (row) => row.input === "uv-dv" && row.solution === "exact" && row.options === options,
    ),
  );
  const expected = plus.map(({ xf }, row) => (Number(xf) - Number(minus[row].xf)) / 2);
  expect(
    largestGap(
      plus.map((row) => columns[1][x.indexOf(Number(row.x))]),
      expected,
    ),
  ).toBeLessThan(1e-3);
});

test.each<[string, RegExp, string?]>([
  ["--from 1.9", /--from is 1.9 GeV, but Toy has values from 2 to 50 GeV/],
  ["--from 2 --members 1-3", /Member 3 of Toy is not in the input/],
  ["--from 2 --members all", /--members has "all"/],
  ["--from 2 --flavours s", /Toy has no s quark/],
  ["--from 2 --flavours u+ubar", /u\+ubar does not evolve with type=minus/, "minus"],
  ["--from 2", /leave input=f out/, "input=f"],
  ["--from 2 --set-options", /and a preset each set every option/, "paper"],
  ["--from 2 --columns 1,2", /--columns does not apply/],
])("%s is refused", (flags, message, options = "") => {
  expectRefusal(evolve("-", `${flags} --to 10`, options, tarGz(TOY)), message);
});

(hasShared ? describe : describe.skip)("published sets (they need ../shared/data)", () => {
  test("JAMDiFF's u goes from its first scale to its 17th", () => {
    const file = sharedPath("data/JAMDiFF23-transversity_lo/JAMDiFF23-transversity_lo_0003.dat");
    const { columns } = evolve(file, "--from 1.14 --to 9.68869 --set-options --flavours u");
    // Without the last row: at x = 1 the file has noise, and evolution gives 0.
    expect(largestGap(columns[1], columnOf(readFileSync(file, "utf8"), 7 + 16, 26, 94, 6))).toBeLessThan(1e-3);
  });

  test("PV18's u and d go from 1 to 10 GeV", () => {
    const file = sharedPath("data/PV18/xh1_PV18_LO_001.dat");
    const { columns, stderr } = evolve(file, "--from 1 --to 10", "LO; alphas=0.13939; mc=1.4; mb=4.5");
    const gaps = [8, 7].map((field, at) =>
      largestGap(columns[at + 1], columnOf(readFileSync(file, "utf8"), 37 + 2500, 1, 100, field)),
    );
    expect(Math.max(...gaps)).toBeLessThan(5e-4);
    expect(stderr).toBe("");
  });

  test("an unpolarised set gets a warning, and has no options to use", () => {
    const folder = sharedPath("data/NNPDF31_nnlo_as_0118");
    expect(evolve(folder, "--from 1.65 --to 10").stderr).toMatch(/warning: This set does not evolve as transversity/);
    expectRefusal(evolve(folder, "--from 1.65 --to 10 --set-options"), /does not evolve as transversity/);
  });
});
