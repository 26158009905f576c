import { formatCharge } from "../../src/analysis/charges";
import { INPUTS, tanhSinh } from "../support/physics";
import { readReference } from "../support/reference";
import { chargesOf, described, gridCells, members, tableCells, X } from "./support";

const { u, d } = INPUTS;
const integral = (xf, from = 0, to = 1) =>
  (to - from) * tanhSinh((t) => xf(from + (to - from) * t) / (from + (to - from) * t));
const [U, D] = [integral(u), integral(d)];
const RATIO = Number(readReference("first-moment.csv")[0].ratio);
const Q = Math.sqrt(200);
const AT_2 = { Q0: "2 GeV" };

const charges = (cells, choice = {}) => chargesOf(described(cells), choice).charges;

test("δu, δd and their difference evolve by the first moment's factor", () => {
  const all = charges(tableCells(AT_2, { "s-sbar": d, "d-dbar": d, "u-ubar": u, "u+ubar": u }), { q: Q });
  expect(all.map(({ name }) => name)).toEqual(["δu", "δd", "δu − δd", "δs"]);
  [U, D, U - D].forEach((expected, index) => expect(all[index].central).toBeCloseTo(RATIO * expected, 3));
  expect(all[0]).toMatchObject({ sigma: undefined, lower: undefined, upper: undefined });
});

test("an antiquark is taken off its quark, and a missing one is said to be zero", () => {
  const { charges: all, notes } = chargesOf(described(tableCells(AT_2, { u, ubar: (x) => 0.25 * u(x), d })));
  expect(all.map(({ central }) => central)).toEqual(
    [0.75 * U, D, 0.75 * U - D].map((value) => expect.closeTo(value, 3)),
  );
  expect(notes).toEqual([{ kind: "assumed", text: expect.stringContaining("no antiquark beside d") }]);
});

test("the difference is taken member by member", () => {
  // The shifts of u and d are equal, so they cancel.
  const shifts = [0, -0.1, 0, 0.1];
  const cells = tableCells(AT_2, {
    ...members(
      "uv",
      u,
      shifts.map((shift) => 1 + shift),
    ),
    ...members(
      "dv",
      u,
      shifts.map((shift) => shift - 0.5),
    ),
  });
  const [up, , difference] = charges(cells);
  expect([up.sigma, up.lower, up.upper]).toEqual([0.1, 0.932, 1.068].map((factor) => expect.closeTo(factor * U, 3)));
  expect([difference.central, difference.sigma]).toEqual([expect.closeTo(1.5 * U, 3), expect.closeTo(0, 12)]);
});

test("the widths of bands without members add", () => {
  const band = (name, f) => ({
    [name]: f,
    [`${name} lower`]: (x) => f(x) - 0.1 * u(x),
    [`${name} upper`]: (x) => f(x) + 0.2 * u(x),
  });
  const [, , { central, lower, upper, sigma }] = charges(tableCells(AT_2, { ...band("uv", u), ...band("dv", d) }));
  expect([central - lower!, upper! - central, sigma]).toEqual([
    expect.closeTo(0.3 * U, 3),
    expect.closeTo(0.3 * U, 3),
    undefined,
  ]);
});

test("a range is integrated, and what lies outside the rows is given as a share", () => {
  const cells = tableCells(
    AT_2,
    { uv: u },
    X.filter((x) => x >= 1e-3),
  );
  expect(charges(cells, { range: [0.01, 0.3] })[0]).toMatchObject({
    central: expect.closeTo(integral(u, 0.01, 0.3), 6),
    extrapolated: 0,
  });
  // The power of x still drifts at 1e-3, so the continuation is good to a tenth.
  expect(charges(cells)[0].extrapolated / (integral(u, 0, 1e-3) / U)).toBeCloseTo(1, 0.7);
  expect(() => charges(cells, { range: [0.3, 0.1] })).toThrow("two rising numbers");
});

test("over nearly all x, evolving the curve gives the first moment's factor too", () => {
  const cells = tableCells(AT_2, { dv: d });
  expect(charges(cells, { q: Q, range: [1e-9, 1] })[0].central).toBeCloseTo(RATIO * D, 4);
});

test("the envelope spans mur = ½, 1 and 2, also where it is one-sided", () => {
  const [{ envelope }] = charges(tableCells({ ...AT_2, options: "NNLO" }, { dv: (x) => -d(x) }), {
    q: 10,
    envelope: true,
  });
  expect(envelope).toEqual([0.8903434045, 0.8970143128].map((ratio) => expect.closeTo(-ratio * D, 4)));
});

test("a grid that is not evolved gives its own charge at Q", () => {
  const cells = gridCells({ evolve: "no" }, { dv: (x, q) => d(x) * Math.log(q) }, [2, 4, 8, 16]);
  expect(charges(cells, { q: 5 })[0].central).toBeCloseTo(D * Math.log(5), 4);
});

const divergent = (x) => (1 - x) ** 3 / x ** 0.2;

test("a divergent member leaves its flavour the table's own x, and the other flavour whole", () => {
  const columns = { ...members("uv", u, [1, 1, 1]), ...members("dv", d, [1, 1]), "dv member 2": divergent };
  const found = chargesOf(described(tableCells({ ...AT_2, errors: "replicas" }, columns)));
  const inside = [u, d].map((xf) => integral(xf, 1e-5, 1));
  expect(found.charges.map(({ central }) => central)).toEqual(
    [U, inside[1], inside[0] - inside[1]].map((value, index) => expect.closeTo(value, index ? 5 : 3)),
  );
  expect(found.charges.map(({ range }) => range[0])).toEqual([0, X[0], X[0]]);
  expect(found.notes).toContainEqual({
    kind: "warning",
    text: expect.stringMatching(/dv member 2.*diverges.*only from x = 0.00001 to 1/),
  });
});

test("a divergent curve alone is refused, with a way out", () => {
  expect(() => charges(tableCells(AT_2, { uv: divergent }))).toThrow(/uv .*diverges.*give a range of x from 0.00001/);
});

test.each([
  [{ central: 0.71049, sigma: 0.0208 }, "0.710 ± 0.021"],
  [{ central: -0.19971, sigma: 0.00591 }, "−0.1997 ± 0.0059"],
  [{ central: 0.5, sigma: 0.0996 }, "0.50 ± 0.10"],
  [{ central: 0.5, lower: 0.46, upper: 0.6 }, "0.500 +0.100 −0.040"],
  [{ central: 0.71049 }, "0.7105"],
  [{ central: -2.5661e7, sigma: 1.2e6 }, "(−2.57 ± 0.12)e7"],
])("%j is written %s", (charge, text) => expect(formatCharge(charge as any)).toBe(text));
