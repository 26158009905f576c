import type { Autosave } from "./storage/autosave";

/** The settings of one workbook, which Excel calls the document's. */
export class Settings {
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly values: Record<string, unknown>,
    private readonly autosave: Autosave,
  ) {}

  get(name: string): unknown {
    return structuredClone(this.values[name]);
  }

  /** Sets it once it is stored, and not at all if that fails. */
  async store(name: string, value: unknown): Promise<void> {
    await this.autosave.saveSetting(this.values, name, value);
    this.listeners.forEach((listener) => listener());
  }

  /** Sets it at once. It is saved as an edit of a cell is. */
  edit(name: string, value: unknown): void {
    if (this.editQuietly(name, value)) this.listeners.forEach((listener) => listener());
  }

  /** The same, without telling the listeners. Gives whether it was a change. */
  editQuietly(name: string, value: unknown): boolean {
    if (JSON.stringify(value) === JSON.stringify(this.values[name])) return false;
    this.values[name] = structuredClone(value);
    this.autosave.noteEdit();
    return true;
  }

  /** Returns its stop. */
  onChange(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}
