import { MAX_FILE_BYTES } from "../../tables/limits";
import { InputError } from "../../numerics/errors";
import { download } from "../../taskpane/ui/download";
import { type Actions, closePage, enableButtons, hideNotice, showNotice, showStatus } from "./bar";
import { exampleWorkbook } from "./example";
import { Autosave, type SaveState } from "./storage/autosave";
import { formatWork, parseWork, type Work } from "./storage/format";
import { readStored } from "./storage/store";
import { takeOverFromOtherTabs } from "./storage/tabs";
import type { Engine } from "./univer/engine";
import { onEdit, snapshot } from "./univer/snapshot";
import type { Settings } from "./workbook";

const newWork = (): Work => ({ settings: {}, workbook: exampleWorkbook() });

function downloadJson(text: string, name: string): void {
  download(name, new Blob([text], { type: "application/json" }));
}

/** The work in this tab: where it comes from, how it is kept, and what the bar says about that. */
export class Session implements Settings {
  work = newWork();
  private engine?: Engine;
  private storedText?: string;
  private showsSaveFailure = false;
  private readonly settingListeners = new Set<() => void>();
  private readonly autosave = new Autosave(
    () => this.currentWork(),
    (state) => this.showState(state),
  );

  async restore(): Promise<void> {
    await takeOverFromOtherTabs({
      onWaiting: () => showNotice("Waiting for another tab to save this workbook. If this lasts, go to that tab."),
      giveUp: () => this.giveUp(),
    });
    hideNotice();
    try {
      this.storedText = await readStored();
      if (this.storedText !== undefined) this.work = parseWork(this.storedText, "The work saved in this browser");
    } catch (error) {
      this.protectStored(error instanceof InputError ? error.message : "This browser does not let the page keep work.");
    }
  }

  /** Work that cannot be opened is never saved over, unless the user says so. */
  protectStored(cause: string): void {
    const { storedText } = this;
    const refusal = new Error(`${cause} Nothing is saved here for now.`);
    this.autosave.stop(refusal);
    showStatus("Not saved");
    const actions: Actions = {
      "Download the saved work": () => downloadJson(storedText!, "tparton-recovered.json"),
      "Save over it": () => this.replace(this.currentWork(), "Discard the work that cannot be opened?"),
    };
    showNotice(refusal.message, storedText === undefined ? {} : actions);
  }

  /** From now on every edit is saved. */
  watch(engine: Engine): void {
    this.engine = engine;
    const active = this.work.activeSheet && engine.model.getSheetBySheetId(this.work.activeSheet);
    if (active) engine.model.setActiveSheet(active);
    onEdit(engine, () => this.autosave.noteEdit());
    this.showState(this.autosave.refusal ?? "saved");
    enableButtons({
      new: () => this.replace(newWork(), "Replace this workbook with a new one? Download it first to keep it."),
      open: (file) => this.open(file),
      download: () => this.download(),
    });
  }

  getSetting(name: string): unknown {
    return this.work.settings[name] ?? null;
  }

  async setSetting(name: string, value: unknown): Promise<void> {
    await this.autosave.saveSetting(name, value);
    this.settingListeners.forEach((listener) => listener());
  }

  editSetting(name: string, value: unknown): void {
    if (JSON.stringify(value) === JSON.stringify(this.work.settings[name])) return;
    this.work.settings[name] = value;
    this.autosave.noteEdit();
    this.settingListeners.forEach((listener) => listener());
  }

  onSettingChange(listener: () => void): () => void {
    this.settingListeners.add(listener);
    return () => this.settingListeners.delete(listener);
  }

  private currentWork(): Work {
    const { engine, work } = this;
    if (!engine) return newWork();
    return {
      settings: work.settings,
      workbook: snapshot(engine),
      activeSheet: engine.model.getActiveSheet().getSheetId(),
    };
  }

  private download(): void {
    downloadJson(formatWork(this.currentWork()), "tparton-workbook.json");
  }

  private async open(file: File): Promise<void> {
    if (file.size > MAX_FILE_BYTES) throw new InputError(`${file.name} is over ${MAX_FILE_BYTES / 1e6} MB.`);
    const work = parseWork(await file.text(), file.name);
    await this.replace(work, `Replace this workbook with ${file.name}? Download it first to keep it.`);
  }

  private async replace(work: Work, question: string): Promise<void> {
    if (!confirm(question)) return;
    await this.autosave.replace(work);
    location.reload();
  }

  private async giveUp(): Promise<boolean> {
    if (!(await this.autosave.flush())) return false;
    const reason = new Error("This workbook is now open in another tab.");
    this.autosave.stop(reason);
    closePage();
    showNotice(reason.message, { "Use it here": () => location.reload() });
    return true;
  }

  private showState(state: SaveState): void {
    showStatus(state === "saved" ? "Saved in this browser" : state === "saving" ? "Saving…" : "Not saved");
    if (state instanceof Error && state !== this.autosave.refusal) {
      showNotice(`${state.message} Download it to keep your changes.`, { Download: () => this.download() });
      this.showsSaveFailure = true;
    } else if (state === "saved" && this.showsSaveFailure) {
      hideNotice();
      this.showsSaveFailure = false;
    }
  }
}
