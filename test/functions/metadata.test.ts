import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PAGE, referencePage } from "../../scripts/reference";
import { TARGETS } from "../../src/numerics/qcd/dihadron";
import { DOMAINS } from "../../src/numerics/settings";

const readBuilt = (name) => readFileSync(join(__dirname, "../../dist", name), "utf8");
const { functions, enums } = JSON.parse(readBuilt("functions.json"));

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
    "CHISQUARE(prediction, value, errors, [correlated], [covariance])",
    "CHI2(prediction, value, errors, [correlated], [covariance])",
    "WEIGHTS(chi2)",
    "DIHADRON(uv, dv, unpolarised, fragmentation, [target])",
    "GSA(x, flavour)",
    "XGRID(n, [xmin], [spacing])",
    "OPTIONS([options])",
    "CURVE(table, Q, [x], [settings])",
    "CHARGES(table, [Q], [settings])",
    "COMPARE(curve, points, [settings], [more1], [more2], [more3])",
    "ASYMMETRY(points, [unpolarised], [fragmentation], [settings])",
    "PUBLISHED([name])",
    "FIT(shape, points, [settings], [more1], [more2], [more3])",
    "IMPACT(curve, points, [settings], [more1], [more2], [more3])",
  ]);
});

test("the help for each argument names its unit, and for a scale says whether it is squared", () => {
  for (const { name, description } of functions.flatMap(({ parameters }) => parameters)) {
    expect(description).toMatch(name === "Q2" ? /Q² in GeV²/ : /^Q0?$/.test(name) ? /Q in GeV, not Q²/ : /unit|GeV/);
  }
});

test("every argument that is a word offers the words, as a parameter of the enum's own type", () => {
  const words = {
    method: DOMAINS.method.words,
    errors: ["replicas", "hessian", "symmhessian"],
    target: TARGETS,
    flavour: ["u", "d"],
    spacing: ["auto", "log", "linear"],
  };
  const worded = functions.flatMap(({ parameters }) => parameters).filter((p) => /Text, no unit/.test(p.description));
  expect(new Set(worded.map(({ name }) => name))).toEqual(new Set(Object.keys(words)));
  for (const { name, type, customEnumId } of worded) {
    const offered = enums.find(({ id }) => id === customEnumId);
    expect([type, offered.type]).toEqual(["string", "string"]);
    expect(offered.values.map(({ stringValue }) => stringValue)).toEqual(words[name]);
  }
});

test("each function's help is a section of a built page", () => {
  expect(readBuilt("formulas.html")).not.toContain("TPARTON.CHI2(");
  for (const { id, helpUrl, parameters } of functions.filter(({ id }) => id !== "CHI2")) {
    const { origin, pathname, hash } = new URL(helpUrl);
    expect([origin, hash]).toEqual(["https://localhost:3000", `#${id}`]);
    const section = readBuilt(pathname)
      .split("<section ")
      .find((part) => part.startsWith(`id="${id}"`));
    for (const { name } of parameters) expect(section).toContain(`<dt>${name}</dt>`);
  }
});

test("docs/formulas.md is up to date: if not, run node scripts/reference.js", () => {
  expect(readFileSync(PAGE, "utf8")).toBe(referencePage());
});
