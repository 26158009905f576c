import { fitsFile, fitsJson } from "../analysis/shape/support";
import { expectRefusal, useCommand } from "./support";

const { run, write } = useCommand();
const VALENCE = fitsJson("valence");
const [[CHARGE], [SIGMA]] = Object.values<number[]>(VALENCE["charges at 2 GeV"]);

beforeEach(() =>
  write({
    "shape.csv": fitsFile("valence-model.csv"),
    "points.csv": fitsFile("valence-points.csv"),
    "lattice.csv": fitsFile("dihadron-lattice-charges.csv"),
  }),
);

const chargesOf = (file: string, input?: string) =>
  JSON.parse(run(["charge", file, "--to", "2", "--json"], input).stdout).charges;

test("fit prints JSON, or a shape that the other commands read", () => {
  const json = JSON.parse(run(["fit", "shape.csv", "points.csv", "--json"]).stdout);
  expect(Object.keys(json)).toEqual(["chi2", "points", "parameters", "covariance", "charges", "notes"]);
  expect([json.chi2, json.points]).toEqual([expect.closeTo(VALENCE.chi2, 4), 10]);
  const { value, error } = VALENCE.parameters.N;
  expect(json.parameters[0]).toEqual({ name: "N", value: expect.closeTo(value, 4), error: expect.closeTo(error, 4) });
  expect(json.notes[0]).toMatch(/^The fit has converged/);

  const { stdout, stderr } = run(["fit", "shape.csv", "points.csv"]);
  expect(stderr).toBe("");
  expect(chargesOf("-", stdout)).toMatchObject([
    { central: expect.closeTo(CHARGE, 5), sigma: expect.closeTo(SIGMA, 5) },
  ]);
});

test("fit gives the same table of replicas for the same seed", () => {
  const [first, second] = [0, 1].map(
    () => run(["fit", "shape.csv", "points.csv", "--replicas", "100", "--seed", "3"]).stdout,
  );
  expect(first === second).toBe(true);
  const [{ central, sigma }] = chargesOf("-", first);
  expect([central, sigma]).toEqual([expect.closeTo(CHARGE, 5), expect.closeTo(SIGMA, 2)]);
});

test("fit warns on standard error, and refuses with a sentence", () => {
  write({ "idle.csv": `${fitsFile("valence-model.csv")}c,1\n` });
  expect(run(["fit", "idle.csv", "points.csv"]).stderr).toMatch(/warning: This fit cannot be trusted.*do not fix c/);
  expectRefusal(run(["fit", "shape.csv", "points.csv", "--replicas", "many"]), /--replicas is "many"/);
  expectRefusal(run(["fit", "points.csv", "shape.csv"]), /points.csv is no shape/);
});

test("impact prints the charges before and after, and writes the curve after", () => {
  const { before, lattice } = fitsJson("profiling");
  const { columns } = run(["impact", "JAMDiFF no lattice", "lattice.csv", "--output", "after.csv"]);
  const expected = [before.value, before.sigma, lattice.profiled.value, lattice.profiled.sigma];
  expect(columns.slice(1)).toEqual(expected.map((column) => column.map((value) => expect.closeTo(value, 2))));
  expect(chargesOf("after.csv").map(({ sigma }) => sigma)).toEqual(columns[4]);

  const json = JSON.parse(
    run(["impact", "JAMDiFF no lattice", "lattice.csv", "--proposal", "--luminosity", "1e4", "--json"]).stdout,
  );
  expect(json.charges[0].after).toMatchObject({
    value: expect.closeTo(before.value[0], 2),
    sigma: expect.closeTo(0.00022, 6),
  });
});
