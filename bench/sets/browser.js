const { spawn } = require("node:child_process");
const { once } = require("node:events");
const path = require("node:path");
const { chromium } = require("@playwright/test");
const { findBrowser } = require("../../scripts/browser");

/** Runs in the page. It keeps the longest time for which the page could not answer. */
function watchPauses() {
  const watch = (globalThis.pauses = { longest: 0 });
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) watch.longest = Math.max(watch.longest, duration);
  }).observe({ type: "longtask" });
}

/**
 * Imports u and d of the set as a user does, and opens the plot.
 * @param {import("@playwright/test").Page} page
 * @param {string} archive
 */
async function importAndPlot(page, archive) {
  /** @type {(name: string) => Promise<import("@playwright/test").Locator>} */
  const open = async (name) => {
    await page.getByRole("tab", { name }).click();
    return page.getByRole("tabpanel", { name });
  };
  const files = await open("Files");
  await files.getByText("or drop them here").waitFor();
  await page.evaluate(() => new Promise((resolve) => globalThis.requestIdleCallback(resolve)));
  await page.evaluate(watchPauses);

  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const start = performance.now();
  let last = start;
  /** @type {string[]} */
  const stages = [];
  /** @type {(name: string) => Promise<void>} */
  const reached = async (name) => {
    const pause = await page.evaluate(() => [globalThis.pauses.longest, (globalThis.pauses.longest = 0)][0]);
    const now = performance.now();
    stages.push(`${name} ${((now - last) / 1000).toFixed(1)} s (longest pause ${pause.toFixed(0)} ms)`);
    last = now;
  };
  await files.locator("input[type=file]").setInputFiles(archive);
  await files.getByRole("checkbox", { name: "d − d̄" }).check();
  await reached("opening");
  await files.getByRole("button", { name: "Import to a new sheet" }).click();
  await files.getByText("Imported to").waitFor();
  await reached("importing");
  const evolve = await open("Evolve");
  await evolve
    .getByText(`${path.basename(archive, ".tar.gz")}!`)
    .first()
    .waitFor();
  await evolve.getByRole("img").locator("svg, canvas").first().waitFor();
  await page.evaluate(() => new Promise((resolve) => globalThis.requestAnimationFrame(() => setTimeout(resolve))));
  await reached("plotting");
  // Unlike the time that passes, this changes little on a busy machine.
  const { metrics } = await session.send("Performance.getMetrics");
  const busy = metrics.find(({ name }) => name === "TaskDuration")?.value ?? NaN;
  return { seconds: (last - start) / 1000, stages: `${stages.join(", ")}; the page's CPU ${busy.toFixed(1)} s` };
}

/**
 * The seconds from choosing the archive to its plot, in a checkout's browser sheet.
 * @param {string} checkout
 * @param {string} archive
 * @returns {Promise<{ seconds: number, stages: string }>}
 */
async function timeImport(checkout, archive) {
  const server = spawn(process.execPath, [path.join(checkout, "lib/cli.js"), "--no-open", "--port", "0"]);
  const args = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"];
  let browser;
  try {
    const [address] = /http:\/\/[\w.]+:\d+/.exec(String(await once(server.stdout, "data"))) ?? [];
    browser = await chromium.launch({ executablePath: findBrowser(), args });
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
    page.setDefaultTimeout(300_000);
    await page.goto(address);
    return await importAndPlot(page, archive);
  } finally {
    await browser?.close();
    server.kill();
  }
}

module.exports = { timeImport };
