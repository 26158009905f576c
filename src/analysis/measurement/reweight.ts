// What the points would change, by weighting each replica with exp(−χ²/2). It is the cross-check of profiling.
import { unlessRefused } from "../../files/refusals";
import { InputError } from "../../numerics/errors";
import { chi2Of } from "../../numerics/statistics/chi2";
import { effectiveNumber, weightsOf } from "../../numerics/statistics/weights";
import { note, type Note } from "../../tables";
import type { Curve } from "../../tables/description";
import { bandOf } from "../band";
import { integrandsOf, integrateAll } from "../charges";
import type { Opened } from "../open/table";
import type { CallSettings } from "../settings";
import type { Source } from "../source";
import { chargeResult, type ChargeResult } from "../verbs/charges";
import { dataOf } from "./errors";
import type { Measurement } from "./points";
import type { Prediction } from "./predict";

/** With fewer, each 16% tail of a band rests on less than eight replicas. */
export const FEW_REPLICAS = 50;
/** The scale of the charges, in GeV, unless another is given. Lattice results are at it. */
export const USUAL_SCALE = 2;

export interface Reweighting {
  weights: number[];
  effective: number;
  /** The prediction at the points, afterwards. */
  band: Record<"central" | "lower" | "upper", number[]>;
  q: number;
  /** Undefined without a curve. */
  charges?: { name: string; before: ChargeResult; after: ChargeResult }[];
}

/** The curve, and those of its sources that were compared. */
interface Compared {
  curve: Opened<Curve>;
  sources: Source[];
}

/**
 * Replica n of u and replica n of d are one fit, so they share a weight. A table with several fits has no δu, and then
 * only what was compared is reweighted.
 */
function chargesOf(
  { curve, sources: compared }: Compared,
  weights: Float64Array,
  q: number,
  settings: CallSettings,
): { charges: Reweighting["charges"]; notes: Note[] } {
  const fits = ({ group: { uncertainty } }: Source): boolean =>
    uncertainty.kind === "replicas" && uncertainty.members.length === weights.length;
  const integrands = integrandsOf(curve.description, settings.given).filter(
    ({ name, sources }) =>
      sources.every(fits) && (/^δ[ud]/.test(name) || compared.some(({ group }) => group === sources[0].group)),
  );
  if (integrands.length === 0 && compared.length > 0) return { charges: [], notes: [] };
  if (integrands.length === 0) {
    const name = curve.table.naming.table;
    throw new InputError(`${name} has no u or d with as many replicas as the prediction, ${weights.length}.`);
  }
  const refusals: InputError[] = [];
  const [before, after] =
    unlessRefused(
      () => [weights.map(() => 1), weights].map((of) => integrateAll(integrands, { q, weights: of })),
      refusals,
    ) ?? [];
  if (!before) return { charges: [], notes: [note("left out", `There are no tensor charges: ${refusals[0].message}`)] };
  const charges = before.charges.map((charge, index) => ({
    name: charge.name,
    before: chargeResult(charge),
    after: chargeResult(after.charges[index]),
  }));
  return { charges, notes: before.notes };
}

/** `q` is the scale of the charges. */
export function reweightAt(
  q: number,
  measurement: Measurement,
  { values, uncertainty }: Prediction,
  compared: Compared | undefined,
  settings: CallSettings,
): { result: Reweighting; notes: Note[] } {
  if (uncertainty.kind !== "replicas") {
    throw new InputError("Only replicas can be reweighted, and this prediction has none.");
  }
  // All members share the errors of the central prediction, as with NNPDF's t0.
  const data = dataOf(measurement, bandOf(uncertainty, values).central, settings);
  const weights = weightsOf(chi2Of(values.members, data.values, data.errors));
  const effective = effectiveNumber(weights);
  const { central, lower, upper } = bandOf(uncertainty, values, { weights, level: settings.level });
  const { charges, notes = [] } = compared ? chargesOf(compared, weights, q, settings) : {};
  const warnings = [
    ...(effective < FEW_REPLICAS
      ? [
          `Fewer than ${FEW_REPLICAS} effective replicas are too few to trust: take the impact by profiling, or fit anew.`,
        ]
      : []),
    "Points that are already in the fit must not be used again: they would count twice.",
  ];
  const band = { central: [...central], lower: [...lower!], upper: [...upper!] };
  return {
    result: { weights: [...weights], effective, band, q, charges },
    notes: [...notes, ...warnings.map((warning) => note("warning", warning))],
  };
}

/** Undefined unless the setting `reweight` is yes, or the scale of the charges. */
export function reweight(
  measurement: Measurement,
  prediction: Prediction,
  compared: Compared | undefined,
  settings: CallSettings,
): ReturnType<typeof reweightAt> | undefined {
  const text = settings.text("reweight")?.toLowerCase() ?? "no";
  if (["no", "false"].includes(text)) return undefined;
  const q = ["yes", "true"].includes(text) ? USUAL_SCALE : settings.scale("reweight")!;
  return reweightAt(q, measurement, prediction, compared, settings);
}
