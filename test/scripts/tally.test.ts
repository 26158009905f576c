import { jestResults, playwrightResults, summarise } from "../../scripts/tally";

it("totals both runners, names what was skipped, and counts a file that did not load as a failure", () => {
  const jest = jestResults({
    testResults: [
      {
        name: "a.test.ts",
        status: "passed",
        assertionResults: [
          { fullName: "one", status: "passed" },
          { fullName: "two", status: "pending" },
        ],
      },
      { name: "b.test.ts", status: "failed", assertionResults: [] },
    ],
  });
  const spec = (title: string, status: string, annotations: object[] = []) => ({
    title,
    tests: [{ status, annotations }],
  });
  const specs = [
    spec("three", "expected"),
    spec("six", "flaky"),
    spec("four", "unexpected"),
    spec("five", "skipped", [{ type: "skip", description: "why" }]),
  ];
  expect(summarise([...jest, ...playwrightResults({ suites: [{ suites: [{ specs }] }] })]).split("\n")).toEqual([
    "Skipped: two",
    "Skipped: five (why)",
    "Passed only at the second try: six",
    "Failed: b.test.ts",
    "Failed: four",
    "3 passed, 2 failed",
  ]);
});
