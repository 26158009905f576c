// What a saved figure of charges says of its level and its sources.
import { formatCharge } from "../../analysis/charges";
import {
  CHARGE_NAMES,
  type ChargeKey,
  coverage,
  deltaChi2,
  type Estimate,
  intervalSigmas,
  type Level,
  type PlaneResult,
} from "../../analysis/plane";
import { short } from "../../numerics/errors";
import { textsOf } from "../../tables";
import { rangeName } from "../evolve/table-charges";
import { asSummary } from "../options/describe";

const MAX_REFERENCE = 160;

export const percent = (share: number): string => `${Math.round(100 * share)}%`;
const rounded = (value: number): number => Number(value.toFixed(2));

/** With its error at `sigmas` standard deviations. */
export function estimateText({ value, sigma }: Estimate, sigmas = 1): string {
  return formatCharge({ central: value, sigma: sigmas * sigma, lower: undefined, upper: undefined });
}

export function ellipseMeaning(level: Level): string {
  const [share, reach] = [percent(level.share), `Δχ²\u00a0=\u00a0${rounded(deltaChi2(level))}`];
  return level.of === "area"
    ? `Each Gaussian ellipse holds ${share} of the probability (${reach}), so it reaches past the ${share} interval of either charge.`
    : `Each Gaussian ellipse projects onto the ${share} interval of either charge (${reach}), and holds ${percent(coverage(level))} of the probability.`;
}

export function barMeaning(level: Level): string {
  return `Errors are Gaussian ${percent(level.share)} intervals (±${rounded(intervalSigmas(level))}σ).`;
}

export const UNCORRELATED = "Dashed ones are drawn uncorrelated, as no correlation is published or given.";

/** Which of these charges are integrals over part of x. */
export function rangesOf({ charges }: PlaneResult, keys: readonly ChargeKey[]): string[] {
  return keys.flatMap((key) => {
    const range = charges[key]?.range;
    return range ? `${CHARGE_NAMES[key]} only over ${rangeName(range)}` : [];
  });
}

export function evolutionOf({ evolution }: PlaneResult): string {
  if (!evolution) return "as given at this scale";
  const options = asSummary(evolution.options)
    .split(", ")
    .filter((part) => part !== "minus" && part !== "mellin");
  return `evolved from ${evolution.from.map((q) => short(Number(q.toPrecision(3)))).join(" and ")} GeV at ${options.join(", ")}`;
}

export function referencesOf({ charges }: PlaneResult, keys: readonly ChargeKey[]): string {
  const text = [...new Set(keys.flatMap((key) => charges[key]?.reference ?? []))].join("; ");
  return text.length > MAX_REFERENCE ? `${text.slice(0, MAX_REFERENCE)}…` : text;
}

/** Results of which the same is to be said share a paragraph. `keys` are the charges that are drawn. */
export function sourcesCaption(results: PlaneResult[], keys: readonly ChargeKey[]): string[] {
  const names = new Map<string, string[]>();
  for (const result of results) {
    // A curve's range of x stands for the longer warning that explains it.
    const isExplained = result.kind === undefined && rangesOf(result, keys).length > 0;
    const remarks = textsOf(result.notes.filter(({ kind }) => kind === "band" || (kind === "warning" && !isExplained)));
    const said = [`${[evolutionOf(result), ...rangesOf(result, keys)].join("; ")}.`, ...remarks].join(" ");
    const references = referencesOf(result, keys);
    names.set(said, [...(names.get(said) ?? []), references ? `${result.name} [${references}]` : result.name]);
  }
  return [...names].map(([said, all]) => `${all.join(", ")}: ${said}`);
}
