import { listOf } from "../analysis/columns";
import { isInterpolated, type Source, sourceOf, valuesAtRows } from "../analysis/curve";
import { oneWord } from "../files/export/text";
import type { FileTable } from "../files/table";
import { count, short } from "../numerics/errors";
import { columnLabel, type Curve, type Description, type Group } from "../tables";
import type { EvolveFlags, Result } from "./evolve";
import { refuseFlags } from "./flags";
import { chooseTable, namedColumns, openCurveTable } from "./open-table";
import { textsOf } from "../tables/notes";

const LISTED = 50;

/** The columns that evolve, in the order of the group's values. Errors do not. */
function evolvingColumns({ central, uncertainty }: Group): number[] {
  const band = uncertainty.kind === "bounds" ? [uncertainty.lower, uncertainty.upper] : [];
  return [...(central === undefined ? [] : [central]), ...("members" in uncertainty ? uncertainty.members : band)];
}

function notesOn(source: Source, first: Source): string[] {
  const { name, group, notes, q0, options, partner } = source;
  const own = [
    // The band of errors is not in the output.
    ...textsOf(notes.filter(({ kind }) => group.uncertainty.kind !== "errors" || kind !== "band")),
    ...(q0 === first.q0 ? [] : [`${name} is evolved from its own scale, ${short(q0)} GeV.`]),
    ...(partner ? [`${name} is evolved with its antiparticle: q-qbar and q+qbar each with their own type.`] : []),
    ...(options.type === first.options.type ? [] : [`${name} is evolved with type=${options.type}.`]),
  ];
  return group.name ? own.map((note) => note.replace(name, () => oneWord(name))) : own;
}

/** Errors and scales have their roles in a description, but are not in the output either. */
function leftOut({ table, columns }: Description<Curve>, isUsed: (column: number) => boolean): string[] {
  const all = columns.filter(({ column }) => !isUsed(column)).map(({ column }) => columnLabel(table, column));
  const more = all.length > LISTED ? ` and ${count(all.length - LISTED)} more` : "";
  return all.length > 0 ? [`Left out: ${all.slice(0, LISTED).join(", ")}${more}.`] : [];
}

export function evolveTable(tables: FileTable[], q: number, flags: EvolveFlags): Result {
  const cells = chooseTable(tables, flags.table);
  refuseFlags(flags, ["setOptions"], `${cells.file} is not an LHAPDF6 set`);
  const { description, content, table, notes, warnings } = openCurveTable(cells, flags);
  const sources = content.groups.map((group) => sourceOf(description, group));
  const evolved = new Map<number, { source: Source; values: Float64Array }>();
  for (const source of sources) {
    const values = listOf(valuesAtRows(source, q));
    evolvingColumns(source.group).forEach((column, index) => evolved.set(column, { source, values: values[index] }));
  }

  const order =
    flags.columns === undefined
      ? [...evolved.keys()].sort((a, b) => a - b)
      : namedColumns(cells, table, flags.columns).filter((column) => evolved.has(column));
  const [{ q0, options }] = sources;
  const columns = order.flatMap((column, index) => {
    const { source, values } = evolved.get(column)!;
    // A digitiser heads every curve Y, and names it above that.
    const own = source.group.uncertainty.kind === "none" && source.group.name;
    const name = own || table.names[column] || (order.length > 1 ? `${options.input}${index + 1}` : options.input);
    const sharesX = evolved.get(order[index - 1])?.source.group.x === source.group.x;
    return [...(sharesX ? [] : [{ name: "x", values: source.x }]), { name, values }];
  });

  if (sources.some(isInterpolated)) warnings.push(`The grid is interpolated, not evolved (${content.notEvolved}).`);
  const axes = new Set([content.scales?.column, ...content.groups.map(({ x }) => x)]);
  const unused = textsOf(description.notes.filter(({ kind }) => kind === "unused columns"));
  const remarks = new Set([
    ...notes.filter((note) => !unused.includes(note)),
    ...sources.flatMap((source) => notesOn(source, sources[0])),
    ...leftOut(description, (column) => evolved.has(column) || axes.has(column)),
  ]);
  return { q0, options, errors: table.labels.errors?.text, columns, notes: [...remarks], warnings };
}
