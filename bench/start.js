// node bench/start.js [--baseline CHECKOUT] [--runs N]: times a first start, in a copy with nothing installed or built.
const { execSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { BASELINE, checkoutsWith, inTurns } = require("./baseline");
const { median } = require("./timing/measure");

const NOT_IN_A_CLONE = [".git", ".cache", "node_modules", "dist", "lib", "site", "test-results"];
/** How many times as long as the baseline's a start may take. */
const LIMIT = 1.3;

/** Each ends where a start begins to serve. A checkout that cannot build for Excel alone builds everything. */
const STARTS = {
  "The browser sheet": "npm start -- --version",
  Excel: "npm run build -- excel",
};

/**
 * @param {string} checkout
 * @param {string} command
 */
function secondsInClone(checkout, command) {
  const clone = fs.mkdtempSync(path.join(os.tmpdir(), "tparton-clone-"));
  try {
    const filter = (/** @type {string} */ file) => !NOT_IN_A_CLONE.includes(path.relative(checkout, file));
    fs.cpSync(checkout, clone, { recursive: true, filter });
    const start = performance.now();
    execSync(command, { cwd: clone, stdio: "pipe" });
    return (performance.now() - start) / 1000;
  } finally {
    fs.rmSync(clone, { recursive: true });
  }
}

async function main() {
  const { baseline, runs } = parseArgs({
    options: { baseline: BASELINE, runs: { type: "string", default: "3" } },
  }).values;
  for (const [host, command] of Object.entries(STARTS)) {
    const times = await inTurns(checkoutsWith(baseline), Number(runs), (checkout) => secondsInClone(checkout, command));
    const [ours, theirs] = times.map(median);
    const verdict = `at most ${LIMIT}: ${ours <= LIMIT * theirs ? "met" : "missed"}`;
    const compared = baseline
      ? `, ${(ours / theirs).toFixed(2)} times the baseline's ${theirs.toFixed(1)} s (${verdict})`
      : "";
    console.log(`${host}: ${ours.toFixed(1)} s${compared}`);
  }
}

void main();
