// What the formula, the pane and the command say of a comparison.
import { count, counted, short } from "../../numerics/errors";
import type { CallSettings } from "../settings";
import type { Data } from "./errors";
import type { Prediction } from "./predict";

const rounded = (value: number, digits: number): string => short(Number(value.toPrecision(digits)));

export function headlineOf({ chi2, points }: { chi2: number; points: unknown[] }): string {
  return `χ² = ${rounded(chi2, 4)} for ${counted(points.length, "point")}`;
}

export function pValueOf({ pValue: p }: { pValue: number }): string {
  return p < 1e-300 ? "p < 1e-300" : `p = ${p < 1e-3 ? p.toExponential(1) : p.toPrecision(2)}`;
}

export function withoutSourcesOf({ withoutSources }: { withoutSources?: number }): string[] {
  return withoutSources === undefined ? [] : [`Without the correlated sources, χ² = ${rounded(withoutSources, 4)}.`];
}

export function effectiveOf({ effective, weights }: { effective: number; weights: number[] }): string {
  return `Effective number of replicas: ${rounded(effective, 3)} of ${count(weights.length)}.`;
}

function errorsOf({ errors: { correlated, covariance }, sources }: Data): string {
  const parts = [correlated.length > 0 && counted(sources, "correlated source"), covariance && "the covariance matrix"];
  if (parts.some(Boolean)) return `χ² includes ${parts.filter(Boolean).join(" and ")}.`;
  return sources > 0
    ? `χ² leaves out ${counted(sources, "correlated source")}.`
    : "χ² takes the points as uncorrelated.";
}

function bandOf({ uncertainty, values }: Prediction, isInChi2: boolean | undefined): string[] {
  if (uncertainty.kind === "none") return [];
  if (!("members" in uncertainty)) {
    return [isInChi2 ? "Half the band's width is in χ², as an uncorrelated error." : "The band is not in χ²."];
  }
  const members = counted(uncertainty.members.length, uncertainty.kind === "replicas" ? "replica" : "Hessian member");
  const centre = values.central ? `the central member, with the band of ${members}` : `the mean of ${members}`;
  return [`The prediction is ${centre}. ${isInChi2 ? "Their covariance is in χ²." : "Its band is not in χ²."}`];
}

/** How the numbers were made, a sentence or two each. */
export function methodOf(data: Data, prediction: Prediction, settings: CallSettings): string[] {
  const { covariance, correlated } = data.errors;
  const error = covariance
    ? ", with the matrix's diagonal"
    : correlated.length > 0
      ? ", with the uncorrelated error"
      : "";
  return [
    ...(settings.isOn("proposal") ? ["Each value is set to the prediction, so only the errors count."] : []),
    errorsOf(data),
    ...bandOf(prediction, settings.isOn("curve uncertainty")),
    `A pull is (value − prediction)/error${error}.`,
  ];
}
