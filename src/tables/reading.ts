// A table while it is being understood: its columns, and the roles, doubts and notes so far.
import { count, InputError } from "../numerics/errors";
import { type Cell, isBlank, quote } from "./cells";
import { type NamedCells, parsePercent, splitColumn } from "./compound";
import type { Cells, ColumnReading, Corrections, Describe, Doubt, Label, Table } from "./description";
import { findFlavour, type Flavour } from "./flavours";
import { isSettingRow, readTitles, type Titles } from "./labels";
import { locate, runsAcross, turned } from "./locate";
import { readHeadings } from "./neighbours";
import { cellNumber } from "./numbers";
import { formatRoleList, isRoleCell, parseRole, type Role, type RoleKind } from "./roles";
import { parseScale } from "./scales";
import { ownRoles } from "./stated";
import { columnLabel, isAbsent, rowLabel } from "./values";
import { type Heading, readHeading } from "./vocabulary";
import { note, type Note } from "./notes";

export interface Column extends ColumnReading {
  name: string;
  heading: Heading;
  /** In the order of the rows, without the cells that hold none. */
  numbers: number[];
  isWords: boolean;
  /** Whether the user gave its role, in the pane, by a flag or in a `role:` cell. */
  isGiven: boolean;
}

export type Answer = [label: string, ...roles: [Column, Role | RoleKind][]];

/** Ends a reading at a doubt. */
class Unsettled extends Error {}

const LISTED = 8;
/** What programs print where a number should be. */
const NOT_A_NUMBER = /^\W*(?:nan|inf(?:inity)?|indeterminate|\d+[.,]\d+)\W*$/i;

const asRole = (role: Role | RoleKind): Role => (typeof role === "string" ? { kind: role } : role);

export const indexOf = ({ column }: Column): number => column;

export const isPositive = ({ numbers }: Column): boolean => numbers.every((value) => value >= 0);
export const isMember = ({ heading: { traits } }: Column): boolean => traits.has("replica") || traits.has("member");

export function isConstant({ numbers }: Column): boolean {
  return numbers.length > 1 && numbers.every((value) => value === numbers[0]);
}

export function flavourOf({ role, heading }: Column): Flavour | undefined {
  return role?.flavour ? findFlavour(role.flavour) : heading.flavour;
}

export function withCorrections(earlier: Corrections, later: Corrections): Corrections {
  return {
    across: later.across ?? earlier.across,
    roles: { ...earlier.roles, ...later.roles },
    labels: { ...earlier.labels, ...later.labels },
  };
}

export class Reading {
  readonly table: Table;
  readonly titles: Titles;
  /** In their order on the sheet, each derived one after its source. */
  readonly columns: Column[] = [];
  readonly doubts: Doubt[] = [];
  readonly notes: Note[];
  /** Columns that are left out, and that a note names already. */
  readonly explained = new Set<Column>();
  readonly mayRunAcross: boolean;
  /** Whether a row has been copied, so that it can take derived numbers. */
  private isCopied = false;

  constructor(
    { cells, naming, percent = {} }: Cells,
    readonly corrections: Corrections = {},
  ) {
    const direction = corrections.across ?? runsAcross(cells);
    const across = direction ?? false;
    const grid = turned(cells, across);
    // A description runs down, even above a table that runs across.
    const top = across
      ? cells.findIndex((row) => !isSettingRow(row) && row.some((cell) => cellNumber(cell) !== undefined))
      : 0;
    if (top > 0) for (const row of grid) row.fill(null, 0, top);
    const { first, last, header, units } = locate({ cells: grid, naming }, (row) => rowLabel({ naming, across }, row));
    this.titles = readTitles(cells.slice(0, across ? top : (header ?? first)));
    this.notes = [...this.titles.notes];
    const text = (row: number | undefined, column: number): string =>
      String(grid[row ?? -1]?.[column] ?? "")
        .trim()
        .replace(/\s+/g, " ");
    const names = grid[0].map((_, column) => text(header, column));
    const roleRow = grid.slice(0, first).findLastIndex((row) => row.some(isRoleCell));
    this.table = { cells: grid, naming, across, first, last, header, names, labels: this.titles.labels, derived: {} };
    if (roleRow >= 0) this.table.roleRow = roleRow;

    const body = grid.slice(first, last + 1);
    const unitOf = (column: number): string => units.map((row) => ` ${text(row, column).replace(/^-+$/, "")}`).join("");
    const headings = readHeadings(names.map((name, column) => (name + unitOf(column)).trim()));
    [...names].forEach((name, column) => {
      const whole = { name, cells: body.map((row) => row[column]) };
      if (whole.cells.every(isBlank)) return;
      const parts = whole.cells.some((cell) => typeof cell === "string") ? splitColumn(whole) : undefined;
      if (!parts) this.add(column, whole, headings[column]);
      parts?.forEach((part, index) => this.derive(part, column, index === 0 ? column : undefined));
    });
    this.mayRunAcross = direction === undefined;
    const own = ownRoles(names, this.titles.isResult, (column) => body.filter((row) => !isBlank(row[column])).length);
    for (const column of this.columns) {
      const role = own.get(column.column);
      if (role && !column.isGiven) Object.assign(column, { role, certainty: "stated", isGiven: true });
      if (role?.kind === "result") this.explained.add(column);
    }
    const shown = new Set(
      Object.entries(percent).flatMap(([at, rows]) => rows.map((row) => (across ? `${at} ${row}` : `${row} ${at}`))),
    );
    for (const column of shown.size > 0 ? this.columns : []) {
      const rows = this.cellsOf(column).flatMap((cell, at) => (cellNumber(cell) ? [first + at] : []));
      if (rows.length === 0 || !rows.every((row) => shown.has(`${row} ${column.column}`))) continue;
      column.heading = { ...column.heading, size: "relative", traits: new Set([...column.heading.traits, "relative"]) };
      if (column.role?.size === "percent") column.role = { ...column.role, size: "relative" };
    }
  }

  private add(column: number, { name, cells }: NamedCells, heading = readHeading(name)): Column {
    const isScale = heading.subject === "Q" || heading.subject === "Q2";
    const numbers: number[] = [];
    let words = 0;
    for (const cell of cells) {
      const number = cellNumber(cell) ?? parsePercent(cell) ?? (isScale ? parseScale(cell) : undefined);
      if (number !== undefined) numbers.push(number);
      else if (!isAbsent(cell) && !NOT_A_NUMBER.test(String(cell))) words++;
    }
    if (cells.some((cell) => parsePercent(cell) !== undefined)) this.table.derived[column] ??= column;
    const cell = this.table.cells[this.table.roleRow ?? -1]?.[column];
    const role = this.corrections.roles?.[column] ?? (isRoleCell(cell) ? parseRole(cell) : undefined);
    const certainty = role ? "stated" : "unknown";
    const added: Column = {
      column,
      name,
      heading,
      numbers,
      isWords: words > numbers.length,
      role,
      certainty,
      isGiven: role !== undefined,
    };
    this.columns.push(added);
    return added;
  }

  /** Adds a column that the sheet does not have, in place of its source or else at the right. */
  derive(part: NamedCells, source: number, column = this.table.names.length): Column {
    const { table } = this;
    if (!this.isCopied) table.cells = table.cells.map((row) => [...row]);
    this.isCopied = true;
    table.cells.forEach((cells, row) => (cells[column] = part.cells[row - table.first] ?? cells[column] ?? null));
    table.names[column] = part.name;
    table.derived[column] = table.derived[source] ?? source;
    return this.add(column, part);
  }

  /** The columns that have no role yet. */
  get open(): Column[] {
    return this.columns.filter(({ role }) => !role);
  }

  having(...kinds: RoleKind[]): Column[] {
    return this.columns.filter(({ role }) => role && kinds.includes(role.kind));
  }

  cellsOf({ column }: Column): Cell[] {
    return this.table.cells.slice(this.table.first, this.table.last + 1).map((row) => row[column]);
  }

  /** The numbers of some columns, in the rows where all have one. */
  alongside(...columns: Column[]): number[][] {
    const { cells, first, last } = this.table;
    const rows = cells.slice(first, last + 1).map((row) => columns.map(({ column }) => cellNumber(row[column])));
    return rows.filter((row): row is number[] => !row.includes(undefined));
  }

  /** What the user says, or else the table. */
  label(label: Label): Table["labels"][Label] {
    const text = this.corrections.labels?.[label];
    return text === undefined ? this.table.labels[label] : text.trim() === "" ? undefined : { text };
  }

  /** Gives roles to columns, but not to those that have theirs from the user. */
  assign(columns: Column | Column[], role: Role | RoleKind, certainty: Column["certainty"] = "stated"): void {
    for (const column of [columns].flat())
      if (!column.isGiven) Object.assign(column, { role: asRole(role), certainty });
  }

  /** "column B (u), column C (d) and 3 more". */
  list(...some: (Column | Column[])[]): string {
    const columns = some.flat();
    const shown = columns.slice(0, LISTED).map(({ column }) => columnLabel(this.table, column));
    return shown.join(", ") + (columns.length > LISTED ? ` and ${count(columns.length - LISTED)} more` : "");
  }

  /** Records a doubt. One without an assumed reading ends the reading here. */
  doubt(doubt: Doubt): void {
    this.doubts.push({ ...doubt, question: `In ${this.table.naming.table}, ${doubt.question}` });
    if (!doubt.assumed) throw new Unsettled();
  }

  /** A doubt about roles. With `assumed`, the first answer is taken meanwhile. */
  ask(question: string, answers: Answer[], assumed?: string): void {
    const roles = answers.map(([, ...given]) =>
      Object.fromEntries(given.map(([{ column }, role]) => [column, asRole(role)])),
    );
    for (const [column, role] of (assumed ? answers.slice(0, 1) : answers).flatMap(([, ...given]) => given)) {
      if (!column.isGiven) Object.assign(column, { role: assumed ? asRole(role) : undefined, certainty: "unknown" });
    }
    this.doubt({
      question,
      answers: answers.map(([label], index) => ({ label, corrections: { roles: roles[index] } })),
      flag:
        roles
          .slice(0, 3)
          .map((some) => `--roles "${formatRoleList(some)}"`)
          .join(" or ") || "--roles",
      ...(assumed && { assumed }),
    });
  }

  refusal(problem: string): InputError {
    return new InputError(`${this.table.naming.table} ${problem}.`);
  }
}

function checkDirection(reading: Reading): void {
  if (!reading.mayRunAcross || reading.having("x").length > 0) return;
  reading.doubt({
    question: `${rowLabel(reading.table, reading.table.first)} could be x, and so could the first column: which is it?`,
    answers: [false, true].map((across) => ({
      label: `The first ${across ? "row" : "column"}`,
      corrections: { across },
    })),
    flag: `--roles "1=x", or an x written before the first row`,
  });
}

/** A way to describe tables, from what reads their content. Whatever that gives no role is left out, and named. */
export function describer<Content>(read: (reading: Reading) => Content): Describe<Content> {
  return (cells, corrections) => {
    const reading = new Reading(cells, corrections);
    const { table, doubts, notes } = reading;
    let content: Content | undefined;
    try {
      checkDirection(reading);
      content = read(reading);
      reading.assign(reading.open, "unused", "inferred");
      const [unused, results] = (["unused", "result"] as const).map((kind) =>
        reading.having(kind).filter((column) => column.numbers.length > 0 && !reading.explained.has(column)),
      );
      // Numbers in a spelling that is not read pass for words.
      const isUnread = (column: Column): boolean => /^\W*\d*[.,]\d|±\d/.test(String(reading.cellsOf(column)[0]));
      unused.push(...reading.having("label").filter((column) => !column.isGiven && isUnread(column)));
      if (unused.length > 0) notes.push(note("unused columns", `Left out: ${reading.list(unused)}.`));
      if (results.length > 0)
        notes.push(note("left out", `Left out, as results of an evolution: ${reading.list(results)}.`));
    } catch (error) {
      if (!(error instanceof Unsettled)) throw error;
    }
    const columns = reading.columns.map(({ column, role, certainty }) => ({ column, role, certainty }));
    return { table, columns, content, doubts, notes };
  };
}

/** The rows of numbers, the header and the labels, with no roles. */
export function findTable(cells: Cells, corrections?: Corrections): Table {
  return new Reading(cells, corrections).table;
}

/** Reads the command's `2=value; stat=error, percent; 4-100=replica`. Columns count from 1. */
export function parseRoles(list: string, cells: Cells): Record<number, Role> {
  const { names } = findTable(cells);
  const roles: Record<number, Role> = {};
  // The middles of bins stand after the table's own columns.
  const middles = list.match(/=\s*bin\b/gi)?.length ?? 0;
  for (const item of list.split(";").filter((text) => text.trim() !== "")) {
    const equals = item.lastIndexOf("=");
    if (equals < 0) throw new InputError(`The roles have ${quote(item)}: give a column and its role, such as 2=value.`);
    const key = item.slice(0, equals).trim();
    const [, from, to = from] = /^(\d{1,6})(?:-(\d{1,6}))?$/.exec(key) ?? [];
    const named = names.flatMap((name, column) =>
      name !== "" && name.toLowerCase() === key.toLowerCase() ? [column] : [],
    );
    const columns = from
      ? Array.from({ length: Number(to) - Number(from) + 1 }, (_, at) => Number(from) - 1 + at)
      : named;
    if (columns.length === 0 || columns.some((column) => column < 0 || column >= names.length + middles)) {
      throw new InputError(
        `The roles have ${quote(key)}, which is not one of the ${names.length} columns of ${cells.naming.table}.`,
      );
    }
    const role = parseRole(item.slice(equals + 1));
    for (const column of columns) roles[column] = role;
  }
  return roles;
}
