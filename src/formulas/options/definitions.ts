import { type Domain, DOMAINS, PRESETS, type Settings } from "../../numerics/settings";

export type Options = Settings;
export type PresetName = keyof typeof PRESETS;
export type OptionName = keyof Options | "preset";
export type OptionGroup = "common" | "masses" | "coupling" | "table" | "hirai" | "vogelsang";

/** An option, as the formulas read it. */
export interface OptionSyntax extends Domain {
  name: OptionName;
  unit?: "GeV";
  /** Other spellings of its words, in lower case. */
  aliases?: Readonly<Record<string, string>>;
}

interface Description {
  label: string;
  group: OptionGroup;
  help: string;
}

/** An option, as the pane shows it. */
export type OptionDefinition = OptionSyntax & Description;

const IN_GEV = { unit: "GeV" } as const;

/** Every option, in the pane's order, with what its domain does not say. */
const SPELLINGS: Record<OptionName, Omit<OptionSyntax, "name">> = {
  preset: { words: Object.keys(PRESETS) },
  order: { aliases: { 1: "LO", 2: "NLO", 3: "NNLO", n2lo: "NNLO" } },
  type: { aliases: { "-": "minus", "+": "plus" } },
  nf: {},
  mc: IN_GEV,
  mb: IN_GEV,
  mt: IN_GEV,
  alphas: {},
  qref: IN_GEV,
  lambda: IN_GEV,
  nc: {},
  mur: {},
  kernel: { aliases: { "space-like": "spacelike", "time-like": "timelike" } },
  method: { aliases: { t: "hirai", m: "vogelsang" } },
  input: {},
  tail: {},
  points: {},
  steps: {},
  stepper: {},
  zgrid: {},
  zpoints: {},
  degree: {},
};

const DESCRIPTIONS: Record<OptionName, Description> = {
  preset: {
    label: "Preset",
    group: "common",
    help: "Resets every option: paper is nf=4 with lambda=0.231, and tparton is nf=5.",
  },
  order: {
    label: "Order",
    group: "common",
    help: "The perturbative order of the kernel and of the coupling.",
  },
  type: {
    label: "Type",
    group: "common",
    help: "minus is quark − antiquark (valence), plus is quark + antiquark. They differ from NLO on.",
  },
  nf: {
    label: "Flavours",
    group: "common",
    help: "A fixed number of flavours, or variable: 3, and one more at each mass.",
  },
  mc: { label: "Charm mass", group: "masses", help: "The MS-bar mass, above which there are 4 flavours." },
  mb: {
    label: "Bottom mass",
    group: "masses",
    help: "The MS-bar mass, above which there are 5 flavours.",
  },
  mt: { label: "Top mass", group: "masses", help: "The MS-bar mass, above which there are 6 flavours." },
  alphas: { label: "Coupling αs", group: "coupling", help: "αs at the reference scale, from which it is integrated." },
  qref: { label: "Reference scale", group: "coupling", help: "The scale Q at which αs is given." },
  lambda: {
    label: "Λ",
    group: "coupling",
    help: "A number selects the paper's closed-form coupling. With variable nf it is the four-flavour Λ.",
  },
  nc: { label: "Colours", group: "coupling", help: "The number of colours. NNLO needs 3." },
  mur: {
    label: "Scale ratio μR/μF",
    group: "coupling",
    help: "The renormalisation scale over the factorisation scale. ½, 1 and 2 show the theory's uncertainty.",
  },
  kernel: {
    label: "Kernel",
    group: "table",
    help: "spacelike for distributions, or timelike for chiral-odd fragmentation functions, with z for x.",
  },
  method: {
    label: "Method",
    group: "common",
    help: "mellin and hirai give the exact solution, vogelsang the paper's truncated one.",
  },
  input: { label: "Table holds", group: "table", help: "xf for tables of x·f(x), f for tables of f(x), in and out." },
  tail: {
    label: "Tail power",
    group: "table",
    help: "A table that stops short of x = 1 goes on as (1−x) to this power.",
  },
  points: { label: "Points in x", group: "hirai", help: "The size of the grid in x, the paper's N_x." },
  steps: { label: "Steps in t", group: "hirai", help: "The number of steps in t = ln Q², the paper's N_t." },
  stepper: { label: "Stepper", group: "hirai", help: "Fourth-order Runge–Kutta steps, or the paper's Euler steps." },
  zgrid: {
    label: "Grid in z",
    group: "hirai",
    help: "log or linear selects the paper's Simpson rule for the convolution.",
  },
  zpoints: { label: "Points in z", group: "hirai", help: "The number of points of that Simpson rule." },
  degree: {
    label: "Cohen degree",
    group: "vogelsang",
    help: "A number selects the paper's Cohen inversion of that degree.",
  },
};

export const OPTION_SYNTAX: readonly OptionSyntax[] = (Object.keys(SPELLINGS) as OptionName[]).map((name) => ({
  name,
  ...(name === "preset" ? {} : DOMAINS[name]),
  ...SPELLINGS[name],
}));

/** Marked pure, so that functions.js, which has a limit on its size, goes without these words. */
export const OPTION_DEFINITIONS: readonly OptionDefinition[] = /* @__PURE__ */ OPTION_SYNTAX.map((syntax) => ({
  ...syntax,
  ...DESCRIPTIONS[syntax.name],
}));
