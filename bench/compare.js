// node bench/compare.js [--baseline CHECKOUT] [--runs N] [--set FOLDER] [--points FILE] [--members N] [--turns N]: times
// the Compare tab's answer to an edit of one asymmetry, and clicks in a set. Both tables are made up unless given.
/* global tparton */
const fs = require("node:fs");
const { createServer } = require("node:http");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { chromium } = require("@playwright/test");
const sirv = require("sirv");
const { findBrowser } = require("../scripts/browser");
const { BASELINE, checkoutsWith, inTurns } = require("./baseline");
const { makeSet } = require("./sets/make");
const { median } = require("./timing/measure");

const POINTS = 63;
const TEXT = { type: "string" };
const { values: FLAGS } = parseArgs({
  options: {
    ...{ baseline: BASELINE, runs: { ...TEXT, default: "3" }, turns: { ...TEXT, default: "5" } },
    ...{ set: TEXT, points: TEXT, members: TEXT },
  },
});
/** How many edits or clicks are timed in a run. */
const TURNS = Number(FLAGS.turns);

/** @typedef {Record<string, string[]>} Inputs The files of each table, by what the tab calls it. */

function madeUpPoints() {
  const rows = Array.from({ length: POINTS }, (_, at) => {
    const x = 0.01 * 30 ** (at / POINTS);
    return ["COMPASS", at % 3 ? "p" : "d", x, 1.5 + 90 * x, 0.45, 0.7, -0.1 * x, 0.01].join();
  });
  return ["experiment,target,x,Q2,z,Mh,A,stat", ...rows].join("\n");
}

/**
 * In the page: the time from each action until its result, and the longest task meanwhile, which is 0 under 50 ms.
 * @param {{ sheet: string, kind: "edit" | "click", count: number }} work
 */
async function timeActions({ sheet, kind, count }) {
  const { workbook } = tparton;
  const wait = (/** @type {number} */ ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const headline = () => /χ² = \S+/.exec(document.querySelector("[role=tabpanel]:not([hidden])").textContent)?.[0];
  const { values } = await workbook.read({ sheet, row: 0, column: 0, rows: 20, columns: 20 });
  const header = values.findIndex((row) => row.includes("A"));
  const column = values[header]?.indexOf("A");
  let pause = 0;
  const observer = new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) pause = Math.max(pause, duration);
  });
  observer.observe({ type: "longtask" });
  const results = [];
  for (let turn = 1; turn <= count; turn++) {
    await wait(1000);
    const [before, start] = [headline(), performance.now()];
    pause = 0;
    if (kind === "click") await workbook.select({ sheet, row: 20 + turn, column: 2, rows: 1, columns: 1 });
    else {
      await workbook.write({ sheet, row: header + 2, column }, [[values[header + 2][column] + 0.1 * turn]]);
      while ([before, undefined].includes(headline())) await wait(5);
    }
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const time = performance.now() - start;
    await wait(1000);
    results.push({ time, pause });
  }
  observer.disconnect();
  return results;
}

/**
 * Imports each table as a user does, and gives it to the tab.
 * @param {import("@playwright/test").Page} page
 * @param {Inputs} inputs
 */
async function measure(page, inputs) {
  const open = async (/** @type {string} */ name) => {
    await page.getByRole("tab", { name }).click();
    return page.getByRole("tabpanel", { name });
  };
  const sheets = {};
  for (const [what, paths] of Object.entries(inputs)) {
    const files = await open("Files");
    await files.locator("input[type=file]").first().setInputFiles(paths);
    await files.getByText("Imported to").waitFor({ state: "hidden" });
    if (what === "curve") await files.getByRole("checkbox", { name: "d − d̄" }).check();
    await files.getByRole("button", { name: "Import to a new sheet" }).click();
    await files.getByText("Imported to").waitFor();
    sheets[what] = await page.evaluate(() => tparton.engine.model.getActiveSheet().getName());
    const view = await open("Compare");
    const take = view.getByRole("button", { name: `Use the selection as the ${what}`, includeHidden: true });
    await take.evaluate((button) => button.closest("details")?.setAttribute("open", ""));
    await take.click();
    await view.getByText(`${sheets[what]}!`).first().waitFor();
  }
  const view = await open("Compare");
  for (const binnings of await view.getByLabel("binned in").all()) await binnings.selectOption("all");
  await view.getByText(`for ${POINTS} points`).first().waitFor();
  const edits = await page.evaluate(timeActions, { sheet: sheets.points, kind: "edit", count: TURNS });
  await view.getByRole("button", { name: "Insert on a new sheet" }).click();
  await view.getByText("Inserted on").waitFor();
  const inserted = await page.evaluate(timeActions, { sheet: sheets.points, kind: "edit", count: TURNS });

  const corner = { sheet: sheets.curve, row: 20, column: 2, rows: 1, columns: 1 };
  await page.evaluate((cell) => tparton.workbook.select(cell), corner);
  await (await open("Evolve")).getByText(`${sheets.curve}!`).first().waitFor();
  await page.locator("[role=tabpanel]:not([hidden]) [aria-busy=true]").first().waitFor({ state: "detached" });
  await page.waitForTimeout(2000);
  const clicks = await page.evaluate(timeActions, { sheet: sheets.curve, kind: "click", count: TURNS });
  const longest = (/** @type {{ pause: number }[]} */ all) => Math.max(...all.map(({ pause }) => pause));
  const [edit, both] = [edits, inserted].map((all) => median(all.map(({ time }) => time)));
  return { edit, editPause: longest(edits), both, bothPause: longest(inserted), clickPause: longest(clicks) };
}

/**
 * @param {string} checkout
 * @param {Inputs} inputs
 */
async function visit(checkout, inputs) {
  const server = createServer(sirv(path.join(checkout, "dist")));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  const browser = await chromium.launch({ executablePath: findBrowser(), args });
  try {
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
    page.setDefaultTimeout(120_000);
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    return await measure(page, inputs);
  } finally {
    await browser.close();
    server.close();
  }
}

const WORK = {
  edit: `From an edit of one of ${POINTS} points to χ²`,
  editPause: "  the page's longest task",
  both: "The same, with the inserted sheet",
  bothPause: "  the page's longest task",
  clickPause: "A click in the set's table: longest task",
};

async function main() {
  const { baseline, runs, set, points, members } = FLAGS;
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tparton-"));
  try {
    const setFolder = set ?? makeSet(folder, members && Number(members)).set;
    if (!points) fs.writeFileSync(path.join(folder, "points.csv"), madeUpPoints());
    const published = (/** @type {string} */ name) => [path.join(__dirname, "..", "src", "published", name)];
    const inputs = {
      curve: fs.readdirSync(setFolder).map((file) => path.join(setFolder, file)),
      points: [points ?? path.join(folder, "points.csv")],
      // An earlier release has no grids of its own.
      "unpolarised grid": published("jam22-f1.csv"),
      "fragmentation grid": published("jamdiff-fragmentation.csv"),
    };
    const results = await inTurns(checkoutsWith(baseline), Number(runs), (checkout) => visit(checkout, inputs));
    const print = (/** @type {string[]} */ [work, ...cells]) =>
      console.log(work.padEnd(44) + cells.map((cell) => cell.padStart(14)).join(""));
    print([`The Compare tab: median of ${runs}`, "ms", ...(baseline ? ["baseline, ms", "times faster"] : [])]);
    for (const [key, work] of Object.entries(WORK)) {
      const [ours, theirs] = results.map((visits) => median(visits.map((times) => times[key])));
      const ratio = ours > 0 ? (theirs / ours).toFixed(1) : "no long task";
      print([work, ours.toFixed(0), ...(baseline ? [theirs.toFixed(0), ratio] : [])]);
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

void main();
