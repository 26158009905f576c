// Another built checkout, such as the last release, to time beside this one.
const path = require("node:path");

const ROOT = path.join(__dirname, "..");

/** For `parseArgs`: --baseline CHECKOUT, or else the variable TPARTON_BASELINE. */
const BASELINE = { type: "string", default: process.env.TPARTON_BASELINE };

/**
 * This checkout, and then the baseline if there is one.
 * @param {string} [baseline]
 */
const checkoutsWith = (baseline) => [ROOT, ...(baseline ? [path.resolve(baseline)] : [])];

/**
 * Each checkout's results of some work. They take turns, so that a busy spell of the machine falls on all.
 * @template T
 * @param {string[]} checkouts
 * @param {number} runs
 * @param {(checkout: string) => T | Promise<T>} work
 * @returns {Promise<T[][]>}
 */
async function inTurns(checkouts, runs, work) {
  const results = checkouts.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [at, checkout] of checkouts.entries()) results[at].push(await work(checkout));
  }
  return results;
}

module.exports = { BASELINE, checkoutsWith, inTurns };
