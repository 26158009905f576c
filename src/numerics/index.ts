// The library: numbers in, numbers out. Everything exported here is public, and documented in docs/library.md.
import { checkFinite, InputError } from "./errors";
import { evolvePoints, evolveQuarkPair, evolveTable } from "./evolution/evolve";
import { integrateTable, MAX_MOMENT } from "./evolution/integral";
import { momentFactors } from "./evolution/moment-factor";
import { Complex } from "./math/complex";
import { anomalousDimension, faultOfMoment, splittingFunction } from "./qcd/anomalous";
import { Coupling } from "./qcd/coupling";
import { GSA } from "./qcd/gsa";
import type { Settings } from "./settings";
import { checked, type Options, toQcdParameters, toList, toScale, toSettings, toTable, toXs } from "./validate";
import { asLongJob } from "./work";

export { InputError, type Options, type Settings };
export * from "./comparing";

type Numbers = ArrayLike<number>;

const X_RANGE = { numbers: { min: 0, max: 1 } };

/** x·f at the same x, evolved from q0 to q. Scales are Q in GeV. */
export function evolve(x: Numbers, xf: Numbers, q0: number, q: number, options?: Options): number[] {
  const table = toTable(x, { xf });
  return [...asLongJob(() => evolveTable(table, toScale("q0", q0), [toScale("q", q)], toSettings(options)))[0]];
}

/** The same for many columns, such as replicas. It takes little longer than one. */
export function evolveAll(
  x: Numbers,
  columns: readonly Numbers[],
  q0: number,
  q: number,
  options?: Options,
): number[][] {
  const table = toTable(x, Object.fromEntries(toList("columns", columns).map((xf, at) => [`columns[${at}]`, xf])));
  const evolved = asLongJob(() => evolveTable(table, toScale("q0", q0), [toScale("q", q)], toSettings(options)));
  return evolved.map((column) => [...column]);
}

/** x·f at the points `at`, evolved from q0 to one q, or to a q for each point. */
export function evolveAt(
  x: Numbers,
  xf: Numbers,
  q0: number,
  at: Numbers,
  q: number | Numbers,
  options?: Options,
): number[] {
  const points = toXs("at", at);
  const scales = typeof q === "number" ? Array.from(points, () => q) : Array.from(q);
  if (scales.length !== points.length)
    throw new InputError("q and at differ in length: give one q, or one for each point.");
  scales.forEach((scale) => toScale("q", scale));
  const table = toTable(x, { xf });
  return [...asLongJob(() => evolvePoints(table, toScale("q0", q0), points, scales, toSettings(options)))[0]];
}

/** A quark and its antiquark, evolved through their sum and difference. */
export function evolvePair(
  x: Numbers,
  quark: Numbers,
  antiquark: Numbers,
  q0: number,
  q: number,
  options?: Options,
): { quark: number[]; antiquark: number[] } {
  const table = toTable(x, { quark, antiquark });
  const columns = asLongJob(() => evolveQuarkPair(table, toScale("q0", q0), toScale("q", q), toSettings(options)));
  return { quark: [...columns[0]], antiquark: [...columns[1]] };
}

/** ∫ x^(s−1) f dx, by default over the table's own range. `{ from: 0, to: 1 }` and s = 1 give the tensor charge. */
export function moment(
  x: Numbers,
  xf: Numbers,
  s: number,
  limits: { from?: number; to?: number } = {},
  options?: Options,
): number {
  checked("s", s, { numbers: { min: -MAX_MOMENT, max: MAX_MOMENT } });
  for (const [name, limit] of Object.entries(limits)) if (limit !== undefined) checked(name, limit, X_RANGE);
  return asLongJob(() => integrateTable(toTable(x, { xf }), [s], limits, toSettings(options)))[0][0];
}

/** The moment s, evolved from q0 to q. */
export function evolveMoment(value: number, q0: number, q: number, s = 1, options?: Options): number {
  checked("s", s, { numbers: { min: 0.01, max: MAX_MOMENT } });
  if (!Number.isFinite(value)) throw new InputError(`value is ${value}: give a finite number.`);
  const [factor] = asLongJob(() => momentFactors(s, toScale("q0", q0), [toScale("q", q)], toSettings(options)));
  return checkFinite([value * factor])[0];
}

/** αs at Q² in GeV². */
export function alphas(q2: number, options?: Options): number {
  return 2 * Math.PI * new Coupling(toSettings(options)).a(toScale("√q2", Math.sqrt(q2)));
}

/** γn(s), the coefficient of (αs/2π)^(n+1). For n > 0 the options must fix nf. */
export function gamma(
  n: 0 | 1 | 2,
  s: number | { re: number; im: number },
  options?: Options,
): { re: number; im: number } {
  const point = typeof s === "number" ? new Complex(s) : new Complex(s.re, s.im);
  const qcd = toQcdParameters(n, options);
  const fault = faultOfMoment(n, point, qcd);
  if (fault) throw new InputError(`γ${n} has no value at this s: ${fault}.`);
  const { re, im } = anomalousDimension(n, point, qcd);
  checkFinite([re, im]);
  return { re, im };
}

/** Pn(x) for 0 < x < 1. For n > 0 the options must fix nf. */
export function splitting(n: 0 | 1 | 2, x: number, options?: Options): number {
  if (!(x > 0 && x < 1)) throw new InputError(`x is ${x}: give a number above 0 and below 1.`);
  return splittingFunction(n, toQcdParameters(n, options))(x);
}

/** x·f of Gehrmann and Stirling's set A at 4 GeV². */
export function gsa(x: number, flavour: "u" | "d"): number {
  return GSA[checked("flavour", flavour, { words: ["u", "d"] })](checked("x", x, X_RANGE));
}
