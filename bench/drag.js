// What the worker calculates for one step of the Q slider, for u and d of a set of 970 members. Run with
// `node bench/drag.js`.
const path = require("node:path");
const { buildSync } = require("esbuild");
const { COMMON } = require("../scripts/bundle/common");

const PARTS = `
export { drawFigure } from "./taskpane/evolve/drawing";
export { TableData } from "./taskpane/tables/table-data";`;
const [MEMBERS, ROWS, STEPS] = [970, 95, 40];

function load() {
  const stdin = { contents: PARTS, resolveDir: path.join(__dirname, "../src"), loader: "ts" };
  const [{ text }] = buildSync({ ...COMMON, stdin, platform: "node", write: false }).outputFiles;
  const loaded = { exports: {} };
  new Function("module", "require", text)(loaded, require);
  return loaded.exports;
}

function madeUpBlock() {
  const members = [...Array(MEMBERS).keys()];
  const header = ["x", ...["uv", "dv"].flatMap((flavour) => members.map((member) => `${flavour} member ${member}`))];
  const rows = Array.from({ length: ROWS }, (_, row) => {
    const x = row < 50 ? 10 ** (row / 10 - 6) : (row - 45) / 50;
    const value = (member) => (1 + 0.1 * Math.sin(member)) * x ** (0.8 + 0.1 * Math.cos(3 * member)) * (1 - x) ** 3;
    return [x, ...members.map(value), ...members.map((member) => -0.3 * value(member + 1))];
  });
  const labels = [
    ["Q0", "1.14 GeV"],
    ["options", "LO"],
    ["errors", "replicas"],
  ];
  const values = [...labels.map((row) => header.map((_, column) => row[column] ?? null)), header, ...rows];
  return { sheet: "Set", row: 0, column: 0, rows: values.length, columns: header.length, values };
}

/** @param {() => void} work */
function cpuMs(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

const { drawFigure, TableData } = load();
const tables = [{ data: new TableData(madeUpBlock()), name: "Set", groups: ["uv #1", "dv #1"] }];
const noOptions = () => "";

/** @param {number} q */
function step(q) {
  const to = { q, text: `${q} GeV`, squared: false };
  const { curves, problems } = drawFigure(
    { tables, points: [], to, logX: true, level: 0.68, withInput: true },
    noOptions,
  );
  if (curves.filter(({ atQ }) => atQ?.band).length !== 2) throw new Error(problems[0] ?? "A band is missing.");
}

console.log(`From cells to the first drawing: ${cpuMs(() => step(10)).toFixed(0)} ms of CPU time`);
const times = Array.from({ length: STEPS }, (_, index) => cpuMs(() => step(2 + index)));
console.log(`A step: ${times.sort((a, b) => a - b)[STEPS / 2].toFixed(1)} ms in full`);
