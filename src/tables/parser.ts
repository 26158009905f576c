// A table while it is being understood: its columns with what is stated of them, and the doubts and notes so far.
import { count, InputError } from "../numerics/errors";
import { type Cell, isBlank } from "./cells";
import { type NamedCells, parsePercent, rounded, splitColumn } from "./compound";
import type { Cells, ColumnReading, Corrections, Doubt, Label, Statement, Table } from "./description";
import { findFlavour } from "./flavours";
import { readHeading } from "./heading";
import { readTitles, type Titles } from "./labels";
import { locate } from "./locate";
import { type FullHeading, readHeadings } from "./neighbours";
import type { Note } from "./notes";
import { cellNumber } from "./numbers";
import { formatRole, isRoleCell, parseRole, type Role, type RoleKind, spansOf } from "./roles";
import { parseScale } from "./scales";
import { ownRoles } from "./stated/own-headers";
import { columnLabel, isAbsent, rowLabel } from "./values";

export interface Column extends ColumnReading, FullHeading {
  name: string;
  /** As messages call it. */
  label: string;
  /** In the order of the rows, without the cells that hold none. */
  numbers: number[];
  isWords: boolean;
  isConstant: boolean;
  /** Whether its role is the user's, a `role:` cell's or that of one of our own headers. No guess changes it. */
  isStated: boolean;
  /** Whether its cells show percentages, which then decides its size. */
  showsPercent?: boolean;
  /** Of an error or an edge: its value. Of two edges with no value, the second belongs to the first. */
  owner?: Column;
  /** Why it is left out, where its name does not say. */
  reason?: string;
}

export type Proposal = [Column, Role | RoleKind];

/** Ends the parsing at a doubt. */
export class Unsettled extends Error {}

const LISTED = 8;
const MAX_ANSWERS = 12;
/** What programs print where a number should be. */
const NOT_A_NUMBER = /^\W*(?:inf(?:inity)?|indeterminate|\d+[.,]\d+)\W*$/i;

function roleOf([{ flavour }, role]: Proposal): Role {
  if (typeof role !== "string") return role;
  return role === "value" && flavour ? { kind: role, flavour: flavour.name } : { kind: role };
}

export const indexOf = ({ column }: Column): number => column;
export const decimalsOf = ({ numbers }: Column): number =>
  numbers.reduce((most, value) => Math.max(most, String(value).split(".")[1]?.length ?? 0), 0);
export const as = (role: Role | RoleKind, ...columns: Column[]): Proposal[] => columns.map((column) => [column, role]);

/** "a, b, c and 3 more". */
export function listed(names: string[]): string {
  return names.slice(0, LISTED).join(", ") + (names.length > LISTED ? ` and ${count(names.length - LISTED)} more` : "");
}

export const list = (...some: (Column | Column[])[]): string => listed(some.flat().map(({ label }) => label));

export class Parser {
  readonly table: Table;
  readonly titles: Titles;
  /** From the first row of numbers to the last, and those under the header that hold units. */
  readonly rows: number[];
  readonly unitRows: number[];
  /** In their order on the sheet, each derived one after its source. */
  readonly columns: Column[];
  readonly doubts: Doubt[] = [];
  readonly notes: Note[];
  readonly mayRunAcross: boolean;
  /** Whether the rows have been copied, so that they can take derived numbers. */
  private isCopied = false;

  constructor(
    given: Cells,
    readonly corrections: Corrections = {},
  ) {
    const { titleRows, units, mayRunAcross, ...place } = locate(given, corrections.across);
    const { cells, first, last, header, across } = place;
    const text = (row = -1, column: number): string => `${cells[row]?.[column] ?? ""}`.trim().replace(/\s+/g, " ");
    const names = cells[0].map((_, column) => text(header, column));
    this.titles = readTitles(titleRows);
    this.table = { ...place, naming: given.naming, names, labels: this.titles.labels, derived: {} };
    this.rows = [...cells.keys()].slice(first, last + 1);
    [this.notes, this.unitRows, this.mayRunAcross] = [[...this.titles.notes], units, mayRunAcross];

    const shown = names.map(() => new Set<number>());
    for (const [column, rows] of Object.entries(given.percent ?? {}))
      for (const row of rows) shown[across ? row : Number(column)]?.add((across ? Number(column) : row) - first);
    const parts = shown.flatMap((rows, column) => this.partsOf(column, rows));
    const unitsOf = (column: number): string[] =>
      units.map((row) => text(row, column)).filter((unit) => !isAbsent(unit));
    const headings = readHeadings(parts.map(({ column }) => [names[column], ...unitsOf(column)].join(" ").trim()));
    this.columns = parts.map((part, at) => Object.assign(this.columnAt(part.column, headings[at]), part));
    for (const [column, role] of ownRoles(this.columns, this.titles.isResult)) {
      this.propose(column, role);
      column.isStated = true;
    }
  }

  /** A column as columns of plain numbers. `shown` are the places of those that the host shows as percentages. */
  private partsOf(column: number, shown: Set<number>): Pick<Column, "column" | "size" | "showsPercent">[] {
    const [name, written] = [this.table.names[column], this.cellsOf({ column })];
    if (written.every(isBlank)) return [];
    if (shown.size === 0 && !written.some((cell) => typeof cell === "string")) return [{ column }];
    const isShown = (cell: Cell, at: number): cell is number => typeof cell === "number" && shown.has(at);
    const isAllShown = written.some(isShown) && written.every((cell, at) => isShown(cell, at) || !cell);
    if (isAllShown) return [{ column, size: "relative", showsPercent: true }];
    // A value or a variable is the same number however it is shown.
    const { isQuantity, subject, namesError } = readHeading(name);
    const isMixed = written.some(isShown) && (namesError || !(isQuantity || subject));
    const cells = written.map((cell, at) => (isMixed && isShown(cell, at) ? `${rounded(100 * cell)}%` : cell));
    const label = columnLabel(this.table, column);
    if (isMixed) this.note("assumed", `Only some cells of ${label} show %: as errors, those are shares of the value.`);
    const [split, hasPercent] = [splitColumn({ name, cells }), cells.some((cell) => parsePercent(cell) !== undefined)];
    if (!split) return [{ column: hasPercent ? this.derive({ name, cells }, column, column) : column }];
    const showsPercent = hasPercent && split.length === 1;
    return split.map((part, at) => ({ column: this.derive(part, column, at > 0 ? undefined : column), showsPercent }));
  }

  columnAt(column: number, heading: FullHeading = readHeading(this.table.names[column])): Column {
    const { table } = this;
    const cells = this.cellsOf({ column });
    const subject = heading.stem === "scale" && /ev/i.test(`${cells[0]}`) ? "Q" : heading.subject;
    const isScale = subject === "Q" || subject === "Q2";
    const numbers: number[] = [];
    let words = 0;
    for (const cell of cells) {
      const number = cellNumber(cell) ?? parsePercent(cell) ?? (isScale ? parseScale(cell) : undefined);
      if (number !== undefined) numbers.push(number);
      else if (!isAbsent(cell) && !NOT_A_NUMBER.test(String(cell))) words++;
    }
    const cell = table.cells[table.roleRow ?? -1]?.[column];
    const role = this.corrections.roles?.[column] ?? (isRoleCell(cell) ? parseRole(cell) : undefined);
    // Spreading the heading would give each of thousands of replicas a slow kind of object.
    return Object.assign(
      { column, numbers, role, name: table.names[column], label: columnLabel(table, column) },
      heading,
      {
        subject,
        flavour: role?.flavour ? findFlavour(role.flavour) : heading.flavour,
        isWords: words > numbers.length,
        isConstant: numbers.length > 1 && numbers.every((value) => value === numbers[0]),
        certainty: role ? "stated" : "unknown",
        isStated: role !== undefined,
      } as const,
    );
  }

  /** Puts in numbers that the sheet does not have, in some column or else at the right, and gives that column. */
  derive({ name, cells }: NamedCells, source: number, column = this.table.names.length): number {
    this.write(column, cells);
    this.table.names[column] = name;
    this.table.derived[column] = this.table.derived[source] ?? source;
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

  has(...kinds: RoleKind[]): boolean {
    return this.having(...kinds).length > 0;
  }

  cellsOf({ column }: { column: number }): Cell[] {
    return this.rows.map((row) => this.table.cells[row][column]);
  }

  /** The numbers of some columns, in the rows where all have one. */
  alongside(...columns: Column[]): number[][] {
    const rows = this.rows.map((row) => columns.map(({ column }) => cellNumber(this.table.cells[row][column])));
    return rows.filter((row): row is number[] => !row.includes(undefined));
  }

  /** What the user says, or else the table. */
  label(label: Label): Statement | undefined {
    const text = this.corrections.labels?.[label];
    return text === undefined ? this.table.labels[label] : text.trim() === "" ? undefined : { text };
  }

  /** Gives a role to those of these columns that have no stated one. */
  propose(columns: Column | Column[], role: Role | RoleKind, certainty: Column["certainty"] = "stated"): void {
    const isWeight = typeof role !== "string" && role.kind === "coefficient";
    const named = isWeight && { flavour: findFlavour(role.flavour ?? "") };
    for (const column of [columns].flat())
      if (!column.isStated) Object.assign(column, { role: roleOf([column, role]), certainty }, named);
  }

  listRows(rows: number[]): string {
    return listed(rows.map((row) => rowLabel(this.table, row)));
  }

  note(kind: Note["kind"], text: string): void {
    this.notes.push({ kind, text });
  }

  /** Records a doubt. One without an assumed reading ends the parsing here. */
  doubt(doubt: Doubt): void {
    this.doubts.push({ ...doubt, question: `In ${this.table.naming.table}, ${doubt.question}` });
    if (!doubt.assumed) throw new Unsettled();
  }

  /** A doubt about roles. With `assumed`, the first answer is taken meanwhile. */
  ask(question: string, choices: Record<string, Proposal[]>, assumed?: string): void {
    const all = Object.values(choices).map((some) => some.map((each) => [each[0], roleOf(each)] as const));
    for (const [column, role] of assumed ? all[0] : all.flat())
      if (!column.isStated) Object.assign(column, { role: assumed ? role : undefined, certainty: "unknown" });
    const answers = Object.keys(choices).map((label, at) => {
      return { label, corrections: { roles: Object.fromEntries(all[at].map(([{ column }, role]) => [column, role])) } };
    });
    const flags = all.slice(0, 3).map((roles) => {
      const spans = spansOf(roles.map(([{ column }, role]) => [column + 1, formatRole(role)]));
      return `--roles "${spans.map(({ from, to, text }) => `${from}${to > from ? `-${to}` : ""}=${text}`).join("; ")}"`;
    });
    this.doubt({ question, answers, flag: flags.join(" or ") || "--roles", ...(assumed && { assumed }) });
  }

  /** Asks which of these columns has the role, or else keeps its own. */
  askWhich(question: string, columns: Column[], kind?: RoleKind, assumed?: string): void {
    const choices = columns.slice(0, MAX_ANSWERS).map((column) => [column.label, as(kind ?? column.role!, column)]);
    this.ask(question, Object.fromEntries(choices), assumed);
  }

  refusal(problem: string): InputError {
    return new InputError(`${this.table.naming.table} ${problem}.`);
  }
}
