import { short } from "../../numerics/errors";
import { DEFAULT_LEVEL } from "../../numerics/statistics/band";
import { type Curve, note, type Note } from "../../tables";
import type { Spill } from "../../formulas/cells";
import { type Charge, covarianceOf, type Integrand, integrandsOf, integrateAll, type XRange } from "../charges";
import { chosenSources, openCurve } from "../open/curve";
import type { Opened, TableInput } from "../open/table";
import { originOf, type Origin } from "../origin";
import { distinct, resultTable } from "../result";
import type { CallSettings } from "../settings";
import { groupName } from "../source";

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
  /** That of `lower` and `upper`, as a fraction. */
  level: number;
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

/** A flavour that is a sum of two columns is integrated as that sum. */
function chosenIntegrands(opened: Opened<Curve>, settings: CallSettings): Integrand[] {
  if (settings.text("flavour") === undefined) return integrandsOf(opened.description, settings.given);
  const sources = chosenSources(opened, settings);
  const sums = sources.filter(({ name, group, table }) => name !== groupName(table, group));
  const groups = sources.filter((source) => !sums.includes(source)).map(({ group }) => group);
  const ofSums = sums.map((sum): Integrand => {
    const isValence = sum.parts.every(({ type }) => type === "minus");
    return { name: `${isValence ? "δ" : "∫"}(${sum.name})`, sources: [sum] };
  });
  return [...integrandsOf(opened.description, settings.given, groups), ...ofSums];
}

/** δu, δd and δu − δd at Q, which is by default the table's own. */
export function charges(input: TableInput, q: number | undefined, settings: CallSettings): ChargesResult {
  const opened = openCurve(input, settings);
  const { level, range } = settings;
  const integrands = chosenIntegrands(opened, settings);
  const found = integrateAll(integrands, { q, range, level, envelope: settings.isOn("envelope") });
  return {
    name: opened.content.name,
    q: found.q,
    level: level ?? DEFAULT_LEVEL,
    charges: found.charges.map(chargeResult),
    covariance: covarianceOf(found.charges),
    origins: integrands.flatMap(({ sources }) => sources.map(originOf)),
    notes: distinct([...opened.notes, ...found.notes]),
  };
}

/** The notes, and what the columns of a table of charges mean. */
export function notesWithLegend({
  charges: all,
  level,
  notes,
}: Pick<ChargesResult, "charges" | "level" | "notes">): Note[] {
  const legend = `sigma is one standard deviation of the members, and lower to upper is their ${short(100 * level)}% interval.`;
  return all.some(({ sigma }) => sigma !== undefined) ? [...notes, note("band", legend)] : notes;
}

export function chargesTable(result: ChargesResult): Spill {
  const { name, q, charges: all } = result;
  const varies = all.some(({ envelope }) => envelope);
  const rows = all.map(({ charge, value, sigma, lower, upper, range, extrapolated, envelope = [] }) => [
    ...[charge, q, value, sigma, lower, upper, ...range, extrapolated, ...envelope],
  ]);
  return resultTable({ name }, notesWithLegend(result), [
    [...HEADER, ...(varies ? ["least with mur", "greatest with mur"] : [])],
    ...rows,
  ]);
}
