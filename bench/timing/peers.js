const { execSync } = require("node:child_process");
const { miss, reference } = require("../case");
const { REPLICAS } = require("./calls");

/** Runs a command that times other programs on the case. docs/performance.md gives its format. */
function measurePeers(command) {
  const input = JSON.stringify(reference().x);
  const lines = execSync(command, { input, encoding: "utf8" }).split("\n");
  return lines
    .filter((line) => line.startsWith("{"))
    .map((line) => {
      const { xf, solution, ...peer } = JSON.parse(line);
      return { setupMs: 0, ...peer, error: miss(xf, reference(solution).xf) };
    });
}

/** How many times faster we are, for the peers that have a target. */
function ratios(ours, peers) {
  const whole = ({ setupMs, ms }) => setupMs + ms;
  const targets = [
    ["mellin", "APFEL++, as shipped", whole, ours.mellin?.ms, 10],
    ["mellin", "tParton, Hirai", whole, ours.mellin?.ms, 2000],
    ["Each further column", "APFEL++, by hand", ({ ms }) => ms, ours.replicas?.ms / REPLICAS, 2],
    ["Each further scale", "APFEL++, by hand", ({ ms }) => ms, ours.scales?.ms / REPLICAS, 2],
    ["hirai", "tParton, Hirai", whole, ours.hirai?.ms, 50],
  ];
  return targets.flatMap(([work, against, cost, ms, target]) =>
    peers
      .filter(({ name }) => name === against && ms)
      .map((peer) => ({ work, against, ratio: cost(peer) / ms, target })),
  );
}

module.exports = { measurePeers, ratios };
