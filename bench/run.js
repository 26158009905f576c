// npm run bench [-- --baseline CHECKOUT] [--runs N] [--parts formulas,analysis,compare,drag,fit,sets,sheet,start]: every benchmark in turn.
// Other flags go to the benchmark that takes them.
const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { parseArgs } = require("node:util");

const [TEXT, SWITCH] = [{ type: "string" }, { type: "boolean" }];
const COMMON = { baseline: TEXT, runs: TEXT };
const PARTS = {
  formulas: { ...COMMON, only: TEXT, peers: TEXT, save: SWITCH },
  analysis: { runs: TEXT },
  compare: { ...COMMON, set: TEXT, points: TEXT, members: TEXT },
  drag: {},
  fit: { runs: TEXT, scipy: TEXT, replicas: TEXT, points: TEXT },
  sets: { ...COMMON, python: TEXT, members: TEXT, "no-browser": SWITCH },
  sheet: COMMON,
  start: COMMON,
};

const { values: flags } = parseArgs({ options: Object.assign({ parts: TEXT }, ...Object.values(PARTS)) });

for (const part of flags.parts?.split(",") ?? Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, part)) throw new Error(`--parts has "${part}": give ${Object.keys(PARTS).join(", ")}.`);
  const words = Object.entries(flags)
    .filter(([name]) => name in PARTS[part])
    .map(([name, value]) => (value === true ? `--${name}` : `--${name}=${value}`));
  console.log(`\n# ${part}\n`);
  const { status } = spawnSync(process.execPath, [path.join(__dirname, `${part}.js`), ...words], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
