// node bench/formulas.js [--baseline CHECKOUT] [--runs N] [--only PATTERN] [--peers COMMAND] [--save]
// Times dist/functions.js from cells in to cells out, and prints the tables of docs/performance.md.
const { readFileSync, statSync, writeFileSync } = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { BASELINE, checkoutsWith } = require("./baseline");
const { bundleOf, ROOT } = require("./functions");
const { EVERYDAY, LARGE, TRADE_OFFS } = require("./timing/calls");
const { measure } = require("./timing/measure");
const { measurePeers, ratios } = require("./timing/peers");

const { values: flags } = parseArgs({
  options: {
    baseline: BASELINE,
    runs: { type: "string", default: "3" },
    only: { type: "string", default: "" },
    peers: { type: "string" },
    save: { type: "boolean" },
  },
});

/** A call this short is timed more often. */
const TURNS_OF_FIRST_CALL = 7;

/** @type {(value: number, digits?: number) => number} */
const round = (value, digits = 2) => Number(value.toPrecision(digits));
/** @type {(ms: number) => string} */
const duration = (ms) => (ms < 1000 ? `${round(ms)} ms` : `${round(ms / 1000)} s`);
/** @type {(ratio: number, target?: number) => string} */
const verdict = (ratio, target) =>
  `${round(ratio)}${target ? ` (target ${round(target)}: ${ratio >= target ? "met" : "missed"})` : ""}`;
/** @type {(cells: string[]) => void} */
const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

/** @param {string[]} names */
function printHeader(names) {
  console.log();
  printRow(names);
  printRow(names.map(() => "---"));
}

/**
 * @param {string} title
 * @param {Record<string, import("./timing/calls").Row>} rows
 * @returns Our measurements, under the keys of `rows`.
 */
function timeRows(title, rows) {
  printHeader([title, "Time", "Error", "Memory", ...(flags.baseline ? ["Baseline", "Times faster"] : [])]);
  const checkouts = checkoutsWith(flags.baseline);
  const wanted = Object.entries(rows).filter(([, { work }]) => new RegExp(flags.only).test(work));
  return Object.fromEntries(
    wanted.map(([key, { work, call, target, withLoading }]) => {
      const turns = Number(flags.runs) * (withLoading ? TURNS_OF_FIRST_CALL : 1);
      const [ours, theirs] = measure({ ...call(), withLoading }, checkouts, turns);
      const compared = theirs ? [duration(theirs.ms), verdict(theirs.ms / ours.ms, target)] : [];
      printRow([work, duration(ours.ms), ours.error?.toExponential(1) ?? "", `${round(ours.mb)} MB`, ...compared]);
      return [key, ours];
    }),
  );
}

/** @param {Record<string, { ms: number }>} ours */
function timePeers(ours) {
  const peers = measurePeers(flags.peers);
  printHeader(["Program", "To set up", "To evolve", "Error"]);
  for (const { name, setupMs, ms, error } of peers) {
    printRow([name, setupMs ? duration(setupMs) : "", duration(ms), error.toExponential(0)]);
  }
  printHeader(["Ours", "Against", "Times faster"]);
  for (const { work, against, ratio, target } of ratios(ours, peers)) printRow([work, against, verdict(ratio, target)]);
  return peers;
}

const machine = `${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}`;
console.log(`${machine}. functions.js is ${round(statSync(bundleOf()).size / 1000, 3)} kB.`);
const everyday = timeRows("On 200 points", EVERYDAY);
const peers = flags.peers && timePeers(everyday);
timeRows("Large call", { ...LARGE });

if (flags.save) {
  const file = path.join(__dirname, "measured.json");
  const timed = (call) => measure(call(), [ROOT], Number(flags.runs)).map(({ ms, error }) => ({ ms, error }))[0];
  const methods = Object.fromEntries(Object.entries(TRADE_OFFS).map(([name, calls]) => [name, calls.map(timed)]));
  const rounded = (_, value) => (typeof value === "number" ? round(value, 3) : value);
  const measured = { machine, methods, peers: peers ?? JSON.parse(readFileSync(file, "utf8")).peers };
  writeFileSync(file, `${JSON.stringify(measured, rounded, 2)}\n`);
}
