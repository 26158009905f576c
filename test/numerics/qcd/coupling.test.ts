import { alphas } from "../../../src/numerics";

const LES_HOUCHES = { alphas: 0.35, qref: Math.SQRT2 };
const MASSES = { mc: Math.SQRT2, mb: 4.5, mt: 175 };

test.each([
  [{ order: "LO", nf: 4 }, 0.117574],
  [{ order: "NLO", nf: 4 }, 0.11090175],
  [{ order: "NNLO", nf: 4 }, 0.11014096],
  [{ order: "LO", ...MASSES }, 0.12230552],
  [{ order: "NLO", ...MASSES }, 0.11603151],
])("the Les Houches benchmark, %j", (options, expected) => {
  expect(Math.abs(alphas(1e4, { ...LES_HOUCHES, ...options }) - expected)).toBeLessThan(5e-9);
});

// Six flavours make the last coefficient negative, which takes another branch of the closed integrals.
test.each([
  [{ order: "NNLO", nf: 6 }, [7 / 2, 26 / 4, -32.5 / 8]],
  [{ order: "NNLO", nf: 0 }, [11 / 2, 102 / 4, 1428.5 / 8]],
  [{ order: "NLO", nf: 6, nc: 2 }, [5 / 3, -11 / 12, 0]],
])("agrees with small Runge–Kutta steps down into strong coupling, %j", (options, [b0, b1, b2]) => {
  const rate = (a) => -a * a * (b0 + a * (b1 + a * b2));
  const dt = -1e-4;
  let [a, t] = [0.3 / (2 * Math.PI), 0];
  for (let step = 1; a < 0.3; t = dt * step++) {
    const k1 = rate(a);
    const k2 = rate(a + (dt / 2) * k1);
    const k3 = rate(a + (dt / 2) * k2);
    a += (dt / 6) * (k1 + 2 * k2 + 2 * k3 + rate(a + dt * k3));
  }
  expect(alphas(1e4 * Math.exp(t), { ...options, alphas: 0.3, qref: 100 }) / (2 * Math.PI * a)).toBeCloseTo(1, 10);
});

test("at NNLO αs steps just above a threshold, and a scale on it belongs below", () => {
  const at = (q) => alphas(q * q, { order: "NNLO" }) / (2 * Math.PI);
  const below = at(4.18 * (1 - 1e-11));
  expect(at(4.18)).toBeCloseTo(below, 12);
  expect(alphas(17.4724, { order: "NNLO" }) / (2 * Math.PI)).toBeCloseTo(below, 12);
  expect(at(4.18 * (1 + 1e-11))).toBeCloseTo(below * (1 - (11 * below ** 2) / 18), 12);
});

test.each(["LO", "NLO"])("with variable nf, Λ is the four-flavour one and αs is continuous at %s", (order) => {
  const options = { order, lambda: 0.231 };
  expect(alphas(4, options)).toBe(alphas(4, { ...options, nf: 4 }));
  for (const mass of [1.27, 4.18, 172.5]) {
    expect(alphas(mass ** 2 * (1 + 1e-11), options)).toBeCloseTo(alphas(mass ** 2, options), 10);
  }
});

test("at LO, the five-flavour Λ is the textbook one", () => {
  const lambda5 = 0.231 * (0.231 / 4.18) ** (2 / 23);
  expect(alphas(100, { order: "LO", lambda: 0.231 })).toBeCloseTo(
    (12 * Math.PI) / 23 / Math.log(100 / lambda5 ** 2),
    13,
  );
});

test.each([
  [0.231 ** 2, { preset: "paper" }, /pole at 0.231 GeV/],
  [0.01, {}, /at or below the coupling's pole/],
  [0.01, { order: "NNLO" }, /pole/],
  [1, { alphas: 0.3 }, /pole/],
  [1e6, { lambda: 231 }, /lambda is not below mb/],
])("refuses Q² = %d with %j", (q2, options, message) => expect(() => alphas(q2, options)).toThrow(message));
