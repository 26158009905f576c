import { note, type Note } from "../../tables";
import type { Spill } from "../../tables/cells";
import { type Charge, covarianceOf, integrandsOf, integrateAll, type XRange } from "../charges";
import { chosenSources, openCurve } from "../open/curve";
import type { TableInput } from "../open/table";
import { originOf, type Origin } from "../origin";
import { distinct, resultTable } from "../result";
import type { CallSettings } from "../settings";

export interface ChargeResult {
  /** "u", "d" or "u-d". */
  charge: string;
  /** "δu", "δd" or "δu − δd". */
  name: string;
  value: number;
  /** One standard deviation of the members. */
  sigma?: number;
  /** The members' interval at the level, or the integrals of a band's edges. */
  lower?: number;
  upper?: number;
  /** The x over which it is integrated. */
  range: XRange;
  /** The share of the value that comes from outside the table's rows. */
  extrapolated: number;
  /** With the setting `envelope`: the least and the greatest value with mur at ½, 1 and 2. */
  envelope?: [number, number];
}

export interface ChargesResult {
  name: string;
  /** In GeV. */
  q: number;
  charges: ChargeResult[];
  /** Between the charges, if all have the same members. */
  covariance?: number[][];
  origins: Origin[];
  notes: Note[];
}

const HEADER = ["charge", "Q", "value", "sigma", "lower", "upper", "from x", "to x", "extrapolated"];

export function chargeResult({
  name,
  central,
  sigma,
  lower,
  upper,
  range,
  extrapolated,
  envelope,
}: Charge): ChargeResult {
  const charge = /^δ\w( − δ\w)?$/.test(name) ? name.replaceAll("δ", "").replace(" − ", "-") : name;
  return { charge, name, value: central, sigma, lower, upper, range, extrapolated, envelope };
}

/** δu, δd and δu − δd at Q, which is by default the table's own. */
export function charges(input: TableInput, q: number | undefined, settings: CallSettings): ChargesResult {
  const opened = openCurve(input, settings);
  const groups = settings.text("flavour") && chosenSources(opened, settings).map(({ group }) => group);
  const { level, range } = settings;
  const integrands = integrandsOf(opened.description, settings.given, groups || undefined);
  const found = integrateAll(integrands, { q, range, level, envelope: settings.isOn("envelope") });
  const interval = `${Number((100 * (level ?? 0.68)).toPrecision(6))}% interval`;
  const legend = `sigma is one standard deviation of the members, and lower to upper is their ${interval}.`;
  return {
    name: opened.content.name,
    q: found.q,
    charges: found.charges.map(chargeResult),
    covariance: covarianceOf(found.charges),
    origins: integrands.flatMap(({ sources }) => sources.map(originOf)),
    notes: distinct([
      ...opened.notes,
      ...found.notes,
      ...(found.charges.some(({ sigma }) => sigma !== undefined) ? [note("band", legend)] : []),
    ]),
  };
}

export function chargesTable({ name, q, charges: all, notes }: ChargesResult): Spill {
  const varies = all.some(({ envelope }) => envelope);
  const rows = all.map(({ charge, value, sigma, lower, upper, range, extrapolated, envelope = [] }) => [
    ...[charge, q, value, sigma, lower, upper, ...range, extrapolated, ...envelope],
  ]);
  return resultTable({ name }, notes, [
    [...HEADER, ...(varies ? ["least with mur", "greatest with mur"] : [])],
    ...rows,
  ]);
}
