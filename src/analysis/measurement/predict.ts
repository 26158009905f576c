// What a curve and each of its members predict for the points.
import { InputError } from "../../numerics/errors";
import { note, type Note } from "../../tables";
import type { Uncertainty } from "../../tables/description";
import { bandOf } from "../band";
import { listOf, type Values, valuesLike } from "../columns";
import { integralsAt, planIntegral } from "../integrals";
import { sharesMembers, type Source } from "../source";
import { type Evolved, evolvedTo } from "./evolved";
import type { Linked } from "./link";

export interface Prediction {
  /** A number for each point. */
  values: Values;
  uncertainty: Uncertainty;
  notes: Note[];
}

/** Each can take an evolution of every member. */
const MAX_CHARGE_SCALES = 20;

/** The places of the points that depend on a source: its charges, or the others. */
function placesUsing({ points, weights }: Linked, source: Source, areCharges: boolean): number[] {
  return [...points.keys()].filter(
    (index) => weights.get(points[index])!.has(source) && (points[index].kind === "charge") === areCharges,
  );
}

/** Each source at the points that have an x. Those that the same points depend on are evolved together. */
function evolveAll(linked: Linked, sources: Source[]): Map<Source, Evolved> {
  const places = sources.map((source) => placesUsing(linked, source, false));
  const evolved = new Map<Source, Evolved>();
  places.forEach((own, at) => {
    if (own.length === 0 || evolved.has(sources[at])) return;
    const alike = sources.filter((_, other) => places[other].join() === own.join());
    const [x, q] = (["x", "q"] as const).map((name) => own.map((index) => linked.points[index][name]!));
    evolvedTo(alike, x, q).forEach((each, index) => evolved.set(alike[index], each));
  });
  return evolved;
}

/** A source's part in each point. */
function partOf(linked: Linked, source: Source, evolved: Evolved | undefined, notes: Note[]): Values {
  const { points, weights } = linked;
  const found: [places: number[], values: Values][] = evolved
    ? [[placesUsing(linked, source, false), evolved.values]]
    : [];
  notes.push(...(evolved?.notes ?? []));
  const charges = placesUsing(linked, source, true);
  const scales = [...new Set(charges.map((index) => points[index].q!))];
  if (scales.length > MAX_CHARGE_SCALES) {
    throw new InputError(
      `The charges are at over ${MAX_CHARGE_SCALES} different scales, which is the limit: use fewer.`,
    );
  }
  for (const scale of scales) {
    const plan = planIntegral(source, scale, undefined);
    const integrals = integralsAt(source, scale, plan.range);
    for (const index of charges) if (points[index].q === scale) found.push([[index], integrals]);
    notes.push(...plan.notes);
  }
  const columns = listOf(found[0][1]).map(() => new Float64Array(points.length));
  for (const [places, values] of found) {
    const factors = places.map((index) => weights.get(points[index])!.get(source)!);
    listOf(values).forEach((column, member) => {
      for (let at = 0; at < places.length; at++) columns[member][places[at]] = factors[at] * column[at];
    });
  }
  return valuesLike(found[0][1], columns);
}

function added(columns: Float64Array[]): Float64Array {
  const sum = columns[0].slice();
  for (const column of columns.slice(1)) for (let row = 0; row < sum.length; row++) sum[row] += column[row];
  return sum;
}

export function predict(linked: Linked): Prediction {
  const { points, weights } = linked;
  const sources = linked.sources.filter((source) => points.some((point) => weights.get(point)!.has(source)));
  if (sources.length === 0) throw new InputError("Every coefficient of the points is 0, so they measure nothing.");
  const notes: Note[] = [];
  const evolved = evolveAll(linked, sources);
  const parts = sources.map((source) => partOf(linked, source, evolved.get(source), notes));
  const [{ group }] = sources;
  if (sources.every((source) => sharesMembers(group, source.group))) {
    const centrals = parts.flatMap(({ central }) => central ?? []);
    const members = parts[0].members.map((_, member) => added(parts.map((part) => part.members[member])));
    const central = centrals.length === parts.length ? added(centrals) : undefined;
    return { values: { central, members }, uncertainty: group.uncertainty, notes };
  }

  const bands = parts.map((part, index) => bandOf(sources[index].group.uncertainty, part));
  const central = added(bands.map((band) => band.central));
  // The edges of two bands do not say how the two move together.
  const isSum = points.some((point) => weights.get(point)!.size > 1);
  const hasBand = bands.some(({ lower }) => lower);
  if (hasBand && isSum)
    notes.push(note("band", "The prediction has no band, as u and d do not have matching members."));
  if (!hasBand || isSum) return { values: { central, members: [] }, uncertainty: { kind: "none" }, notes };
  const edges = (["lower", "upper"] as const).map((side) => added(bands.map((band) => band[side] ?? band.central)));
  const members = [Math.min, Math.max].map((end) => edges[0].map((edge, row) => end(edge, edges[1][row])));
  return { values: { central, members }, uncertainty: { kind: "errors", errors: [] }, notes };
}
