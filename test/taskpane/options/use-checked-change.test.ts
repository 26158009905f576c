import { parseOptions } from "../../../src/formulas/options/parse";
import { resolveOptions } from "../../../src/formulas/options/resolve";
import { checkCouplingRuns } from "../../../src/taskpane/options/use-checked-change";

const changing = (inForce, change) => () => checkCouplingRuns(resolveOptions(inForce), parseOptions(change));

test.each([
  ["", "alphas=1.18", /αs\(91.1876 GeV\) = 1.18 the coupling meets its pole above 2 GeV/],
  ["alphas=0.35; qref=2", "qref=91.1876", /lower αs or its reference scale/],
  ["preset=paper", "lambda=231", /give Λ in GeV/],
  ["lambda=0.231", "lambda=231", /give Λ in GeV/],
  ["NNLO; alphas=0.35; qref=1.2", "mur=0.25", /below the coupling's pole/],
  ["preset=paper", "mur=2", /not defined for the closed-form coupling/],
])("under %j, %s is refused", (inForce, change, message) => expect(changing(inForce, change)).toThrow(message));

test.each([
  ["", "alphas=0.35; qref=2"],
  ["NNLO", "alphas=0.13"],
  ["NNLO", "nf=0"],
  ["NNLO", "mur=0.25"],
  ["alphas=1.18", "alphas=0.118"],
  ["lambda=231", "preset=default"],
])("under %j, %s is taken", (inForce, change) => expect(changing(inForce, change)).not.toThrow());
