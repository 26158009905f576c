import { expectRefusal, useCommand } from "./support";

const { run, write } = useCommand();
const json = (...words: string[]) => JSON.parse(run([...words, "--json"]).stdout);

test("a published name stands for a file, unless a file has it", () => {
  const { stdout, stderr } = run(["charge", "pv18", "--to", "2"]);
  expect(stdout).toContain("arXiv:1802.05212");
  expect(stderr).toMatch(/d-dbar is integrated only from x = 0.0001 to 0.955/);
  const { sigma, upper, central } = json("charge", "PV18", "--to", "2", "--level", "90%").charges[1];
  expect([central, sigma, (upper - central) / sigma]).toEqual([-0.143, 0.174, 1.645].map((n) => expect.closeTo(n, 3)));

  write({ PV18: "not a table" });
  expectRefusal(run(["charge", "PV18"]), /PV18 holds no/);
  expectRefusal(run(["charge", "PV19"]), /published tables are "JAMDiFF"/);
});

test("published tables are listed, and one that is printed reads back", () => {
  expect(run(["published"]).stdout).toMatch(/^name,reference,what\nJAMDiFF,"Cocuzza/);
  write({ "a.csv": run(["published", "JAMDiFF"]).stdout });
  const [u] = json("charge", "a.csv", "--to", "2").charges;
  expect([u.central, u.sigma]).toEqual([0.7105, 0.0208].map((value) => expect.closeTo(value, 4)));
  expect(run(["charge", "a.csv"]).stdout).toContain("2670797");
});

test("several tables of points add, each with its own settings", () => {
  write({ "u.csv": "charge,Q,value,error\nu,2,0.8105,0.05\n", "d.csv": "charge,value,a,b\nd,-0.2297,0.01,7\n" });
  const settings = ["--settings", "at 2=2; point roles 2=(a=error; b=unused)"];
  const { chi2, points } = json("compare", "JAMDiFF", "u.csv", "d.csv", ...settings);
  expect([chi2, points[0].x]).toEqual([expect.closeTo(4 + 9, 1), null]);
  expectRefusal(
    run(["compare", "JAMDiFF", "u.csv", "d.csv", "--settings", "point roles 2=(a=error; b=unused)"]),
    /d.csv does not state the points' scale/,
  );
});
