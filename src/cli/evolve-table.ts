import type { CallSettings, TableInput } from "../analysis";
import { listOf } from "../analysis/columns";
import { isInterpolated, type Source, valuesAtRows } from "../analysis/curve";
import { chosenSources, namedColumns, openCurve } from "../analysis/open/curve";
import { coarsenessAt } from "../analysis/resolution";
import { groupName } from "../analysis/source";
import { withoutScale } from "../analysis/export/record";
import { oneWord } from "../files/export/text";
import { count, InputError, short } from "../numerics/errors";
import { columnLabel, type Curve, type Description, type Group, note, type Note } from "../tables";
import type { Result } from "./evolve-output";
import { sorted } from "./record";

const LISTED = 50;

/** The columns that evolve, in the order of the group's values. Errors do not. */
function evolvingColumns({ central, uncertainty }: Group): number[] {
  const band = uncertainty.kind === "bounds" ? [uncertainty.lower, uncertainty.upper] : [];
  return [...(central === undefined ? [] : [central]), ...("members" in uncertainty ? uncertainty.members : band)];
}

function notesOn(source: Source, first: Source, q: number): Note[] {
  const { name, group, notes, q0, options, partner } = source;
  const remarks = [
    ...(q0 === first.q0 ? [] : [`${name} is evolved from its own scale, ${short(q0)} GeV.`]),
    ...(partner ? [`${name} is evolved with its antiparticle: q-qbar and q+qbar each with their own type.`] : []),
    ...(options.type === first.options.type ? [] : [`${name} is evolved with type=${options.type}.`]),
  ];
  const own = [
    // The band of errors is not in the output.
    ...notes.filter(({ kind }) => group.uncertainty.kind !== "errors" || kind !== "band"),
    ...remarks.map((text) => note("assumed", text)),
    ...coarsenessAt(source, source.x.filter(Boolean), q),
  ];
  // As the output heads it.
  return group.name
    ? own.map(({ kind, text }) =>
        note(
          kind,
          text.replace(name, () => oneWord(name)),
        ),
      )
    : own;
}

/** Errors and scales have their roles in a description, but are not in the output either. */
function leftOut({ table, columns }: Description<Curve>, isUsed: (column: number) => boolean): string[] {
  const all = columns.filter(({ column }) => !isUsed(column)).map(({ column }) => columnLabel(table, column));
  const more = all.length > LISTED ? ` and ${count(all.length - LISTED)} more` : "";
  return all.length > 0 ? [`Left out: ${all.slice(0, LISTED).join(", ")}${more}.`] : [];
}

/** What the table stated, if that is how its members were taken: a part of a Hessian set has no band. */
function errorsLabel({ groups }: Curve, stated: string | undefined): string | undefined {
  const uncertainty = groups.map((group) => group.uncertainty).find((each) => "members" in each);
  if (!uncertainty) return stated && "none";
  if (stated?.toLowerCase().startsWith(uncertainty.kind)) return stated;
  return "level" in uncertainty ? `${uncertainty.kind} ${100 * uncertainty.level}` : uncertainty.kind;
}

export function evolveTable(input: TableInput, q: number, settings: CallSettings): Result {
  const opened = openCurve(input, settings);
  const { description, content, table, notes } = opened;
  const sources = chosenSources(opened, settings);
  const evolved = new Map<number, { source: Source; values: Float64Array }>();
  for (const source of sources) {
    if (source.name !== groupName(table, source.group)) {
      throw new InputError(`${source.name} is a sum of the table's columns: evolve those, and add them.`);
    }
    const values = listOf(valuesAtRows(source, q));
    evolvingColumns(source.group).forEach((column, index) => evolved.set(column, { source, values: values[index] }));
  }

  const chosen = settings.text("columns");
  const order =
    chosen === undefined
      ? [...evolved.keys()].sort((a, b) => a - b)
      : namedColumns(table, chosen, settings).filter((column) => evolved.has(column));
  const [{ q0, options }] = sources;
  const roles = new Map(description.columns.map(({ column, role }) => [column, role]));
  const columns = order.flatMap((column, index) => {
    const { source, values } = evolved.get(column)!;
    // A digitiser heads every curve Y, and names it above that.
    const own = source.group.uncertainty.kind === "none" && source.group.name;
    const name = own || table.names[column] || (order.length > 1 ? `${options.input}${index + 1}` : options.input);
    const sharesX = evolved.get(order[index - 1])?.source.group.x === source.group.x;
    return [
      ...(sharesX ? [] : [{ name: "x", role: roles.get(source.group.x), values: source.x }]),
      { name: withoutScale(name), role: roles.get(column), values },
    ];
  });

  const axes = new Set([content.scales?.column, ...content.groups.map(({ x }) => x)]);
  const unused = leftOut(description, (column) => evolved.has(column) || axes.has(column));
  const all = [
    ...notes.filter(({ kind }) => kind !== "unused columns"),
    ...sources.flatMap((source) => notesOn(source, sources[0], q)),
    ...(sources.some(isInterpolated)
      ? [note("warning", `The grid is interpolated, not evolved (${content.notEvolved}).`)]
      : []),
    ...unused.map((text) => note("left out", text)),
  ];
  const labels = {
    errors: errorsLabel(content, table.labels.errors?.text),
    evolve: content.notEvolved === undefined ? undefined : `no: ${content.notEvolved}`,
    reference: table.labels.reference?.text,
  };
  return { q0, options, labels, columns, ...sorted(all) };
}
