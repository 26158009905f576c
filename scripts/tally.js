/** Turns the runners' reports into one list of `{ title, status }`, where status is passed, retried, failed or skipped. */

function jestResults(report) {
  return report.testResults.flatMap(({ name, status, assertionResults }) => {
    const results = assertionResults.map(({ fullName, status }) => ({
      title: fullName,
      status: status === "passed" || status === "failed" ? status : "skipped",
    }));
    const failedOutsideTests = status === "failed" && !results.some(({ status }) => status === "failed");
    return failedOutsideTests ? [...results, { title: name, status }] : results;
  });
}

const PLAYWRIGHT_STATUS = { expected: "passed", flaky: "retried", skipped: "skipped" };

function playwrightResults({ specs = [], suites = [] }) {
  const results = specs.flatMap(({ title, tests }) =>
    tests.map(({ status, annotations }) => {
      const reason = annotations.find(({ type }) => type === "skip")?.description;
      return { title: reason ? `${title} (${reason})` : title, status: PLAYWRIGHT_STATUS[status] ?? "failed" };
    }),
  );
  return [...results, ...suites.flatMap(playwrightResults)];
}

/** What was skipped, what failed, and the totals on the last line. */
function summarise(results) {
  const titles = (wanted) => results.filter(({ status }) => status === wanted).map(({ title }) => title);
  return [
    ...titles("skipped").map((title) => `Skipped: ${title}`),
    ...titles("retried").map((title) => `Passed only at the second try: ${title}`),
    ...titles("failed").map((title) => `Failed: ${title}`),
    `${titles("passed").length + titles("retried").length} passed, ${titles("failed").length} failed`,
  ].join("\n");
}

module.exports = { jestResults, playwrightResults, summarise };
