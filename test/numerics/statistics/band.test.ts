import fc from "fast-check";
import { sigmasAt } from "../../../src/numerics/math/gaussian";
import { bandOf, covarianceSources, ONE_SIGMA } from "../../../src/numerics/statistics/band";
import { pValue } from "../../../src/numerics/statistics/p-value";
import { askLhapdf, hasLhapdf } from "../lhapdf";

/** One pair lies on both sides of the central member, one above it and one below. */
const VALUES = [0.37, 0.41, 0.35, 0.38, 0.395, 0.36, 0.331];
const COLUMNS = VALUES.map((value) => [value]);
const LEVELS = [0.5, 0.68, ONE_SIGMA, 0.9, 0.95];
const SETS = ["hessian", "symmhessian"].flatMap((kind) => [undefined, 68, 90].map((percent) => ({ kind, percent })));

const SCRIPT = `
sets, values, levels = given
parts = lambda u: [u.central, u.errminus, u.errplus, u.errsymm]
answer = [[parts(lhapdf.getPDFSet(f"Set{s}").uncertainty(values, 100 * l)) for l in levels] for s in range(sets)]`;

const FILES = SETS.map(({ kind, percent }, index) => [
  `Set${index}/Set${index}.info`,
  [`NumMembers: ${VALUES.length}`, `ErrorType: ${kind}`, percent ? `ErrorConfLevel: ${percent}` : ""],
]);

(hasLhapdf ? test : test.skip)("Hessian bands are the real LHAPDF's (it needs LHAPDF_PYTHON)", () => {
  const answers = askLhapdf(Object.fromEntries(FILES), SCRIPT, [SETS.length, VALUES, LEVELS]);
  const misses = SETS.flatMap(({ kind, percent }, set) =>
    LEVELS.flatMap((level, at) => {
      const errors = { kind, level: percent ? percent / 100 : ONE_SIGMA };
      const { central, lower, upper, sigma } = bandOf(COLUMNS, { level, errors });
      const ours = [central[0], central[0] - lower[0], upper[0] - central[0], sigma[0]];
      const theirs = answers[set][at].with(3, answers[set][LEVELS.indexOf(ONE_SIGMA)][3]);
      return ours.map((value, part) => Math.abs(value / theirs[part] - 1));
    }),
  );
  expect(Math.max(...misses)).toBeLessThan(1e-9);
});

test("the ends are those of the sorted replicas, in any order and with ties", () => {
  const replicas = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength: 300, size: "max" });
  const organPipe = Array.from({ length: 2001 }, (_, i) => Math.abs(i - 1000));
  fc.assert(
    fc.property(replicas, fc.integer({ min: 1, max: 100 }), (values, percent) => {
      const sorted = values.toSorted((a, b) => a - b);
      const expected = [100 - percent, 100 + percent].map((end) => {
        const rank = (end / 200) * (values.length - 1);
        return expect.closeTo(sorted[Math.floor(rank)] * (1 - (rank % 1)) + sorted[Math.ceil(rank)] * (rank % 1), 10);
      });
      const { lower, upper } = bandOf(
        values.map((value) => [value]),
        { level: percent / 100 },
      );
      expect([lower[0], upper[0]]).toEqual(expected);
    }),
    {
      seed: 1,
      examples: [
        [organPipe, 1],
        [organPipe, 68],
      ],
    },
  );
});

test("sigma of replicas is their sample standard deviation", () => {
  const columns = [2, 4, 4, 4, 5, 5, 7, 9].map((value) => [value]);
  expect(bandOf(columns).sigma[0]).toBeCloseTo(Math.sqrt(32 / 7), 14);
  expect(bandOf([...columns, [99]], { weights: [...columns.map(() => 3), 0] }).sigma[0]).toBeCloseTo(
    Math.sqrt(32 / 7),
    14,
  );
  expect([...bandOf([[5]]).sigma, ...bandOf([[5], [6]], { weights: [1, 0] }).sigma]).toEqual([0, 0]);
});

test.each([{}, { weights: [1, 2, 3, 0, 5, 6, 7] }, { errors: { kind: "symmhessian", level: 0.9 } }])(
  "the sources of %j add up to sigma, and keep two points' anticorrelation",
  (options) => {
    const columns = VALUES.map((value) => [value, -2 * value]);
    const covariance = covarianceSources(columns, options).reduce((sum, [a, b]) => sum + a * b, 0);
    expect(covariance).toBeCloseTo(-2 * bandOf(columns, options).sigma[0] ** 2, 15);
  },
);

test("a Hessian pair is one source, of half its difference", () => {
  const sources = covarianceSources(COLUMNS, { errors: { kind: "hessian", level: ONE_SIGMA } });
  expect(sources.map(([shift]) => shift)).toEqual([0.03, -0.0075, 0.0145].map((shift) => expect.closeTo(shift, 14)));
});

test.each([1e-3, 0.5, 1, 2, 5])("the level that a χ² of one degree gives %d σ", (sigmas) => {
  expect(sigmasAt(1 - pValue(sigmas ** 2, 1)) / sigmas).toBeCloseTo(1, 9);
});

test("the p-value of an even number of degrees is a Poisson sum, far into the tail", () => {
  for (const [chi2, degrees] of [
    [0, 4],
    [66.8, 64],
    [221.8, 62],
    [900, 1000],
  ]) {
    let [term, sum] = [Math.exp(-chi2 / 2), 0];
    for (let k = 1; k <= degrees / 2; k++) [sum, term] = [sum + term, (term * chi2) / 2 / k];
    expect(pValue(chi2, degrees) / sum).toBeCloseTo(1, 11);
  }
});
