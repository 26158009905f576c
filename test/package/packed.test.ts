import { execFileSync, execSync, spawn } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import vm from "node:vm";
import { buildSync } from "esbuild";
import { readProjectFile, ROOT } from "../hosts/excel/support/add-in";
import { readReference } from "../support/reference";

const project = mkdtempSync(path.join(tmpdir(), "tparton-user-"));
const installed = path.join(project, "node_modules", "tparton");
// Without the settings of the npm that runs the tests, which would point back into the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_(local_)?prefix|package_)/i.test(name)),
);
const inProject = { cwd: project, env, encoding: "utf8", stdio: "pipe" } as const;
const write = (file: string, text: string) => writeFileSync(path.join(project, file), text);
const node = (...args: string[]) => execFileSync(process.execPath, args, inProject);

beforeAll(() => {
  execSync(`npm pack --ignore-scripts --pack-destination "${project}"`, { ...inProject, cwd: ROOT });
  const [archive] = readdirSync(project);
  write("package.json", "{}");
  execSync(`npm install --offline --no-audit --no-fund ./${archive}`, inProject);
}, 600_000);

afterAll(() => rmSync(project, { recursive: true, force: true }));

it("holds the built files and the docs, and brings no other package", () => {
  expect(readdirSync(installed).sort()).toEqual(["LICENSE", "README.md", "dist", "docs", "lib", "package.json"]);
  expect(readdirSync(path.join(project, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["tparton"]);
  for (const file of ["index.js", "cli.js"])
    expect(readFileSync(path.join(installed, "lib", file), "utf8")).not.toContain(path.resolve(ROOT));
});

it("is one library to import and to require", () => {
  write(
    "use.mjs",
    `import { createRequire } from "node:module";
    import { alphas, InputError } from "tparton";
    const required = createRequire(import.meta.url)("tparton");
    console.log(JSON.stringify([alphas(4), required.alphas(4), InputError === required.InputError]));`,
  );
  const { alphas } = readReference("alphas.csv").find(({ options, Q2 }) => options === "" && Q2 === "4")!;
  const expected = expect.closeTo(Number(alphas), 12);
  expect(JSON.parse(node("use.mjs"))).toEqual([expected, expected, true]);
});

it("can be bundled for a page, and runs there without Node", () => {
  const stdin = { contents: 'import { alphas } from "tparton"; report(alphas(4));', resolveDir: project };
  const [{ text }] = buildSync({ stdin, bundle: true, platform: "browser", write: false }).outputFiles;
  const report = jest.fn();
  vm.runInNewContext(text, { report, TextDecoder, TextEncoder });
  const { alphas } = readReference("alphas.csv").find(({ options, Q2 }) => options === "" && Q2 === "4")!;
  expect(report).toHaveBeenCalledWith(expect.closeTo(Number(alphas), 12));
});

it("has types, in either kind of module, that need no others", () => {
  const source = `import { evolve } from "tparton";
    export const values: number[] = evolve([0.1, 0.5, 0.9], [1, 2, 0], 2, 10, { order: "LO" });
    // @ts-expect-error There is no such order.
    evolve([], [], 2, 10, { order: "N5LO" });`;
  const files = ["use.mts", "use.cts"];
  files.forEach((file) => write(file, source));
  write(
    "tsconfig.json",
    JSON.stringify({
      compilerOptions: { module: "NodeNext", strict: true, noEmit: true, lib: ["ES2020"], types: [] },
      files,
    }),
  );
  expect(node(require.resolve("typescript/bin/tsc"))).toBe("");
});

it("has the command, which evolves a file", () => {
  const tparton = (args: string) => execSync(`npm exec --no -- tparton ${args}`, inProject);
  expect(tparton("--version")).toContain(JSON.parse(readProjectFile("package.json")).version);

  const point = readReference("evolution.csv").find(
    ({ input, options, solution, x }) =>
      input === "uv+dv" && options === "preset=paper" && solution === "exact" && x === "0.3",
  )!;
  const table = `const { gsa } = require("tparton");
    for (let i = 100; i <= 1000; i++) console.log(i / 1000, gsa(i / 1000, "u") + gsa(i / 1000, "d"));`;
  write("table.dat", node("-e", table));
  const rows = tparton(`evolve table.dat --from 2 --to ${Math.sqrt(200)} --options preset=paper`)
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number));
  expect(rows.find(([x]) => x === 0.3)![1]).toBeCloseTo(Number(point.xf), 7);
});

it("serves the sheet from the package", async () => {
  const server = spawn(process.execPath, [path.join(installed, "lib", "cli.js"), "--port", "0", "--no-open"], {
    cwd: project,
  });
  const ended = new Promise((resolve) => server.once("exit", resolve));
  try {
    const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)!;
    const [script] = /scripts\/sheet\/sheet\.\w+\.js/.exec(await (await fetch(url)).text())!;
    for (const file of [script, "functions.js", "functions.json", "examples.json"]) {
      expect((await fetch(url + file, { method: "HEAD" })).status).toBe(200);
    }
  } finally {
    server.kill();
    await ended;
  }
});
