const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { findBrowser } = require("./browser");
const { build } = require("./build");
const { main, startTool } = require("./run");
const { jestResults, playwrightResults, summarise } = require("./tally");

/** @typedef {{ title: string, status: "passed" | "retried" | "failed" | "skipped" }} Result */

/** @type {(title: string, passed: boolean) => Result[]} */
const check = (title, passed) => [{ title, status: passed ? "passed" : "failed" }];

/**
 * The results in a runner's report. A runner that fails outside any test, or runs none, is a failure too.
 * @param {string} title
 * @param {(report: string) => Promise<boolean>} start
 * @param {(report: any) => Result[]} readReport
 */
async function runSuite(title, start, readReport) {
  console.log(`\n${title}`);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tparton-report-"));
  const report = path.join(folder, "report.json");
  const succeeded = await start(report);
  const results = fs.existsSync(report) ? readReport(JSON.parse(fs.readFileSync(report, "utf8"))) : [];
  fs.rmSync(folder, { recursive: true });
  const has = (wanted) => results.some(({ status }) => status === wanted);
  return has("failed") || (succeeded && has("passed")) ? results : [...results, ...check(title, false)];
}

/** @param {string} report */
function runJest(report) {
  return startTool("jest", ["jest", "--maxWorkers=100%", "--json", `--outputFile=${report}`]);
}

/** @param {string} report */
async function runPlaywright(report) {
  if (!findBrowser() && !(await startTool("@playwright/test", ["playwright", "install", "chromium"]))) {
    console.error("The browser tests need Chrome, Edge or Chromium: install one, or name it in TPARTON_BROWSER.");
    return false;
  }
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: report };
  return startTool("@playwright/test", ["playwright", "test", "--reporter=list,json"], { env });
}

async function runAll() {
  try {
    await build();
  } catch (error) {
    return check(error.message, false);
  }
  console.log("Lint and type check");
  const [isLinted, isTyped] = await Promise.all([
    startTool("eslint", ["eslint", "--max-warnings=0", "."]),
    startTool("typescript", ["tsc"]),
  ]);
  return [
    ...check("Lint", isLinted),
    ...check("Type check", isTyped),
    ...(await runSuite("Unit and integration tests", runJest, jestResults)),
    ...(await runSuite("Browser tests", runPlaywright, playwrightResults)),
  ];
}

main(module, async () => {
  const results = await runAll();
  console.log(`\n${summarise(results)}`);
  if (results.some(({ status }) => status === "failed")) process.exitCode = 1;
});
