import { pinnedSettings, type Slot, type TableInput } from "../../analysis/open/table";
import { publishedCells } from "../../published";
import type { Cells, Corrections, Describe, Description } from "../../tables/description";
import type { Block } from "../../workbook";
import { cellsOf } from "./geometry";

/** Taking f for x·f can turn even the sign of the change, so the pane gives no number until it is told. */
function awaitingInput<Content>(description: Description<Content>): Description<Content> {
  const doubt = description.doubts.find(({ answers }) => answers.some(({ corrections }) => corrections.labels?.input));
  if (!doubt) return description;
  const doubts = description.doubts.map((each) => (each === doubt ? { ...each, assumed: undefined } : each));
  return { ...description, doubts, content: undefined };
}

let made = 0;

/** A table's cells with the user's corrections. It never changes, so a worker is sent it once. */
export class TableData {
  readonly serial = ++made;
  readonly cells: Cells;
  private readonly descriptions = new Map<Describe<unknown>, Description<unknown>>();

  constructor(
    /** Cells of a sheet, or the name of a published table. */
    readonly origin: Block | string,
    readonly corrections: Corrections = {},
  ) {
    this.cells = typeof origin === "string" ? publishedCells(origin) : cellsOf(origin);
  }

  /** For a verb of src/analysis, together with `settings`. */
  get input(): TableInput {
    return typeof this.origin === "string" ? this.origin : this.cells;
  }

  /** Those that make a verb read it as the pane does, and as the formula that Insert writes will. */
  settings(describe: Describe<unknown>, slot: Slot): Record<string, string> {
    return typeof this.origin === "string" ? {} : pinnedSettings(this.as(describe), this.corrections, slot);
  }

  /** The same description at every call. Throws an InputError if the cells hold no such table. */
  as<Content>(describe: Describe<Content>): Description<Content> {
    if (!this.descriptions.has(describe)) {
      this.descriptions.set(describe, awaitingInput(describe(this.cells, this.corrections)));
    }
    return this.descriptions.get(describe) as Description<Content>;
  }
}
