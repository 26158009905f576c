// Sources at the x and Q of points. An edit of a point's value or error must not evolve a whole set again.
import type { Curve, Note } from "../../tables";
import { listOf, type Values } from "../columns";
import { valuesOfEach } from "../curve";
import { coarsenessOfEach } from "../resolution";
import type { Source } from "../source";

export interface Evolved {
  /** Not to be changed. */
  values: Values;
  notes: Note[];
}

/** Several formulas may compare with one curve. */
const KEPT = { results: 6, numbers: 1_000_000 };
/** A curve never changes: an edit of its cells or labels makes another. */
const kept = new WeakMap<Curve, Map<string, Evolved[]>>();

/** All else that a source's values and notes rest on. */
function basisOf({ curve: { groups }, group, partner, name, parts, options, q0 }: Source): unknown {
  return [groups.indexOf(group), partner && groups.indexOf(partner), name, parts, options, q0];
}

function evolve(sources: Source[], x: number[], q: number[]): Evolved[] {
  const [all, notes] = [valuesOfEach(sources, x, q), coarsenessOfEach(sources, x, q)];
  return all.map((values, index) => ({ values, notes: notes[index] }));
}

/** The sources are whole, and of one curve. */
export function evolvedTo(sources: Source[], x: number[], q: number[]): Evolved[] {
  const [{ curve }] = sources;
  const key = JSON.stringify([sources.map(basisOf), x, q]);
  const results = kept.get(curve) ?? new Map<string, Evolved[]>();
  const evolved = results.get(key) ?? evolve(sources, x, q);
  if (x.length * evolved.flatMap(({ values }) => listOf(values)).length <= KEPT.numbers) {
    results.delete(key);
    kept.set(curve, new Map([...results.set(key, evolved)].slice(-KEPT.results)));
  }
  return evolved;
}
