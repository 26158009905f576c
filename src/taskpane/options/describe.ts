import type { Options, PresetName } from "../../formulas/options/definitions";
import { formatOptions } from "../../formulas/options/format";
import { resolveOptions } from "../../formulas/options/resolve";
import { DEFAULT_SETTINGS, LOOPS, PRESETS } from "../../numerics/settings";
import { textLiteral } from "../sheet/formula";

export function matchingPreset(options: Options): PresetName | undefined {
  const names = Object.keys(PRESETS) as PresetName[];
  return names.find((name) => formatOptions(resolveOptions(`preset=${name}`)) === formatOptions(options));
}

/** The `options` argument of a formula. It names a preset, so the formula no longer depends on the pane. */
export function asArgument(options: Options): string {
  const preset = matchingPreset(options);
  return textLiteral(preset ? `preset=${preset}` : `preset=default; ${formatOptions(options)}`);
}

export function valueTitle({ input }: Options): string {
  return input === "xf" ? "x·f(x)" : "f(x)";
}

function coupling({ lambda, alphas, qref }: Options): string {
  return lambda === "none" ? `αs(${qref} GeV) = ${alphas}` : `Λ = ${lambda} GeV`;
}

/** One line, for a view whose numbers depend on the options. */
export function asSummary(options: Options): string {
  const { order, type, nf, nc, method, mur, kernel } = options;
  const parts = [order, type, nf === "variable" ? "variable nf" : `nf = ${nf}`, coupling(options), method];
  const unusual = [
    nc !== DEFAULT_SETTINGS.nc && `${nc} colours`,
    mur !== DEFAULT_SETTINGS.mur && `μR = ${mur} Q`,
    kernel !== DEFAULT_SETTINGS.kernel && "time-like kernel",
  ];
  return [...parts, ...unusual.filter(Boolean)].join(", ");
}

const SOLUTIONS = {
  mellin: "exactly in Mellin space",
  hirai: "exactly in x space",
  vogelsang: "by Vogelsang's truncated formula",
};
const METHOD_OPTIONS = {
  mellin: [],
  hirai: ["points", "steps", "stepper", "zgrid", "zpoints"],
  vogelsang: ["degree"],
} as const;

/** Prose that says all that the numbers depend on. */
export function asFootnote(options: Options): string {
  const { order, type, nf, mc, mb, mt, nc, lambda, method, mur, kernel } = options;
  const flavours =
    nf === "variable" ? `thresholds at mc = ${mc}, mb = ${mb} and mt = ${mt} GeV` : `a fixed number of flavours, ${nf}`;
  const closedForm = `in closed form with ${nf === "variable" ? "the four-flavour " : ""}`;
  const numerical = (["tail", ...METHOD_OPTIONS[method]] as const)
    .filter((name) => options[name] !== DEFAULT_SETTINGS[name])
    .map((name) => `${name}=${options[name]}`);
  return (
    `Evolved with tParton at ${order} as ${type === "minus" ? "q − q̄" : "q + q̄"}` +
    `${kernel === "timelike" ? ", by the time-like kernel" : ""}, with ${flavours}` +
    `${nc === DEFAULT_SETTINGS.nc ? "" : `, and ${nc} colours`}. The ${LOOPS[order]}-loop coupling is ` +
    `${lambda === "none" ? "integrated from " : closedForm}${coupling(options)}` +
    `${mur === DEFAULT_SETTINGS.mur ? "" : `, and taken at a renormalisation scale of ${mur} Q`}. ` +
    `The evolution equation is solved ${SOLUTIONS[method]}${numerical.length > 0 ? ` (${numerical.join("; ")})` : ""}.`
  );
}
