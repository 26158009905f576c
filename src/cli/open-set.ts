import type { Check } from "../files/sets/check";
import type { Limits } from "../files/sets/extract";
import { describeCheck, judgeOptions } from "../files/sets/findings";
import { describeRange, scaleInside } from "../files/sets/member";
import type { PdfSet } from "../files/sets/set";
import { setOptionsOf, standaloneOptions } from "../files/sets/stated";
import type { Options } from "../formulas/options/definitions";
import { parseOptions } from "../formulas/options/parse";
import { resolveOptions } from "../formulas/options/resolve";
import { InputError, short } from "../numerics/errors";
import { quote } from "../tables/cells";
import { type CurveFlags, parseSpan, refuseFlags } from "./flags";

/** The output is one string, of about 20 characters for each value. */
export const COMMAND_LIMITS: Limits = { columns: 1_000_000, values: 20_000_000 };

export function refuseTableFlags(set: PdfSet, flags: CurveFlags): void {
  refuseFlags(flags, ["columns", "table", "roles"], `${set.name} is a set, which takes --flavours and --members`);
}

export function scaleOfSet(set: PdfSet, q: number, flag: string, rounding?: number): number {
  const scale = scaleInside(set.first, q, rounding);
  if (scale !== undefined) return scale;
  throw new InputError(`${flag} is ${short(q)} GeV, but ${set.name} has values ${describeRange(set.first)}.`);
}

export function chooseMembers(set: PdfSet, list: string): number[] {
  const present = new Set(set.members.values());
  const chosen = list.split(",").flatMap((item) => {
    const span = parseSpan(item);
    if (!span) throw new InputError(`--members has ${quote(item)}: give numbers or spans, such as 0 or 1-100.`);
    const missing = span.find((member) => !present.has(member));
    if (missing !== undefined) throw new InputError(`Member ${missing} of ${set.name} is not in the input.`);
    return span;
  });
  return [...new Set(chosen)];
}

export function givesOptions({ options, method }: CurveFlags): boolean {
  return method !== undefined || Object.keys(parseOptions(options)).length > 0;
}

/** A set that does not evolve as transversity is evolved only under options that the user gives. */
export function isInterpolated(check: Check, flags: CurveFlags): boolean {
  return check.verdict === "foreign" && !givesOptions(flags);
}

/** The flags on top of the set's own options. A fitted coupling belongs to its order, so it yields to either. */
export function optionsOver({ best, fitted }: Partial<Check>, flags: CurveFlags): Options {
  const layer = parseOptions(flags.options);
  const namesCoupling = ["order", "alphas", "qref", "lambda", "nf"].some((name) => name in layer);
  const own = best ?? (namesCoupling ? undefined : fitted);
  const options = resolveOptions(flags.options, () => (own ? standaloneOptions(own.options) : ""), flags.method);
  if (options.input === "f") throw new InputError("A set holds x·f(x): leave input=f out.");
  return options;
}

/** `advice` says how to get the set's own options, if they are not what the options in force started from. */
export function warningsOn(check: Check, options: Options, advice?: string): string[] {
  if (check.verdict === "foreign" || (!advice && check.verdict === "rough")) return [describeCheck(check)];
  const judged = judgeOptions(check, setOptionsOf(options));
  if (!judged || judged.fits) return [];
  return [`${judged.text} ${check.best ? (advice ?? "") : describeCheck(check)}`.trim()];
}
