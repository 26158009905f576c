import type { Workbook } from "../../workbook";
import { attempt, messageOf } from "./outcome";

const PANE_SETTING = "tparton.pane";
const VERSION = 1;
/** A host that stores choices by itself has done so by then. */
const PATIENCE_MS = 3000;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** What is stored, if it has the type of `initial`. */
function revive(stored: unknown, initial: unknown): unknown {
  if (stored === undefined) return initial;
  if (initial === undefined || initial === null) return stored;
  if (isObject(initial)) {
    if (!isObject(stored)) return initial;
    return { ...stored, ...Object.fromEntries(Object.keys(initial).map((k) => [k, revive(stored[k], initial[k])])) };
  }
  return typeof stored === typeof initial && Array.isArray(stored) === Array.isArray(initial) ? stored : initial;
}

/** The pane's choices, in the setting `{ version, ...choices }`. Those of a later version are left as they are. */
export class KeptChoices {
  /** Why the choices will not be there next time. */
  problem: string | undefined;
  /** Whether the host holds them back, as storing them would clear the user's Undo. */
  isHeldBack = false;
  private readonly stored: Record<string, unknown>;
  private readonly isLater: boolean;
  private readonly values = new Map<string, unknown>();
  private readonly listeners = new Set<() => void>();
  private patience?: ReturnType<typeof setTimeout>;

  constructor(private readonly workbook: Workbook) {
    const { value: setting } = attempt(() => workbook.readSetting(PANE_SETTING));
    this.isLater = isObject(setting) && Number(setting.version) > VERSION;
    this.stored = isObject(setting) && setting.version === VERSION ? { ...setting } : { version: VERSION };
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  get<T>(key: string, initial: T): T {
    if (!this.values.has(key)) this.values.set(key, revive(this.stored[key], initial));
    return this.values.get(key) as T;
  }

  set(key: string, value: unknown): void {
    if (this.values.has(key) && Object.is(this.values.get(key), value)) return;
    this.values.set(key, value);
    this.stored[key] = value;
    if (this.isLater) this.problem = "A later tParton stored this workbook’s choices, so these are not kept.";
    else void this.offer();
    this.notify();
  }

  /** Stores them at once, whatever it costs. */
  readonly storeNow = (): Promise<void> => this.report(this.workbook.saveSetting(PANE_SETTING, this.asJson()));

  private notify(): void {
    this.listeners.forEach((listener) => listener());
  }

  private asJson(): unknown {
    return JSON.parse(JSON.stringify(this.stored));
  }

  private async offer(): Promise<void> {
    clearTimeout(this.patience);
    const patience = (this.patience = setTimeout(() => {
      this.isHeldBack = true;
      this.notify();
    }, PATIENCE_MS));
    await this.report(this.workbook.offerSetting(PANE_SETTING, this.asJson()).finally(() => clearTimeout(patience)));
  }

  private async report(storing: Promise<void>): Promise<void> {
    try {
      await storing;
      [this.problem, this.isHeldBack] = [undefined, false];
    } catch (error) {
      this.problem = `The pane’s choices are not kept in the workbook. ${messageOf(error)}`;
    }
    this.notify();
  }
}
