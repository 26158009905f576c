// node one-call.js CHECKOUT: times the call that comes on standard input, as JSON, in a process that has done nothing else.
const { readFileSync } = require("node:fs");
const { loadFunctions } = require("../functions");
const { median } = require("./measure");

const { formula, runs, withLoading, wantsResult } = JSON.parse(readFileSync(0, "utf8"));
const loaded = withLoading ? undefined : loadFunctions(process.argv[2]);
let result;
const times = runs.map((parameters) => {
  const [start, used] = [performance.now(), process.cpuUsage()];
  result = (loaded ?? loadFunctions(process.argv[2]))[formula](...parameters);
  const { user, system } = process.cpuUsage(used);
  // On a busy machine the clock also counts the turns of other programs.
  return Math.min(performance.now() - start, (user + system) / 1000);
});
const [ms, mb] = [median(times.slice(Math.floor(times.length / 2))), process.resourceUsage().maxRSS / 1024];
console.log(JSON.stringify({ ms, mb, result: wantsResult ? result.map(([first]) => [first]) : undefined }));
