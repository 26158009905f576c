// What a view gets of a table.
import type { Corrections, Describe, Description } from "../../tables/description";
import type { Block } from "../../workbook";
import type { Outcome } from "../state/outcome";
import type { Place } from "./place";
import type { TableData } from "./table-data";

interface Described<Content> extends Description<Content> {
  /** Its own name, or else its sheet's. */
  name: string;
  /** What a job takes. */
  data: TableData;
  corrections: Corrections;
}

/** It keeps its identity until its cells, its corrections or its id change. */
export interface SheetTable<Content> extends Described<Content> {
  /** Set once it is tracked. */
  id: string | undefined;
  block: Block;
  /** What was selected of it. */
  place: Place;
  /** Tracks it through edits and reloads, and gives its id for `useTables`. */
  track(): string;
  /** Adds corrections, for this table alone. Throws, and changes nothing, if they leave no table. */
  correct(corrections: Corrections): void;
  forgetCorrections(): void;
  describe: Describe<Content>;
}

export interface PublishedTable<Content> extends Described<Content> {
  id: string;
  block?: undefined;
  reference: string;
  about: string;
}

/** `if (table.block)` tells them apart. */
export type AnyTable<Content> = SheetTable<Content> | PublishedTable<Content>;

/** A table, or why it cannot be used. If that may be due to its corrections, they can be taken back. */
export type TableOutcome<Content, Table = SheetTable<Content>> = Outcome<Table> & { forgetCorrections?: () => void };
export type AnyOutcome<Content> = TableOutcome<Content, AnyTable<Content>>;

/** No defined name can start so. */
const PUBLISHED_ID = "published:";

export function publishedId(name: string): string {
  return PUBLISHED_ID + name;
}

export function publishedName(id: string): string | undefined {
  return id.startsWith(PUBLISHED_ID) ? id.slice(PUBLISHED_ID.length) : undefined;
}
