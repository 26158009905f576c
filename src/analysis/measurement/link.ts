// Which sources of a curve each point depends on.
import { InputError } from "../../numerics/errors";
import { note, type Note } from "../../tables";
import type { Curve } from "../../tables/description";
import { type Flavour, nameOf, QUARK_PIDS, typeOf } from "../../tables/flavours";
import { chosenSources, groupsNamed } from "../open/curve";
import type { Opened } from "../open/table";
import type { CallSettings } from "../settings";
import { flavourOf, groupName, isTransversity, type Source, sourceOf, valenceOf } from "../source";
import { leaveOut, type Measurement, type Point, type PointsTable } from "./points";
import { withinReach } from "./reach";

/** For each source that it depends on, the factor of its value, or of its integral if the point is a charge. */
export type Weights = Map<Source, number>;

/** The points that a curve reaches, each as a sum over its sources. */
export interface Linked extends Measurement {
  sources: Source[];
  weights: Map<Point, Weights>;
}

const LISTED = 12;

const quarksOf = ({ weights }: Flavour): string => QUARK_PIDS.map((pid) => Math.sign(weights.get(pid) ?? 0)).join();

/** Finds the sources of the points' terms, each once. Two flavours are never averaged, and none is taken by chance. */
class Linker {
  readonly notes: Note[] = [];
  private readonly found = new Map<string, Source | undefined>();
  private readonly chosen: Source | undefined;

  constructor(
    private readonly curve: Opened<Curve>,
    private readonly settings: CallSettings,
    hasValues: boolean,
  ) {
    const isOne = hasValues && (settings.text("flavour") !== undefined || curve.content.groups.length === 1);
    const sources = isOne ? chosenSources(curve, settings) : [];
    if (sources.length > 1) throw this.ambiguity();
    [this.chosen] = sources;
  }

  private once(key: string, find: () => Source | undefined): Source | undefined {
    if (!this.found.has(key)) this.found.set(key, find());
    return this.found.get(key);
  }

  private ambiguity(): InputError {
    const { table, content } = this.curve;
    const names = content.groups.slice(0, LISTED).map((group) => groupName(table, group));
    const setting = this.settings.spell(content.groups.every(({ name }) => name) ? "flavour" : "columns");
    return new InputError(
      `${table.naming.table} holds several curves (${names.join(", ")}): choose one with ${setting}.`,
    );
  }

  /** As valence quarks where it is made of them, so that u and d are each evolved once. */
  private sum(flavour: Flavour): [Source, number][] | undefined {
    const { description } = this.curve;
    const { given } = this.settings;
    const quarks = typeOf([flavour]) === "minus" ? QUARK_PIDS.filter((pid) => flavour.weights.get(pid)) : [];
    const valences = quarks.map((pid) => this.once(`${pid}`, () => valenceOf(description, nameOf(pid), given)));
    if (quarks.length > 0 && !valences.includes(undefined)) {
      return valences.map((source, index) => [source!, flavour.weights.get(quarks[index])!]);
    }
    const whole = this.once(flavour.name, () => flavourOf(description, flavour, given));
    return whole && [[whole, 1]];
  }

  /** Undefined for a column of values beside others, of a flavour that the curve is not. */
  private value({ from: { content }, terms: [{ flavour }], columns }: Point): [Source, number][] | undefined {
    const { chosen, curve, settings } = this;
    const own = chosen?.group.flavour;
    const differs = flavour && own && quarksOf(flavour) !== quarksOf(own);
    if (chosen && content.others.length > 0 && (own ? differs : columns.value !== content.value)) return undefined;
    if (differs)
      this.notes.push(note("warning", `The points are headed ${flavour.name}, but the curve is ${chosen.name}.`));
    if (chosen) return [[chosen, 1]];
    const groups = flavour ? groupsNamed(curve.content, flavour.name) : [];
    if (groups.length === 1) {
      return [[this.once(`column ${flavour!.name}`, () => sourceOf(curve.description, groups[0], settings.given))!, 1]];
    }
    const sum = flavour && groups.length === 0 ? this.sum(flavour) : undefined;
    if (!sum && content.others.length === 0) throw this.ambiguity();
    return sum;
  }

  weightsOf(point: Point): Weights | undefined {
    const { kind, terms, x, from } = point;
    const weights: Weights = new Map();
    for (const { flavour, coefficient } of terms) {
      const sources = kind === "value" ? this.value(point) : this.sum(flavour!);
      if (!sources && kind === "value") return undefined;
      if (!sources && coefficient === 0) continue;
      if (!sources) {
        throw new InputError(
          `${from.table.naming.table} needs the transversity ${flavour!.name}, and ${this.curve.table.naming.table} ` +
            "has no such column: head each column with its flavour, such as u-ubar and d-dbar.",
        );
      }
      for (const [source, weight] of sources) {
        // A coefficient is of x·h1. Values that do not say what they are, are taken as the curve's are.
        const { input } = source.options;
        const power =
          kind === "charge"
            ? 0
            : Number((kind === "sum" ? "xf" : (from.content.input ?? input)) === "xf") - Number(input === "xf");
        weights.set(source, (weights.get(source) ?? 0) + coefficient * weight * (x ?? 1) ** power);
      }
    }
    return weights;
  }
}

function warningsOn({ content }: PointsTable, { options, curve }: Source): Note[] {
  const texts = [
    options.input === "f" && !content.input && "The values are taken as f and not x·f, like the curve's.",
    (content.z ?? content.mh) &&
      options.kernel === "spacelike" &&
      isTransversity(curve) &&
      "The points have z or Mh, as an asymmetry does, but are taken as values of the curve itself.",
  ];
  return texts.flatMap((text) => (typeof text === "string" ? note("warning", text) : []));
}

export function link(measurement: Measurement, curve: Opened<Curve>, settings: CallSettings): Linked {
  const linker = new Linker(
    curve,
    settings,
    measurement.points.some(({ kind }) => kind === "value"),
  );
  const weights = new Map(measurement.points.map((point) => [point, linker.weightsOf(point)!]));
  const others = measurement.points.filter((point) => !weights.get(point));
  const flavours = [...new Set(others.map(({ terms }) => terms[0].flavour?.name))].join(", ");
  let kept = leaveOut(
    measurement,
    (point) => !weights.get(point),
    `the curve is not ${flavours}, the values of that in`,
  );
  const sources = [...new Set(kept.points.flatMap((point) => [...weights.get(point)!.keys()]))];
  for (const source of sources) kept = withinReach(kept, source, (point) => weights.get(point)!.has(source));

  const notes = [...kept.notes, ...linker.notes, ...sources.flatMap((source) => source.notes)];
  for (const table of kept.tables) {
    const point = kept.points.find(({ from, kind }) => from === table && kind === "value");
    if (point) notes.push(...[...weights.get(point)!.keys()].flatMap((source) => warningsOn(table, source)));
  }
  if (kept.points.some(({ kind }) => kind !== "value")) {
    if (!isTransversity(curve.content))
      throw new InputError(`${curve.table.naming.table} is not of transversity: give a curve that is.`);
    if (sources.some(({ options }) => options.input === "f")) {
      notes.push(note("assumed", "The transversity is taken as f (input=f), and is multiplied by x."));
    }
  }
  return { ...kept, notes, sources, weights };
}
