// What the figure calls things.
import type { Source } from "../../analysis/curve";
import { shapeOf } from "../../analysis/shape";
import { count } from "../../numerics/errors";
import { findPublished } from "../../published";
import type { Group } from "../../tables/description";
import { type Flavour, nameOf, QUARK_PIDS, typeOf } from "../../tables/flavours";
import { asSummary } from "../options/describe";
import { type Scale, scaleName } from "../scales/scale";

const MAX_NAME = 28;

/** Cut in the middle, as long names often differ only at their ends. */
export function shortName(name: string): string {
  return name.length > MAX_NAME ? `${name.slice(0, 16)}…${name.slice(17 - MAX_NAME)}` : name;
}

/** Short, and numbered from the second of a name on, so that the legend tells them apart. */
export function distinctNames(names: string[]): string[] {
  const keys = groupKeys(names.map((name) => ({ name: shortName(name) })));
  return keys.map((key) => key.replace(/ #(\d+)$/, (_, number) => (number === "1" ? "" : ` (${number})`)));
}

/** What each group is stored by, which stays when columns move. */
export function groupKeys(groups: Pick<Group, "name">[]): string[] {
  const seen = new Map<string, number>();
  return groups.map(({ name }) => {
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return `${name} #${seen.get(name)}`;
  });
}

/** "uᵥ", "u + ū" or "ū − d̄": the same for every spelling of a flavour. */
export function flavourTitle({ weights }: Flavour): string {
  const terms = QUARK_PIDS.flatMap((pid): [number, string][] => {
    const [quark, antiquark] = [weights.get(pid) ?? 0, weights.get(-pid) ?? 0];
    const name = nameOf(pid);
    return quark === -antiquark
      ? [[quark, `${name}ᵥ`]]
      : [
          [quark, name],
          [antiquark, `${name}\u0304`.normalize()],
        ];
  });
  const signed = terms
    .filter(([weight]) => weight !== 0)
    .map(([weight, name]) => `${weight < 0 ? "−" : "+"} ${Math.abs(weight) === 1 ? "" : Math.abs(weight)}${name}`);
  return signed.join(" ").replace(/^\+ /, "");
}

export function panelTitle({ group, name }: Source): string {
  return group.flavour ? flavourTitle(group.flavour) : shortName(name);
}

/** As its table states it, as Q₀ or as its square. */
export function startName({ group, q0 }: Source): string {
  return scaleName({ q: q0, text: "", squared: /[2²]$/.test(group.scale?.text ?? "") } satisfies Scale, "Q₀");
}

export function bandName({ group: { uncertainty }, curve, table }: Source, level: number): string | undefined {
  const percent = (share: number): string => `${Number((100 * share).toPrecision(4))}%`;
  if (uncertainty.kind === "none") return undefined;
  if (!("members" in uncertainty)) {
    return `the table’s edges${curve.notEvolved === undefined ? ", evolved as curves (approximate)" : ""}`;
  }
  const members = count(uncertainty.members.length);
  if (uncertainty.kind === "replicas") return `${percent(level)} of ${members} replicas`;
  if (shapeOf(table)) return `${percent(level)}, propagated from the parameters`;
  if (findPublished(curve.name)?.reference === (table.labels.reference?.text ?? "")) {
    return `${percent(level)}, from a Gaussian summary of the replicas`;
  }
  return `${percent(level)} from ${members} Hessian members at ${percent(uncertainty.level)}`;
}

/** How a source gets to Q, as the rest of a sentence. */
export function treatmentOf(source: Source): string {
  const { curve, grid, options, parts } = source;
  if (curve.notEvolved !== undefined) return grid ? "interpolated in its own grid, not evolved" : "not evolved";
  // What the flavour or the default settles need not be said.
  const obvious = [...(source.group.flavour && typeOf([source.group.flavour]) ? [options.type] : []), "mellin"];
  const said = optionsSummary(options, parts.length > 1)
    .split(", ")
    .filter((part) => !obvious.includes(part));
  return `evolved from ${startName(source)} at ${said.join(", ")}`;
}

export function optionsSummary(options: Source["options"], isPair: boolean): string {
  const summary = asSummary(options);
  return isPair ? summary.replace(options.type, "with its antiquark") : summary;
}
