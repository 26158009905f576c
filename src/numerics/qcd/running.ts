// The running of a = αs/2π with t = ln Q², at a fixed number of flavours.
import { InputError, short } from "../errors";
import { gaussRule, integrate } from "../math/quadrature";
import { findRoot } from "../math/roots";
import type { Beta } from "./parameters";

/** From a0 at t0 to a1 at t1. */
export interface Span {
  t0: number;
  t1: number;
  a0: number;
  a1: number;
}

export interface Running {
  beta: Beta;
  /** The t at and below which there is no coupling. */
  pole: number;
  a(t: number): number;
  /** In = ∫ aⁿ dt, for n from 1 to the number of loops. */
  integrals(span: Span): number[];
}

/** With D = b0 + b1 a + b2 a², In = −∫ a^(n−2) da / D. */
function exactIntegrals([b0, b1, b2]: Beta, a0: number, a1: number): number[] {
  const logRatio = Math.log(a0 / a1);
  if (b1 === 0) return [logRatio / b0];
  const logD = Math.log((b0 + a0 * (b1 + b2 * a0)) / (b0 + a1 * (b1 + b2 * a1)));
  if (b2 === 0) return [(logRatio - logD) / b0, logD / b1];
  const discriminant = 4 * b0 * b2 - b1 * b1;
  const root = Math.sqrt(Math.abs(discriminant));
  const ratio = (root * (a0 - a1)) / (2 * b0 + b1 * (a0 + a1) + 2 * b2 * a0 * a1);
  const i2 = (2 * (discriminant > 0 ? Math.atan(ratio) : Math.atanh(ratio))) / root;
  const i3 = (logD - b1 * i2) / (2 * b2);
  return [(logRatio - b1 * i2 - b2 * i3) / b0, i2, i3];
}

/** The solution of the renormalisation group equation through aRef at tRef. */
export function integratedRunning(beta: Beta, tRef: number, aRef: number): Running {
  const [b0, b1, b2] = beta;
  // The equation is d(1/a)/dt = b0 + b1 a + b2 a², so t is a closed function of u = 1/a.
  const rate = (u: number): number => b0 + b1 / u + b2 / (u * u);
  const tAt = (u: number): number => {
    const [i1, i2 = 0] = exactIntegrals(beta, aRef, 1 / u);
    return tRef + (u - 1 / aRef - b1 * i1 - b2 * i2) / b0;
  };
  // With six flavours the last coefficient can be negative, and then a stops at a fixed point.
  const fixedPoint = b1 < 0 || b2 < 0 ? (Math.sqrt(b1 * b1 - 4 * b0 * b2) - b1) / (2 * b0) : 0;
  const uMin = Math.max(fixedPoint * (1 + 1e-9), 1e-6);
  if (1 / aRef <= uMin) {
    throw new InputError(`αs = ${short(2 * Math.PI * aRef)} is too large to run from: give it at a higher qref.`);
  }
  return {
    beta,
    pole: tAt(uMin),
    a(t: number): number {
      if (t === tRef) return aRef;
      const guess = 1 / aRef + (t - tRef) * rate(1 / aRef);
      const uMax = 1 / aRef + Math.abs(t - tRef) * (b0 + aRef * (Math.abs(b1) + aRef * Math.abs(b2))) + 1;
      return (
        1 /
        findRoot(
          (u) => tAt(u) - t,
          (u) => 1 / rate(u),
          uMin,
          uMax,
          guess,
        )
      );
    },
    integrals: ({ a0, a1 }) => exactIntegrals(beta, a0, a1),
  };
}

const RULE = gaussRule(12);

/** The paper's closed form, Eq. (4), as a function of L = ln(Q²/Λ²). */
function closedForm([b0, b1]: Beta, l: number): number {
  return (1 - (b1 * Math.log(l)) / (b0 * b0 * l)) / (b0 * l);
}

function closedFormSlope([b0, b1]: Beta, l: number): number {
  return ((b1 * (2 * Math.log(l) - 1)) / (b0 * b0 * l) - 1) / (b0 * l * l);
}

/** The L below which the closed form no longer falls with Q: 0, unless β1 is negative. */
function lowestLog([b0, b1]: Beta): number {
  if (b1 >= 0) return 0;
  const c = b1 / (b0 * b0);
  return findRoot(
    (l) => l - c * (2 * Math.log(l) - 1),
    (l) => 1 - (2 * c) / l,
    0,
    2,
  );
}

/** The closed form, with tLambda = ln Λ². */
export function closedFormRunning(beta: Beta, tLambda: number): Running {
  return {
    beta,
    pole: tLambda + lowestLog(beta),
    a: (t) => closedForm(beta, t - tLambda),
    integrals({ t0, t1 }: Span): number[] {
      // In ln L the integrand is smooth right down to the pole.
      const [from, to] = [Math.log(t0 - tLambda), Math.log(t1 - tLambda)];
      const panels = Math.max(1, Math.ceil(Math.abs(to - from)));
      const power = (n: number): number =>
        integrate((v) => closedForm(beta, Math.exp(v)) ** n * Math.exp(v), from, to, RULE, panels);
      return beta[1] === 0 ? [(to - from) / beta[0]] : [power(1), power(2)];
    },
  };
}

/** The closed form whose Λ makes it pass through a at t. */
export function closedFormThrough(beta: Beta, t: number, a: number): Running {
  const lowest = lowestLog(beta);
  if (lowest > 0 && closedForm(beta, lowest) < a) {
    throw new InputError("αs is too large at a flavour threshold to continue: fix nf, or lower lambda.");
  }
  const l = findRoot(
    (u) => a - closedForm(beta, u),
    (u) => -closedFormSlope(beta, u),
    lowest,
    2 + 2 / (beta[0] * a),
  );
  return closedFormRunning(beta, t - l);
}
