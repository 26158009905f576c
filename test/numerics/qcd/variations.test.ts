import { evolve, evolveAt } from "../../../src/formulas/evolve";
import { xgrid } from "../../../src/formulas/helpers";
import { evolveMoment, tensorCharge } from "../../../src/formulas/moments";
import { alphas, gamma, splitting } from "../../../src/formulas/theory";
import { column, INPUTS, missOf } from "../../support/physics";
import { readReference } from "../../support/reference";

const X = xgrid(400, 1e-5);
const tableOf = (name) => X.map(([x]) => [INPUTS[name](x)]);

const cases = new Map();
for (const row of readReference("evolution-varied.csv")) {
  const key = `${row.options} ${row.solution}`;
  cases.set(key, { ...row, rows: [...(cases.get(key)?.rows ?? []), row] });
}

describe.each([...cases.values()])('"$options", $solution', ({ input, Q02, Q2, solution, options, rows }) => {
  const methods = solution === "exact" ? { mellin: 1e-7, hirai: 1e-5 } : { vogelsang: 1e-7 };
  const miss = (method, more = "") => {
    const [x, xf] = [column(rows.map((row) => +row.x)), rows.map((row) => +row.xf)];
    return missOf(evolveAt(X, tableOf(input), `${Q02} GeV^2`, x, `${Q2} GeV^2`, method, options + more).flat(), xf);
  };

  test.each(Object.entries(methods))("%s is within %d of the peak", (method, tolerance) => {
    // What the usual options leave in a cache must not be used.
    evolve(X, tableOf(input), 1.1, 200, method, options.replace(/mur=[\d.]+|kernel=timelike/, ""));
    expect(miss(method)).toBeLessThan(tolerance);
  });

  if (solution === "truncated") {
    test("so is Cohen's inversion", () => expect(miss("vogelsang", "; degree=30")).toBeLessThan(1e-5));
  }
});

describe("mur", () => {
  test.each([
    ["LO", [0.9149304927, 0.9299655821, 0.9404320035]],
    ["NLO", [0.8777064281, 0.8954122614, 0.9086408202]],
    ["NNLO", [0.8922793888, 0.8903434045, 0.8970143128]],
  ])("moves the tensor charge from 2 to 10 GeV at %s", (order, ratios) => {
    [0.5, 1, 2].forEach((mur, i) => {
      const options = `${order}; mur=${mur}`;
      expect(evolveMoment(1, 2, 10, 1, "mellin", options)[0][0]).toBeCloseTo(ratios[i], 10);
      expect(evolveMoment(1, 2, 10, 1, "hirai", options)[0][0]).toBeCloseTo(ratios[i], 9);
      const [[before, after]] = tensorCharge(X, tableOf("u"), 2, [[2, 10]], options);
      expect(after / before).toBeCloseTo(ratios[i], 10);
    });
  });

  test.each(["NLO", "NNLO"].flatMap((order) => [0.25, 0.7, 4].map((mur) => `${order}; mur=${mur}`)))(
    'with "%s", the exact methods agree across thresholds and a round trip closes',
    (options) => {
      const up = evolve(X, tableOf("u"), 3.5, 300, null, options);
      expect(missOf(evolve(X, tableOf("u"), 3.5, 300, "hirai", options).flat(), up.flat())).toBeLessThan(1e-5);
      expect(missOf(evolve(X, up, 300, 3.5, null, options).flat(), tableOf("u").flat())).toBeLessThan(1e-7);
    },
  );

  test("leaves αs, γ and P as they are", () => {
    for (const call of [(o) => alphas(4, o), (o) => gamma(1, 2, 4, o), (o) => splitting(0.3, 2, 4, o)]) {
      expect(call("mur=2")).toEqual(call(""));
    }
  });
});

describe("the timelike kernel", () => {
  test.each(readReference("timelike.csv"))("$function $type nf=$nf at $at", (row) => {
    const options = `kernel=timelike; ${row.type}`;
    const [[value]] = row.function === "P1" ? splitting(row.at, 1, row.nf, options) : gamma(1, row.at, row.nf, options);
    const [re, im = 0] = String(value).match(/[-+]?[\d.]+(e[-+]?\d+)?/gi);
    expect(Math.hypot(re - +row.re, im - +row.im)).toBeLessThan(1e-12);
  });

  test("is the spacelike one at LO", () => {
    const run = (kernel) => evolve(X, tableOf("u"), 2, 10, null, `LO; kernel=${kernel}`);
    expect(run("timelike")).toEqual(run("spacelike"));
  });

  test("moves a moment alike by its γ and by quadrature of its kernel", () => {
    const run = (method, kernel) => evolveMoment(1, 10, 1.2, 2, method, `mur=2; kernel=${kernel}`)[0][0];
    expect(run("hirai", "timelike")).toBeCloseTo(run("mellin", "timelike"), 9);
    expect(run("mellin", "timelike")).not.toBeCloseTo(run("mellin", "spacelike"), 2);
  });
});

test.each([
  [() => evolveMoment(1, 2, 10, 1, null, "paper; mur=2"), /mur is not defined for the closed-form/],
  [() => evolveMoment(1, 2, 10, 1, null, "mur=5"), /from 0.25 to 4/],
  [() => evolve(X, tableOf("u"), 1, 10, null, "NNLO; mur=0.5"), /times mur = 0.5 is at or below the coupling's pole/],
  [() => evolveMoment(1, 5, 10, 1, null, "qref=1; alphas=0.5; mur=0.25"), /mass times mur = 0.25 is below/],
  [() => evolve(X, tableOf("u"), 2, 10, null, "NNLO; kernel=timelike"), /timelike kernel is LO and NLO only/],
  [() => evolve(X, tableOf("u"), 1.3, 10, null, "mur=0.25"), /runs backwards/],
  [() => gamma(2, 2, 4, "kernel=timelike"), /timelike kernel is LO and NLO only/],
  [() => splitting(0.5, 2, 4, "kernel=timelike"), /timelike kernel is LO and NLO only/],
])("refuses: %#", (call, message) => expect(call).toThrow(message));
