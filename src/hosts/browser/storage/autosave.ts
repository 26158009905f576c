import { inTurn } from "../../../workbook/in-turn";
import type { Work } from "./format";
import { writeRescue, writeStored } from "./store";

const DELAY_MS = 500;

export type SaveState = "saved" | "saving" | Error;

function explain(error: unknown): Error {
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  const cause = isFull
    ? "it has no room left"
    : error instanceof Error
      ? error.message.replace(/\.$/, "")
      : "no reason given";
  return new Error(`This browser could not save the workbook: ${cause}.`);
}

/** Keeps the browser's copy of the work up to date. */
export class Autosave {
  /** While this is set, what is stored is left alone, and a save fails with it. */
  refusal?: Error;
  private edits = 0;
  private savedEdits = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly enqueue = inTurn();

  constructor(
    private readonly currentWork: () => Work,
    private readonly format: (work: Work) => string,
    private readonly onState: (state: SaveState) => void,
  ) {
    addEventListener("beforeunload", (event) => {
      if (!this.rescue()) event.preventDefault();
    });
    // A hidden page may be discarded without another event.
    document.addEventListener("visibilitychange", () => {
      if (document.hidden) void this.flush();
    });
  }

  noteEdit(): void {
    this.edits++;
    this.onState(this.refusal ?? "saving");
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.flush(), DELAY_MS);
  }

  /** Saves any edits now, and says whether all are saved. */
  async flush(): Promise<boolean> {
    try {
      while (this.isBehind)
        await this.enqueue(async () => (this.isBehind ? this.write(this.currentWork()) : undefined));
      return true;
    } catch (error) {
      this.onState(error as Error);
      return false;
    }
  }

  /** Puts a setting in force once it is stored. */
  saveSetting(settings: Work["settings"], name: string, value: unknown): Promise<void> {
    return this.enqueue(async () => {
      const work = this.currentWork();
      if (work.settings !== settings) return;
      await this.write({ ...work, settings: { ...settings, [name]: value } });
      settings[name] = value;
    });
  }

  /** Saves the work over whatever is stored. */
  resume(): void {
    this.refusal = undefined;
    this.noteEdit();
  }

  stop(reason: Error): void {
    this.refusal = reason;
    this.savedEdits = this.edits;
  }

  private get isBehind(): boolean {
    return this.savedEdits < this.edits;
  }

  private async write(work: Work): Promise<void> {
    if (this.refusal) throw this.refusal;
    const edits = this.edits;
    try {
      await writeStored(this.format(work));
    } catch (error) {
      throw explain(error);
    }
    this.savedEdits = edits;
    if (!this.isBehind) this.onState("saved");
  }

  private rescue(): boolean {
    return !this.isBehind || (!this.refusal && writeRescue(this.format(this.currentWork())));
  }
}
