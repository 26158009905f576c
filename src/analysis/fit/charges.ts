// A fit's charges, and how much of each the points do not see.
import { unlessRefused } from "../../files/refusals";
import type { InputError } from "../../numerics/errors";
import { type Curve, type Description, note, type Note } from "../../tables";
import { covarianceOf, formatCharge, integrandsOf, integrateAll } from "../charges";
import { centralOf, type Source } from "../curve";
import { integralsAt } from "../integrals";
import type { Linked } from "../measurement/link";
import type { CallSettings } from "../settings";
import { chargeResult, type ChargeResult } from "../verbs/charges";

/** δu, δd and δu − δd at one scale. There are none if the curve has none, and a note then says why. */
export interface ChargeSet<Charge = ChargeResult> {
  charges: Charge[];
  /** Between the charges, for their ellipse. */
  covariance?: number[][];
  notes: Note[];
}

export interface FittedCharge extends ChargeResult {
  /** The share that lies outside the x of the points that depend on it. */
  outside: number;
}

export function chargeText({ value, sigma, lower, upper }: ChargeResult): string {
  return formatCharge({ central: value, sigma, lower, upper });
}

export function chargeSetOf(
  description: Description<Curve>,
  q: number,
  settings: CallSettings,
  range = settings.range,
): ChargeSet {
  const { given, level } = settings;
  const refusals: InputError[] = [];
  const found = unlessRefused(() => integrateAll(integrandsOf(description, given), { q, level, range }), refusals);
  if (!found) return { charges: [], notes: [note("warning", `There are no tensor charges. ${refusals[0].message}`)] };
  return { charges: found.charges.map(chargeResult), covariance: covarianceOf(found.charges), notes: found.notes };
}

function integralAmongPoints(
  source: Source,
  { points, weights }: Linked,
  q: number,
  [from, to]: ChargeResult["range"],
): number {
  const x = points.flatMap((point) => {
    const depends = [...weights.get(point)!].some(
      ([{ group, partner }, weight]) => weight !== 0 && [group.name, partner?.name].includes(source.group.name),
    );
    return depends ? (point.x ?? []) : [];
  });
  const [low, high] = [Math.max(Math.min(...x), from), Math.min(Math.max(...x), to)];
  return low < high ? integralsAt(centralOf(source), q, [low, high]).central![0] : 0;
}

export function fittedCharges(
  description: Description<Curve>,
  linked: Linked,
  q: number,
  settings: CallSettings,
): ChargeSet<FittedCharge> {
  const found = chargeSetOf(description, q, settings);
  const integrands = integrandsOf(description, settings.given);
  const charges = found.charges.map((charge) => {
    const { sources } = integrands.find(({ name }) => name === charge.name)!;
    const [first, second = 0] = sources.map((source) => integralAmongPoints(source, linked, q, charge.range));
    return { ...charge, outside: charge.value === 0 ? 0 : 1 - (first - second) / charge.value };
  });
  return { ...found, charges };
}
