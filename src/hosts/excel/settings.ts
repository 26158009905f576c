import { OPTIONS_SETTING, toStoredOptions } from "../../formulas/options/stored";
import { inTurn } from "../in-turn";
import { batch } from "./batch";

function call(start: (done: (result: Office.AsyncResult<unknown>) => void) => void): Promise<void> {
  return new Promise((resolve, reject) => start(({ error }) => (error ? reject(new Error(error.message)) : resolve())));
}

/** F9 would skip custom functions, and a single sheet's calculate() has left them at #BUSY! (office-js#6662). */
export function recalculate(): Promise<void> {
  return batch(async (context) => {
    context.workbook.application.calculate("Full");
    await context.sync();
  });
}

/** The document's settings. Each co-author has a copy of them, which the formulas read, and saves all of it at once. */
export class Settings {
  private readonly enqueue = inTurn();
  private readonly copy = Office.context.document.settings;
  private waiting?: Promise<void>;

  /** `onArrival` is called when the document turns out to hold other options than the copy did. */
  constructor(private readonly onArrival: () => void) {}

  get(name: string): unknown {
    return this.copy.get(name) ?? undefined;
  }

  save(name: string, value: unknown): Promise<void> {
    return this.enqueue(() => this.store(name, value)).catch((cause: Error) => {
      throw new Error(`Excel could not store a setting: ${cause.message}`, { cause });
    });
  }

  saveOptions(text: string): Promise<void> {
    return this.enqueue(async () => {
      try {
        await this.store(OPTIONS_SETTING, toStoredOptions(text));
      } catch (error) {
        // A formula may have been calculated with the unsaved options meanwhile.
        await recalculate().catch(() => {});
        throw new Error(`Excel could not store the options: ${(error as Error).message}`, { cause: error });
      }
      await recalculate().catch((cause) => {
        throw new Error("The options are stored, but Excel did not recalculate: press Ctrl+Alt+F9.", { cause });
      });
    });
  }

  /** Takes in what co-authors have stored. Calls that come while one waits for its turn share it. */
  refresh(): Promise<void> {
    return (this.waiting ??= this.enqueue(() => {
      this.waiting = undefined;
      return this.takeIn();
    }));
  }

  private async takeIn(): Promise<void> {
    const options = (): string | undefined => JSON.stringify(this.get(OPTIONS_SETTING));
    const earlier = options();
    await call((done) => this.copy.refreshAsync(done)).catch(console.warn);
    if (options() === earlier) return;
    this.onArrival();
    await recalculate().catch(console.warn);
  }

  private put(name: string, value: unknown): void {
    if (value === undefined) this.copy.remove(name);
    else this.copy.set(name, value);
  }

  private async store(name: string, value: unknown): Promise<void> {
    // A stale copy would put the old options back over a co-author's.
    await this.takeIn();
    const earlier = this.get(name);
    this.put(name, value);
    try {
      await call((done) => this.copy.saveAsync(done));
    } catch (error) {
      this.put(name, earlier);
      throw error;
    }
  }
}
