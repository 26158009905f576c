// The flags and the files of measured points, for every command that takes them.
import type { Command } from "commander";
import type { MeasurementInput } from "../analysis/measurement/open";
import { addFlags } from "./flags";
import { readTable, readUnpolarised } from "./open";

interface PointFlags {
  pointTable?: string;
  covariance?: string;
  unpolarised?: string;
  fragmentation?: string;
}

export function addPointFlags(command: Command): void {
  addFlags(command, "For the points:", {
    "--point-roles <LIST>": 'what the first table\'s columns hold, such as "3=value; 4=error, relative"',
    "--point-table <N>": "which table, if the first file holds several",
    "--at <Q>": "their scale in GeV, if they state none",
    "--rows <LIST>": 'only some, such as "target=p; binned in=x"',
    "--covariance <FILE>": "a matrix to add to the first table's errors",
    "--no-correlated": "leave the correlated sources out of χ²",
    "--settings <TEXT>": 'any setting of the formulas, such as "point roles 2=(3=value)"',
  });
  addFlags(command, "For the dihadron asymmetry, at leading order:", {
    "--unpolarised <FILE>": "the proton's f1, as a set or a grid in x and Q (default: JAM22 f1)",
    "--fragmentation <FILE>": "a grid of H1u, D1u, D1s and D1c in z, Mh and Q (default: JAMDiFF fragmentation)",
    "--fragmentation-roles <LIST>": "what that grid's columns hold",
    "--ratio <R>": "one ratio H1/D1 instead",
    "--target <T>": "p, n, d or 3He, where the points do not say",
    "--convention <C>": "COMPASS or HERMES, where the points do not say",
  });
}

/** Each file is a table of points, or a covariance matrix for the one before it. */
export async function readMeasurement([first, ...more]: string[], command: Command): Promise<MeasurementInput> {
  const { pointTable, covariance, unpolarised, fragmentation } = command.opts<PointFlags>();
  const what = "a table of points: give the curve first, then the points";
  const points: MeasurementInput["points"] = [await readTable(first, what, pointTable, "--point-table")];
  if (covariance !== undefined) points.push({ matrix: await readTable(covariance, "a covariance matrix") });
  for (const file of more) points.push(await readTable(file, what));
  return {
    points,
    unpolarised: unpolarised === undefined ? undefined : await readUnpolarised(unpolarised),
    fragmentation: fragmentation === undefined ? undefined : await readTable(fragmentation, "a grid in z, Mh and Q"),
  };
}
