import { checkFinite, count, InputError } from "../errors";
import { sigmasAt } from "../math/gaussian";
import { percentile } from "../math/statistics";
import { normalised } from "./weights";

type Numbers = ArrayLike<number>;

/** What a set's members are. `level` is the confidence level of Hessian ones, as a fraction. */
export type Members = { kind: "replicas" } | { kind: "hessian" | "symmhessian"; level: number };

export const REPLICAS: Members = { kind: "replicas" };
export const DEFAULT_LEVEL = 0.68;
/** erf(1/√2), the level that LHAPDF takes for a set that states none. */
export const ONE_SIGMA = 0.6826894921370859;

export interface BandOptions {
  level?: number;
  errors?: Members;
  /** One for each replica, none negative. */
  weights?: Numbers;
}

/** A value for each row. `sigma` is one standard deviation, whatever the level of `lower` and `upper`. */
export type Band = Record<"central" | "lower" | "upper" | "sigma", Float64Array>;

/** It may reorder the values. */
type Summary = (values: Float64Array) => [central: number, lower: number, upper: number, sigma: number];

function equalReplicas(level: number): Summary {
  return (values) => {
    let sum = 0;
    let squares = 0;
    for (let i = 0; i < values.length; i++) sum += values[i];
    const mean = sum / values.length;
    for (let i = 0; i < values.length; i++) squares += (values[i] - mean) ** 2;
    const sigma = Math.sqrt(squares / Math.max(values.length - 1, 1));
    return [mean, percentile(values, (1 - level) / 2), percentile(values, (1 + level) / 2), sigma];
  };
}

/** 1/n for n equal weights. */
function sumOfSquares(weights: Float64Array): number {
  return weights.reduce((sum, weight) => sum + weight * weight, 0);
}

/** The weighted form of n/(n − 1). One replica alone has no spread to correct. */
function besselFactor(weights: Float64Array): number {
  return 1 / (1 - sumOfSquares(weights) || 1);
}

/**
 * PERCENTILE.INC is the mean of the sorted values over a window of 1/n of the whole weight. With Σw² for 1/n that
 * holds for any weights: it is continuous in them, and a replica of no weight has no effect.
 */
function weightedReplicas(level: number, weights: Float64Array): Summary {
  const [window, bessel] = [sumOfSquares(weights), besselFactor(weights)];
  const order = Array.from(weights.keys()).filter((replica) => weights[replica] > 0);
  const windowMean = (values: Float64Array, share: number): number => {
    const start = share * (1 - window);
    let [below, sum, inside] = [0, 0, 0];
    for (const replica of order) {
      const overlap = Math.max(Math.min(below + weights[replica], start + window) - Math.max(below, start), 0);
      sum += overlap * values[replica];
      inside += overlap;
      below += weights[replica];
    }
    return sum / inside;
  };
  return (values) => {
    const mean = order.reduce((sum, i) => sum + weights[i] * values[i], 0);
    const variance = order.reduce((sum, i) => sum + weights[i] * (values[i] - mean) ** 2, 0);
    order.sort((a, b) => values[a] - values[b]);
    return [
      mean,
      windowMean(values, (1 - level) / 2),
      windowMean(values, (1 + level) / 2),
      Math.sqrt(bessel * variance),
    ];
  };
}

/** The formulas of LHAPDF's PDFSet.uncertainty. Its symmetric error is the mean of the two sides. */
function hessian(level: number, members: Extract<Members, { level: number }>): Summary {
  if (level === 1) throw new InputError("Hessian members give no interval at a level of 1: give a level below 1.");
  const [own, wanted] = [sigmasAt(members.level), sigmasAt(level)];
  const paired = members.kind === "hessian";
  return (values) => {
    const central = values[0];
    let [down, up] = [0, 0];
    for (let i = 1; i < values.length; i += paired ? 2 : 1) {
      const one = values[i] - central;
      const other = paired ? values[i + 1] - central : -one;
      down += Math.min(one, other, 0) ** 2;
      up += Math.max(one, other, 0) ** 2;
    }
    const [minus, plus] = [Math.sqrt(down) / own, Math.sqrt(up) / own];
    return [central, central - wanted * minus, central + wanted * plus, (minus + plus) / 2];
  };
}

function checkMembers(size: number, { kind }: Members, weights: Numbers | undefined): void {
  if (weights && kind !== "replicas") {
    throw new InputError(`Weights are for replicas, and these members are ${kind}: leave the weights out.`);
  }
  if (weights && weights.length !== size) {
    throw new InputError(`There are ${count(weights.length)} weights for ${count(size)} replicas: give one for each.`);
  }
  if (kind !== "replicas" && (size < 2 || (kind === "hessian" && size % 2 === 0))) {
    const others = kind === "hessian" ? "a pair" : "one";
    throw new InputError(
      `${kind} takes the central member and then ${others} for each eigenvector, which cannot make ${count(size)}: ` +
        "give all the members, from member 0 on.",
    );
  }
}

/** `columns` has a column for each replica, or the central member and then the Hessian ones. */
export function bandOf(
  columns: Numbers[],
  { level = DEFAULT_LEVEL, errors = REPLICAS, weights }: BandOptions = {},
): Band {
  checkMembers(columns.length, errors, weights);
  let summarise = equalReplicas(level);
  if (errors.kind !== "replicas") summarise = hessian(level, errors);
  else if (weights) summarise = weightedReplicas(level, normalised(weights));

  const [central, lower, upper, sigma] = [0, 1, 2, 3].map(() => new Float64Array(columns[0].length));
  const values = new Float64Array(columns.length);
  for (let row = 0; row < central.length; row++) {
    for (let column = 0; column < values.length; column++) values[column] = columns[column][row];
    [central[row], lower[row], upper[row], sigma[row]] = summarise(values);
  }
  [central, lower, upper].forEach(checkFinite);
  return { central, lower, upper, sigma };
}

/** The members' spread as correlated sources of one standard deviation: their outer products sum to its covariance. */
export function covarianceSources(
  columns: Numbers[],
  { errors = REPLICAS, weights }: BandOptions = {},
): Float64Array[] {
  checkMembers(columns.length, errors, weights);
  const difference = (a: Numbers, b: Numbers, scale: number): Float64Array =>
    Float64Array.from(a, (value, row) => scale * (value - b[row]));
  if (errors.kind === "replicas") {
    const shares = normalised(weights ?? columns.map(() => 1));
    const mean = Float64Array.from(columns[0], (_, row) => shares.reduce((sum, w, i) => sum + w * columns[i][row], 0));
    const bessel = besselFactor(shares);
    return columns.map((column, i) => difference(column, mean, Math.sqrt(bessel * shares[i])));
  }
  const [central, ...members] = columns;
  const scale = 1 / sigmasAt(errors.level);
  if (errors.kind === "symmhessian") return members.map((member) => difference(member, central, scale));
  return members.flatMap((member, i) => (i % 2 ? [] : [difference(member, members[i + 1], scale / 2)]));
}
