import { gamma, splitting } from "../../../src/numerics";
import { Complex } from "../../../src/numerics/math/complex";
import { GAMMAS, KERNELS } from "../../../src/numerics/qcd/loops";
import { THRESHOLD_KERNEL, thresholdMoment } from "../../../src/numerics/qcd/threshold";
import { tanhSinh } from "../../support/physics";
import { readReference } from "../../support/reference";

test.each(readReference("gamma.csv"))("$function $type nf=$nf at $re_s + $im_s i", (row) => {
  const options = row.nf ? { nf: +row.nf, type: row.type } : {};
  const { re, im } = gamma(+row.function.at(-1), { re: +row.re_s, im: +row.im_s }, options);
  expect(Math.hypot(re - +row.re, im - +row.im)).toBeLessThan(1e-12);
});

test.each(readReference("splitting.csv"))("P1 $type at x = $x", (row) => {
  expect(splitting(1, +row.x, { nf: +row.nf, type: row.type })).toBeCloseTo(+row.P1, 12);
});

// The paper's formula in mpmath, with 100 terms of its integral's series summed before acceleration.
test.each([
  [-7.3, 0, -607.0152695964008, 0],
  [-40.5, 0.2, -272.5940052999543, -148.0165998317308],
  [-30, 41, -36.96618892426219, -22.677084716300346],
  [-60, 39, -40.482239872022326, -26.863449049558398],
])("γ1 near the negative axis, at %d + %d i", (re, im, wantRe, wantIm) => {
  const value = gamma(1, { re, im }, { nf: 4 });
  expect(Math.hypot(value.re - wantRe, value.im - wantIm) / Math.hypot(wantRe, wantIm)).toBeLessThan(1e-13);
});

function expectMoments(kernel, closedForm) {
  for (const s of [new Complex(1), new Complex(0.7), new Complex(6), new Complex(2, 3)]) {
    const part = (wave, atOne) =>
      tanhSinh((x) => {
        const power = x ** (s.re - 1) * wave(s.im * Math.log(x));
        return power * kernel.regular(x) + (kernel.singular * (power - atOne)) / (1 - x);
      });
    const { re, im } = closedForm(s);
    expect(Math.hypot(re - part(Math.cos, 1) - kernel.local, im - part(Math.sin, 0))).toBeLessThan(1e-9);
  }
}

describe("each closed form equals the quadrature of its kernel", () => {
  const groups = ["minus", "plus"].flatMap((type) => [
    { type, nc: 3, nf: 4 },
    { type, nc: 3, nf: 0 },
    { type, nc: 2, nf: 6 },
    { type, nc: 5, nf: 3 },
    { type, nc: 3, nf: 4, kernel: "timelike" },
    { type, nc: 2, nf: 5, kernel: "timelike" },
  ]);
  test.each(groups)("%j", (qcd) => {
    for (const n of qcd.nc === 3 && !qcd.kernel ? [0, 1, 2] : [0, 1])
      expectMoments(KERNELS[n](qcd), (s) => GAMMAS[n](s, qcd));
  });
  test("the threshold step", () => expectMoments(THRESHOLD_KERNEL, thresholdMoment));
});

test.each([0, 3, 4, 6])("the first moments are the tensor current's anomalous dimensions, nf=%d", (nf) => {
  expect(gamma(1, 1, { nf }).re).toBeCloseTo(-(362 / 9 - (52 * nf) / 27) / 4, 12);
  expect(gamma(2, 1, { nf }).re).toBeCloseTo(-(607.512019526 - 86.0612585253 * nf - (4 * nf * nf) / 9) / 8, 10);
});

describe("the three-loop fit against the exact kernel", () => {
  // The files give each power of nf, in αs/4π. Three values of nf separate the powers.
  const entry = (row, evaluate) => {
    const [at0, at1, at2] = [0, 1, 2].map((nf) => 8 * evaluate({ nf, type: row.eta === "1" ? "plus" : "minus" }));
    const quadratic = (at2 - 2 * at1 + at0) / 2;
    return [at0, at1 - at0 - quadratic, quadratic][+row.nf_power];
  };
  const worst = (file, evaluate) =>
    Math.max(
      ...readReference(file).map((row) => Math.abs(entry(row, (options) => evaluate(row, options)) - +row.value)),
    );

  test("moments 1 to 16", () => {
    expect(worst("three-loop/moments.csv", (row, options) => gamma(2, +row.N, options).re)).toBeLessThan(4e-9);
  });
  test("x from 1e-5 to 0.99", () => {
    expect(worst("three-loop/xspace.csv", (row, options) => splitting(2, +row.x, options))).toBeLessThan(4e-6);
  });
});
