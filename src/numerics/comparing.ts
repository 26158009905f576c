// The library's part that sets curves against measurements. Everything exported here is public, through index.ts.
import { checkFinite, InputError } from "./errors";
import { NodeGrid } from "./interpolation/grid";
import { dihadronRatio, TARGETS } from "./qcd/dihadron";
import { bandOf, DEFAULT_LEVEL, ONE_SIGMA, REPLICAS } from "./statistics/band";
import { chi2Of } from "./statistics/chi2";
import * as tail from "./statistics/p-value";
import * as weighting from "./statistics/weights";
import { checked, checkKeys, toColumns, toEach, toList, toNumbers } from "./validate";
import { asLongJob } from "./work";

type Numbers = ArrayLike<number>;
/** One number for all points, or one for each. */
type Each = number | Numbers;

export interface Axis {
  /** A value for each row of the grid. One that occurs twice is a threshold, with the lower side's rows first. */
  nodes: Numbers;
  /** Set it for x, Q and Q². Left out, it holds for positive nodes that span a factor of 50 or more. */
  logarithmic?: boolean;
}

export interface BandOptions {
  /** As a fraction. By default 0.68. */
  level?: number;
  errors?: "replicas" | "hessian" | "symmhessian";
  /** The confidence level of Hessian members, as a fraction. By default one standard deviation. */
  membersLevel?: number;
  weights?: Numbers;
}

export interface Correlations {
  /** An array for each source that shifts all points together, with its sign. */
  correlated?: readonly Numbers[];
  covariance?: readonly Numbers[];
}

export interface DihadronPoint {
  /** x·h1 of the proton's u − ū and d − d̄. */
  uv: number;
  dv: number;
  /** x(q + q̄) of the proton. */
  unpolarised: { u: number; d: number; s?: number; c?: number };
  fragmentation: { H1u: number; D1u: number; D1s?: number; D1c?: number };
  target?: "p" | "n" | "d" | "3He";
}

function finite(name: string, value: number): number[] {
  if (Number.isFinite(value)) return [value];
  throw new InputError(`${name} is ${value}: give a finite number.`);
}

/** A full grid on one to three axes, as LHAPDF interpolates it. `at` has the points' places on each axis. */
export function interpolate(axes: readonly Axis[], values: Numbers, at: readonly Each[]): number[] {
  const column = toNumbers("values", values);
  if (toList("axes", axes).length > 3 || toList("at", at).length !== axes.length) {
    throw new InputError(`There are ${axes.length} axes and ${at.length} in at: give one to three, as many of each.`);
  }
  const grid = new NodeGrid(
    axes.map((axis, index) => {
      const name = `axes[${index}]`;
      checkKeys(name, axis, ["nodes", "logarithmic"]);
      return { name, nodes: toNumbers(`${name}.nodes`, axis.nodes, column.length), logarithmic: axis.logarithmic };
    }),
  );
  const count = at.find((places) => typeof places !== "number")?.length ?? 1;
  const points = at.map((places, index) => toEach(`at[${index}]`, places, count));
  return [...checkFinite(asLongJob(() => grid.interpolate([column], points))[0])];
}

/**
 * The central value and the interval at each point, from an array for each member. Of Hessian members the central one
 * comes first. `sigma` is one standard deviation, whatever the level.
 */
export function band(
  members: readonly Numbers[],
  options: BandOptions = {},
): { central: number[]; lower: number[]; upper: number[]; sigma: number[] } {
  checkKeys("options", options, ["level", "errors", "membersLevel", "weights"]);
  const { level = DEFAULT_LEVEL, errors: kind = "replicas", membersLevel = ONE_SIGMA, weights } = options;
  checked("errors", kind, { words: ["replicas", "hessian", "symmhessian"] });
  const { central, lower, upper, sigma } = bandOf(toColumns("members", members), {
    level: checked("level", level, { numbers: { min: 1e-6, max: 1 } }),
    errors:
      kind === "replicas"
        ? REPLICAS
        : { kind, level: checked("membersLevel", membersLevel, { numbers: { min: 0.1, max: 0.999999 } }) },
    weights: weights === undefined ? undefined : toNumbers("weights", weights, members.length, 0),
  });
  return { central: [...central], lower: [...lower], upper: [...upper], sigma: [...checkFinite(sigma)] };
}

/** χ² of a prediction. `errors` are the uncorrelated ones, and may be 0 where the correlations make up for them. */
export function chi2(prediction: Numbers, values: Numbers, errors: Each, correlations?: Correlations): number;
/** A χ² for each of several predictions, such as replicas. */
export function chi2(
  predictions: readonly Numbers[],
  values: Numbers,
  errors: Each,
  correlations?: Correlations,
): number[];
export function chi2(
  prediction: Numbers | readonly Numbers[],
  values: Numbers,
  errors: Each,
  correlations: Correlations = {},
): number | number[] {
  checkKeys("correlations", correlations, ["correlated", "covariance"]);
  const measured = toNumbers("values", values);
  const n = measured.length;
  const several = typeof prediction?.[0] === "object";
  const predictions = several
    ? toColumns("predictions", prediction as Numbers[], n)
    : [toNumbers("prediction", prediction as Numbers, n)];
  const uncorrelated = toEach("errors", errors, n, 0);
  const { correlated: sources = [], covariance: matrix } = correlations;
  const correlated = sources?.length === 0 ? undefined : toColumns("correlated", sources, n);
  const covariance = matrix === undefined ? undefined : toColumns("covariance", matrix, n);
  if (covariance && covariance.length !== n) {
    throw new InputError(`covariance has ${covariance.length} rows: give one for each of the ${n} points.`);
  }
  if (!correlated && !covariance && uncorrelated.includes(0)) {
    throw new InputError(`errors[${uncorrelated.indexOf(0)}] is 0: each point needs an error above 0.`);
  }
  const results = asLongJob(() => chi2Of(predictions, measured, { uncorrelated, correlated, covariance }));
  return several ? [...results] : results[0];
}

/** The chance of a χ² this large or larger. */
export function pValue(chi2: number, degrees: number): number {
  if (finite("chi2", chi2)[0] < 0) throw new InputError(`chi2 is ${chi2}: give a number that is not negative.`);
  return tail.pValue(chi2, checked("degrees", degrees, { numbers: { min: 1, max: 1e9, whole: true } }));
}

/** exp(−χ²/2) for each replica, summing to 1. */
export function weights(chi2: Numbers): number[] {
  return [...weighting.weightsOf(toNumbers("chi2", chi2, undefined, 0))];
}

/** exp(−Σ w ln w): how many replicas of equal weight would tell as much. */
export function effectiveNumber(weights: Numbers): number {
  return weighting.effectiveNumber(toNumbers("weights", weights, undefined, 0));
}

/** The asymmetry of a π⁺π⁻ pair at one point, at leading order and without an experiment's own factor. */
export function dihadron(point: DihadronPoint): number {
  checkKeys("the point", point, ["uv", "dv", "unpolarised", "fragmentation", "target"]);
  checkKeys("unpolarised", point.unpolarised, ["u", "d", "s", "c"]);
  checkKeys("fragmentation", point.fragmentation, ["H1u", "D1u", "D1s", "D1c"]);
  const { u, d, s = 0, c = 0 } = point.unpolarised;
  const { H1u, D1u, D1s = 0, D1c = 0 } = point.fragmentation;
  return dihadronRatio(
    [finite("uv", point.uv)],
    [finite("dv", point.dv)],
    { u: finite("u", u), d: finite("d", d), s: finite("s", s), c: finite("c", c) },
    { h1u: finite("H1u", H1u), d1u: finite("D1u", D1u), d1s: finite("D1s", D1s), d1c: finite("D1c", D1c) },
    [checked("target", point.target ?? "p", { words: TARGETS })],
  )[0][0];
}
