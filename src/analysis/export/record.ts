// What exported text says of itself, so that it means the same when it is read back.
import { shapeOf } from "../shape";
import { optionsOf } from "../source";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import { columnsOf } from "../../tables";
import { type Cell, isBlank, transpose } from "../../tables/cells";
import {
  type Cells,
  type Corrections,
  type Curve,
  type Description,
  type Label,
  LABELS,
} from "../../tables/description";
import { isSettingRow } from "../../tables/labels";
import { cellNumber } from "../../tables/numbers";
import { isRoleCell, roleCell } from "../../tables/roles";
import { scalesIn } from "../../tables/scales";
import { standaloneOptions } from "../../files/sets/stated";

export interface Recorded {
  /** The lines to put above the cells. */
  record: string[];
  cells: Cell[][];
}

export type Described = Description<Curve> & { corrections?: Corrections };

/** Some cells, and where their corner lies among those that were described. They may reach beyond them. */
export interface Part {
  cells: Cell[][];
  row: number;
  column: number;
}

/** A header without the scale that it names, which would win over the label Q0. */
export function withoutScale(header: string): string {
  const hasScale = (text: string): boolean => scalesIn(text.replaceAll("_", " "), false).length > 0;
  if (!hasScale(header)) return header;
  const cut = header.replace(
    /[\s,_]*(?:\bat\s|[([@])?\s*(?:(?:Q|mu|μ)\w{0,2}\^?[2²]?[\s_]*=.*|[\d.]+[\s_]*GeV.*)$/i,
    "",
  );
  return cut === "" || hasScale(cut) ? "xf" : cut;
}

/**
 * The workbook's options hold for an input. A formula's result may have had others, which only a table's own row
 * can tell.
 */
function optionsText({ content, columns, table }: Described, workbook: WorkbookOptions): string | undefined {
  if (!content) return undefined;
  const hasResults =
    columns.some(({ role }) => role?.kind === "result") || table.names.some((name) => scalesIn(name, false).length > 0);
  const isCurve = table.header === undefined || columns.some((c) => c.role?.kind === "x" && c.certainty === "stated");
  if (!content.options && (hasResults || !isCurve || content.mentionedOrder)) return undefined;
  const options = optionsOf(content, { workbook });
  const kinds = [options.type === "plus" && "type=plus", options.input === "f" && "input=f"];
  return [standaloneOptions(options), ...kinds].filter(Boolean).join("; ");
}

/** `has` says whether a column is exported. */
function labelsOf(described: Described, has: (column: number) => boolean, workbook: WorkbookOptions): string[] {
  const { table, columns, content, corrections } = described;
  const textOf = (label: Label): string | undefined => corrections?.labels?.[label] ?? table.labels[label]?.text;
  const holdsInput = columns.some(({ column, role }) => role?.kind !== "result" && role?.kind !== "x" && has(column));
  const cutsHessian = content?.groups.some(
    (group) => "level" in group.uncertainty && columnsOf(group).some(has) && !columnsOf(group).every(has),
  );
  const own: Partial<Record<Label, string>> = {
    options: optionsText(described, workbook),
    ...(!holdsInput && { Q0: "" }),
    ...(cutsHessian && { errors: "none" }),
  };
  return LABELS.flatMap((label) => {
    const text = own[label] ?? textOf(label);
    return text ? [`${label}: ${text}`] : [];
  });
}

/** The record takes the place of the rows that hold a label and nothing else. */
function withoutLabelRows({ table }: Described, part: Part): (Cell[] | undefined)[] {
  const rows: (Cell[] | undefined)[] = [...part.cells];
  for (const label of LABELS) {
    const row = (table.labels[label]?.at?.row ?? NaN) - part.row;
    const filled = table.across ? rows[row] : table.cells[row + part.row];
    const [name, ...rest] = filled?.filter((cell) => !isBlank(cell)) ?? [];
    if (rows[row] && rest.length <= 1 && String(name).toLowerCase().startsWith(label.toLowerCase()))
      rows[row] = undefined;
  }
  return rows;
}

/** The titles, and the rest with each point in a row, at its place in `Table.cells`. */
function runningDown(described: Described, part: Part): { titles: Cell[][]; body: Part } {
  const { across, roleRow, header, first } = described.table;
  const rows = withoutLabelRows(described, part);
  const top = across
    ? rows.findIndex((row) => row && !isSettingRow(row) && row.some((cell) => cellNumber(cell) !== undefined))
    : Math.min(roleRow ?? first, header ?? first) - part.row;
  const start = Math.max(0, top);
  const titles = rows.slice(0, start).filter((row) => row !== undefined);
  const rest = rows.slice(start).map((row) => row ?? []);
  const body = across
    ? { cells: transpose(rest), row: part.column, column: part.row + start }
    : { cells: rest, row: part.row + start, column: part.column };
  return { titles, body };
}

/** A part of a table under its header, with the user's corrections written as the table itself would state them. */
export function recorded(described: Described, part: Part, workbook: WorkbookOptions): Recorded {
  const { table, corrections } = described;
  const { titles, body } = runningDown(described, part);
  const width = body.cells.reduce((most, row) => Math.max(most, row.length), 0);
  const own = Array.from({ length: width }, (_, at) => body.column + at);
  // The role of the second half of "0.021 ± 0.004" needs a column to stand above.
  const derived = Object.keys(table.derived)
    .map(Number)
    .filter((column) => own.includes(table.derived[column]));
  const isSplit = derived.some((column) => table.derived[column] !== column && corrections?.roles?.[column]);
  const added = isSplit ? derived.filter((column) => table.derived[column] !== column) : [];
  const columns = [...own, ...added];
  const cellAt = (row: number, at: number): Cell => {
    const column = columns[at];
    if (isSplit && derived.includes(column))
      return row === table.header ? table.names[column] : (table.cells[row]?.[column] ?? null);
    return (row < body.row ? table.cells[row]?.[column] : body.cells[row - body.row][at]) ?? null;
  };

  const roles = columns.map((column): Cell => {
    const [role, cell] = [corrections?.roles?.[column], table.cells[table.roleRow ?? -1]?.[column]];
    return role ? roleCell(role) : isRoleCell(cell) ? cell : null;
  });
  const cells = [...titles, ...(roles.some(Boolean) ? [roles] : [])];
  const isResult = new Set(described.columns.flatMap(({ column, role }) => (role?.kind === "result" ? [column] : [])));
  for (let row = Math.min(body.row, table.header ?? Infinity); row < body.row + body.cells.length; row++) {
    if (row === table.roleRow || (row >= table.first && row < body.row)) continue;
    const line = columns.map((_, at) => cellAt(row, at));
    const isOverruled = (at: number): boolean =>
      row === table.header && !isResult.has(columns[at]) && Boolean(corrections?.labels?.Q0);
    cells.push(line.map((cell, at) => (typeof cell === "string" && isOverruled(at) ? withoutScale(cell) : cell)));
  }
  const exported = new Set(columns);
  return { record: labelsOf(described, (column) => exported.has(column), workbook), cells };
}

/** A shape's own cells, which are not those of its description. */
export function recordedShape(described: Described, part: Part, workbook: WorkbookOptions): Recorded {
  const keyOf = (row: Cell[]): string => String(row.find((cell) => !isBlank(cell))).replace(/^[#\s]+|\s*[:=].*$/gs, "");
  const cells = part.cells.filter((row) => !LABELS.some((label) => label.toLowerCase() === keyOf(row).toLowerCase()));
  return { record: labelsOf(described, () => true, workbook), cells };
}

/** The cells with 5% where a sheet shows it, but for the plain columns: an error of 0.05 would be absolute. */
export function withPercentSigns(
  { cells, percent = {} }: Omit<Cells, "naming">,
  isPlain: (column: number) => boolean,
): Cell[][] {
  const shown = Object.entries(percent).filter(([column]) => !isPlain(Number(column)));
  const written = shown.length > 0 ? cells.map((row) => [...row]) : cells;
  for (const [key, rows] of shown) {
    const column = Number(key);
    for (const row of rows) written[row][column] = `${Number((100 * Number(cells[row][column])).toPrecision(15))}%`;
  }
  return written;
}

/** All of a curve, such as one that is on no sheet. */
export function recordedWhole(described: Described, workbook: WorkbookOptions): Recorded {
  const { cells } = described.table;
  if (shapeOf(described.table)) return { record: labelsOf(described, () => true, workbook), cells };
  return recorded(described, { cells, row: 0, column: 0 }, workbook);
}
