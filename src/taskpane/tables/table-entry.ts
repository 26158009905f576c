import { findPublished } from "../../published";
import { withCorrections } from "../../tables";
import type { Corrections, Describe } from "../../tables/description";
import { attempt } from "../state/outcome";
import { sameBlock } from "./place";
import { type AnyOutcome, type AnyTable, publishedName } from "./sheet-table";
import { TableData } from "./table-data";
import { freshName, type TrackedSnapshot, type Tracker } from "./tracking";

/** One table of the store: its cells as they were last read, and what they have been described as. */
export class TableEntry {
  /** How many shown views use it. Without any, it stays stale after an edit. */
  users = 0;
  isStale: boolean;
  /** The last that could be read: an Undo may bring its cells back. */
  snapshot: TrackedSnapshot | undefined;
  problem: string | undefined;
  private data: TableData | undefined;
  private readonly outcomes = new Map<Describe<unknown>, AnyOutcome<unknown>>();
  private readonly published: string | undefined;
  /** What `outcomes` rest on. */
  private basis: unknown[] = [];

  constructor(
    private readonly tracker: Tracker,
    public id?: string,
  ) {
    this.published = id && publishedName(id);
    this.isStale = !this.published;
  }

  update(next: TrackedSnapshot): void {
    const last = this.snapshot?.block;
    this.snapshot = last && sameBlock(next.block, last) ? { ...next, block: last } : next;
    this.problem = undefined;
  }

  /** Undefined until it has been read. */
  outcome<Content>(describe: Describe<Content>): AnyOutcome<Content> | undefined {
    const { id, snapshot, problem, tracker } = this;
    const origin = this.published ?? snapshot?.block;
    if (!origin && !problem) return undefined;
    const corrections = snapshot ? tracker.correctionsOf(snapshot, id ? tracker.tables[id] : undefined) : {};
    const basis = [origin, JSON.stringify(corrections), id, problem];
    const changed = basis.map((part, index) => part !== this.basis[index]);
    this.basis = basis;
    if (changed[0] || changed[1]) this.data = undefined;
    if (changed.includes(true)) this.outcomes.clear();
    if (!this.outcomes.has(describe)) {
      const isCorrected = Object.keys({ ...corrections.roles, ...corrections.labels }).length > 0;
      const described = (): AnyTable<Content> =>
        this.described((this.data ??= new TableData(origin!, corrections)), describe);
      this.outcomes.set(
        describe,
        problem
          ? { problem }
          : { ...attempt(described), forgetCorrections: isCorrected ? () => tracker.forget(id!) : undefined },
      );
    }
    return this.outcomes.get(describe) as AnyOutcome<Content>;
  }

  track(): string {
    if (this.id === undefined) this.tracker.track((this.id = freshName()), this.snapshot!);
    return this.id;
  }

  private described<Content>(data: TableData, describe: Describe<Content>): AnyTable<Content> {
    const { origin, corrections } = data;
    const description = data.as(describe);
    const common = { ...description, data, corrections };
    if (typeof origin === "string") {
      const { name, reference, about } = findPublished(origin)!;
      return { ...common, id: this.id!, name, reference, about };
    }
    const snapshot = this.snapshot!;
    const correct = (more: Corrections): void => {
      const { across, roles, labels = {} } = withCorrections(corrections, more);
      describe(data.cells, {
        across,
        roles: (more.across ?? description.table.across) === description.table.across ? roles : {},
        labels: Object.fromEntries(Object.entries(labels).filter(([, text]) => text !== "")),
      });
      this.tracker.correct(this.track(), snapshot, description.table, more);
    };
    return {
      ...common,
      id: this.id,
      name: (description.content as { name?: string } | undefined)?.name || origin.sheet,
      block: origin,
      place: snapshot,
      track: () => this.track(),
      correct,
      forgetCorrections: () => void (this.id !== undefined && this.tracker.forget(this.id)),
      describe,
    };
  }
}
