import type { Curve, Description } from "../../tables";
import { bandOf } from "../band";
import { asXf, reachOf, valuesAt } from "../curve";
import type { CallSettings } from "../settings";
import { type Source, sourceOf, valenceOf } from "../source";

type Band = Record<"central" | "lower" | "upper" | "sigma", number[]>;

/** x·f of one flavour. */
export interface ImpactBand {
  name: string;
  x: number[];
  before: Band;
  after: Band;
  /** σ after over σ before: 1 where there is none. */
  ratio: number[];
}

const SAMPLES = 80;
/** A band is drawn from this share of the points' lowest x. */
const MARGIN = 0.3;

/** The valence quarks, if the curve has both. */
function sourcesOf(description: Description<Curve>, { given }: CallSettings): Source[] {
  const valences = ["u", "d"].flatMap((quark) => valenceOf(description, quark, given) ?? []);
  return valences.length === 2
    ? valences
    : description.content!.groups.map((group) => sourceOf(description, group, given));
}

/** The two curves have the same groups. `lowest` is the points' lowest x. */
export function bandsOf(curves: Description<Curve>[], q: number, lowest: number, settings: CallSettings): ImpactBand[] {
  const [earlier, later] = curves.map((description) => sourcesOf(description, settings));
  return earlier.map((source, index) => {
    const [from, to] = reachOf(source).x;
    const start = Math.max(from, MARGIN * lowest);
    // Even in √x, which serves a linear axis and a logarithmic one.
    const root = (step: number): number => Math.sqrt(start) + (Math.sqrt(to) - Math.sqrt(start)) * (step / SAMPLES);
    const x = Array.from({ length: SAMPLES + 1 }, (_, step) => Math.min(Math.max(root(step) ** 2, start), to));
    const [before, after] = [source, later[index]].map((each): Band => {
      const values = asXf(each, x, valuesAt(each, x, q));
      const { central, lower, upper, sigma } = bandOf(each.group.uncertainty, values, { level: settings.level });
      return { central: [...central], lower: [...lower!], upper: [...upper!], sigma: [...sigma!] };
    });
    const least = 1e-9 * Math.max(...before.sigma);
    const ratio = before.sigma.map((sigma, row) => (sigma > least ? after.sigma[row] / sigma : 1));
    return { name: source.name, x, before, after, ratio };
  });
}
