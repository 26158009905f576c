// What the points would change: the replicas' bands and tensor charges, before and after reweighting.
import { InputError } from "../../numerics/errors";
import type { Curve, Description } from "../../tables/description";
import { type Band, bandOf } from "../band";
import { type Charge, type Integrand, integrandsOf, integrateAll } from "../charges";
import { asXf, type Given, reachOf, type Source, valuesAt } from "../curve";
import { sharesMembers } from "../source";
import { type Comparison, sourcesOf } from "./compare";

/** With fewer, each 16% tail of a band rests on less than eight replicas. */
export const FEW_REPLICAS = 50;
const SAMPLES = 80;
/** A band is drawn from this share of the points' lowest x. */
const MARGIN = 0.3;

export interface Impact {
  q: number;
  /** x·f, before and after. */
  bands: { source: Source; x: number[]; before: Band; after: Band }[];
  charges: (Integrand & { before: Charge; after: Charge })[];
  notes: string[];
}

function bandsOf(source: Source, q: number, lowest: number, [equal, weights]: Float64Array[]): Impact["bands"][number] {
  const [from, to] = reachOf(source).x;
  const start = Math.max(from, MARGIN * lowest);
  // Even in √x, which serves a linear axis and a logarithmic one.
  const root = (step: number): number => Math.sqrt(start) + (Math.sqrt(to) - Math.sqrt(start)) * (step / SAMPLES);
  const x = Array.from({ length: SAMPLES + 1 }, (_, step) => Math.min(Math.max(root(step) ** 2, start), to));
  const values = asXf(source, x, valuesAt(source, x, q));
  const band = (of: Float64Array): Band => bandOf(source.group.uncertainty, values, { weights: of });
  return { source, x, before: band(equal), after: band(weights) };
}

/**
 * The charges are those of the curve's table. Replica n of u and replica n of d are one fit, so they share a weight;
 * a table with several fits has no δu, and then only what was compared is reweighted.
 */
export function impactOf(comparison: Comparison, description: Description<Curve>, q: number, given?: Given): Impact {
  const { weights } = comparison.reweighting!;
  const equal = weights.map(() => 1);
  const fits = ({ group: { uncertainty } }: Source): boolean =>
    uncertainty.kind === "replicas" && uncertainty.members.length === weights.length;
  const compared = sourcesOf(comparison.theory);
  const integrands = integrandsOf(description, given).filter(
    ({ name, sources }) =>
      sources.every((source) => fits(source) && sharesMembers(source.group, sources[0].group)) &&
      (/^δ[ud]/.test(name) || compared.some(({ group }) => group === sources[0].group)),
  );
  const sources = compared.length > 0 ? compared : [...new Set(integrands.flatMap((integrand) => integrand.sources))];
  if (sources.length === 0) {
    throw new InputError(
      `${description.table.naming.table} has no u or d with as many replicas as the prediction, ${weights.length}.`,
    );
  }
  const lowest = Math.min(...comparison.points.map(({ x }) => x));
  const bands = sources.map((source) => bandsOf(source, q, lowest, [equal, weights]));
  if (integrands.length === 0) return { q, bands, charges: [], notes: [] };
  try {
    const [before, after] = [equal, weights].map((of) => integrateAll(integrands, { q, weights: of }));
    const charges = integrands.map((integrand, index) => ({
      ...integrand,
      before: before.charges[index],
      after: after.charges[index],
    }));
    return {
      q,
      bands,
      charges,
      notes: before.notes.map(({ text }) => text).filter((note) => !comparison.notes.includes(note)),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { q, bands, charges: [], notes: [`There are no tensor charges: ${error.message}`] };
  }
}
