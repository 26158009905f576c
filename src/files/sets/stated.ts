import type { Options } from "../../formulas/options/definitions";
import { formatOptions } from "../../formulas/options/format";
import { resolveOptions } from "../../formulas/options/resolve";
import { DEFAULT_SETTINGS, type Order, type Theory } from "../../numerics/settings";
import { unlessRefused } from "../refusals";
import { type Info, infoNumber, infoNumbers, infoText } from "./info";

/** The options that a set decides. The type is up to the flavour. */
export type SetOptions = Omit<Theory, "type"> & Pick<Options, "method" | "mur" | "kernel">;
type Coupling = Pick<Theory, "alphas" | "qref" | "lambda">;

/** OrderQCD counts from 0. */
export const ORDERS: readonly Order[] = ["LO", "NLO", "NNLO"];
/** The key under which our own sets record their options, since LHAPDF's keys cannot hold them all. */
export const OWN_OPTIONS_KEY = "TPartonOptions";
/** And the flavours that they were made from, since a set keeps only quarks and antiquarks. */
export const OWN_FLAVOURS_KEY = "TPartonFlavours";
/** The masses of c, b and t in a set that never switches them on. */
export const NEVER = [1e7, 1e8, 1e9];

export function setOptionsOf(options: Options): SetOptions {
  const { order, nf, mc, mb, mt, alphas, qref, lambda, nc, mur, kernel } = options;
  // Of the methods, only the choice between the exact and the truncated solution is physics.
  const method = options.method === "hirai" ? "mellin" : options.method;
  return { order, nf, mc, mb, mt, alphas, qref, lambda, nc, mur, kernel, method };
}

/** Text that gives these options whatever the workbook's are. It always names the order, and never the type. */
export function standaloneOptions(options: Partial<Options>): string {
  const { order, type, input } = DEFAULT_SETTINGS;
  const rest = formatOptions({ ...DEFAULT_SETTINGS, ...options, order, type, input });
  return ["preset=default", `order=${options.order ?? order}`, rest].filter(Boolean).join("; ");
}

/** Whole options, through the one validator: a file can state anything. */
export function validated(options: Partial<Options>): Options {
  return resolveOptions(formatOptions({ ...DEFAULT_SETTINGS, ...options }));
}

function positive(info: Info, key: string): number | undefined {
  const value = infoNumber(info, key);
  return value !== undefined && value > 0 ? value : undefined;
}

type FlavourScheme = Pick<Theory, "nf" | "mc" | "mb" | "mt">;

/** With the prefix AlphaS_, that of the coupling, whose keys each fall back on the set's. A threshold wins over a mass. */
function flavourScheme(info: Info, prefix: string): FlavourScheme {
  const first = <T>(read: (info: Info, key: string) => T | undefined, key: string): T | undefined =>
    read(info, prefix + key) ?? read(info, key);
  const most = first(infoNumber, "NumFlavors");
  const isFixed = most !== undefined && (first(infoText, "FlavorScheme")?.toLowerCase() === "fixed" || most <= 3);
  const { mc, mb, mt } = DEFAULT_SETTINGS;
  if (isFixed) return { nf: most, mc, mb, mt };
  const [charm, bottom, top] = ["Charm", "Bottom", "Top"].map((quark, index) =>
    index + 4 > (most ?? 6)
      ? NEVER[index]
      : (first(positive, `Threshold${quark}`) ?? first(positive, `M${quark}`) ?? [mc, mb, mt][index]),
  );
  return { nf: "variable", mc: charm, mb: bottom, mt: top };
}

/** We have one scheme for the coupling and the kernels. Where a set has two, the coupling's matters more. */
function flavourSchemes(info: Info): FlavourScheme[] {
  const [ofCoupling, ofSet] = ["AlphaS_", ""].map((prefix) => flavourScheme(info, prefix));
  return JSON.stringify(ofCoupling) === JSON.stringify(ofSet) ? [ofSet] : [ofCoupling, ofSet];
}

/** Each way in which the set states its coupling, the one that it means first. They do not always agree. */
function couplings(info: Info, nf: Theory["nf"]): Coupling[] {
  const integrated = (alphas?: number, qref?: number): Coupling[] =>
    alphas && qref ? [{ alphas, qref, lambda: "none" }] : [];
  const [scales, values] = [infoNumbers(info, "AlphaS_Qs"), infoNumbers(info, "AlphaS_Vals")];
  // Near 10 GeV the table is clear of the thresholds, and of the freezing that some sets apply at low Q.
  const node = scales.findLastIndex((q, index) => index === 0 || q <= 10);
  const lambda = positive(info, `AlphaS_Lambda${nf === "variable" ? 4 : nf}`);
  const closedForm = lambda ? [{ alphas: DEFAULT_SETTINGS.alphas, qref: DEFAULT_SETTINGS.qref, lambda }] : [];
  const others = [
    ...integrated(positive(info, "AlphaS_Reference"), positive(info, "AlphaS_MassReference")),
    ...integrated(positive(info, "AlphaS_MZ"), positive(info, "MZ") ?? DEFAULT_SETTINGS.qref),
    ...(scales.length === values.length ? integrated(values[node], scales[node]) : []),
  ];
  return infoText(info, "AlphaS_Type") === "analytic" ? [...closedForm, ...others] : [...others, ...closedForm];
}

function ownOptions(info: Info): SetOptions[] {
  const text = infoText(info, OWN_OPTIONS_KEY);
  // If they are refused, as a later version's may be, LHAPDF's own keys still hold.
  const options = text ? unlessRefused(() => resolveOptions(text)) : undefined;
  return options ? [setOptionsOf(options)] : [];
}

/** The readings of a set's metadata as our options, the plainest first. None if it states no order or no coupling. */
export function statedOptions(info: Info): SetOptions[] {
  const order = ORDERS[infoNumber(info, "OrderQCD") ?? infoNumber(info, "AlphaS_OrderQCD") ?? -1];
  if (!order) return [];
  const readings = flavourSchemes(info).flatMap((scheme) =>
    couplings(info, scheme.nf).map((coupling): SetOptions => ({
      ...setOptionsOf(DEFAULT_SETTINGS),
      order,
      ...scheme,
      ...coupling,
    })),
  );
  return [...ownOptions(info), ...readings.filter((reading) => unlessRefused(() => validated(reading)))];
}
