// That the benchmarks run, and say what they should. No time is asserted.
import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { referenceCase } from "../support/physics";

const ROOT = join(__dirname, "../..");
const run = async (script, ...words) =>
  (await promisify(execFile)(process.execPath, [script, ...words], { cwd: ROOT })).stdout;

test("the formulas are timed beside a baseline and a peer, with their errors", async () => {
  const xf = referenceCase("uv+dv", "nf=4").xf.map((value) => 1.03 * value);
  const peer = `node -p "JSON.stringify({ name: 'APFEL++, as shipped', ms: 1e6, xf: [${xf}] })"`;
  const words = ["--parts=formulas", "--runs=1", "--only=not seen|^2,000", "--baseline", ROOT, "--peers", peer];
  const printed = await run("bench/run.js", ...words);
  expect(printed).toMatch(/not seen before \| [\d.]+ m?s \| 1\.\de-8 \| \d+ MB \| [\d.]+ m?s \| [\d.]+ \|/);
  expect(printed).toMatch(/2,000 points \| [\d.]+ m?s \| \d\.\de-1\d \|/);
  expect(printed).toContain("| APFEL++, as shipped |  | 1000 s | 3e-2 |");
  expect(printed).toMatch(/mellin \| APFEL\+\+, as shipped \| \d+ \(target 10: met\)/);
});

test("a drag and a small set are timed", async () => {
  const printed = await run(
    "bench/run.js",
    "--parts=drag,sets",
    "--runs=1",
    "--members=3",
    "--no-browser",
    "--python=",
  );
  expect(printed).toMatch(/A step: [\d.]+ ms in full/);
  expect(printed).toMatch(/from the \.tar\.gz\s+ours +[\d.]+ s/);
});

(process.platform === "win32" ? test.skip : test)(
  "a first start is timed in a bare copy (needs a POSIX shell)",
  async () => {
    const folder = mkdtempSync(join(tmpdir(), "tparton-npm-"));
    try {
      writeFileSync(
        join(folder, "npm"),
        "#!/bin/sh\ntest -f package.json && test ! -e node_modules && test ! -e dist",
        { mode: 0o755 },
      );
      const env = { ...process.env, PATH: `${folder}:${process.env.PATH}`, TPARTON_BASELINE: ROOT };
      const { stdout } = await promisify(execFile)(process.execPath, ["bench/start.js", "--runs=1"], {
        cwd: ROOT,
        env,
      });
      expect(stdout).toMatch(/^The browser sheet: .* times the baseline's .*\nExcel: .* times the baseline's /);
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
);

test("the figures are drawn", async () => {
  const folder = mkdtempSync(join(tmpdir(), "tparton-figures-"));
  try {
    expect(await run("bench/figures.js", "--draft", folder)).toMatch(/Integrated coupling: -0\.\d\d% to -0\.\d\d%/);
    const drawn = readdirSync(folder);
    expect(drawn).toHaveLength(5);
    expect(readdirSync(join(ROOT, "docs/images"))).toEqual(expect.arrayContaining(drawn));
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test("the formulas on whole tables are timed against EVOLVE", async () => {
  expect(await run("bench/run.js", "--parts=analysis", "--runs=1")).toMatch(
    /\| CHARGES, JAMDiFF as a range \| [\d.]+ \| [\d.]+ \|/,
  );
});
