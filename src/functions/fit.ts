// From a measurement to a curve. Each JSDoc is the one source of a formula's name, arguments and help.
/* eslint-disable @typescript-eslint/no-explicit-any -- Excel's metadata is made from these types, and has no union. */
import * as analysis from "../analysis";
import { answerWith, pointTables, requiredTable } from "./arguments";

/**
 * Fits a shape's free parameters to measurements. The result is a shape, and its notes say first whether to trust it.
 * @customfunction FIT
 * @param shape A table with Q0 in GeV, each flavour's x·f(x) as text, and under the header parameter, value the starts.
 * @param points A table with its header: points of x·h1, points with coefficients, dihadron asymmetries, or charges. Scales are in GeV, or GeV² under Q2.
 * @param [settings] Text such as "order=LO; replicas=100; seed=7", or a range of names and values. Scales are in GeV.
 * @param [more1] A further table of points, or a covariance matrix for the table before it, in the square of its unit.
 * @param [more2] A further table of points, or a covariance matrix for the table before it, in the square of its unit.
 * @param [more3] A further table of points, or a covariance matrix for the table before it, in the square of its unit.
 * @example =TPARTON.FIT({"Q0","1 GeV";"u-ubar","N*x*(1-x)^3";"parameter","value";"N",1}, {"x","Q2","u","error";0.05,2,0.1,0.03;0.2,4,0.2,0.05;0.5,9,0.1,0.05})
 */
export function fit(
  shape: any[][],
  points: any[][],
  settings?: any[][],
  more1?: any[][],
  more2?: any[][],
  more3?: any[][],
): any[][] {
  return answerWith({ shape, points, settings, more1, more2, more3 }, (chosen) => {
    const input = { shape: requiredTable("shape", shape), points: pointTables(points, more1, more2, more3) };
    return analysis.fitTable(analysis.fit(input, chosen));
  });
}

/**
 * A curve with its members after a measurement, or after a proposal that has only errors, by profiling.
 * @customfunction IMPACT
 * @param curve A table of x·f(x) with replicas or Hessian members, a shape with errors, or a published name (no unit).
 * @param points A table with its header, as for COMPARE. A proposal needs no values. Scales are in GeV, or GeV² under Q2.
 * @param [settings] Text such as "proposal=yes; luminosity=4", or a range of names and values. Scales are in GeV.
 * @param [more1] A further table of points, or a covariance matrix for the table before it, in the square of its unit.
 * @param [more2] A further table of points, or a covariance matrix for the table before it, in the square of its unit.
 * @param [more3] A further table of points, or a covariance matrix for the table before it, in the square of its unit.
 * @example =TPARTON.CHARGES(TPARTON.IMPACT("JAMDiFF no lattice", {"charge","Q","value","error";"u",2,0.6,0.05}), 2)
 */
export function impact(
  curve: any[][],
  points: any[][],
  settings?: any[][],
  more1?: any[][],
  more2?: any[][],
  more3?: any[][],
): any[][] {
  return answerWith({ curve, points, settings, more1, more2, more3 }, (chosen) => {
    const input = { curve: requiredTable("curve", curve), points: pointTables(points, more1, more2, more3) };
    return analysis.impactTable(analysis.impact(input, chosen));
  });
}
