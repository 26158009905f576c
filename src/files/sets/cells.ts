import { count, short } from "../../numerics/errors";
import type { Cell } from "../../tables/cells";
import type { Cells, Label } from "../../tables/description";
import { labelRows } from "../../tables";
import { typeOf } from "../../tables/flavours";
import type { Check } from "./check";
import type { Choice, Extract } from "./extract";
import { describeCheck, whyForeign } from "./findings";
import { scalesOf } from "./member";
import { creditsOf, type PdfSet, remarksOn } from "./set";
import { standaloneOptions } from "./stated";
import { errorsOf } from "./uncertainty";

/** A part of a set, as the rows that describe it and the numbers below them. */
export interface SetTable {
  /** Where it comes from, and what else a reader should know. */
  notes: string[];
  labels: Partial<Record<Label, string>>;
  /** The header, and a row for each node. */
  rows: Cell[][];
}

/** The options that reproduce the set, or "" if none are known. */
export function optionsOf({ best, fitted }: Check): string {
  const fit = best ?? fitted;
  return fit ? standaloneOptions(fit.options) : "";
}

export function notesOn(set: PdfSet, check: Check, { q }: Pick<Choice, "q">): string[] {
  const isBetween = q !== "grid" && !scalesOf(set.first).includes(q);
  return [
    ...creditsOf(set),
    ...remarksOn(set),
    ...(isBetween ? [`The values at ${short(q)} GeV are interpolated between the set's scales, as LHAPDF does.`] : []),
    describeCheck(check),
  ];
}

export function rowsOf({ x, q, columns }: Extract, isGrid: boolean): Cell[][] {
  const all = columns.flat();
  const rows = x.map((at, row) => {
    const cells: Cell[] = isGrid ? [at, q[row]] : [at];
    for (const { values } of all) cells.push(values[row]);
    return cells;
  });
  return [["x", ...(isGrid ? ["Q [GeV]"] : []), ...all.map(({ name }) => name)], ...rows];
}

/** With `options`, even a set that does not evolve as transversity is evolved. */
export function setTable(set: PdfSet, check: Check, choice: Choice, found: Extract, options: string): SetTable {
  const { errors, remarks } = errorsOf(set, choice.members);
  const isInterpolated = check.verdict === "foreign" && options === "";
  return {
    notes: [...notesOn(set, check, choice), ...remarks, ...found.remarks],
    labels: {
      name: set.name,
      ...(choice.q === "grid" ? {} : { Q0: `${choice.q} GeV` }),
      // Whatever else the workbook decides, the values are x·f. The type is for a formula that the user writes.
      options: `${options || "input=xf"}${options && typeOf(choice.flavours) === "plus" ? "; type=plus" : ""}`,
      ...(choice.members.length > 1 ? { errors } : {}),
      ...(isInterpolated ? { evolve: `no: it does not evolve as transversity, since ${whyForeign(check)}` } : {}),
    },
    rows: rowsOf(found, choice.q === "grid"),
  };
}

/** The cells that an import writes, less the notes, for those who have no sheet. */
export function setCells({ labels, rows }: SetTable): Cells {
  const above = labelRows(labels);
  const row = (index: number): string => `row ${count(index - above.length)}`;
  const column = (index: number): string => `the column ${rows[0][index]}`;
  return {
    cells: [...above, ...rows],
    naming: { table: labels.name!, row, column, cell: (at, across) => `${row(at)} of ${column(across)}` },
  };
}
