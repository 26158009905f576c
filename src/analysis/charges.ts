// Tensor charges, δq = ∫ (q − q̄) dx, with the numbers of TENSORCHARGE and MOMENT.
import { InputError } from "../numerics/errors";
import { covarianceSources } from "../numerics/statistics/band";
import { type Curve, type Description, type Group, note, type Note, type Uncertainty } from "../tables";
import { type Flavour, nameOf, parseFlavour, QUARK_PIDS } from "../tables/flavours";
import { areLopsided, type BandChoice, bandOf } from "./band";
import { listOf, type Values, valuesLike } from "./columns";
import { scaleVariations } from "./curve";
import { integralsAt, planIntegral, type XRange } from "./integrals";
import {
  asValence,
  curveOf,
  type Given,
  isFlavour,
  isTransversity,
  sharesMembers,
  type Source,
  sourceOf,
} from "./source";

export type { XRange } from "./integrals";

/** The integral of a source, or the difference of two. */
export interface Integrand {
  name: string;
  sources: [Source] | [Source, Source];
}

export interface ChargeChoice extends BandChoice {
  /** Left out, it is the Q₀ of the first source. */
  q?: number;
  /** Left out, all x. */
  range?: XRange;
  /** Whether to vary the renormalisation scale. */
  envelope?: boolean;
}

export interface Charge extends Integrand {
  /** That which was asked for, or the table's own x if the integral cannot be continued below them. */
  range: XRange;
  central: number;
  sigma: number | undefined;
  lower: number | undefined;
  upper: number | undefined;
  /** The share of the central value that comes from outside the table's rows. */
  extrapolated: number;
  /** The least and the greatest central value with mur at ½, 1 and 2. */
  envelope: [number, number] | undefined;
  uncertainty: Uncertainty;
  /** The charge of each member, a number each. */
  values: Values;
}

export interface Charges {
  q: number;
  charges: Charge[];
  notes: Note[];
}

function quarkOf(flavour: Flavour | undefined): string | undefined {
  return QUARK_PIDS.map(nameOf).find((quark) =>
    [quark, `${quark}v`].some((is) => isFlavour(flavour, parseFlavour(is))),
  );
}

/** δu, δd, δu − δd and the rest, as far as these groups give them. Without any q − q̄, their first moments. */
export function integrandsOf(description: Description<Curve>, given: Given = {}, groups?: Group[]): Integrand[] {
  const chosen = groups ?? curveOf(description).groups;
  const repeats = ({ flavour }: Group): boolean =>
    flavour !== undefined &&
    flavour.weights.size === 1 &&
    chosen.some((other) => other.flavour?.weights.size === 2 && quarkOf(other.flavour) === quarkOf(flavour));
  const valences = chosen.flatMap((group) => {
    if (repeats(group)) return [];
    return (group.flavour ? asValence(description, group, given) : sourceOf(description, group, given)) ?? [];
  });
  if (valences.length === 0 || !isTransversity(curveOf(description))) {
    const sources = valences.length > 0 ? valences : chosen.map((group) => sourceOf(description, group, given));
    return sources.map((source) => ({ name: `∫(${source.name})`, sources: [source] }));
  }

  const quarks = valences.map(({ group }) => quarkOf(group.flavour));
  const integrands = valences.map((source, index): Integrand => {
    const quark = quarks[index];
    const isAlone = quark !== undefined && quarks.indexOf(quark) === quarks.lastIndexOf(quark);
    return { name: isAlone ? `δ${quark}` : `δ(${source.name})`, sources: [source] };
  });
  const [u, d] = ["δu", "δd"].map((wanted) => integrands.find(({ name }) => name === wanted));
  if (!u || !d) return integrands;
  const difference: Integrand = { name: "δu − δd", sources: [u.sources[0], d.sources[0]] };
  return [u, d, difference, ...integrands.filter((other) => other !== u && other !== d)];
}

function minus(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, index) => value - b[index]);
}

/** Whether a difference is taken member by member. Otherwise the widths of the two bands add. */
function isMemberwise([first, second]: Source[]): boolean {
  return !second || sharesMembers(first.group, second.group);
}

function combined(sources: Source[], [first, second]: Values[]): [Uncertainty, Values] {
  const [{ uncertainty }] = sources.map(({ group }) => group);
  if (!second) return [uncertainty, first];
  if (isMemberwise(sources)) {
    const central = first.central && second.central && minus(first.central, second.central);
    return [
      uncertainty,
      { central, members: first.members.map((member, index) => minus(member, second.members[index])) },
    ];
  }
  const [a, b] = [first, second].map((values, index) => bandOf(sources[index].group.uncertainty, values));
  const central = minus(a.central, b.central);
  if (!a.lower && !b.lower) return [{ kind: "none" }, { central, members: [] }];
  const members = [
    minus(a.lower ?? a.central, b.upper ?? b.central),
    minus(a.upper ?? a.central, b.lower ?? b.central),
  ];
  return [
    { kind: "errors", errors: [] },
    { central, members },
  ];
}

function chargeOf(integrand: Integrand, q: number, range: XRange | undefined, choice: ChargeChoice): Charge {
  const { sources } = integrand;
  const [uncertainty, values] = combined(
    sources,
    sources.map((source) => integralsAt(source, q, range)),
  );
  const band = bandOf(uncertainty, values, choice);
  const [central, outside] = band.central;
  const varies = choice.envelope && sources.every(({ curve }) => curve.notEvolved === undefined);
  const [first, second] = (varies ? sources : []).map((source) =>
    scaleVariations(source).map((varied) => integralsAt(varied, q, range).central![0]),
  );
  const varied = first?.map((value, index) => value - (second?.[index] ?? 0));
  return {
    ...integrand,
    range: range ?? [0, 1],
    central,
    sigma: band.sigma?.[0],
    lower: band.lower?.[0],
    upper: band.upper?.[0],
    extrapolated: central === 0 ? 0 : outside / central,
    envelope: varied && [Math.min(...varied), Math.max(...varied)],
    uncertainty,
    values: valuesLike(
      values,
      listOf(values).map((pair) => pair.subarray(0, 1)),
    ),
  };
}

function notesOn({ name, uncertainty, central, lower, upper, sigma }: Charge): Note[] {
  const notes: Note[] = [];
  if (lower !== undefined && sigma === undefined) {
    const text = "Without members, a charge's interval is the integral of the band's edges, and those of u and d add.";
    notes.push(note("band", text));
  }
  if (uncertainty.kind === "hessian" && areLopsided(upper! - central, central - lower!)) {
    notes.push(note("band", `The two sides of the error of ${name} differ much, and its sigma is their mean.`));
  }
  return notes;
}

export function integrateAll(integrands: Integrand[], choice: ChargeChoice): Charges {
  const { range } = choice;
  if (range && !(range[0] >= 0 && range[0] < range[1] && range[1] <= 1)) {
    throw new InputError(`The range of x is ${range.join(" to ")}: give two rising numbers from 0 to 1.`);
  }
  const sources = [...new Set(integrands.flatMap((integrand) => integrand.sources))];
  const q = choice.q ?? sources[0].q0;
  const isAlone = sources.length === 1 && !("members" in sources[0].group.uncertainty);
  const plans = new Map(sources.map((source) => [source, planIntegral(source, q, range, isAlone)]));
  const charges = integrands.map((integrand) => {
    // Both terms of a difference are taken over the same x.
    const ranges = integrand.sources.flatMap((source) => [plans.get(source)!.range].filter((own) => own !== undefined));
    const common: XRange = [Math.max(...ranges.map(([from]) => from)), Math.min(...ranges.map(([, to]) => to))];
    return chargeOf(integrand, q, ranges.length > 0 ? common : undefined, choice);
  });

  const notes = [
    ...sources.flatMap((source) => [...source.notes, ...plans.get(source)!.notes]),
    ...charges.flatMap(notesOn),
  ];
  if (!sources.every(({ curve }) => isTransversity(curve))) {
    notes.push(
      note("warning", "The table is not of transversity: these are its first moments, and no tensor charges."),
    );
  } else if (charges.some(({ name }) => name.startsWith("∫"))) {
    const text = "A tensor charge is the integral of q − q̄, which the table does not give: these are first moments.";
    notes.push(note("assumed", text));
  }
  return { q, charges, notes };
}

/** Between the charges, from their members. Undefined unless all have the same ones. */
export function covarianceOf(charges: Charge[], weights?: ArrayLike<number>): number[][] | undefined {
  const [{ group }, ...others] = charges.flatMap(({ sources }) => sources as Source[]);
  const errors = group.uncertainty;
  if (!("members" in errors) || !others.every((other) => sharesMembers(group, other.group))) return undefined;
  const shifts = charges.map(({ values }) =>
    covarianceSources(errors.kind === "replicas" ? values.members : listOf(values), { errors, weights }),
  );
  return shifts.map((a) => shifts.map((b) => a.reduce((sum, [shift], member) => sum + shift * b[member][0], 0)));
}

/** From this power of ten on, a number is shown with an exponent. */
const LARGE_POWER = 5;

/** 0.711 ± 0.021, 0.71 +0.03 −0.02 or 0.7105: two digits of the uncertainty, and as many decimals of the value. */
export function formatCharge({
  central,
  sigma,
  lower,
  upper,
}: Pick<Charge, "central" | "sigma" | "lower" | "upper">): string {
  const power = Math.floor(Math.log10(Math.max(Math.abs(central), sigma ?? 0)));
  if (power >= LARGE_POWER && Number.isFinite(power)) {
    const [c, s, l, u] = [central, sigma, lower, upper].map((value) => value && value / 10 ** power);
    return `(${formatCharge({ central: c!, sigma: s, lower: l, upper: u })})e${power}`;
  }
  const size = sigma ?? (lower === undefined ? 0 : (upper! - lower) / 2);
  const twoDigits = (value: number): number => 1 - Math.floor(Math.log10(Number(Math.abs(value).toPrecision(2))));
  const decimals = Math.min(10, Math.max(0, size === 0 ? twoDigits(central || 1) + 2 : twoDigits(size)));
  const fixed = (value: number): string => value.toFixed(decimals).replace("-", "−");
  if (size === 0) return fixed(central);
  if (sigma !== undefined) return `${fixed(central)} ± ${fixed(sigma)}`;
  const [above, below] = [fixed(upper! - central), fixed(central - lower!)];
  return above === below ? `${fixed(central)} ± ${above}` : `${fixed(central)} +${above} −${below}`;
}
