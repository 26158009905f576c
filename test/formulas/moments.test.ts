import { evolve } from "../../src/formulas/evolve";
import { gsa, xgrid } from "../../src/formulas/helpers";
import { evolveMoment, moment, tensorCharge } from "../../src/formulas/moments";
import { column, INPUTS } from "../support/physics";
import { readReference } from "../support/reference";

const X = xgrid(400, 1e-6);
const of = (f, x = X) => x.map(([at]) => [f(at)]);
const both = X.map(([x]) => [INPUTS.u(x), INPUTS.d(x)]);

test("the first moments of GSA", () => {
  for (const [flavour, charge] of [
    ["u", 0.918],
    ["d", -0.339],
  ]) {
    expect(Math.abs(moment(X, gsa(X, flavour), 1, 0)[0][0] - charge)).toBeLessThan(1e-4);
    expect(Math.abs(tensorCharge(X, gsa(X, flavour), 2)[0][0] - charge)).toBeLessThan(1e-4);
  }
});

test.each(readReference("first-moment.csv"))('"$options" from $Q02 to $Q2 GeV²', ({ options, Q02, Q2, ratio }) => {
  const [q0, q] = [`${Q02} GeV^2`, `${Q2} GeV^2`];
  expect(evolveMoment(1, q0, q, null, null, options)[0][0]).toBeCloseTo(+ratio, 11);
  expect(evolveMoment(1, q0, q, 1, "hirai", options)[0][0]).toBeCloseTo(+ratio, 9);
  const evolved = moment(X, evolve(X, both, q0, q, null, options), 1, 0)[0];
  const charges = tensorCharge(X, both, q0, q, options)[0];
  [0.918, -0.339].forEach((charge, i) => {
    expect(Math.abs(evolved[i] - charge * +ratio)).toBeLessThan(1e-4);
    expect(Math.abs(charges[i] - charge * +ratio)).toBeLessThan(1e-4);
  });
});

test("vogelsang moves a moment by the paper's formula, worked from the reference's αs and γ", () => {
  const [alpha0, alpha, gamma0, gamma1] = [0.261831268426784, 0.14855566257621, -2, -11.5894115875096];
  const [beta0, beta1] = [25 / 3, 154 / 3];
  const bracket = 1 + ((alpha0 - alpha) / (Math.PI * beta0)) * (gamma1 - (beta1 / (2 * beta0)) * gamma0);
  const expected = bracket * (alpha / alpha0) ** ((-2 * gamma0) / beta0);
  expect(evolveMoment(1, 2, Math.sqrt(200), 2, "vogelsang", "paper")[0][0]).toBeCloseTo(expected, 12);
});

test.each([0.05, 2.5, 40])("hirai and mellin agree on the moment s = %d at NNLO", (s) => {
  const run = (method) => evolveMoment(1, 1, 200, s, method, "NNLO")[0][0];
  expect(run("hirai") / run("mellin")).toBeCloseTo(1, 8);
});

describe("MOMENT of x·f = x (1 − x)³", () => {
  const f = (x) => x * (1 - x) ** 3;
  const part = column(Array.from({ length: 201 }, (_, i) => 0.1 + i / 400));
  const primitive = (x) => -((1 - x) ** 4) / 4;

  test("by default covers the table's own range, which a row at x = 0 does not change", () => {
    expect(moment(part, of(f, part), 1)[0][0]).toBeCloseTo(primitive(0.6) - primitive(0.1), 9);
    expect(moment([[0], ...part], [[0], ...of(f, part)], 1)).toEqual(moment(part, of(f, part), 1));
  });
  test("between limits, and on into the tail", () => {
    expect(moment(part, of(f, part), 1, 0.2, 0.33)[0][0]).toBeCloseTo(primitive(0.33) - primitive(0.2), 9);
    expect(moment(part, of(f, part), 2, 0.6, 1, "tail=2")[0][0]).toBeCloseTo((f(0.6) * 0.4) / 3, 7);
  });
  test("for several s, columns and directions", () => {
    const expected = [1 / 4, 1 / 20, 6 / (30 * 31 * 32 * 33)].map((value) => expect.closeTo(value, 8));
    expect(moment(X, of(f), [[1, 2, 30]], 0)).toEqual([expected]);
    expect(
      moment(
        X,
        X.map(([x]) => [f(x), f(x)]),
        [[1, 2, 30]],
        0,
      ),
    ).toEqual(expected.map((value) => [value, value]));
    expect(moment([X.flat()], [of(f).flat(), of(f).flat()], 1, 0)).toEqual([[expected[0]], [expected[0]]]);
    expect(
      moment(
        X,
        of((x) => f(x) / x),
        2,
        0,
        1,
        "input=f",
      ),
    ).toEqual([[expected[1]]]);
  });
});

describe("below the table", () => {
  const coarse = xgrid(60, 0.01, "log");

  test("a pure power is continued exactly, however much of the integral it is", () => {
    expect(
      moment(
        coarse,
        of((x) => x ** 0.1, coarse),
        1,
        0,
      )[0][0],
    ).toBeCloseTo(10, 6);
    expect(
      moment(
        coarse,
        of((x) => x ** -0.5, coarse),
        1,
        1e-4,
        1e-3,
      )[0][0],
    ).toBeCloseTo(200 - 2 / 1e-3 ** 0.5, 8);
  });
  test("an end that is 0 adds nothing", () => {
    const bump = of((x) => Math.exp(-(((x - 0.4) / 0.05) ** 2)) * x * +(x > 0.1));
    expect(tensorCharge(X, bump, 2)[0][0]).toBeCloseTo(0.05 * Math.sqrt(Math.PI), 6);
  });
  test.each([10, 20, 40, 100])("%d even rows of x^α (1 − x)^β give its beta function", (rows) => {
    const even = column(Array.from({ length: rows }, (_, i) => (i + 1) / rows));
    const exact = 12 / (0.8 * 1.8 * 2.8 * 3.8);
    const values = of((x) => +(2 * x ** 0.8 * (1 - x) ** 3).toFixed(7), even);
    expect(Math.abs(tensorCharge(even, values, 2)[0][0] / exact - 1)).toBeLessThan(1e-3);
  });
  test("GS-A u on up to 100 even rows, whose power turns below the table, is refused or roughly right", () => {
    const errors = [];
    for (let rows = 10; rows <= 100; rows++) {
      const even = column(Array.from({ length: rows }, (_, i) => (i + 1) / rows));
      try {
        errors.push(Math.abs(tensorCharge(even, of(INPUTS.u, even), 2)[0][0] / 0.918 - 1));
      } catch (error) {
        expect(error.message).toMatch(/no steady power/);
      }
    }
    expect(Math.max(0, ...errors)).toBeLessThan(0.09);
  });
  test("an end that swings at the level of 1e-4 adds no more than that, at any phase", () => {
    for (let phase = 0; phase < 6.3; phase += 0.05) {
      const noisy = of((x) => x * (1 - x) + 1e-4 * (1e-6 / x) ** 0.4 * Math.cos(1.2 * Math.log(x) + phase));
      expect(Math.abs(tensorCharge(X, noisy, 2)[0][0] - 0.5)).toBeLessThan(4e-4);
    }
  });
  test.each([
    [X, (x) => x * (1 - x) + 1e-4, /diverge/],
    [X, (x) => x ** 0.8 * (1 - x) - 1e-4, /diverge/],
    [X, (x) => x * (1 - x) + 1e-6 * x ** -0.3, /diverge/],
    [X, (x) => (1 - x) / (1 - Math.log(x)) ** 0.1, /diverge/],
    [column(Array.from({ length: 40 }, (_, i) => (i + 1) / 40)), (x) => (1 - x) ** 3, /diverge/],
    [X, (x) => x ** -0.2 * (1 - x) ** 3, /x·f ∝ x\^-0.20, so its integral diverges/],
    [X, (x) => (1 - x) ** 3, /diverges/],
    [coarse, (x) => (x - 0.012) * (1 - x), /changes sign/],
    [coarse, INPUTS["uv+dv"], /no steady power/],
    [column([0.3, 0.35, 0.4]), INPUTS.u, /too few rows/],
  ])("%#: a message, not a number", (x, f, message) => {
    expect(() => moment(x, of(f, x), 1, 0)).toThrow(message);
    expect(() => tensorCharge(x, of(f, x), 2, 10)).toThrow(message);
  });
  test("the message names the column", () => {
    expect(() =>
      tensorCharge(
        X,
        X.map(([x]) => [INPUTS.u(x), 1 - x]),
        2,
      ),
    ).toThrow(/column 2 of pdfrange/);
  });
});

test("EVOLVEMOMENT takes a range of values, of scales, or of both", () => {
  const [[ratio]] = evolveMoment(1, 2, 10);
  expect(evolveMoment([["gT"], [1], [2]], 2, 10)).toEqual([["Evolved"], [ratio], [2 * ratio]]);
  expect(evolveMoment(2, 2, [[2, 10]])).toEqual([[2, 2 * ratio]]);
  expect(evolveMoment([[3, 2]], 2, [[2, 10]])).toEqual([[3, 2 * ratio]]);
});

test("EVOLVEMOMENT evolves each row from its own Q0", () => {
  const { Q02, Q2, ratio } = readReference("first-moment.csv").find(({ options }) => options === "");
  const [q0, q] = [Math.sqrt(+Q02), Math.sqrt(+Q2)];
  const near = (value) => expect.closeTo(value, 11);
  const charges = [
    ["δu", "δd"],
    [1, -2],
    [null, null],
    [3, 4],
  ];
  expect(evolveMoment(charges, [["Q0"], [q0], [null], [`${Q2} GeV^2`]], q)).toEqual([
    ["Evolved", "Evolved"],
    [near(+ratio), near(-2 * ratio)],
    ["", ""],
    [near(3), near(4)],
  ]);
  expect(evolveMoment([[1, 2]], [[q0, q]], [[q, q0]])).toEqual([[near(+ratio), near(2 / ratio)]]);
  expect(evolveMoment(2, [[q0], [q]], q)).toEqual([[near(2 * ratio)], [near(2)]]);
});

test.each([
  [() => evolveMoment([[1], [2]], [[2], [null]], 10), /no scale in row 2 of Q0/],
  [() => evolveMoment([[1], [2]], [[2], [0]], 10), /no scale in row 2 of Q0/],
  [() => evolveMoment([[1], [2]], [[2], [3], [4]], 10), /another shape/],
  [() => evolveMoment([[1], [2]], [[2, 3]], 10), /another shape/],
  [() => evolveMoment([["gT"], [2]], [["Q2"], [4]], 10), /Q0 is headed "Q2"/],
  [() => evolveMoment([[1, 2, 3]], 2, [[2, 10]]), /different shapes/],
  [() => evolveMoment(1, 2, 10, 0), /s is 0/],
  [() => moment(X, both, "2+3i"), /real number/],
  [() => moment(X, both, 1, 0.5, 0.2), /give from below to/],
  [() => moment(X, both, 1, 0, 2), /to is 2/],
  [() => tensorCharge(X, both, 2, 0.1), /pole/],
])("refuses: %#", (call, message) => expect(call).toThrow(message));
