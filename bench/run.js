// npm run bench [-- --peers COMMAND] [--save]: times dist/functions.js from cells in to cells out.
const { statSync, writeFileSync } = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { BUNDLE } = require("./functions");
const { measurePeers, ratios } = require("./timing/peers");
const { everyday, heavy, tradeOffs } = require("./timing/suite");

const { values: flags } = parseArgs({ options: { peers: { type: "string" }, save: { type: "boolean" } } });

const round = (value) => Number(value.toPrecision(3));

function print(title, rows) {
  console.log(`\n${title}`);
  for (const { work, ms, error, mb } of rows) {
    const cells = [`${round(ms)} ms`, error?.toExponential(1) ?? "", mb ? `${round(mb)} MB` : ""];
    console.log(`  ${work.padEnd(52)}${cells.map((cell) => cell.padStart(12)).join("")}`.trimEnd());
  }
}

const machine = `${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}`;
console.log(`${machine}. functions.js is ${round(statSync(BUNDLE).size / 1000)} kB.`);

const ours = everyday();
print("200 points: median time, and error as a share of the peak", Object.values(ours));

const peers = flags.peers ? measurePeers(flags.peers) : [];
const peerRows = peers.flatMap(({ name, setupMs, ms, error }) => [
  ...(setupMs ? [{ work: `${name}: setting up`, ms: setupMs }] : []),
  { work: name, ms, error },
]);
if (flags.peers) print("Peers", peerRows);

console.log(`\nTimes faster${flags.peers ? "" : " (give --peers for the other programs)"}`);
for (const { work, against, ratio, target } of ratios(ours, peers)) {
  const verdict = ratio >= target ? "met" : "MISSED";
  console.log(
    `  ${`${work} against ${against}`.padEnd(52)}${String(round(ratio)).padStart(9)}   target ${target}: ${verdict}`,
  );
}

print("Large calls: time, error, and the whole process's peak memory", heavy());

if (flags.save) {
  const rounded = (_, value) => (typeof value === "number" ? round(value) : value);
  const measured = JSON.stringify({ machine, methods: tradeOffs(), peers }, rounded, 2);
  writeFileSync(path.join(__dirname, "measured.json"), `${measured}\n`);
}
