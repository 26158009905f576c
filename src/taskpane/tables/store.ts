// The tables in use. It alone reads them from the workbook, and only when an edit may have touched them.
import { InputError } from "../../numerics/errors";
import type { Describe } from "../../tables/description";
import type { Area, Block, Change, Workbook } from "../../workbook";
import { address, fullAddress, overlaps } from "../../workbook/address";
import { inTurn } from "../../workbook/in-turn";
import { isNumberRow } from "../../formulas/ranges/region";
import type { KeptChoices } from "../state/kept-choices";
import { messageOf, orThrow } from "../state/outcome";
import { columnAt } from "./geometry";
import { isEmpty, isOneCell, pickPlace, pointer, readPlace, sameBlock, withoutValues } from "./place";
import type { AnyOutcome, AnyTable, TableOutcome } from "./sheet-table";
import { TableEntry } from "./table-entry";
import { Tracker } from "./tracking";

/** With fewer rows of numbers, cells were not meant as a table. */
const MIN_TABLE_ROWS = 3;
/** Untracked tables that are remembered, so that a click back in one reads nothing. */
const SPARE_TABLES = 4;
const GONE = "The table’s cells are gone: choose it again.";

export interface Selected<Content> {
  /** The last table that was selected, with its present cells. */
  table: TableOutcome<Content> | undefined;
  /** The last selection within it: see `columnAt`. */
  selection: Area | undefined;
  /** What to select to get that table again. */
  area: Area | undefined;
  /** Why the present selection was not taken. */
  problem: string | undefined;
}

export interface Chosen<Content> {
  id: string;
  table: AnyTable<Content>;
  /** The column that was clicked, if the table was chosen by the selection. */
  column?: number;
}

/** A view that shows the selected table. */
export interface Watcher {
  describe: Describe<unknown>;
  /** Whether a click in these cells counts as one on an empty cell. */
  ignores?(block: Block): boolean;
  /** Why a click in these cells should leave the table before it selected, if it should. */
  declines?(block: Block): string | undefined;
  /** What was selected when the workbook was last open. It stands until the selection moves. */
  resumed?: Area;
}

export class TableStore {
  /**
   * Rises at every change, even before the listeners hear of it. A view may render in between, and React drops the
   * effects of a render in which it sees nothing new.
   */
  version = 0;
  private readonly tracker: Tracker;
  private entries: TableEntry[] = [];
  private readonly listeners = new Set<() => void>();
  private readonly watchers: Watcher[] = [];
  private selected: { entry?: TableEntry; selection?: Area; problem?: string } = {};
  /** "astray" while the selection is in no table: an edit may make one there. */
  private selectionIs: "moved" | "astray" | "settled" = "moved";
  /** They are taken up between reads, so that one during a read is not lost. */
  private changes: Change[] = [];
  private readonly queue = inTurn();
  private isDue = false;
  private hasMoved = false;

  constructor(
    private readonly workbook: Workbook,
    private readonly choices: KeptChoices,
  ) {
    this.tracker = new Tracker(workbook, choices);
  }

  /** Starts to listen to the workbook, and gives the stop. */
  connect(): () => void {
    let { tables } = this.tracker;
    const stops = [
      this.workbook.onChange((change) => {
        this.changes.push(change);
        this.schedule();
      }),
      this.choices.subscribe(() => tables !== (tables = this.tracker.tables) && this.notify()),
    ];
    return () => stops.forEach((stop) => stop());
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Keeps these tables up to date, until the function that it gives is called. */
  watch(ids: string[]): () => void {
    const entries = ids.map((id) => this.entryOf(id));
    entries.forEach((entry) => entry.users++);
    this.schedule();
    return () => entries.forEach((entry) => entry.users--);
  }

  /** The same for the selected table. A click on an empty cell, or on text apart from any table, changes nothing. */
  watchSelected(watcher: Watcher): () => void {
    this.watchers.push(watcher);
    if (this.selectionIs === "astray") this.selectionIs = "moved";
    this.schedule();
    return () => void this.watchers.splice(this.watchers.indexOf(watcher), 1);
  }

  /** Undefined until it has been read. */
  get<Content>(id: string, describe: Describe<Content>): AnyOutcome<Content> | undefined {
    return this.entryOf(id).outcome(describe);
  }

  getSelected<Content>(describe: Describe<Content>): Selected<Content> {
    const { entry, selection, problem } = this.selected;
    const table = entry?.problem ? undefined : (entry?.outcome(describe) as TableOutcome<Content> | undefined);
    return { table, selection, problem, area: entry?.snapshot?.area };
  }

  /** Tracks the table at an area, or else at the selection. Rejects, and tracks nothing, if there is no such table. */
  take<Content>(describe: Describe<Content>, area?: Area): Promise<Chosen<Content>> {
    return this.inTurn(async () => {
      const selection = await (area ? this.workbook.read(area) : this.workbook.readSelection());
      if (isEmpty(selection)) throw new InputError(`${address(selection)} is empty: click in a table first.`);
      const entry = await this.entryAt(pointer(selection));
      orThrow(entry.outcome(describe)!);
      const id = entry.track();
      // What was said against the selection may no longer hold.
      if (this.selectionIs === "astray") this.selectionIs = "moved";
      this.schedule();
      const table = entry.outcome(describe)!.value!;
      return { id, table, column: area ? undefined : columnAt({ ...table, block: table.block! }, selection) };
    });
  }

  private entryOf(id: string): TableEntry {
    return this.entries.find((entry) => entry.id === id) ?? this.add(new TableEntry(this.tracker, id));
  }

  private add(entry: TableEntry): TableEntry {
    const spare = this.entries.filter((other) => other.id === undefined && other !== this.selected.entry);
    const dropped = spare.slice(0, -SPARE_TABLES);
    this.entries = [...this.entries.filter((other) => !dropped.includes(other)), entry];
    return entry;
  }

  private notify(): void {
    this.version++;
    this.listeners.forEach((listener) => listener());
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    return this.queue(() => {
      this.changes.splice(0).forEach((change) => this.markStale(change));
      return work();
    });
  }

  private markStale(change: Change): void {
    if (change.kind === "settings") return;
    if (change.kind !== "cells" || this.selectionIs === "astray") this.selectionIs = "moved";
    if (change.kind === "selection") return void (this.hasMoved = true);
    const sheet = change.kind === "cells" ? change.sheet : undefined;
    for (const entry of this.entries) {
      const own = entry.snapshot?.block.sheet;
      // An Undo anywhere may bring back a table that is gone.
      entry.isStale ||= !!entry.problem || (own !== undefined && own === (sheet ?? own));
    }
  }

  /** Changes during a round of reads make one more round, not one each. */
  private schedule(): void {
    if (this.isDue) return;
    this.isDue = true;
    void this.inTurn(async () => {
      this.isDue = false;
      const [before, watcher] = [this.selected, this.watchers.at(-1)];
      const due = this.entries.filter((one) => one.isStale && (one.users > 0 || (watcher && one === before.entry)));
      for (const entry of due) await this.reread(entry);
      if (watcher && (this.selectionIs === "moved" || (due.length > 0 && before.entry?.problem))) {
        this.selectionIs = "astray";
        this.selected = await this.readSelected(watcher).catch((error) => ({ ...before, problem: messageOf(error) }));
      }
      const keys = ["entry", "selection", "problem"] as const;
      if (due.length > 0 || keys.some((key) => before[key] !== this.selected[key])) this.notify();
    });
  }

  private async reread(entry: TableEntry): Promise<void> {
    entry.isStale = false;
    try {
      const { id, snapshot } = entry;
      const next = await (id === undefined ? readPlace(this.workbook, snapshot!) : this.tracker.read(id));
      if (next && !isEmpty(next.block)) entry.update(next);
      else entry.problem = GONE;
    } catch (error) {
      entry.problem = messageOf(error);
    }
    this.version++;
  }

  /** One cell stands for the whole table around it. */
  private async entryAt(at: Area): Promise<TableEntry> {
    const current = this.entries.filter(({ snapshot, isStale, problem }) => snapshot && !isStale && !problem);
    const holders = current.filter(({ snapshot }) => snapshot!.extent === "whole" && overlaps(snapshot!.block, at));
    if (isOneCell(at) && holders.length > 0) return holders.findLast(({ id }) => id) ?? holders.at(-1)!;
    const picked = await pickPlace(this.workbook, at);
    const id = await this.tracker.find(picked);
    if (id !== undefined) {
      const entry = this.entryOf(id);
      if (!current.includes(entry)) await this.reread(entry);
      return entry;
    }
    const entry =
      current.find((other) => other.id === undefined && sameBlock(other.snapshot!.block, picked.block)) ??
      this.add(new TableEntry(this.tracker));
    entry.isStale = false;
    entry.update(picked);
    this.version++;
    return entry;
  }

  private async readSelected({ describe, ignores, declines, resumed }: Watcher): Promise<TableStore["selected"]> {
    const before = { ...this.selected, problem: undefined };
    const first = !this.hasMoved && resumed ? this.workbook.read(resumed).catch(() => undefined) : undefined;
    const cells = (await first) ?? (await this.workbook.readSelection());
    const [at, selection] = [pointer(cells), withoutValues(cells)];
    if (isEmpty(at)) return before;
    const isWithin = before.entry && !before.entry.problem && overlaps(at, before.entry.snapshot!.block);
    // A selection that stays means the same table, even once results stand beside it.
    const stays = isWithin && fullAddress(before.selection!) === fullAddress(selection);
    const entry = stays ? before.entry! : await this.entryAt(at);
    if (entry.snapshot && ignores?.(entry.snapshot.block)) return before;
    const hasOther = before.entry && before.entry !== entry && !before.entry.problem;
    const { value, problem, forgetCorrections } = entry.outcome(describe)!;
    const mayDecline = !value?.content || (hasOther && entry.id === undefined);
    const declined = mayDecline && entry.snapshot && declines?.(entry.snapshot.block);
    if (declined) return { ...before, problem: declined };
    // A corrected table is taken even if it no longer reads, so that its corrections can be taken back.
    if (entry.snapshot && (!problem || forgetCorrections || entry === before.entry)) {
      this.selectionIs = "settled";
      return stays ? before : { entry, selection };
    }
    // It is in use as another kind of table.
    if (entry.id !== undefined) return before;
    const rows = entry.snapshot?.block.values.filter(isNumberRow).length ?? 0;
    return rows >= MIN_TABLE_ROWS || !(isWithin || isOneCell(at)) ? { ...before, problem } : before;
  }
}
