// Makes the columns of a value's errors into sources that can be added in quadrature, each counted once.
import type { ErrorSource } from "./description";
import { cellNumber } from "./numbers";
import { type Column, indexOf, type Reading } from "./reading";
import { isError } from "./roles";
import { errorAt, isAbsent, rowLabel } from "./values";
import { note } from "./notes";

interface Source extends ErrorSource {
  sides: Column[];
  /** "stat", "sys", or "" for neither or both. */
  kind: string;
  isTotal: boolean;
}

/** More errors than this are the sources of a covariance, with no totals among them. */
const MAX_WITH_TOTALS = 40;
const SAMPLE_ROWS = 50;

const sideOf = ({ role }: Column): number =>
  role!.kind === "error" ? 0 : ["error +", "upper"].includes(role!.kind) ? 1 : -1;
const likeness = ({ heading: { stem, traits } }: Column): string =>
  [stem, ...[...traits].filter((trait) => trait !== "upper" && trait !== "lower")].join();
const isNegative = ({ numbers }: Column): boolean =>
  numbers.every((value) => value <= 0) && numbers.some((value) => value < 0);

/** Each error's columns, the upper side first. With no sign in its header, a lower side is known by its numbers. */
function pairSides(columns: Column[]): Column[][] {
  const sources: Column[][] = [];
  const byLikeness = new Map<string, Column[]>();
  for (const column of columns) {
    const opposes = (source: Column[] | undefined): boolean => {
      if (source?.length !== 1) return false;
      if (sideOf(column) !== 0) return sideOf(source[0]) === -sideOf(column);
      const isAlike = column.heading.isMadeUp || likeness(column) === likeness(source[0]);
      return isAlike && !column.role!.correlated && isNegative(column) && !isNegative(source[0]);
    };
    const source = [byLikeness.get(likeness(column)), sources.at(-1)].find(opposes);
    if (source) source.splice(sideOf(column) > 0 ? 0 : 1, 0, column);
    else byLikeness.set(likeness(column), sources[sources.push([column]) - 1]);
  }
  return sources;
}

function toSource(sides: Column[]): Source {
  const [{ role, name, heading }] = sides;
  const kinds = (["stat", "sys"] as const).filter((trait) => heading.traits.has(trait));
  return {
    name: name.replace(sides.length > 1 ? /[\s_]*[([]?\+[)\]]?(?=$| \[%\])/ : /^± /, "") || "error",
    columns: sides.map(indexOf) as ErrorSource["columns"],
    size: isError(role!) ? (role!.size ?? "absolute") : "edges",
    correlated: role!.correlated ?? false,
    sides,
    kind: kinds.length === 1 ? kinds[0] : "",
    isTotal: heading.traits.has("total") || kinds.length > 1,
  };
}

/** Leaves out the parts of a total, a total whose parts say what is correlated, and an error that is given twice. */
function withoutRepeats(reading: Reading, value: Column, all: Source[]): Source[] {
  const [{ table }, { stem }] = [reading, value.heading];
  const columns = [value.column, ...all.flatMap((source) => source.columns)];
  const rows = table.cells
    .slice(table.first, Math.min(table.last + 1, table.first + SAMPLE_ROWS))
    .flatMap((cells, at) =>
      columns.every((column) => cellNumber(cells[column]) !== undefined) ? [table.first + at] : [],
    );
  const size = (parts: Source[], row: number): number =>
    Math.hypot(...parts.map((source) => errorAt(table, source, row, cellNumber(table.cells[row][value.column])!)));
  const addsUp = (whole: Source, parts: Source[], tolerance: number): boolean =>
    rows.filter((row) => size([whole], row) > 0).length > 1 &&
    rows.every((row) => Math.abs(size([whole], row) - size(parts, row)) <= tolerance * size([whole], row));

  let kept = all;
  const drop = (some: Source[], reason: string): void => {
    const free = some.filter(({ sides }) => !sides.some(({ isGiven }) => isGiven));
    const dropped = free.flatMap(({ sides }) => sides);
    kept = kept.filter((source) => !free.includes(source));
    reading.assign(dropped, "unused", "inferred");
    for (const column of dropped) reading.explained.add(column);
    if (dropped.length > 0) reading.notes.push(note("left out", `Left out, as ${reason}: ${reading.list(dropped)}.`));
  };
  for (const whole of all) {
    if (!kept.includes(whole) || whole.correlated) continue;
    const parts = kept.filter((other) => other !== whole && (!whole.kind || other.kind === whole.kind));
    const twin = parts.find(
      (other) => other.kind === whole.kind && other.size !== whole.size && addsUp(whole, [other], 0.02),
    );
    const namesNoCause = ["", "all", "full", `d${stem}`, `δ${stem}`].includes(whole.sides[0].heading.stem);
    const isSum =
      parts.length > 1 && (whole.isTotal || namesNoCause) && addsUp(whole, parts, whole.isTotal ? 0.1 : 0.02);
    const isApart = ({ correlated, sides }: Source): boolean =>
      !isSum && (correlated || sides[0].heading.traits.has("overall"));
    if (twin) drop([twin], `${reading.list(whole.sides)} is the same error`);
    else if (isSum && parts.some(({ correlated }) => correlated)) drop([whole], "its parts are given");
    else if (whole.isTotal || isSum)
      drop(
        parts.filter((part) => !isApart(part)),
        `${reading.list(whole.sides)} is the total`,
      );
  }
  return kept;
}

export function errorSources(reading: Reading, value: Column | undefined, columns: Column[]): ErrorSource[] {
  const all = pairSides(columns).map(toSource);
  return (!value || all.length > MAX_WITH_TOTALS ? all : withoutRepeats(reading, value, all)).map(
    ({ name, columns, size, correlated, sides }) => {
      const [upper, lower = upper] = sides.map((side) => reading.cellsOf(side).map(isAbsent));
      const at = upper.findIndex((isMissing, row) => isMissing !== lower[row]);
      if (at >= 0) {
        reading.notes.push(
          note(
            "assumed",
            `In ${rowLabel(reading.table, reading.table.first + at)}, the error ${name} has one side only, which is taken for both.`,
          ),
        );
      }
      return { name, columns, size, correlated };
    },
  );
}
