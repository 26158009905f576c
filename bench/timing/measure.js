const { execFileSync } = require("node:child_process");

function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** The median time of `call` in ms, after as many runs to warm up, and its last result. `prepare` is not timed. */
function time(runs, prepare, call) {
  const times = [];
  let last;
  for (let run = 0; run < 2 * runs; run++) {
    const input = prepare(run);
    const start = performance.now();
    last = { input, result: call(input) };
    times.push(performance.now() - start);
  }
  return { ms: median(times.slice(runs)), ...last };
}

/** Runs a script in a process of its own, and reads the JSON that it prints. */
function inFreshProcess(script, argument, input) {
  return JSON.parse(execFileSync(process.execPath, [require.resolve(script), argument], { input, encoding: "utf8" }));
}

module.exports = { median, time, inFreshProcess };
