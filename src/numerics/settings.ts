import { count, InputError, short } from "./errors";

export type Order = "LO" | "NLO" | "NNLO";
export type Method = "mellin" | "hirai" | "vogelsang";
/** minus is q − q̄, plus is q + q̄. */
export type Combination = "minus" | "plus";
/** spacelike is for distributions, timelike for fragmentation functions. */
export type KernelKind = "spacelike" | "timelike";

/** The physics. Masses and scales are in GeV. */
export interface Theory {
  order: Order;
  type: Combination;
  nf: number | "variable";
  mc: number;
  mb: number;
  mt: number;
  alphas: number;
  qref: number;
  /** A number selects the closed-form coupling, and `alphas` and `qref` are then unused. */
  lambda: number | "none";
  nc: number;
}

/** The physics, its variations, and how a table is read and evolved. */
export interface Settings extends Theory {
  method: Method;
  input: "xf" | "f";
  tail: number;
  points: number | "auto";
  steps: number | "auto";
  stepper: "rk4" | "euler";
  zgrid: "auto" | "log" | "linear";
  zpoints: number;
  degree: number | "auto";
  /** The renormalisation scale over the factorisation scale. */
  mur: number;
  kernel: KernelKind;
}

export const DEFAULT_SETTINGS: Readonly<Settings> = Object.freeze({
  order: "NLO",
  type: "minus",
  nf: "variable",
  mc: 1.27,
  mb: 4.18,
  mt: 172.5,
  alphas: 0.118,
  qref: 91.1876,
  lambda: "none",
  nc: 3,
  method: "mellin",
  input: "xf",
  tail: 3,
  points: "auto",
  steps: "auto",
  stepper: "rk4",
  zgrid: "auto",
  zpoints: 1000,
  degree: "auto",
  mur: 1,
  kernel: "spacelike",
});

export const PRESETS = {
  default: {},
  paper: { nf: 4, lambda: 0.231 },
  tparton: { nf: 5 },
} as const satisfies Record<string, Partial<Settings>>;

/** The settings that one source names. */
export type Layer = Partial<Settings> & { preset?: keyof typeof PRESETS };

/** `layer` on top of `base`, without the check that the result is consistent. */
export function applyLayer(base: Readonly<Settings>, { preset, ...named }: Layer): Settings {
  const start = preset ? { ...DEFAULT_SETTINGS, ...PRESETS[preset] } : base;
  const switchesLambdaOff = "alphas" in named || "qref" in named;
  return { ...start, ...(switchesLambdaOff ? { lambda: "none" } : {}), ...named };
}

export function checkOneCoupling(layer: Layer): void {
  if (typeof layer.lambda === "number" && ("alphas" in layer || "qref" in layer)) {
    throw new InputError("In options, lambda and alphas (with qref) each define the coupling: keep one of them.");
  }
}

export const LOOPS: Readonly<Record<Order, number>> = { LO: 1, NLO: 2, NNLO: 3 };

/** Scales and masses, in GeV. */
export const SCALE_RANGE = { min: 1e-6, max: 1e20 } as const;
export const MAX_ALPHAS = 100;

/** The values that a setting takes: some words, a range of numbers, or both. */
export interface Domain {
  words?: readonly string[];
  numbers?: { min: number; max: number; whole?: boolean };
}

export const DOMAINS: Readonly<Record<keyof Settings, Domain>> = {
  order: { words: ["LO", "NLO", "NNLO"] },
  type: { words: ["minus", "plus"] },
  nf: { words: ["variable"], numbers: { min: 0, max: 6, whole: true } },
  mc: { numbers: SCALE_RANGE },
  mb: { numbers: SCALE_RANGE },
  mt: { numbers: SCALE_RANGE },
  alphas: { numbers: { min: 1e-6, max: MAX_ALPHAS } },
  qref: { numbers: SCALE_RANGE },
  lambda: { words: ["none"], numbers: SCALE_RANGE },
  nc: { numbers: { min: 2, max: 1e6, whole: true } },
  method: { words: ["mellin", "hirai", "vogelsang"] },
  input: { words: ["xf", "f"] },
  tail: { numbers: { min: 0, max: 50 } },
  points: { words: ["auto"], numbers: { min: 10, max: 100_000, whole: true } },
  steps: { words: ["auto"], numbers: { min: 1, max: 100_000, whole: true } },
  stepper: { words: ["rk4", "euler"] },
  zgrid: { words: ["auto", "log", "linear"] },
  zpoints: { numbers: { min: 3, max: 100_000, whole: true } },
  degree: { words: ["auto"], numbers: { min: 1, max: 100, whole: true } },
  mur: { numbers: { min: 0.25, max: 4 } },
  kernel: { words: ["spacelike", "timelike"] },
};

export function inDomain(value: unknown, { words, numbers }: Domain): boolean {
  if (typeof value === "string") return words?.includes(value) ?? false;
  if (typeof value !== "number" || !numbers) return false;
  return value >= numbers.min && value <= numbers.max && (!numbers.whole || Number.isInteger(value));
}

export function describeDomain({ words = [], numbers }: Domain): string {
  const parts = [...words];
  if (numbers?.whole) parts.push(`a whole number from ${numbers.min} to ${count(numbers.max)}`);
  else if (numbers === SCALE_RANGE) parts.push("a positive scale in GeV");
  else if (numbers) parts.push(`a number from ${short(numbers.min)} to ${short(numbers.max)}`);
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} or ${parts.at(-1)}` : parts[0];
}

/** Refuses settings that are each valid but cannot hold together. */
export function checkConsistent({ order, method, lambda, nc, nf, mc, mb, mt, mur, kernel }: Settings): void {
  if (mur !== 1 && lambda !== "none") {
    throw new InputError("mur is not defined for the closed-form coupling (lambda): give alphas and qref, or mur=1.");
  }
  if (order === "NNLO") {
    if (method === "vogelsang") {
      throw new InputError("The method vogelsang is defined at LO and NLO only: for NNLO use mellin or hirai.");
    }
    if (lambda !== "none") {
      throw new InputError("The closed-form coupling (lambda) is LO and NLO only: for NNLO give alphas and qref.");
    }
    if (kernel === "timelike") throw new InputError("The timelike kernel is LO and NLO only: set order=NLO.");
    if (nc !== 3) throw new InputError(`NNLO is known for three colours only: set nc=3, not ${nc}, or use NLO.`);
  }
  if (nf === "variable" && !(mc < mb && mb < mt)) {
    throw new InputError(`The masses must rise as mc < mb < mt, but they are ${mc}, ${mb} and ${mt} GeV.`);
  }
}
