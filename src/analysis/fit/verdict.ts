// Whether a fit can be trusted.
import { count, counted, InputError, short } from "../../numerics/errors";
import type { Minimum } from "../../numerics/fit/minimise";
import type { Solution } from "../../numerics/fit/solve";
import { note, type Note } from "../../tables";
import type { Comparison } from "../verbs/compare";
import type { Parameter } from "../shape/parameters";
import type { FittedCharge } from "./charges";

export interface Finding {
  kind:
    "limit" | "not fixed" | "second minimum" | "one start" | "outside" | "no charge" | "poor" | "rough" | "replicas";
  /** The parameters or charges that it is about. */
  names: string[];
  text: string;
}

export interface Verdict {
  /** Whether there is no finding. */
  isTrusted: boolean;
  sentence: string;
  findings: Finding[];
}

/** A minimum this close in χ² is within two standard deviations. */
const AS_GOOD = 4;
/** An error this many times a parameter's size says nothing of it. */
const LOOSE = 2;
const MAX_OUTSIDE = 0.5;
const MIN_P_VALUE = 1e-3;

const rounded = (value: number, digits: number): string =>
  Math.abs(value) >= 1e6 ? value.toExponential(1) : short(Number(value.toPrecision(digits)));
export const percent = (share: number): string => `${count(Math.round(100 * share))}%`;

export function listed(names: string[]): string {
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names[0];
}

function valuesText(free: Parameter[], { parameters }: Minimum, places: number[]): string {
  return listed(places.map((k) => `${free[k].name} = ${rounded(parameters[k], 3)}`));
}

export function checkConverged(free: Parameter[], { best, starts, isSettled }: Solution): void {
  if (!best.converged) {
    const ratios = free.map(({ value }, k) => Math.abs(best.parameters[k] / (value || 1)));
    const runaways = [...free.keys()].filter((k) => ratios[k] > 1e3 || ratios[k] < 1e-4);
    const where = runaways.length > 0 ? `, and runs on past ${valuesText(free, best, runaways)}` : "";
    throw new InputError(
      `The fit has not converged from ${counted(starts, "start")}${where}: fix a parameter, share it, or give it limits.`,
    );
  }
  if (!isSettled) {
    throw new InputError(
      "The fit has not converged, as its relative correlated errors keep changing with it: check them.",
    );
  }
}

/** `free` has the starting values. */
export function findingsOnParameters(
  free: Parameter[],
  { best, others, covariance, flat, starts }: Solution,
): Finding[] {
  const findings: Finding[] = [];
  const places = [...free.keys()];
  const namesOf = (some: number[]): string[] => some.map((k) => free[k].name);
  const errors = covariance.map((row, k) => Math.sqrt(row[k]));

  const held = places.filter((k) => [free[k].min, free[k].max].includes(best.parameters[k]));
  if (held.length > 0) {
    const text = `It ends on a limit, at ${valuesText(free, best, held)}, where the errors mean little: widen the limit, or fix the parameter.`;
    findings.push({ kind: "limit", names: namesOf(held), text });
  }
  const loose = places.filter((k) => {
    const { value, min, max } = free[k];
    const size = Math.max(Math.abs(value), Math.abs(best.parameters[k]), 1);
    return flat.includes(k) || errors[k] > Math.min(LOOSE * size, max - min);
  });
  if (loose.length > 0) {
    const text = `The data do not fix ${listed(namesOf(loose))}: fix or share a parameter, or add points.`;
    findings.push({ kind: "not fixed", names: namesOf(loose), text });
  }
  const rival = others.find(({ converged, chi2 }) => chi2 < best.chi2 + (converged ? AS_GOOD : 0));
  if (rival) {
    const isFar = (k: number): boolean => {
      const [a, b] = [best.parameters[k], rival.parameters[k]];
      return Math.abs(a - b) > Math.min(errors[k], Math.max(Math.abs(a), Math.abs(b)) / 2);
    };
    const moved = places.some(isFar) ? places.filter(isFar) : places;
    const kind = rival.converged ? "A second minimum" : "A start that does not come to rest";
    const text =
      `${kind} is about as good, with χ² = ${rival.chi2.toFixed(2)} against ${best.chi2.toFixed(2)}, ` +
      `at ${valuesText(free, rival, moved)}. The errors do not cover it.`;
    findings.push({ kind: "second minimum", names: namesOf(moved), text });
  }
  if (starts === 1) {
    findings.push({
      kind: "one start",
      names: [],
      text: "No other start has a value, so a better minimum may lie elsewhere.",
    });
  }
  return findings;
}

/** `searched` is χ² as the minimiser had it, on the coarsest nodes. */
export function findingsOnResult({ chi2, pValue }: Comparison, searched: number, charges: FittedCharge[]): Finding[] {
  const findings: Finding[] = charges
    .filter(({ charge, outside }) => charge !== "u-d" && Math.abs(outside) > MAX_OUTSIDE)
    .map(({ name, outside }) => ({
      kind: "outside",
      names: [name],
      text: `${percent(outside)} of ${name} lies outside the points' x, where only the shape says how it goes on.`,
    }));
  if (charges.length === 0) {
    findings.push({
      kind: "no charge",
      names: [],
      text: "It has no finite charge: give each power of x a lower limit.",
    });
  }
  if (pValue < MIN_P_VALUE) {
    const text = "The shape does not describe the points (p < 0.001), so the errors are too small.";
    findings.push({ kind: "poor", names: [], text });
  }
  if (!(Math.abs(chi2 - searched) < 0.01 + 1e-4 * chi2)) {
    const text = "The shape is too rough for the nodes on which it was fitted, so this may not be the minimum.";
    findings.push({ kind: "rough", names: [], text });
  }
  return findings;
}

export function verdictOf(findings: Finding[], starts: number): Verdict {
  const sentence =
    findings.length > 0
      ? "This fit cannot be trusted as it stands."
      : `The fit has converged, and none of its ${count(starts)} starts found another minimum about as good.`;
  return { isTrusted: findings.length === 0, sentence, findings };
}

export function notesOf({ isTrusted, sentence, findings }: Verdict): Note[] {
  return isTrusted
    ? [note("assumed", sentence)]
    : [note("warning", [sentence, ...findings.map(({ text }) => text)].join(" "))];
}
