// The Soffer bound, |h1| ≤ (f1 + g1)/2 for each quark and antiquark (Soffer, Phys. Rev. Lett. 74 (1995) 1292).
import { InputError } from "../numerics/errors";
import type { Curve, Description } from "../tables/description";
import { type Flavour, nameOf, QUARK_PIDS } from "../tables/flavours";
import { asXf, centralOf, flavourOf, reachOf, type Source, valuesAt } from "./curve";
import { curveOf } from "./source";

export interface SofferBound {
  /** Where both grids have values. */
  reach: [number, number];
  /** x times the bound, from the central values. */
  at(x: ArrayLike<number>, q: number): Float64Array;
}

/** For each quark of a sum, itself and its antiquark with the sizes of their weights: the bounds add. */
function termsOf({ weights }: Flavour): Flavour[] {
  return QUARK_PIDS.flatMap((quark) => {
    const pids = [quark, -quark].filter((pid) => weights.get(pid));
    const sizes = new Map(pids.map((pid) => [pid, Math.abs(weights.get(pid)!)]));
    return pids.length > 0 ? { name: pids.map(nameOf).join("+"), weights: sizes } : [];
  });
}

function sourcesIn(description: Description<Curve>, symbol: string, terms: Flavour[]): Source[] {
  const content = { ...curveOf(description), notEvolved: `it is ${symbol}` };
  return terms.map((term) => {
    const source = flavourOf({ ...description, content }, term);
    if (!source) throw new InputError(`The table of ${symbol} has no ${term.name}: import it with that flavour.`);
    return centralOf(source);
  });
}

export function sofferBound(f1: Description<Curve>, g1: Description<Curve>, flavour: Flavour): SofferBound {
  const terms = termsOf(flavour);
  const sources = [...sourcesIn(f1, "f1", terms), ...sourcesIn(g1, "g1", terms)];
  const reaches = sources.map((source) => reachOf(source).x);
  return {
    reach: [Math.max(...reaches.map(([low]) => low)), Math.min(...reaches.map(([, high]) => high))],
    at(x, q) {
      const columns = sources.map((source) => asXf(source, x, valuesAt(source, x, q)).central!);
      return columns[0].map((_, row) => columns.reduce((sum, column) => sum + column[row], 0) / 2);
    },
  };
}
