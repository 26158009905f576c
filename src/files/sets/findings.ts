import { short } from "../../numerics/errors";
import { AGREEMENT, type Check, isAsGood } from "./check";
import type { Probe } from "./probe";
import { NEVER, type SetOptions } from "./stated";

const EITHER = "Either the options or the set's grid may be at fault.";

const isActive = (mass: number): boolean => !NEVER.includes(mass);

export function describeOptions(options: SetOptions): string {
  const { order, nf, mc, mb, mt, alphas, qref, lambda, nc, mur, kernel, method } = options;
  const coupling = lambda === "none" ? `αs(${short(qref)} GeV) = ${short(alphas)}` : `Λ = ${short(lambda)} GeV`;
  const masses = Object.entries({ mc, mb, mt }).filter(([, mass]) => isActive(mass));
  const flavours =
    nf === "variable"
      ? `${masses.map(([name, mass]) => `${name} = ${short(mass)}`).join(", ")} GeV, up to ${3 + masses.length} flavours`
      : `${nf} flavours`;
  const extras = [
    ...(nc === 3 ? [] : [`${nc} colours`]),
    ...(mur === 1 ? [] : [`mur = ${short(mur)}`]),
    ...(kernel === "timelike" ? ["the time-like kernel"] : []),
    ...(method === "vogelsang" ? ["the truncated solution"] : []),
  ];
  return [order, coupling, flavours, ...extras].join(", ");
}

function percent(deviation: number): string {
  return deviation < 1e-5 ? "0.001%" : `${Number((100 * deviation).toPrecision(2))}%`;
}

function curve({ flavour, from, to }: Probe): string {
  return `its ${flavour} from ${short(from)} to ${short(to)} GeV`;
}

function missedBy({ probe, stated }: Check): string | undefined {
  return probe && stated && stated.deviation < Infinity ? `${percent(stated.deviation)} of the peak` : undefined;
}

/** Why a set is not taken for transversity, as the end of a sentence. */
export function whyForeign(check: Check): string {
  const { hasGluon, probe } = check;
  const missed = missedBy(check) && `our evolution misses ${curve(probe!)} by ${missedBy(check)}`;
  if (hasGluon) return ["it has a gluon", missed].filter(Boolean).join(", and ");
  const sign = missed ?? `no order and coupling reproduce ${curve(probe!)}`;
  return `${sign}. Its dependence on Q may be fitted, or its grid may be at fault`;
}

/** What the check of a set found, in a sentence or two. */
export function describeCheck(check: Check): string {
  const { verdict, probe, stated, best, fitted } = check;
  const missed = missedBy(check);
  if (verdict === "foreign") return `This set does not evolve as transversity: ${whyForeign(check)}.`;
  if (!stated) {
    const none =
      "No .info file gives this set's order, coupling and masses in a usable form: take them from its paper.";
    if (!fitted) return none;
    const { order, alphas } = fitted.options;
    const agreement = `reproduces ${curve(probe!)} within ${percent(fitted.deviation)} of the peak`;
    return `${none} Fitted to its grid, ${order} with αs(MZ) = ${alphas} and the default masses ${agreement}.`;
  }
  if (!probe || !best || verdict === "unchecked")
    return "The set's options could not be checked against its own evolution.";
  if (verdict === "rough") {
    return `The set's options miss ${curve(probe)} by ${missed}: check them against its paper. ${EITHER}`;
  }
  const agreement = `reproduces ${curve(probe)} within ${percent(best.deviation)} of the peak`;
  if (verdict === "agrees") return `The set evolves as it states: our evolution ${agreement}.`;
  const finding =
    best.options.order === stated.options.order
      ? `The set does not evolve quite as it states, but with ${describeOptions(best.options)}`
      : `The set says ${stated.options.order}, but its table is ${best.options.order}`;
  const asStated = missed
    ? ` As stated, it misses by ${percent(stated.deviation)}: its .info or its grid may be at fault.`
    : "";
  return `${finding}. Our evolution then ${agreement}.${asStated}`;
}

/** How other options fare against a set's own evolution, and whether that is good enough. */
export function judgeOptions(
  { probe, best, verdict }: Check,
  options: SetOptions,
): { fits: boolean; text: string } | undefined {
  if (!probe || verdict === "foreign") return undefined;
  const deviation = probe.deviation(options);
  if (deviation === Infinity) return { fits: false, text: `The options in force cannot evolve ${curve(probe)}.` };
  const fits = best && Number.isFinite(best.deviation) ? isAsGood(deviation, best.deviation) : deviation <= AGREEMENT;
  const result = fits ? `reproduce ${curve(probe)} within` : `miss ${curve(probe)} by`;
  const text = `The options in force ${result.replace("its ", "the set's ")} ${percent(deviation)} of the peak.`;
  return { fits, text: fits || best ? text : `${text} ${EITHER}` };
}
