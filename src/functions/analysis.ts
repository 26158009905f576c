// The formulas that take whole tables. Each JSDoc is the one source of a formula's name, arguments and help.
/* eslint-disable @typescript-eslint/no-explicit-any -- Excel's metadata is made from these types, and has no union. */
import * as analysis from "../analysis";
import { isWordOmitted, singleCell, singleScale } from "../formulas/arguments";
import { spillBeside } from "../formulas/ranges/layout";
import { readPoints } from "../formulas/ranges/points";
import { isOmittedOrZero } from "../formulas/cells";
import { answerWith, optionalTable, pointTables, requiredTable } from "./arguments";

/**
 * Each flavour of a table at the scale Q, with its band.
 * @customfunction CURVE
 * @param table A table of x·f(x) with its labels and header, a shape, another result, or a published name such as "JAMDiFF" (no unit).
 * @param Q The scale wanted: Q in GeV, not Q². Or text such as "10 GeV^2". With x, it may be a column.
 * @param [x] The x values wanted (no unit). The result then lies row for row beside them, without labels.
 * @param [settings] Text such as "flavour=u-ubar; level=0.9; order=LO", or a range of names and values. Scales are in GeV.
 * @example =TPARTON.CURVE("JAMDiFF", "10 GeV^2")
 */
export function curve(table: any[][], Q: any[][], x?: any[][], settings?: any[][]): any[][] {
  return answerWith({ table, Q, x, settings }, (chosen) => {
    const input = requiredTable("table", table);
    if (isOmittedOrZero(x)) return analysis.curveTable(analysis.curve(input, singleScale("Q", Q), undefined, chosen));
    const { field, layout, ...points } = readPoints(x, Q);
    const columns = analysis.curveColumns(analysis.curve(input, points.scales, [...points.x], chosen));
    const [names, values] = [columns.map(([name]) => name), columns.map(([, numbers]) => numbers)];
    return spillBeside(layout, field.across, names, values);
  });
}

/**
 * The tensor charges δu, δd and δu − δd of a table, with their uncertainties.
 * @customfunction CHARGES
 * @param table A table of x·f(x) with its labels and header, a shape, another result, or a published name such as "JAMDiFF" (no unit).
 * @param [Q] The scale wanted: Q in GeV, not Q². Or text such as "4 GeV^2". By default the table's own.
 * @param [settings] Text such as "range=0.01,0.3; level=0.9", or a range of names and values. Scales are in GeV.
 * @example =TPARTON.CHARGES("JAMDiFF", 2)
 */
export function charges(table: any[][], Q?: any, settings?: any[][]): any[][] {
  return answerWith({ table, Q, settings }, (chosen) => {
    const q = isOmittedOrZero(Q) ? undefined : singleScale("Q", Q);
    return analysis.chargesTable(analysis.charges(requiredTable("table", table), q, chosen));
  });
}

/**
 * Measured points against a curve: χ², its p-value, and each point's prediction and pull.
 * @customfunction COMPARE
 * @param curve A table of x·f(x), a shape, another result, or a published name (no unit). Leave it empty if the points have their own prediction.
 * @param points A table with its header: points of x·h1, points with coefficients, dihadron asymmetries, or charges. Scales are in GeV, or GeV² under Q2.
 * @param [settings] Text such as "flavour=u-ubar; rows=(target=p)", or a range of names and values. Scales are in GeV.
 * @param [more1] A further table of points, or a covariance matrix for the table before it, in the square of its unit.
 * @param [more2] A further table of points, or a covariance matrix for the table before it, in the square of its unit.
 * @param [more3] A further table of points, or a covariance matrix for the table before it, in the square of its unit.
 * @example =TPARTON.COMPARE("JAMDiFF", {"x","Q2","u","error";0.1,4,0.2,0.05;0.3,9,0.35,0.05})
 */
export function compare(
  curve: any[][],
  points: any[][],
  settings?: any[][],
  more1?: any[][],
  more2?: any[][],
  more3?: any[][],
): any[][] {
  return answerWith({ curve, points, settings, more1, more2, more3 }, (chosen) => {
    const input = { curve: optionalTable("curve", curve), points: pointTables(points, more1, more2, more3) };
    return analysis.compareTable(analysis.compare(input, chosen));
  });
}

/**
 * Points of a π⁺π⁻ asymmetry, with the ingredients and the coefficients of x·h1 that COMPARE takes.
 * @customfunction ASYMMETRY
 * @param points A table with x, Q in GeV or Q2 in GeV², z, Mh, y, the target, the experiment, the asymmetry and its errors.
 * @param [unpolarised] The proton's f1 as a grid in x and Q in GeV. By default "JAM22 f1".
 * @param [fragmentation] A grid of H1u, D1u, D1s and D1c (any one unit) in z, Mh and Q. By default the points' own columns, or "JAMDiFF fragmentation".
 * @param [settings] Text such as "target=p; convention=COMPASS", or a range of names and values. Scales are in GeV.
 * @example =TPARTON.ASYMMETRY({"x","Q2","z","Mh","A","error";0.1,4,0.5,0.7,-0.03,0.01}, , , "target=p; convention=COMPASS")
 */
export function asymmetry(
  points: any[][],
  unpolarised?: any[][],
  fragmentation?: any[][],
  settings?: any[][],
): any[][] {
  return answerWith({ points, unpolarised, fragmentation, settings }, (chosen) => {
    const input = {
      points: requiredTable("points", points),
      unpolarised: optionalTable("unpolarised", unpolarised),
      fragmentation: optionalTable("fragmentation", fragmentation),
    };
    return analysis.asymmetryTable(analysis.asymmetry(input, chosen));
  });
}

/**
 * A published table that comes with tParton, or the list of them with their references.
 * @customfunction PUBLISHED
 * @param [name] Its name in any letter case (no unit), such as "JAMDiFF", "PV18" or "charges".
 * @example =TPARTON.PUBLISHED()
 */
export function published(name?: any): any[][] {
  return answerWith({ name }, () =>
    analysis.published(isWordOmitted(name) ? undefined : String(singleCell("name", name))),
  );
}
