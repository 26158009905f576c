// What the pane, the inserted sheet and the command say of a comparison.
import { count, short } from "../../numerics/errors";
import type { Comparison, Reweighting } from "./compare";
import { FEW_REPLICAS } from "./impact";

const rounded = (value: number, digits: number): string => short(Number(value.toPrecision(digits)));

function counted(number: number, noun: string): string {
  return `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
}

export function headlineOf({ chi2, points }: Comparison): string {
  return `χ² = ${rounded(chi2, 4)} for ${counted(points.length, "point")}`;
}

export function pValueOf({ p }: Comparison): string {
  return p < 1e-300 ? "p < 1e-300" : `p = ${p < 1e-3 ? p.toExponential(1) : p.toPrecision(2)}`;
}

export function withoutSourcesOf({ withoutSources }: Comparison): string[] {
  return withoutSources === undefined ? [] : [`Without the correlated sources, χ² = ${rounded(withoutSources, 4)}.`];
}

function errorsOf({ measured, choices, hasMatrix }: Comparison): string {
  const sources = measured.content.errors.filter(({ correlated }) => correlated).length;
  const parts = [
    !choices.uncorrelated && sources > 0 && counted(sources, "correlated source"),
    hasMatrix && "the covariance matrix",
  ].filter(Boolean);
  if (parts.length > 0) return `χ² includes ${parts.join(" and ")}.`;
  return sources > 0
    ? `χ² leaves out ${counted(sources, "correlated source")}.`
    : "χ² takes the points as uncorrelated.";
}

function bandOf({ uncertainty, choices, isMean }: Comparison): string | false {
  if (uncertainty.kind === "none") return false;
  const hasMembers = "members" in uncertainty;
  const members =
    hasMembers && counted(uncertainty.members.length, uncertainty.kind === "replicas" ? "replica" : "Hessian member");
  const centre = members
    ? isMean
      ? `The prediction is the mean of ${members}. `
      : `The prediction is the central member, with the band of ${members}. `
    : "";
  if (!choices.curveUncertainty) return `${centre}Its band is not in χ².`;
  return (
    centre + (hasMembers ? "Their covariance is in χ²." : "Half its band's width is in χ², as an uncorrelated error.")
  );
}

/** How the numbers were made, a sentence or two each. */
export function methodOf(comparison: Comparison): string[] {
  const { theory, choices, hasMatrix, withoutSources } = comparison;
  const error = hasMatrix
    ? ", with the matrix's diagonal"
    : withoutSources === undefined
      ? ""
      : ", with the uncorrelated error";
  return [
    theory.kind === "asymmetry" &&
      "The asymmetry is of leading order, at each point's mean kinematics, with JAM's sign of H1.",
    choices.proposal && "Each value is set to the prediction, so only the errors count.",
    errorsOf(comparison),
    bandOf(comparison),
    `A pull is (value − prediction)/error${error}.`,
  ].filter((sentence) => typeof sentence === "string");
}

export function effectiveOf({ effective, weights }: Reweighting): string {
  return `Effective number of replicas: ${rounded(effective, 3)} of ${count(weights.length)}.`;
}

export function warningsOf({ effective }: Reweighting): string[] {
  return [
    ...(effective < FEW_REPLICAS
      ? [`Fewer than ${FEW_REPLICAS} effective replicas are too few to trust: use more replicas, or fit anew.`]
      : []),
    "Points that are already in the fit must not be used again: they would count twice.",
  ];
}
