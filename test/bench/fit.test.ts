// That the benchmark of fits runs. No time is asserted.
import { execFileSync } from "node:child_process";
import { join } from "node:path";

const { SCIPY_PYTHON } = process.env;
const run = (...words) =>
  execFileSync(process.execPath, ["bench/run.js", "--parts=fit", "--runs=1", "--replicas=5", "--points=5", ...words], {
    cwd: join(__dirname, "../.."),
    encoding: "utf8",
  });

test("a fit, its replicas and a larger fit are timed", () => {
  expect(run()).toMatch(/times EVOLVE on 200 points .*\n5 replicas: .*\n5 points, 3 parameters: .*χ² = /);
});

(SCIPY_PYTHON ? test : test.skip)("scipy finds our minimum on our operator (needs SCIPY_PYTHON)", () => {
  expect(run(`--scipy=${SCIPY_PYTHON}`)).toMatch(/scipy finds χ² = (\d+\.\d\d)\d*, against our \1/);
});
