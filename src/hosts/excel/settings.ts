import { OPTIONS_SETTING, toStoredOptions } from "../../formulas/options/stored";
import { inTurn } from "../../workbook/in-turn";
import { batch } from "./batch";
import { hasExcelApi } from "./platform";

/** A drag is stored when it has come to rest. */
const REST_MS = 400;
/** For so long after a write of ours has cleared Undo, the user is taken to have added nothing to it. */
const CLEARED_MS = 2000;

/** From here on, Excel keeps Undo through the calls of its own API. Before, any change by an add-in clears it. */
const keepsUndo = (): boolean => hasExcelApi("1.20");
const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a ?? null) === JSON.stringify(b ?? null);

type Entry = [name: string, value: unknown];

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
  /** What is not stored yet, and who waits for that. */
  private readonly offers = new Map<string, { value: unknown; onStored: (() => void)[] }>();
  private rest?: ReturnType<typeof setTimeout>;
  private undoClearedAt = -Infinity;

  /** `onArrival` is called when the document turns out to hold other options than the copy did. */
  constructor(private readonly onArrival: () => void) {}

  get(name: string): unknown {
    return this.offers.get(name)?.value ?? this.copy.get(name) ?? undefined;
  }

  offer(name: string, value: unknown): Promise<void> {
    return new Promise((resolve) => {
      this.offers.set(name, { value, onStored: [...(this.offers.get(name)?.onStored ?? []), resolve] });
      this.storeOffersAtRest();
    });
  }

  /** Where a write has cleared Undo, what was offered can follow at no cost. */
  noteWrite(): void {
    if (keepsUndo()) return;
    this.undoClearedAt = Date.now();
    this.storeOffersAtRest();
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

  private storeOffersAtRest(): void {
    clearTimeout(this.rest);
    if (this.offers.size === 0) return;
    const mayClearUndo = Date.now() - this.undoClearedAt < CLEARED_MS;
    // After a failure they stay on offer.
    const store = (): void => void this.enqueue(() => this.storeWithOffers([], mayClearUndo)).catch(console.warn);
    this.rest = setTimeout(store, REST_MS);
  }

  private store(name: string, value: unknown): Promise<void> {
    return this.storeWithOffers([[name, value]], true);
  }

  private async storeWithOffers(own: Entry[], mayClearUndo: boolean): Promise<void> {
    const offers = [...this.offers];
    const entries = [...new Map([...offers.map(([name, { value }]): Entry => [name, value]), ...own])];
    if (entries.length === 0) return;
    if (!(await this.storeKeepingUndo(entries))) {
      if (!mayClearUndo) return;
      await this.storeClearingUndo(entries);
    }
    for (const [name, offer] of offers) {
      if (this.offers.get(name) === offer) this.offers.delete(name);
      offer.onStored.forEach((tell) => tell());
    }
  }

  /** Through Excel's own API. It counts only if the copy, which the formulas and the next opening read, has followed. */
  private async storeKeepingUndo(entries: Entry[]): Promise<boolean> {
    if (!keepsUndo()) return false;
    await this.takeIn();
    try {
      await batch(async (context) => {
        const { settings } = context.workbook;
        for (const [name, value] of entries) {
          if (value !== undefined) settings.add(name, value);
          else if (!isSame(this.copy.get(name), undefined)) settings.getItem(name).delete();
        }
        await context.sync();
      });
      await call((done) => this.copy.refreshAsync(done));
    } catch {
      return false;
    }
    return entries.every(([name, value]) => isSame(this.copy.get(name), value));
  }

  /** saveAsync clears Undo in every Excel (office-js#3141). */
  private async storeClearingUndo(entries: Entry[]): Promise<void> {
    const put = ([name, value]: Entry): void =>
      value === undefined ? this.copy.remove(name) : this.copy.set(name, value);
    // A stale copy would put the old options back over a co-author's.
    await this.takeIn();
    const earlier = entries.map(([name]): Entry => [name, this.copy.get(name) ?? undefined]);
    entries.forEach(put);
    try {
      await call((done) => this.copy.saveAsync(done));
    } catch (error) {
      earlier.forEach(put);
      throw error;
    }
  }
}
