// What Excel registers. Each JSDoc is the one source of a formula's name, arguments and help.
/* eslint-disable @typescript-eslint/no-explicit-any -- Excel's metadata is made from these types, and has no union. */
import * as asymmetry from "../formulas/dihadron";
import * as evolution from "../formulas/evolve";
import * as helpers from "../formulas/helpers";
import * as grids from "../formulas/interpolate";
import * as moments from "../formulas/moments";
import * as statistics from "../formulas/statistics";
import * as theory from "../formulas/theory";
import { answer } from "./host";

// Excel offers these words as a formula is typed. They do not restrict it: "t", "Hirai" or a cell are still taken.

/** @customenum {string} */
export enum Method {
  /** The exact solution, in Mellin space. The default. */
  mellin = "mellin",
  /** The exact solution, in x space. */
  hirai = "hirai",
  /** The truncated solution, at LO and NLO. */
  vogelsang = "vogelsang",
}

/** @customenum {string} */
export enum Errors {
  /** Monte Carlo replicas. The default. */
  replicas = "replicas",
  /** The central member, then a pair for each eigenvector. Add their level if it is not 1σ: hessian 90. */
  hessian = "hessian",
  /** The central member, then one for each eigenvector. */
  symmhessian = "symmhessian",
}

/** @customenum {string} */
export enum Target {
  /** A proton. The default. */
  p = "p",
  /** A neutron. */
  n = "n",
  /** A deuteron. */
  d = "d",
  /** Helium-3, as a neutron polarised to 0.86 and two protons to −0.028. */
  helium3 = "3He",
}

/** @customenum {string} */
export enum Flavour {
  /** The valence u quark. */
  u = "u",
  /** The valence d quark. */
  d = "d",
}

/** @customenum {string} */
export enum Spacing {
  /** Logarithmic at small x, linear at large x. The default. */
  auto = "auto",
  /** Even in ln x. */
  log = "log",
  /** Even in x. */
  linear = "linear",
}

/**
 * Evolves a table of x·f(x) from the scale Q0 to Q, row for row.
 * @customfunction EVOLVE
 * @param xrange The x values, from 0 to 1 (no unit). Titles, a header and empty rows may be included.
 * @param pdfrange x·f(x) at Q0 (no unit), beside xrange: a column for each flavour or replica.
 * @param Q0 The scale of the table: Q in GeV, not Q². Or text with a unit, such as "4 GeV^2".
 * @param Q The scale wanted: Q in GeV, not Q². Or text such as "200 GeV^2". A range gives a column for each.
 * @param [method] "mellin" (exact, the default), "hirai" (exact, in x space) or "vogelsang" (truncated). Text, no unit.
 * @param [options] Text such as "order=LO; nf=4", or a range of names and values. Masses and scales are in GeV.
 * @example =TPARTON.EVOLVE(TPARTON.XGRID(50), TPARTON.GSA(TPARTON.XGRID(50), "u"), 2, 10)
 */
export function evolve(
  xrange: any[][],
  pdfrange: any[][],
  Q0: any,
  Q: any[][],
  method?: Method,
  options?: any[][],
): any[][] {
  return answer(evolution.evolve, { xrange, pdfrange, Q0, Q, method, options });
}

/**
 * Evolves a table of x·f(x) to other points, each with its own x and, if you wish, its own Q.
 * @customfunction EVOLVEAT
 * @param xrange The x values, from 0 to 1 (no unit). Titles, a header and empty rows may be included.
 * @param pdfrange x·f(x) at Q0 (no unit), beside xrange: a column for each flavour or replica.
 * @param Q0 The scale of the table: Q in GeV, not Q². Or text with a unit, such as "4 GeV^2".
 * @param x The x values wanted (no unit), none below the table.
 * @param Q One scale, or one for each x: Q in GeV, not Q². Or text such as "10 GeV^2".
 * @param [method] "mellin" (exact, the default), "hirai" (exact, in x space) or "vogelsang" (truncated). Text, no unit.
 * @param [options] Text such as "order=LO; nf=4", or a range of names and values. Masses and scales are in GeV.
 * @example =TPARTON.EVOLVEAT(TPARTON.XGRID(50), TPARTON.GSA(TPARTON.XGRID(50), "u"), 2, 0.2, "10 GeV^2")
 */
export function evolveAt(
  xrange: any[][],
  pdfrange: any[][],
  Q0: any,
  x: any[][],
  Q: any[][],
  method?: Method,
  options?: any[][],
): any[][] {
  return answer(evolution.evolveAt, { xrange, pdfrange, Q0, x, Q, method, options });
}

/**
 * Evolves a quark and its antiquark, through their sum and their difference. Gives two columns.
 * @customfunction EVOLVEPAIR
 * @param xrange The x values, from 0 to 1 (no unit). Titles, a header and empty rows may be included.
 * @param quark x·q(x) at Q0 (no unit), beside xrange.
 * @param antiquark x·q̄(x) at Q0 (no unit), beside xrange.
 * @param Q0 The scale of the table: Q in GeV, not Q². Or text with a unit, such as "4 GeV^2".
 * @param Q The scale wanted: Q in GeV, not Q². Or text such as "200 GeV^2".
 * @param [method] "mellin" (exact, the default), "hirai" (exact, in x space) or "vogelsang" (truncated). Text, no unit.
 * @param [options] Text such as "order=LO; nf=4", or a range of names and values. Masses and scales are in GeV.
 * @example =TPARTON.EVOLVEPAIR(TPARTON.XGRID(50), TPARTON.GSA(TPARTON.XGRID(50), "u"), 0 * TPARTON.XGRID(50), 2, 10)
 */
export function evolvePair(
  xrange: any[][],
  quark: any[][],
  antiquark: any[][],
  Q0: any,
  Q: any,
  method?: Method,
  options?: any[][],
): any[][] {
  return answer(evolution.evolvePair, { xrange, quark, antiquark, Q0, Q, method, options });
}

/**
 * The strong coupling αs at Q².
 * @customfunction ALPHAS
 * @param Q2 Q² in GeV², not Q. Or text with a unit, such as "91.1876 GeV", or a range.
 * @param [options] Text such as "order=LO; nf=4", or a range of names and values. Masses and scales are in GeV.
 * @example =TPARTON.ALPHAS(4)
 */
export function alphas(Q2: any[][], options?: any[][]): any[][] {
  return answer(theory.alphas, { Q2, options });
}

/**
 * The one-loop anomalous dimension γ0(s) = CF (3/2 − 2 S1(s)), the coefficient of αs/2π.
 * @customfunction GAMMA0
 * @param s The Mellin moment (no unit): a number, complex text such as "2+3i", or a range.
 * @param [options] Text such as "order=LO; nf=4", or a range of names and values. Masses and scales are in GeV.
 * @example =TPARTON.GAMMA0("2+3i")
 */
export function gamma0(s: any[][], options?: any[][]): any[][] {
  return answer(theory.gamma.bind(null, 0), { s, nf: null, options });
}

/**
 * The two-loop anomalous dimension γ1(s), the coefficient of (αs/2π)².
 * @customfunction GAMMA1
 * @param s The Mellin moment (no unit): a number, complex text such as "2+3i", or a range.
 * @param nf The number of flavours, from 0 to 6 (no unit). Some builds of Excel take an empty cell as 0.
 * @param [options] Text such as "order=LO; nf=4", or a range of names and values. Masses and scales are in GeV.
 * @example =TPARTON.GAMMA1(1, 4)
 */
export function gamma1(s: any[][], nf: any, options?: any[][]): any[][] {
  return answer(theory.gamma.bind(null, 1), { s, nf, options });
}

/**
 * The three-loop anomalous dimension γ2(s), the coefficient of (αs/2π)³.
 * @customfunction GAMMA2
 * @param s The Mellin moment (no unit): a number, complex text such as "2+3i", or a range.
 * @param nf The number of flavours, from 0 to 6 (no unit). Some builds of Excel take an empty cell as 0.
 * @param [options] Text such as "order=LO; nf=4", or a range of names and values. Masses and scales are in GeV.
 * @example =TPARTON.GAMMA2(1, 4)
 */
export function gamma2(s: any[][], nf: any, options?: any[][]): any[][] {
  return answer(theory.gamma.bind(null, 2), { s, nf, options });
}

/**
 * The splitting function Pn(x), the coefficient of (αs/2π)^(n+1).
 * @customfunction SPLITTING
 * @param x x above 0 and below 1 (no unit), or a range.
 * @param n 0, 1 or 2, for one, two or three loops (no unit).
 * @param [nf] The number of flavours, from 0 to 6 (no unit). Needed for n = 1 and 2, unless the options fix it. Some builds of Excel take an empty cell as 0.
 * @param [options] Text such as "order=LO; nf=4", or a range of names and values. Masses and scales are in GeV.
 * @example =TPARTON.SPLITTING(0.3, 1, 4)
 */
export function splitting(x: any[][], n: any, nf?: any, options?: any[][]): any[][] {
  return answer(theory.splitting, { x, n, nf, options });
}

/**
 * The integral of x^(s−1) f(x) for each column, by default over the table's own range.
 * @customfunction MOMENT
 * @param xrange The x values, from 0 to 1 (no unit). Titles, a header and empty rows may be included.
 * @param pdfrange x·f(x) (no unit), beside xrange: a column for each flavour or replica.
 * @param s The moment (no unit): 1 integrates f, 2 integrates x·f. A range gives one for each.
 * @param [from] The lowest x (no unit). Below the table, as with 0, it is continued as a power of x. Some builds of Excel take an empty cell as 0.
 * @param [to] The highest x (no unit). Above the table, it is continued as (1−x)^tail.
 * @param [options] Text such as "order=LO; nf=4", or a range of names and values. Masses and scales are in GeV.
 * @example =TPARTON.MOMENT(TPARTON.XGRID(200, 0.000001), TPARTON.GSA(TPARTON.XGRID(200, 0.000001), "u"), 2)
 */
export function moment(
  xrange: any[][],
  pdfrange: any[][],
  s: any[][],
  from?: any,
  to?: any,
  options?: any[][],
): any[][] {
  return answer(moments.moment, { xrange, pdfrange, s, from, to, options });
}

/**
 * The integral of f(x) from 0 to 1 for each column, at Q. The table is continued as a power of x below, and of 1−x above.
 * @customfunction TENSORCHARGE
 * @param xrange The x values, from 0 to 1 (no unit). Titles, a header and empty rows may be included.
 * @param pdfrange x·f(x) at Q0 (no unit), beside xrange: a column for each flavour or replica.
 * @param Q0 The scale of the table: Q in GeV, not Q². Or text with a unit, such as "4 GeV^2".
 * @param [Q] The scale wanted: Q in GeV, not Q². Or text such as "200 GeV^2". By default Q0.
 * @param [options] Text such as "order=LO; nf=4", or a range of names and values. Masses and scales are in GeV.
 * @example =TPARTON.TENSORCHARGE(TPARTON.XGRID(200, 0.000001), TPARTON.GSA(TPARTON.XGRID(200, 0.000001), "u"), 2, 10)
 */
export function tensorCharge(xrange: any[][], pdfrange: any[][], Q0: any, Q?: any[][], options?: any[][]): any[][] {
  return answer(moments.tensorCharge, { xrange, pdfrange, Q0, Q, options });
}

/**
 * Evolves a moment, such as a tensor charge from the lattice, from the scale Q0 to Q.
 * @customfunction EVOLVEMOMENT
 * @param value The moment at Q0 (no unit), or a range.
 * @param Q0 Its scale: Q in GeV, not Q². Or text with a unit, such as "4 GeV^2". Or a column, with one for each row of value.
 * @param Q The scale wanted: Q in GeV, not Q². Or text such as "200 GeV^2". Or a range.
 * @param [s] Which moment it is (no unit). By default 1, the tensor charge.
 * @param [method] "mellin" (exact, the default), "hirai" (exact, in x space) or "vogelsang" (truncated). Text, no unit.
 * @param [options] Text such as "order=LO; nf=4", or a range of names and values. Masses and scales are in GeV.
 * @example =TPARTON.EVOLVEMOMENT(0.78, 2, 10)
 */
export function evolveMoment(
  value: any[][],
  Q0: any[][],
  Q: any[][],
  s?: any,
  method?: Method,
  options?: any[][],
): any[][] {
  return answer(moments.evolveMoment, { value, Q0, Q, s, method, options });
}

/**
 * Interpolates a grid of one to three axes as LHAPDF does: a row for each point, a column for each value.
 * @customfunction INTERPOLATE
 * @param axes One to three columns with their headers, and a row for each node in any order (any unit). An axis headed x, Q or Q2 is taken in its logarithm.
 * @param values The columns of values beside axes (any unit).
 * @param at1 Where on the first axis, in its unit: a number or a column.
 * @param [at2] Where on the second axis, in its unit: a number or a column.
 * @param [at3] Where on the third axis, in its unit: a number or a column.
 * @example =TPARTON.INTERPOLATE(TPARTON.XGRID(50), TPARTON.GSA(TPARTON.XGRID(50), "u"), 0.2)
 */
export function interpolate(axes: any[][], values: any[][], at1: any[][], at2?: any[][], at3?: any[][]): any[][] {
  return answer(grids.interpolate, { axes, values, at1, at2, at3 });
}

/**
 * For each row of replicas or Hessian members: the central value, and the lower and upper ends of the interval.
 * @customfunction BAND
 * @param replicas A column for each replica, a row for each x (any one unit). Of Hessian members, the central one comes first.
 * @param [level] The confidence level of the interval, as a fraction (no unit). By default 0.68.
 * @param [errors] "replicas" (the default), "hessian" or "symmhessian", with the members' level if it is not 1σ: "hessian 90". Text, no unit.
 * @param [weights] A weight for each replica (no unit), such as those of WEIGHTS.
 * @example =TPARTON.BAND({0.21,0.25,0.19,0.23,0.22}, 0.68)
 */
export function band(replicas: any[][], level?: any, errors?: Errors, weights?: any[][]): any[][] {
  return answer(statistics.band, { replicas, level, errors, weights });
}

/**
 * χ² of a prediction against measured points, or a χ² for each of several predictions.
 * @customfunction CHISQUARE
 * @param prediction The prediction for each point (any unit). Several columns give a χ² each, across.
 * @param value The measured values, in the unit of the prediction.
 * @param errors Their uncorrelated errors, in the same unit. Several columns add in quadrature.
 * @param [correlated] A column for each source that shifts all points together, with its sign, in the same unit.
 * @param [covariance] A square matrix that is added, in the square of that unit. With it, errors may be 0.
 * @example =TPARTON.CHISQUARE({0.2;0.3}, {0.22;0.27}, {0.02;0.03})
 */
export function chiSquare(
  prediction: any[][],
  value: any[][],
  errors: any[][],
  correlated?: any[][],
  covariance?: any[][],
): any[][] {
  return answer(statistics.chi2, { prediction, value, errors, correlated, covariance });
}

/**
 * The earlier name of CHISQUARE.
 * @customfunction CHI2
 * @deprecated Microsoft advises against a name that looks like the address of a cell.
 * @excludeFromAutoComplete
 * @param prediction The prediction for each point (any unit). Several columns give a χ² each, across.
 * @param value The measured values, in the unit of the prediction.
 * @param errors Their uncorrelated errors, in the same unit. Several columns add in quadrature.
 * @param [correlated] A column for each source that shifts all points together, with its sign, in the same unit.
 * @param [covariance] A square matrix that is added, in the square of that unit. With it, errors may be 0.
 * @example =TPARTON.CHI2({0.2;0.3}, {0.22;0.27}, {0.02;0.03})
 */
export function chi2(
  prediction: any[][],
  value: any[][],
  errors: any[][],
  correlated?: any[][],
  covariance?: any[][],
): any[][] {
  return chiSquare(prediction, value, errors, correlated, covariance);
}

/**
 * The weight of each replica after a measurement: exp(−χ²/2), summing to 1.
 * @customfunction WEIGHTS
 * @param chi2 The χ² of each replica (no unit), not divided by the number of points.
 * @example =TPARTON.WEIGHTS({12.1,10.4,15.9})
 */
export function weights(chi2: any[][]): any[][] {
  return answer(statistics.weights, { chi2 });
}

/**
 * The asymmetry of a π⁺π⁻ pair in deep-inelastic scattering, at leading order and without an experiment's own factor.
 * @customfunction DIHADRON
 * @param uv x·h1 of the proton's u − ū (no unit): a row for each point, a column for each replica.
 * @param dv x·h1 of the proton's d − d̄ (no unit), in the same shape.
 * @param unpolarised Columns of x(u+ū), x(d+d̄), x(s+s̄) and x(c+c̄) of the proton (no unit). The last two may be left out.
 * @param fragmentation Columns of H1u, D1u, D1s and D1c (any one unit), in a row for each point or one row for all. The last two may be left out.
 * @param [target] "p" (the default), "n", "d" or "3He": one, or a column. Text, no unit.
 * @example =TPARTON.DIHADRON(0.23, -0.04, {0.8,0.56}, {-0.36,1.7}, "p")
 */
export function dihadron(
  uv: any[][],
  dv: any[][],
  unpolarised: any[][],
  fragmentation: any[][],
  target?: Target[][],
): any[][] {
  return answer(asymmetry.dihadron, { uv, dv, unpolarised, fragmentation, target });
}

/**
 * The paper's input: x·f(x) of Gehrmann and Stirling's set A at Q² = 4 GeV².
 * @customfunction GSA
 * @param x x from 0 to 1 (no unit), or a range.
 * @param flavour "u" or "d", the valence quark. Text, no unit.
 * @example =TPARTON.GSA(0.2, "u")
 */
export function gsa(x: any[][], flavour: Flavour): any[][] {
  return answer(helpers.gsa, { x, flavour });
}

/**
 * A column of n values of x, from xmin to 1.
 * @customfunction XGRID
 * @param n How many values, from 2 to 100,000 (no unit).
 * @param [xmin] The lowest x (no unit). By default 0.0001.
 * @param [spacing] "auto" (logarithmic at small x, linear at large x), "log" or "linear". Text, no unit.
 * @example =TPARTON.XGRID(20, 0.001)
 */
export function xgrid(n: any, xmin?: any, spacing?: Spacing): any[][] {
  return answer(helpers.xgrid, { n, xmin, spacing });
}

/**
 * Each option in force and its value. The result is itself a valid options range.
 * @customfunction OPTIONS
 * @param [options] Text such as "order=LO; nf=4", or a range of names and values. Masses and scales are in GeV.
 * @example =TPARTON.OPTIONS("preset=paper")
 */
export function optionsInForce(options?: any[][]): any[][] {
  return answer(helpers.optionsTable, { options });
}
