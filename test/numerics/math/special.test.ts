import { Complex } from "../../../src/numerics/math/complex";
import { dilogarithm } from "../../../src/numerics/math/dilogarithm";
import { harmonicSums } from "../../../src/numerics/math/harmonic";
import { gaussRule, integrate, RADAU } from "../../../src/numerics/math/quadrature";
import { SplineFit, slopeIn, valueIn } from "../../../src/numerics/math/spline";

// From mpmath at 30 digits: s, then S1, S2 and S3.
test.each([
  [-7.3, 0, [4.77753666904172, 0], [-13.2876838678227, 0], [35.61007335320641, 0]],
  [
    -40.5,
    0.2,
    [4.266133655726187, 1.7445322238037848],
    [-5.13881031546315, 0.0001249773525702438],
    [1.2017444753942566, 11.912109149674338],
  ],
  [-0.99, 0, [-99.98366979296705, 0], [-9999.976279461447, 0], [-999999.9681424327, 0]],
  [
    3,
    25,
    [3.8057337999793504, 1.4316824199214013],
    [1.6394396156006108, 0.03923580897076552],
    [1.2028116202490406, 0.0002156335428906005],
  ],
  [
    -2.2,
    -19,
    [3.5255287406158975, -1.6600527362580748],
    [1.6496089889024006, -0.05222516887943594],
    [1.203410005396421, 0.0002442589703057072],
  ],
  [1e6, 0, [14.392726722865724, 0], [1.6449330668487265, 0], [1.2020569031590942, 0]],
])("harmonic sums at %d + %d i", (re, im, ...expected) => {
  Object.values(harmonicSums(new Complex(re, im))).forEach((sum, k) => {
    const [wantRe, wantIm] = expected[k];
    expect(Math.hypot(sum.re - wantRe, sum.im - wantIm) / Math.hypot(wantRe, wantIm)).toBeLessThan(1e-14);
  });
});

test.each([
  [-1, -(Math.PI ** 2) / 12],
  [-0.6, -0.5281071740446666],
  [0.5, Math.PI ** 2 / 12 - Math.LN2 ** 2 / 2],
])("Li2(%d)", (x, expected) => expect(dilogarithm(x)).toBeCloseTo(expected, 14));

test.each([
  ["Gauss", gaussRule(10), 19],
  ["Radau", RADAU, 8],
])("the %s rule is exact to its degree", (_, rule, degree) => {
  for (let n = 0; n <= degree; n++) expect(integrate((u) => u ** n, 0, 1, rule)).toBeCloseTo(1 / (n + 1), 14);
});

test.each([3, 4, 5, 9])("a spline on %d uneven knots is the polynomial that they lie on", (n) => {
  const cubic = n > 3 ? 0.7 : 0;
  const y = Float64Array.from({ length: n }, (_, i) => i ** 1.4 / 3);
  const f = (u) => 1 - 2 * u + u * u + cubic * u ** 3;
  const spline = new SplineFit(y).through(y.map(f));
  for (let i = 0; i + 1 < n; i++) {
    const at = 0.3 * y[i] + 0.7 * y[i + 1];
    expect(valueIn(spline, i, at)).toBeCloseTo(f(at), 11);
    expect(slopeIn(spline, i, at)).toBeCloseTo(-2 + 2 * at + 3 * cubic * at * at, 11);
  }
});
