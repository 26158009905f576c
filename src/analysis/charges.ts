// Tensor charges, δq = ∫ (q − q̄) dx, with the numbers of TENSORCHARGE and MOMENT.
import { InputError, short } from "../numerics/errors";
import { ContinuationError, type Integral, integrateParts } from "../numerics/evolution/integral";
import { momentFactors } from "../numerics/evolution/moment-factor";
import { columnLabel, type Curve, type Description, type Group, type Uncertainty } from "../tables";
import { type Flavour, nameOf, parseFlavour, QUARK_PIDS } from "../tables/flavours";
import { bandOf } from "./band";
import { listOf, type Values, valuesLike } from "./columns";
import { allowedScales, inputOf, inWordsOf, isInterpolated, reachOf, scaleVariations, valuesAtRows } from "./curve";
import { asValence, curveOf, type Given, isFlavour, sharesMembers, type Source, sourceOf } from "./source";
import { textsOf } from "../tables/notes";

export type XRange = [from: number, to: number];

/** The integral of a source, or the difference of two. */
export interface Integrand {
  name: string;
  sources: [Source] | [Source, Source];
}

export interface ChargeChoice {
  /** Left out, it is the Q₀ of the first source. */
  q?: number;
  /** Left out, all x. */
  range?: XRange;
  /** One for each replica. */
  weights?: ArrayLike<number>;
  /** Whether to vary the renormalisation scale. */
  envelope?: boolean;
}

export interface Charge extends Integrand {
  central: number;
  sigma: number | undefined;
  lower: number | undefined;
  upper: number | undefined;
  /** The share of the central value that comes from outside the table's rows. */
  extrapolated: number;
  /** The least and the greatest central value with mur at ½, 1 and 2. */
  envelope: [number, number] | undefined;
  /** The charge of each member, a number each. */
  values: Values;
}

export interface Charges {
  q: number;
  charges: Charge[];
  notes: string[];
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
  if (valences.length === 0) {
    return chosen
      .map((group) => sourceOf(description, group, given))
      .map((source) => ({ name: `∫(${source.name})`, sources: [source] }));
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

/** Whether its first moment over all x evolves by a factor, as TENSORCHARGE has it. */
export function scalesAsMoment(source: Source, range: XRange | undefined): boolean {
  return !range && source.parts.length === 1 && !isInterpolated(source);
}

/** For each column, the whole integral and its extrapolated part. */
function integrate(source: Source, values: Values, [from, to]: XRange): Values {
  const columns = listOf(values);
  try {
    const integrals = inWordsOf(source, () =>
      integrateParts({ x: source.x, columns }, [1], { from, to }, source.options),
    );
    const pair = ([{ total, below, above }]: Integral[]): Float64Array => Float64Array.of(total, below + above);
    return valuesLike(values, integrals.map(pair));
  } catch (error) {
    if (!(error instanceof ContinuationError)) throw error;
    const { uncertainty } = source.group;
    const column = "members" in uncertainty && uncertainty.members[error.column - (values.central ? 1 : 0)];
    const where = column ? `, in ${columnLabel(source.table, column)},` : "";
    const advice = `give a range of x from ${short(reachOf(source).x[0])} on`;
    throw new InputError(`${source.name}${where} ${error.reason.replace(/: [^:]*$/, "")}: ${advice}.`);
  }
}

// Dragging Q changes only the factor.
const firstMoments = new WeakMap<Source, Values>();

function integralsAt(source: Source, q: number, range: XRange | undefined): Values {
  if (!scalesAsMoment(source, range)) return integrate(source, valuesAtRows(source, q), range ?? [0, 1]);
  const [factor] = momentFactors(1, source.q0, allowedScales(source, [q]), source.options);
  if (!firstMoments.has(source)) firstMoments.set(source, integrate(source, inputOf(source), [0, 1]));
  const moments = firstMoments.get(source)!;
  return valuesLike(
    moments,
    listOf(moments).map((pair) => pair.map((value) => factor * value)),
  );
}

function minus(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, index) => value - b[index]);
}

/** Whether a difference is taken member by member. Otherwise the widths of the two bands add. */
export function isMemberwise([first, second]: Source[]): boolean {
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

export function integrateAll(integrands: Integrand[], { range, weights, envelope, ...choice }: ChargeChoice): Charges {
  if (range && !(range[0] >= 0 && range[0] < range[1] && range[1] <= 1)) {
    throw new InputError(`The range of x is ${range.join(" to ")}: give two rising numbers from 0 to 1.`);
  }
  const sources = [...new Set(integrands.flatMap((integrand) => integrand.sources))];
  const q = choice.q ?? sources[0].q0;
  const integrals = new Map(sources.map((source) => [source, integralsAt(source, q, range)]));
  const varies = envelope && sources.every(({ curve }) => curve.notEvolved === undefined);
  const variations = new Map(
    (varies ? sources : []).map((source) => [
      source,
      scaleVariations(source).map((varied) => integralsAt(varied, q, range).central![0]),
    ]),
  );

  const charges = integrands.map((integrand): Charge => {
    const [uncertainty, values] = combined(
      integrand.sources,
      integrand.sources.map((source) => integrals.get(source)!),
    );
    const band = bandOf(uncertainty, values, { weights });
    const [central, outside] = band.central;
    const [first, second] = integrand.sources.map((source) => variations.get(source));
    const varied = first?.map((value, index) => value - (second?.[index] ?? 0));
    return {
      ...integrand,
      central,
      sigma: band.sigma?.[0],
      lower: band.lower?.[0],
      upper: band.upper?.[0],
      extrapolated: central === 0 ? 0 : outside / central,
      envelope: varied && [Math.min(...varied), Math.max(...varied)],
      values: valuesLike(
        values,
        listOf(values).map((pair) => pair.subarray(0, 1)),
      ),
    };
  });

  const notes = textsOf(sources.flatMap((source) => source.notes));
  if (charges.some(({ lower, sigma }) => lower !== undefined && sigma === undefined)) {
    notes.push("Without members, a charge's interval is the integral of the band's edges, and those of u and d add.");
  }
  if (charges.some(({ name }) => name.startsWith("∫"))) {
    notes.push("A tensor charge is the integral of q − q̄, which the table does not give: these are first moments.");
  }
  return { q, charges, notes: [...new Set(notes)] };
}

export function chargesOf(description: Description<Curve>, choice: ChargeChoice & Given = {}): Charges {
  return integrateAll(integrandsOf(description, choice), choice);
}

/** 0.711 ± 0.021, 0.71 +0.03 −0.02 or 0.7105: two digits of the uncertainty, and as many decimals of the value. */
export function formatCharge({
  central,
  sigma,
  lower,
  upper,
}: Pick<Charge, "central" | "sigma" | "lower" | "upper">): string {
  const size = sigma ?? (lower === undefined ? 0 : (upper! - lower) / 2);
  const twoDigits = (value: number): number => 1 - Math.floor(Math.log10(Number(Math.abs(value).toPrecision(2))));
  const decimals = Math.min(10, Math.max(0, size === 0 ? twoDigits(central || 1) + 2 : twoDigits(size)));
  const fixed = (value: number): string => value.toFixed(decimals).replace("-", "−");
  if (size === 0) return fixed(central);
  if (sigma !== undefined) return `${fixed(central)} ± ${fixed(sigma)}`;
  const [above, below] = [fixed(upper! - central), fixed(central - lower!)];
  return above === below ? `${fixed(central)} ± ${above}` : `${fixed(central)} +${above} −${below}`;
}
