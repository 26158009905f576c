import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PAGE, referencePage } from "../../scripts/reference";

const { functions } = JSON.parse(readFileSync(join(__dirname, "../../dist/functions.json"), "utf8"));

test("the names and arguments that workbooks depend on", () => {
  const signature = ({ id, parameters }) =>
    `${id}(${parameters.map((p) => (p.optional ? `[${p.name}]` : p.name)).join(", ")})`;
  expect(functions.map(signature)).toEqual([
    "EVOLVE(xrange, pdfrange, Q0, Q, [method], [options])",
    "EVOLVEAT(xrange, pdfrange, Q0, x, Q, [method], [options])",
    "EVOLVEPAIR(xrange, quark, antiquark, Q0, Q, [method], [options])",
    "ALPHAS(Q2, [options])",
    "GAMMA0(s, [options])",
    "GAMMA1(s, nf, [options])",
    "GAMMA2(s, nf, [options])",
    "SPLITTING(x, n, [nf], [options])",
    "MOMENT(xrange, pdfrange, s, [from], [to], [options])",
    "TENSORCHARGE(xrange, pdfrange, Q0, [Q], [options])",
    "EVOLVEMOMENT(value, Q0, Q, [s], [method], [options])",
    "INTERPOLATE(axes, values, at1, [at2], [at3])",
    "BAND(replicas, [level], [errors], [weights])",
    "CHI2(prediction, value, errors, [correlated], [covariance])",
    "WEIGHTS(chi2)",
    "DIHADRON(uv, dv, unpolarised, fragmentation, [target])",
    "GSA(x, flavour)",
    "XGRID(n, [xmin], [spacing])",
    "OPTIONS([options])",
  ]);
});

test("the help for each argument names its unit, and for a scale says whether it is squared", () => {
  for (const { name, description } of functions.flatMap(({ parameters }) => parameters)) {
    expect(description).toMatch(name === "Q2" ? /Q² in GeV²/ : /^Q0?$/.test(name) ? /Q in GeV, not Q²/ : /unit|GeV/);
  }
});

test("docs/formulas.md is up to date: if not, run node scripts/reference.js", () => {
  expect(readFileSync(PAGE, "utf8")).toBe(referencePage());
});
