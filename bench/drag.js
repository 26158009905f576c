// What one step of the Q slider calculates for u and d of a set of 970 members: in full, and as the draft that stands
// in during a drag. Run with `node bench/drag.js`.
const path = require("node:path");
const { buildSync } = require("esbuild");

const PARTS = `
export { describeCurve } from "./tables";
export { axisOf, draw } from "./taskpane/evolve/drawing";
export { showCurve } from "./taskpane/evolve/shown";
export { cellsOf } from "./taskpane/tables/geometry";`;
const [MEMBERS, ROWS, STEPS] = [970, 95, 40];

function load() {
  const stdin = { contents: PARTS, resolveDir: path.join(__dirname, "../src"), loader: "ts" };
  const [{ text }] = buildSync({ stdin, bundle: true, platform: "node", write: false }).outputFiles;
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

const { axisOf, cellsOf, describeCurve, draw, showCurve } = load();
const block = madeUpBlock();
let scene;
/** @param {number} q @param {boolean} isDraft */
function step(q, isDraft) {
  const { problems } = draw(scene, { q, text: `${q} GeV`, squared: false }, isDraft);
  if (problems.length > 0) throw new Error(problems[0]);
}
const first = cpuMs(() => {
  const table = { ...describeCurve(cellsOf(block)), block };
  const curves = [showCurve(table, table.content.groups, () => "")];
  scene = { curves, points: [], axis: axisOf(curves, [], true), withInput: true, withEnvelope: false };
  step(10, false);
});
const [full, draft] = [false, true].map((isDraft) => {
  const times = Array.from({ length: STEPS }, (_, index) => cpuMs(() => step(2 + index, isDraft)));
  return times.sort((a, b) => a - b)[STEPS / 2];
});
console.log(`From cells to the first drawing: ${first.toFixed(0)} ms of CPU time`);
console.log(
  `A step: ${full.toFixed(1)} ms in full, and ${draft.toFixed(1)} ms as a draft (${(full / draft).toFixed(1)} times less)`,
);
