// The curve after a measurement, as a table of symmetric Hessian members on the rows that it had.
import type { Gaussian, Profile } from "../../numerics/fit/profile";
import { covarianceSources } from "../../numerics/statistics/band";
import { type Curve, type Group, type Note, numberAt, type Uncertainty } from "../../tables";
import type { Spill } from "../../formulas/cells";
import { bandOf } from "../band";
import { listOf, readGroup, type Values, xOf } from "../columns";
import type { Opened } from "../open/table";
import { optionsLabel, resultTable } from "../result";
import type { CallSettings } from "../settings";
import { isFlavour, optionsOf, sharesMembers, type Source } from "../source";

export type Members = Extract<Uncertainty, { members: number[] }>;

export interface ProfiledCurve {
  labels: Record<"name" | "Q0" | "options" | "errors" | "method", string>;
  /** x, a grid's scale, and then each flavour's members from member 0. */
  columns: [header: string, values: number[]][];
}

export function gaussianOf(errors: Members, values: Values): Gaussian {
  return {
    central: values.central ?? bandOf(errors, values).central,
    shifts: covarianceSources(errors.kind === "replicas" ? values.members : listOf(values), { errors }),
  };
}

export function isOnlyOfFlavour(groups: Group[], { flavour }: Group): boolean {
  return flavour !== undefined && groups.filter((other) => isFlavour(other.flavour, flavour)).length === 1;
}

/** Member n of u and member n of d are one fit. Where a table has several fits, only what was compared is known to be. */
export function groupsOfSameFit({ groups }: Curve, sources: Source[]): Group[] {
  const compared = sources.flatMap(({ group, partner }) => (partner ? [group, partner] : [group]));
  const [first] = compared;
  const joins = (group: Group): boolean =>
    sharesMembers(first, group) && group.x === first.x && group.scale?.text === first.scale?.text;
  return groups.filter((group) => joins(group) && (compared.includes(group) || isOnlyOfFlavour(groups, group)));
}

/** `source` is one that was compared. */
export function profiledCurve(
  { table, content }: Opened<Curve>,
  groups: Group[],
  source: Source,
  { apply }: Profile,
  settings: CallSettings,
): ProfiledCurve {
  const options = optionsOf(content, settings.given);
  const { rows, x } = xOf(table, groups[0]);
  const columns: ProfiledCurve["columns"] = [["x", [...x]]];
  const { scales } = content;
  if (scales)
    columns.push([scales.unit === "GeV" ? "Q" : "Q2", rows.map((row) => numberAt(table, row, scales.column))]);
  for (const group of groups) {
    const { central, shifts } = apply(gaussianOf(group.uncertainty as Members, readGroup(table, group)));
    const name = group.flavour?.name ?? (group.name || options.input);
    const members = [central, ...shifts.map((shift) => shift.map((part, row) => central[row] + part))];
    members.forEach((values, member) => columns.push([`${name} member ${member}`, Array.from(values)]));
  }
  const labels = {
    name: `${content.name || "The curve"} after the measurement`,
    Q0: `${source.q0} GeV`,
    options: optionsLabel(options, content.notEvolved === undefined),
    errors: "symmhessian",
    method: "profiled",
  };
  return { labels, columns };
}

export function impactTable({ curve: { labels, columns }, notes }: { curve: ProfiledCurve; notes: Note[] }): Spill {
  const rows = columns[0][1].map((_, row) => columns.map(([, values]) => values[row]));
  return resultTable(labels, notes, [columns.map(([header]) => header), ...rows]);
}
