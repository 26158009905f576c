// A described curve as the columns of a set.
import { listOf } from "../columns";
import { inputOf, reachOf, type Source, valuesAt } from "../curve";
import { isFlavour } from "../source";
import type { SetRequest } from "../../files/export/plan";
import { InputError, short } from "../../numerics/errors";
import type { Group } from "../../tables/description";
import { parseFlavour, QUARK_PIDS, usualFlavours } from "../../tables/flavours";

/** The flavours that a set's column can hold. */
export const SET_FLAVOURS = usualFlavours(QUARK_PIDS);

export interface Chosen {
  source: Source;
  /** One of SET_FLAVOURS. */
  flavour: string;
}

/** The group's flavour as one of SET_FLAVOURS, or "". */
export function setFlavourOf({ flavour }: Group): string {
  return SET_FLAVOURS.find((name) => isFlavour(flavour, parseFlavour(name))) ?? "";
}

/** A curve's name, as far as LHAPDF takes it. */
export function setNameFor(name: string): string {
  return (
    name
      .replace(/[^\w.+-]+/g, "_")
      .replace(/^[_.+-]+|_+$/g, "")
      .slice(0, 64) || "Transversity"
  );
}

function ensembleOf({ central, uncertainty }: Group): Pick<SetRequest, "ensemble" | "level"> {
  if ("level" in uncertainty) return { ensemble: uncertainty.kind, level: uncertainty.level };
  return { ensemble: uncertainty.kind === "replicas" && central === undefined ? "mean" : "replicas" };
}

/** What the set's members will be, for the user. */
export function describeMembers({ central, uncertainty }: Group): string {
  if ("level" in uncertainty) {
    return `The members are the central one and ${uncertainty.kind} ones, at ${short(100 * uncertainty.level)}%.`;
  }
  if (uncertainty.kind === "replicas") {
    return `The members are ${central === undefined ? "the mean" : "the central one"} and the replicas.`;
  }
  return `The set has one member${uncertainty.kind === "none" ? "" : ": a band without members is left out"}.`;
}

function checkAlike(chosen: Chosen[]): void {
  const [{ source: first }] = chosen;
  chosen.forEach(({ source, flavour }, index) => {
    const twin = chosen.slice(0, index).find((other) => other.flavour === flavour)?.source;
    const pair = `${(twin ?? first).name} and ${source.name}`;
    if (twin) throw new InputError(`${pair} are both ${flavour}: leave one out, or give them the role of replicas.`);
    if (source.q0 !== first.q0) throw new InputError(`${pair} are at different scales: give them one Q₀.`);
    if (JSON.stringify(ensembleOf(source.group)) !== JSON.stringify(ensembleOf(first.group))) {
      throw new InputError(`${pair} have different kinds of members, and a set has one kind.`);
    }
  });
}

/** Curves on x of their own are taken at each other's x too, from where they all have values. */
function commonX(sources: Source[]): number[] | undefined {
  const [{ x }] = sources;
  if (sources.every((source) => String(source.x) === String(x))) return undefined;
  const lowest = Math.max(...sources.map((source) => reachOf(source).x[0]));
  return [...new Set(sources.flatMap((source) => [...source.x]))].filter((at) => at >= lowest);
}

export function setColumns(chosen: Chosen[]): Omit<SetRequest, "name" | "qMin" | "qMax"> {
  if (chosen.length === 0) throw new InputError("No column has a flavour: say which flavour each one holds.");
  const [{ source: first }] = chosen;
  if (first.curve.notEvolved !== undefined) throw new InputError("This table is not evolved, so it cannot fill a set.");
  checkAlike(chosen);
  const x = commonX(chosen.map(({ source }) => source));
  const columns = chosen.flatMap(({ source, flavour }) => {
    const values = x ? valuesAt(source, x, source.q0) : inputOf(source);
    const [lower, upper] = values.members;
    const members =
      "members" in source.group.uncertainty
        ? listOf(values)
        : [values.central ?? lower.map((edge, row) => (edge + upper[row]) / 2)];
    return members.map((member) => ({ flavour: parseFlavour(flavour), values: [...member] }));
  });
  const reference = first.table.labels.reference?.text;
  return { x: x ?? [...first.x], columns, reference, q0: first.q0, options: first.options, ...ensembleOf(first.group) };
}
