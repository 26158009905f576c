const { execFileSync } = require("node:child_process");

/** @param {number[]} values */
function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/**
 * The least time of a call by each checkout, with the peak memory of its process and its error. The checkouts take
 * turns, so that a busy spell of the machine falls on all.
 * @param {import("./calls").Call & { withLoading?: boolean }} call
 * @param {string[]} checkouts
 * @param {number} turns
 * @returns {{ ms: number, mb: number, error?: number }[]}
 */
function measure({ error, ...call }, checkouts, turns) {
  const options = { input: JSON.stringify({ ...call, wantsResult: !!error }), encoding: "utf8", maxBuffer: 1e8 };
  const best = checkouts.map(() => ({ ms: Infinity }));
  for (let turn = 0; turn < turns; turn++) {
    checkouts.forEach((checkout, index) => {
      const { ms, mb, result } = JSON.parse(
        execFileSync(process.execPath, [require.resolve("./one-call"), checkout], options),
      );
      if (ms < best[index].ms) best[index] = { ms, mb, error: error?.(result) };
    });
  }
  return best;
}

module.exports = { median, measure };
