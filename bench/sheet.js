// node bench/sheet.js [--baseline CHECKOUT] [--runs N]: times the browser sheet, beside another built checkout.
/* global tparton */
const { createServer } = require("node:http");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { chromium } = require("@playwright/test");
const sirv = require("sirv");
const { findBrowser } = require("../scripts/browser");
const { BASELINE, checkoutsWith, inTurns } = require("./baseline");
const { median } = require("./timing/measure");

const TABLE = { rows: 95, replicas: 2000 };

/** In the page: when the grid is drawn, calculated and takes typing, and when the pane is there too. */
async function untilUsable() {
  const until = async (/** @type {() => unknown} */ isDone) => {
    while (!isDone()) await new Promise((resolve) => setTimeout(resolve, 20));
  };
  const drawn = () =>
    new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))));
  await until(() => globalThis.tparton?.engine.api.getCurrentLifecycleStage() >= 2);
  await tparton.workbook.readSelection();
  const usable = await drawn();
  await until(() => document.querySelector("#pane [role=tab]"));
  return { usable, withPane: await drawn() };
}

/**
 * In the page: writes a set's table on a new sheet, as an import does, and then a band of its evolved replicas.
 * @param {typeof TABLE} size
 */
async function writeAndEvolve({ rows, replicas }) {
  const { workbook } = tparton;
  const table = Array.from({ length: rows }, (_, row) => {
    const x = 1e-4 ** (1 - row / (rows - 1));
    return [x, ...Array.from({ length: replicas }, (_, at) => x ** (1 + 0.1 * Math.sin(at)) * (1 - x) ** 3)];
  });
  const timed = async (/** @type {() => Promise<unknown>} */ work) => {
    const start = performance.now();
    await work();
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
  };
  let [pause, last] = [0, performance.now()];
  setInterval(() => ([pause, last] = [Math.max(pause, performance.now() - last), performance.now()]), 10);

  const at = { sheet: "set", row: 0, column: 0 };
  const write = await timed(async () => {
    await workbook.addSheet(at.sheet);
    await workbook.write(at, table);
    await workbook.read({ ...at, rows, columns: replicas + 1 });
  });
  const longestPause = pause;
  const formula = `=TPARTON.BAND(TPARTON.EVOLVE(A1:A${rows}, B1:BXY${rows}, 2, 3))`;
  const below = { ...at, row: rows + 1 };
  const band = await timed(() => workbook.write(below, [[{ formula }]]));
  const [[value]] = (await workbook.read({ ...below, rows: 1, columns: 1 })).values;
  if (!(value > 0)) throw new Error(`The band is ${value}.`);
  return { write, longestPause, band };
}

/**
 * One first visit, by a new browser.
 * @param {string} checkout
 */
async function visit(checkout) {
  const server = createServer(sirv(path.join(checkout, "dist")));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  const browser = await chromium.launch({ executablePath: findBrowser(), args });
  try {
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
    const session = await browser.newBrowserCDPSession();
    const cpuMs = async () =>
      (await session.send("SystemInfo.getProcessInfo")).processInfo.reduce((sum, p) => sum + 1000 * p.cpuTime, 0);
    const untilQuiet = async () => {
      for (let before = -Infinity, now = await cpuMs(), turn = 0; now - before > 100 && turn < 20; turn++) {
        await page.waitForTimeout(500);
        [before, now] = [now, await cpuMs()];
      }
      return cpuMs();
    };
    // The browser's own start is no part of it.
    const before = await untilQuiet();
    await page.goto(`http://127.0.0.1:${server.address().port}/`, { waitUntil: "commit" });
    const start = await page.evaluate(untilUsable);
    const startCpu = (await cpuMs()) - before;
    const started = await untilQuiet();
    const work = await page.evaluate(writeAndEvolve, TABLE);
    return { ...start, startCpu, ...work, workCpu: (await cpuMs()) - started };
  } finally {
    await browser.close();
    server.close();
  }
}

const WORK = {
  usable: "First visit, until the grid can be used",
  withPane: "  and the pane too",
  startCpu: "  the processor time of both",
  write: `Writing and reading ${TABLE.rows} × ${TABLE.replicas} numbers`,
  longestPause: "  the page's longest pause",
  band: "A band of those, evolved",
  workCpu: "  the processor time of both",
};

async function main() {
  const options = { baseline: BASELINE, runs: { type: "string", default: "5" } };
  const { baseline, runs } = parseArgs({ options }).values;
  const results = await inTurns(checkoutsWith(baseline), Number(runs), visit);
  const print = (/** @type {string[]} */ [work, ...cells]) =>
    console.log(work.padEnd(44) + cells.map((cell) => cell.padStart(14)).join(""));
  print([`The browser sheet: median of ${runs}`, "ms", ...(baseline ? ["baseline, ms", "times faster"] : [])]);
  for (const [key, work] of Object.entries(WORK)) {
    const [ours, theirs] = results.map((visits) => median(visits.map((times) => times[key])));
    print([work, ours.toFixed(0), ...(baseline ? [theirs.toFixed(0), (theirs / ours).toFixed(1)] : [])]);
  }
}

void main();
