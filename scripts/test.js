const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { findBrowser } = require("./browser");
const { build } = require("./build");
const { main, runTool } = require("./run");
const { jestResults, playwrightResults, summarise } = require("./tally");

const check = (title, passed) => [{ title, status: passed ? "passed" : "failed" }];

/** The results in a runner's report. A runner that fails outside any test, or runs none, is a failure too. */
function runSuite(title, start, readReport) {
  console.log(`\n${title}`);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "tparton-report-"));
  const report = path.join(folder, "report.json");
  const succeeded = start(report);
  const results = fs.existsSync(report) ? readReport(JSON.parse(fs.readFileSync(report, "utf8"))) : [];
  fs.rmSync(folder, { recursive: true });
  const has = (wanted) => results.some(({ status }) => status === wanted);
  return has("failed") || (succeeded && has("passed")) ? results : [...results, ...check(title, false)];
}

function runJest(report) {
  return runTool("jest", ["jest", "--json", `--outputFile=${report}`]);
}

function runPlaywright(report) {
  if (!findBrowser() && !runTool("@playwright/test", ["playwright", "install", "chromium"])) {
    console.error("The browser tests need Chrome, Edge or Chromium: install one, or name it in TPARTON_BROWSER.");
    return false;
  }
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: report };
  return runTool("@playwright/test", ["playwright", "test", "--reporter=list,json"], { env });
}

async function runAll() {
  try {
    await build();
  } catch (error) {
    return check(error.message, false);
  }
  console.log("Lint and type check");
  return [
    ...check("Lint", runTool("eslint", ["eslint", "--max-warnings=0", "."])),
    ...check("Type check", runTool("typescript", ["tsc"])),
    ...runSuite("Unit and integration tests", runJest, jestResults),
    ...runSuite("Browser tests", runPlaywright, playwrightResults),
  ];
}

main(module, async () => {
  const results = await runAll();
  console.log(`\n${summarise(results)}`);
  if (results.some(({ status }) => status === "failed")) process.exitCode = 1;
});
