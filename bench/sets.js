// node bench/sets.js [--baseline CHECKOUT] [--python PYTHON] [--runs N] [--members N] [--no-browser]
// Times a set of real size through the command and the pane, beside LHAPDF, gzip and a built earlier checkout.
const { spawnSync } = require("node:child_process");
const { mkdtempSync, rmSync, statSync } = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { BASELINE } = require("./baseline");
const { timeImport } = require("./sets/browser");
const { makeSet } = require("./sets/make");

const { values: flags } = parseArgs({
  options: {
    baseline: BASELINE,
    python: { type: "string", default: process.env.LHAPDF_PYTHON },
    runs: { type: "string", default: "3" },
    members: { type: "string" },
    "no-browser": { type: "boolean" },
  },
});

const ROOT = path.join(__dirname, "..");
const LOAD_SET =
  "import sys, lhapdf; lhapdf.setVerbosity(0); lhapdf.pathsPrepend(sys.argv[1]); lhapdf.mkPDFs(sys.argv[2])";

/** @typedef {Record<string, () => number | Promise<number>>} Jobs Each gives its seconds. */

/** @type {(program: string, words: string[]) => number} */
function timeProcess(program, words) {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, words, { stdio: ["ignore", "ignore", "pipe"] });
  if (status !== 0) throw new Error(`${program} failed: ${error ?? stderr}`);
  return (performance.now() - start) / 1000;
}

/**
 * The least time of each job. They take turns, so that a busy spell of the machine falls on all.
 * @param {Jobs} jobs
 */
async function leastTimes(jobs) {
  /** @type {Record<string, number>} */
  const least = {};
  for (let run = 0; run < Number(flags.runs); run++) {
    for (const [name, job] of Object.entries(jobs)) least[name] = Math.min(least[name] ?? Infinity, await job());
  }
  return least;
}

/**
 * @param {string} title
 * @param {Jobs} jobs The first is ours.
 * @param {Record<string, number>} targets How many times faster than a job ours should be.
 */
async function report(title, jobs, targets) {
  const times = Object.entries(await leastTimes(jobs));
  console.log(`\n${title}`);
  times.forEach(([name, seconds], index) => {
    const ratio = seconds / times[0][1];
    const target = name in targets ? `, target ${targets[name]}: ${ratio >= targets[name] ? "met" : "MISSED"}` : "";
    const comparison = index === 0 ? "" : `   ${ratio.toFixed(2)} times ours${target}`;
    console.log(`  ${name.padEnd(24)}${seconds.toFixed(2).padStart(7)} s${comparison}`);
  });
}

/** @param {string} folder */
async function measure(folder) {
  const { baseline, python } = flags;
  const { name, set, archive, q0 } = makeSet(folder, flags.members === undefined ? undefined : Number(flags.members));
  const machine = `${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}`;
  console.log(`${machine}. The .tar.gz has ${(statSync(archive).size / 1e6).toFixed(0)} MB.`);

  const words = ["--from", String(q0), "--to", "10", "--set-options", "--flavours", "u-ubar,d-dbar"];
  /** @type {(time: (checkout: string) => number | Promise<number>) => Jobs} */
  const checkouts = (time) => ({ ours: () => time(ROOT), ...(baseline && { baseline: () => time(baseline) }) });
  /** @type {(file: string) => Jobs} */
  const commands = (file) =>
    checkouts((checkout) =>
      timeProcess(process.execPath, [path.join(checkout, "lib/cli.js"), "evolve", file, ...words]),
    );

  const lhapdf = python && { "LHAPDF, loading only": () => timeProcess(python, ["-c", LOAD_SET, folder, name]) };
  await report("The command, from the folder", { ...commands(set), ...lhapdf }, { "LHAPDF, loading only": 4 });
  const gzip = { "gzip -dc": () => timeProcess("gzip", ["-dc", archive]) };
  await report("The command, from the .tar.gz", { ...commands(archive), ...gzip }, { "gzip -dc": 0.5 });
  if (flags["no-browser"]) return;

  /** @type {string[]} */
  const details = [];
  const pages = checkouts(async (checkout) => {
    const { seconds, stages } = await timeImport(checkout, archive);
    details.push(`  ${checkout === ROOT ? "ours" : "baseline"}: ${stages}`);
    return seconds;
  });
  await report("The browser sheet, from choosing the .tar.gz to the plot", pages, {});
  console.log(details.sort().join("\n"));
}

const folder = mkdtempSync(path.join(os.tmpdir(), "tparton-"));
void measure(folder).finally(() => rmSync(folder, { recursive: true }));
