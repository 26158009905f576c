// A table while it is being understood: its columns with what is stated of them, and the doubts and notes so far.
import { count, InputError } from "../numerics/errors";
import { type Cell, isBlank } from "./cells";
import { type NamedCells, parsePercent, splitColumn } from "./compound";
import type { Cells, ColumnReading, Corrections, Doubt, Label, Statement, Table } from "./description";
import { findFlavour, type Flavour } from "./flavours";
import { type Heading, readHeading } from "./heading";
import { isSettingRow, readTitles, type Titles } from "./labels";
import { locate, runsAcross, turned } from "./locate";
import { readHeadings } from "./neighbours";
import { note, type Note } from "./notes";
import { cellNumber } from "./numbers";
import { formatRoleList, isRoleCell, parseRole, type Role, type RoleKind } from "./roles";
import { parseScale } from "./scales";
import { ownRoles } from "./stated/own-headers";
import { columnLabel, isAbsent, rowLabel } from "./values";

export interface Column extends ColumnReading {
  name: string;
  heading: Heading;
  /** In the order of the rows, without the cells that hold none. */
  numbers: number[];
  isWords: boolean;
  /** Whether its role is the user's, a `role:` cell's or that of one of our own headers. No guess changes it. */
  isStated: boolean;
  /** If its cells show percentages: what that makes of its numbers, which are 0.05 or 5 for 5%. */
  shownAs?: "relative" | "percent";
  /** Why it is left out, where its name does not say. */
  reason?: string;
}

export type Proposal = [Column, Role | RoleKind];
export type Answer = [label: string, ...roles: Proposal[]];

/** Ends the parsing at a doubt. */
export class Unsettled extends Error {}

const LISTED = 8;
/** What programs print where a number should be. */
const NOT_A_NUMBER = /^\W*(?:inf(?:inity)?|indeterminate|\d+[.,]\d+)\W*$/i;

const asRole = (role: Role | RoleKind): Role => (typeof role === "string" ? { kind: role } : role);

export const indexOf = ({ column }: Column): number => column;
export const isPositive = ({ numbers }: Column): boolean => numbers.every((value) => value >= 0);
export const isConstant = ({ numbers }: Column): boolean =>
  numbers.length > 1 && numbers.every((value) => value === numbers[0]);
export const flavourOf = ({ role, heading }: Column): Flavour | undefined =>
  role?.flavour ? findFlavour(role.flavour) : heading.flavour;

/** "a, b, c and 3 more". */
export function listed<Item>(items: Item[], name: (item: Item) => string): string {
  const more = items.length > LISTED ? ` and ${count(items.length - LISTED)} more` : "";
  return items.slice(0, LISTED).map(name).join(", ") + more;
}

export class Parser {
  readonly table: Table;
  readonly titles: Titles;
  /** The rows under the header that hold units. */
  readonly unitRows: number[];
  /** In their order on the sheet, each derived one after its source. */
  readonly columns: Column[];
  readonly doubts: Doubt[] = [];
  readonly notes: Note[];
  readonly mayRunAcross: boolean;
  /** Whether the rows have been copied, so that they can take derived numbers. */
  private isCopied = false;

  constructor(
    { cells, naming, percent = {} }: Cells,
    readonly corrections: Corrections = {},
  ) {
    const direction = corrections.across ?? runsAcross(cells);
    const across = direction ?? false;
    const grid = turned(cells, across);
    // A description runs down, even above a table that runs across.
    const hasNumbers = (row: Cell[]): boolean =>
      !isSettingRow(row) && row.some((cell) => cellNumber(cell) !== undefined);
    const top = across ? cells.findIndex(hasNumbers) : 0;
    if (top > 0) for (const row of grid) row.fill(null, 0, top);
    const { first, last, header, units } = locate({ cells: grid, naming }, (row) => rowLabel({ naming, across }, row));
    const text = (row = -1, column: number): string => `${grid[row]?.[column] ?? ""}`.trim().replace(/\s+/g, " ");
    const names = grid[0].map((_, column) => text(header, column));
    const roleRow = grid.slice(0, first).findLastIndex((row) => row.some(isRoleCell));
    this.titles = readTitles(cells.slice(0, across ? top : (header ?? first)));
    this.table = { cells: grid, naming, across, first, last, header, names, labels: this.titles.labels, derived: {} };
    if (roleRow >= 0) this.table.roleRow = roleRow;
    this.notes = [...this.titles.notes];
    this.unitRows = units;
    this.mayRunAcross = direction === undefined;

    const shown = names.map(() => new Set<number>());
    for (const [column, rows] of Object.entries(percent))
      for (const row of rows) shown[across ? row : Number(column)]?.add((across ? Number(column) : row) - first);
    const parts = shown.flatMap((rows, column) => this.partsOf(column, rows));
    const unitOf = (column: number): string => units.map((row) => ` ${text(row, column)}`.replace(/ -+$/, "")).join("");
    const headings = readHeadings(parts.map(({ column }) => (names[column] + unitOf(column)).trim()));
    this.columns = parts.map((part, at) => ({ ...this.columnAt(part.column, headings[at]), ...part }));
    for (const [column, role] of ownRoles(this.columns, this.titles.isResult))
      if (!column.isStated) Object.assign(column, { role, certainty: "stated", isStated: true });
  }

  /** A column as columns of plain numbers. `shown` are the places of those that the host shows as percentages. */
  private partsOf(column: number, shown: Set<number>): Pick<Column, "column" | "shownAs">[] {
    const [name, written] = [this.table.names[column], this.cellsOf({ column })];
    if (written.every(isBlank)) return [];
    const isShown = (cell: Cell, at: number): cell is number => typeof cell === "number" && shown.has(at);
    if (
      written.some(isShown) &&
      written.every((cell, at) => isShown(cell, at) || !(cellNumber(cell) ?? parsePercent(cell)))
    )
      return [{ column, shownAs: "relative" }];
    const cells = written.map((cell, at) => (isShown(cell, at) ? `${Number((100 * cell).toPrecision(15))}%` : cell));
    if (!cells.some((cell) => typeof cell === "string")) return [{ column }];
    const hasPercent = cells.some((cell) => parsePercent(cell) !== undefined);
    const parts = splitColumn({ name, cells });
    if (!parts) return [{ column: hasPercent ? this.derive({ name, cells }, column, column) : column }];
    const shownAs = hasPercent && parts.length === 1 ? "percent" : undefined;
    return parts.map((part, at) => ({ column: this.derive(part, column, at === 0 ? column : undefined), shownAs }));
  }

  columnAt(column: number, heading = readHeading(this.table.names[column])): Column {
    const isScale = heading.subject === "Q" || heading.subject === "Q2";
    const numbers: number[] = [];
    let words = 0;
    for (const cell of this.cellsOf({ column })) {
      const number = cellNumber(cell) ?? parsePercent(cell) ?? (isScale ? parseScale(cell) : undefined);
      if (number !== undefined) numbers.push(number);
      else if (!isAbsent(cell) && !NOT_A_NUMBER.test(String(cell))) words++;
    }
    const cell = this.table.cells[this.table.roleRow ?? -1]?.[column];
    const role = this.corrections.roles?.[column] ?? (isRoleCell(cell) ? parseRole(cell) : undefined);
    const [name, isWords, certainty] = [
      this.table.names[column],
      words > numbers.length,
      role ? "stated" : "unknown",
    ] as const;
    return { column, name, heading, numbers, isWords, role, certainty, isStated: role !== undefined };
  }

  /** Puts in numbers that the sheet does not have, in some column or else at the right, and gives that column. */
  derive({ name, cells }: NamedCells, source: number, column = this.table.names.length): number {
    const { table } = this;
    this.write(column, cells);
    table.names[column] = name;
    table.derived[column] = table.derived[source] ?? source;
    return column;
  }

  /** Replaces a column's numbers in the description, and never in the cells that were given. */
  write(column: number, cells: Cell[]): void {
    const { table } = this;
    if (!this.isCopied) table.cells = table.cells.map((row) => [...row]);
    this.isCopied = true;
    table.cells.forEach((row, at) => (row[column] = cells[at - table.first] ?? row[column] ?? null));
  }

  /** The columns that have no role yet. */
  get open(): Column[] {
    return this.columns.filter(({ role }) => !role);
  }

  having(...kinds: RoleKind[]): Column[] {
    return this.columns.filter(({ role }) => role && kinds.includes(role.kind));
  }

  cellsOf({ column }: { column: number }): Cell[] {
    return this.table.cells.slice(this.table.first, this.table.last + 1).map((row) => row[column]);
  }

  /** The numbers of some columns, in the rows where all have one. */
  alongside(...columns: Column[]): number[][] {
    const { cells, first, last } = this.table;
    const rows = cells.slice(first, last + 1).map((row) => columns.map(({ column }) => cellNumber(row[column])));
    return rows.filter((row): row is number[] => !row.includes(undefined));
  }

  /** What the user says, or else the table. */
  label(label: Label): Statement | undefined {
    const text = this.corrections.labels?.[label];
    return text === undefined ? this.table.labels[label] : text.trim() === "" ? undefined : { text };
  }

  /** Gives a role to those of these columns that have no stated one. */
  propose(columns: Column | Column[], role: Role | RoleKind, certainty: Column["certainty"] = "stated"): void {
    for (const column of [columns].flat())
      if (!column.isStated) Object.assign(column, { role: asRole(role), certainty });
  }

  leaveOut(columns: Column | Column[], reason?: string): void {
    this.propose(columns, "unused", "inferred");
    for (const column of [columns].flat()) if (!column.isStated) column.reason = reason;
  }

  /** "column B (u), column C (d) and 3 more". */
  list(...some: (Column | Column[])[]): string {
    return listed(some.flat(), ({ column }) => columnLabel(this.table, column));
  }

  listRows(rows: number[]): string {
    return listed(rows, (row) => rowLabel(this.table, row));
  }

  note(kind: Note["kind"], text: string): void {
    this.notes.push(note(kind, text));
  }

  /** Records a doubt. One without an assumed reading ends the parsing here. */
  doubt(doubt: Doubt): void {
    this.doubts.push({ ...doubt, question: `In ${this.table.naming.table}, ${doubt.question}` });
    if (!doubt.assumed) throw new Unsettled();
  }

  /** A doubt about roles. With `assumed`, the first answer is taken meanwhile. */
  ask(question: string, answers: Answer[], assumed?: string): void {
    const roles = answers.map(([, ...all]) =>
      Object.fromEntries(all.map(([{ column }, role]) => [column, asRole(role)])),
    );
    for (const [column, role] of (assumed ? answers.slice(0, 1) : answers).flatMap(([, ...all]) => all))
      if (!column.isStated) Object.assign(column, { role: assumed ? asRole(role) : undefined, certainty: "unknown" });
    const flags = roles.slice(0, 3).map((some) => `--roles "${formatRoleList(some)}"`);
    this.doubt({
      question,
      answers: answers.map(([label], index) => ({ label, corrections: { roles: roles[index] } })),
      flag: flags.join(" or ") || "--roles",
      ...(assumed && { assumed }),
    });
  }

  refusal(problem: string): InputError {
    return new InputError(`${this.table.naming.table} ${problem}.`);
  }
}
