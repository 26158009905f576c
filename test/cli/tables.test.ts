import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import packageJson from "../../package.json";
import { GSA } from "../../src/numerics/qcd/gsa";
import { gridOfX, largestGap } from "../files/support";
import { readReference } from "../support/reference";
import { hasShared, sharedPath } from "../support/shared";
import { expectRefusal, useCommand } from "./support";

const { run, evolve, write, inFolder } = useCommand();
const SMALL = "0.1 0.3\n0.30000000000000004 0.2\n0.7 0.05\n";
const UP = "--from 2 --to 10";

test.each([
  ["mellin", "exact", 1e-6],
  ["hirai", "exact", 1e-5],
  ["vogelsang", "truncated", 1e-6],
])("%s gives the reference, row for row", (method, solution, tolerance) => {
  const x = [...gridOfX(40).reverse(), 0];
  write({ "in.csv": x.map((at) => `${at},${GSA.u(at)},${GSA.d(at)}`).join("\n") });
  const { columns, stdout, stderr } = evolve("in.csv", `--from 2 --to 200GeV^2 --method ${method}`, "preset=paper");
  const rows = readReference("evolution.csv").filter(
    (row) => row.input === "uv+dv" && row.solution === solution && row.options === "preset=paper",
  );
  const ours = rows.map((row) => x.indexOf(Number(row.x))).map((at) => columns[1][at] + columns[2][at]);
  expect(
    largestGap(
      ours,
      rows.map(({ xf }) => Number(xf)),
    ),
  ).toBeLessThan(tolerance);
  expect([columns[0], stderr]).toEqual([x, ""]);
  expect(stdout).toMatch(new RegExp(`Q0 = 2 GeV.*\n.*200 GeV\\^2.*\n# options: .*lambda=0.231.*method=${method}`));
});

test("standard input comes back in full precision, and the output can be read again", () => {
  const first = evolve("-", "--from 2 --to 2", "", `x;my u\n${SMALL.replaceAll(" ", ";")}`);
  expect(first.stdout.endsWith(`# x my_u\n${SMALL}`)).toBe(true);
  expect(evolve("-", "--from 2 --to 2", "", first.stdout).stdout).toBe(first.stdout);
});

test("x is found by its name, and what is no distribution is left out and noted", () => {
  const text = ",set,Q2,u,stat,x\n0,a,4,0.3,1,0.1\n1,b,4,0.2,1,0.3\n2,c,4,0.05,1,0.7\n";
  const { stdout } = evolve("-", "--from 2 --to 2", "", text);
  expect(stdout).toContain("Left out: column 1, column 2 (set), column 3 (Q2), column 5 (stat).\n# x u\n0.1 0.3\n");
  expect(evolve("-", "--from 2 --to 2 --columns x,5,U", "", text).stdout).toContain("# x stat u\n0.1 1 0.3\n");
  expectRefusal(
    evolve("-", "--from 4 --to 10", "", text),
    /line 2 has Q2 = 4, but Q0 is given as 4 GeV.*--from "4 GeV\^2"/,
  );
});

test("a table's own scale and options are used, with the flags on top", () => {
  const own = `# Q0: 4 GeV^2\n# options: LO; lambda=0.2\n${SMALL}`;
  const numbers = (flags: string, options: string, text: string) => evolve("-", flags, options, text).columns;
  expect(numbers("--to 10", "", own)).toEqual(numbers(UP, "LO; lambda=0.2", SMALL));
  expect(numbers(UP, "alphas=0.12", own)).toEqual(numbers(UP, "LO; alphas=0.12", SMALL));
  expect(numbers(UP, "paper", own)).toEqual(numbers(UP, "paper", SMALL));
  expectRefusal(evolve("-", "--from 4 --to 10", "", own), /given as 4 GeV, but the table says 4 GeV.2?\. Leave --from/);
  expect(evolve("-", "--from 4 --to 10 --columns 1,2", "", own).stderr).toMatch(/warning: Q0 is given as 4 GeV/);
});

test("an output goes on from the scale that it reached", () => {
  const there = evolve("-", UP, "LO", SMALL).stdout;
  expect(evolve("-", "--to 20", "", there).stdout).toMatch(/# from: Q0 = 10 GeV.*\n.*\n# options: order=LO/);
});

test("a long table in x and Q gives its rows at --from", () => {
  const rows = [1, 4, 9].flatMap((q2) => [0.1, 0.3, 0.7].map((x) => `${x} ${q2} ${q2 + x}`));
  expect(evolve("-", "--from 2 --to 2", "", `x Q2 xf\n${rows.join("\n")}`).columns).toEqual([
    [0.1, 0.3, 0.7],
    [4.1, 4.3, 4.7],
  ]);
});

test("two curves keep their own x, and a doubt names the flag that settles it", () => {
  const text = "0.1,0.3,0.2,-0.1\n0.3,0.2,0.4,-0.2\n0.7,0.05,0.6,-0.1\n0.8,0.01,,\n";
  expectRefusal(evolve("-", UP, "", text), /column 3 may be the x of another curve.*--roles ".*3=x"/);
  expect(evolve("-", "--from 2 --to 2 --roles 1=x;3=x", "", text).stdout).toMatch(
    /# x xf1 x xf2\n0.1 0.3 0.2 -0.1\n[^]*0.8 0.01 nan nan\n$/,
  );
});

test("a column headed h1 is taken as x·h1, with a warning that input settles", () => {
  const text = `x h1(x)\n${SMALL}`;
  const { columns, stderr } = evolve("-", UP, "", text);
  expect([columns, stderr]).toEqual([evolve("-", UP, "", SMALL).columns, expect.stringMatching(/warning: .*input=f/)]);
  expect(evolve("-", UP, "input=f", text)).toMatchObject({
    stderr: "",
    columns: evolve("-", UP, "input=f", SMALL).columns,
  });
});

test("the output says how its table was read, and warns of rows that are too coarse", () => {
  expect(evolve("-", UP, "", `x uv stat\n${SMALL.replaceAll("\n", " 0.01\n")}`).stdout).toMatch(
    /# note: Read .* as: x in 1; value/,
  );
  const spike = [0.01, 0.1, 0.2, 0.3, 0.4, 0.5, 0.7, 0.9].map((x) => `${x} ${x === 0.3 ? 1 : 0.01}`);
  expect(evolve("-", UP, "", spike.join("\n")).stderr).toMatch(/warning: The rows .* are too coarse/);
});

test("a published table is evolved by its name, with its band and its reference", () => {
  const { stdout } = evolve("PV18", "--to 2 --flavours uv");
  expect(stdout).toMatch(
    /# errors: symmhessian\n# reference: Radici and Bacchetta[^]*# x u-ubar_member_0 u-ubar_member_1 [^d]*\n0/,
  );
});

test("a shape is evolved as its table is", () => {
  write({ "shape.txt": "Q0 2 GeV\nu-ubar N*x*(1-x)^3\nparameter value error\nN 2 0.5\n" });
  const { columns, stdout } = evolve("shape.txt", "--to 10");
  const table = columns[0].map((x) => `${x} ${2 * x * (1 - x) ** 3}`).join("\n");
  expect(largestGap(columns[1], evolve("-", UP, "", table).columns[1])).toBeLessThan(1e-12);
  expect(
    largestGap(
      columns[2],
      columns[1].map((value) => 1.25 * value),
    ),
  ).toBeLessThan(1e-9);
  expect(stdout).toContain("# errors: symmhessian\n");
});

test("--table chooses among several", () => {
  const text = `Q = 1\n${SMALL}Q = 2\n${SMALL.replace("0.05", "0.06")}`;
  expectRefusal(evolve("-", UP, "", text), /holds 2 tables: choose one with --table/);
  expect(evolve("-", "--from 2 --to 2 --table 2", "", text).columns[1]).toEqual([0.3, 0.2, 0.06]);
});

test("the value at x = 0 may be infinite", () => {
  expect(evolve("-", UP, "input=f", `0 inf\n${SMALL}`).columns[1]).toEqual([
    0,
    ...evolve("-", UP, "input=f", SMALL).columns[1],
  ]);
});

test("OUT is replaced whole, through a link and with its mode", () => {
  write({ "in.dat": SMALL, "out.dat": "earlier" });
  const expected = evolve("in.dat", UP).stdout;
  chmodSync(inFolder("out.dat"), 0o640);
  const { mode } = statSync(inFolder("out.dat"));
  symlinkSync("out.dat", inFolder("link"));
  expect(evolve("in.dat", `${UP} -o link`)).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect([readFileSync(inFolder("out.dat"), "utf8"), statSync(inFolder("out.dat")).mode]).toEqual([expected, mode]);
  expect([lstatSync(inFolder("link")).isSymbolicLink(), readdirSync(inFolder("."))]).toEqual([
    true,
    ["in.dat", "link", "out.dat"],
  ]);
});

test.each(["in.dat", "./in.dat", "soft", "hard"])("the input is refused as OUT by the name %s", (output) => {
  write({ "in.dat": SMALL });
  symlinkSync("in.dat", inFolder("soft"));
  linkSync(inFolder("in.dat"), inFolder("hard"));
  expectRefusal(evolve("in.dat", `${UP} -o ${output}`), /is the input, which would be lost/);
  expect(readFileSync(inFolder("in.dat"), "utf8")).toBe(SMALL);
});

test("OUT is what its name says, and goes on from its scale", () => {
  write({ "in.dat": `x u+ubar\n${SMALL}` });
  for (const name of ["a.dat", "a.CSV", "a.xlsx"]) evolve("in.dat", `${UP} -o ${name}`, "LO");
  expect(readFileSync(inFolder("a.CSV"), "utf8")).toMatch(/^(#.*\n)+x,u\+ubar\n0.1,0\.\d+\n/);
  expect(readFileSync(inFolder("a.xlsx"), "latin1")).toMatch(/^PK/);
  const [text, ...others] = ["a.dat", "a.CSV", "a.xlsx"].map((name) => evolve(name, "--to 20").columns);
  expect(text[1]).toHaveLength(3);
  expect(others).toEqual([text, text]);
});

test.each<[string, string, RegExp, string?]>([
  [SMALL, "--from 2", /required option '--to <Q>'/],
  [SMALL, "--to 2", /does not state its scale: give it with --from/],
  [SMALL, `${UP} --roles 2=valeu`, /"valeu"/],
  [SMALL, "--from abc --to 2", /--from is "abc"/],
  [SMALL, "--from 2 --to 0.01", /pole/],
  [SMALL, `${UP} --to 20`, /given twice/],
  [SMALL, `${UP} --metod t`, /unknown option '--metod'.*--method/],
  [SMALL, `${UP} --method fast`, /method is "fast"/],
  [SMALL, `${UP} extra`, /too many arguments/],
  [SMALL, UP, /did you mean "order"/, "oder=LO"],
  [SMALL, `${UP} --set-options`, /--set-options does not apply/],
  [SMALL, `${UP} --columns 1,3`, /"3", which is not one of the 2 columns/],
  ["", UP, /standard input is empty/],
  [`# a\n${SMALL}0.9 NaN`, UP, /line 5 has "NaN", which is not a number, in column 2/],
  [`${SMALL}1.5 0`, UP, /line 4 has x = 1.5/],
  [`${SMALL}0.7 0.09`, UP, /two different values for x = 0.7, on lines 3 and 4/],
  ["x\n0.1\n0.2\n0.3", UP, /no column of values/],
  ["0.1 0.1\n0.3 0.2\n0.2 0.5\n0.05 0.8", UP, /column 2 could be x as well/],
])("%j with %s is one line, and leaves OUT alone", (input, flags, message, options = "") => {
  write({ out: "earlier" });
  expectRefusal(evolve("-", `${flags} -o out`, options, input), message);
  expect([readFileSync(inFolder("out"), "utf8"), readdirSync(inFolder("."))]).toEqual(["earlier", ["out"]]);
});

test("files that cannot be used are named", () => {
  expectRefusal(evolve("no\nfile", UP), /no file cannot be read: no such file/);
  expectRefusal(evolve(".", UP), /folder without an LHAPDF6 set/);
  expectRefusal(evolve("-", `${UP} -o no/out`, "", SMALL), /no\/out cannot be written: no such file/);
});

test("--help, --version and a wrong command", () => {
  expect(run(["--version"])).toMatchObject({ status: 0, stdout: `${packageJson.version}\n` });
  expect(run(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("evolve [options] <FILE>") });
  expect(run(["evolve", "--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("not Q²") });
  expectRefusal(run(["t", "input.dat", "4", "200"]), /unknown command 't'/);
  expectRefusal(run(["--port", "x"]), /from 0 to 65535/);
});

(hasShared ? test : test.skip)("tParton's input gives its notebook's result (it needs ../shared/data)", () => {
  const theirs = evolve(sharedPath("data/tparton/mathematica_vogelsang_ana.dat"), "--from 2 --to 2").columns;
  const ours = evolve(sharedPath("data/tparton/input_upd.dat"), "--from 2 --to 200GeV^2 --method m", "paper").columns;
  expect(ours[0]).toHaveLength(3001);
  // The notebook is good to about 2e-5 at middle x only.
  const row = theirs[0].findIndex((x) => x > 0.3);
  const above = ours[0].findIndex((x) => x > theirs[0][row]);
  const share = (theirs[0][row] - ours[0][above - 1]) / (ours[0][above] - ours[0][above - 1]);
  expect(((1 - share) * ours[1][above - 1] + share * ours[1][above]) / theirs[1][row]).toBeCloseTo(1, 4);
});
