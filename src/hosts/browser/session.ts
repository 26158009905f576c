import { InputError } from "../../numerics/errors";
import { MAX_FILE_BYTES } from "../../tables/limits";
import { download } from "../../taskpane/ui/download";
import { type Actions, closePage, enableButtons, hideNotice, showNotice, showStatus } from "./bar";
import { exampleWorkbook } from "./example";
import { Settings } from "./settings";
import { Autosave, type SaveState } from "./storage/autosave";
import { formatWork, parseWork, type Work } from "./storage/format";
import { readStored } from "./storage/store";
import { takeOverFromOtherTabs } from "./storage/tabs";
import type { Engine } from "./univer/engine";
import { onEdit, snapshot } from "./univer/snapshot";

const newWork = (): Work => ({ settings: {}, workbook: exampleWorkbook() });

function downloadJson(text: string, name: string): void {
  download(name, new Blob([text], { type: "application/json" }));
}

/** The work in this tab: where it comes from, how it is kept, and what the bar says about that. */
export class Session {
  private work = newWork();
  private engine?: Engine;
  private storedText?: string;
  private showsSaveFailure = false;
  private readonly autosave = new Autosave(
    () => this.currentWork(),
    (state) => this.showState(state),
  );

  constructor(private readonly showWork: (work: Work, settings: Settings) => Engine) {}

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

  /** Shows the restored work. From now on every edit is saved. */
  begin(): void {
    try {
      this.show(this.work);
    } catch (error) {
      this.protectStored(`The workbook could not be opened (${(error as Error).message}).`);
      this.show(newWork());
    }
    if (!this.autosave.refusal) showStatus(this.storedText === undefined ? "" : "Saved in this browser");
    enableButtons({
      new: () => this.ifConfirmed("Replace this workbook with a new one? Download it first to keep it.", newWork),
      open: (file) => this.open(file),
      download: () => this.download(),
    });
  }

  getSetting(name: string): unknown {
    return this.work.settings[name] ?? null;
  }

  /** Puts other work in place of this, which stays if the other cannot be shown. */
  replace(work = newWork()): void {
    const earlier = this.currentWork();
    try {
      this.show(work);
    } catch (error) {
      this.show(earlier);
      throw new Error(`The workbook could not be opened (${(error as Error).message}).`, { cause: error });
    }
    this.saveOverStored();
  }

  private show(work: Work): void {
    this.engine?.stop();
    this.engine = undefined;
    this.work = work;
    const engine = this.showWork(work, new Settings(work.settings, this.autosave));
    const active = work.activeSheet && engine.model.getSheetBySheetId(work.activeSheet);
    if (active) engine.model.setActiveSheet(active);
    onEdit(engine, () => this.autosave.noteEdit());
    this.engine = engine;
  }

  private ifConfirmed(question: string, work: () => Work): void {
    if (confirm(question)) this.replace(work());
  }

  /** Work that cannot be opened is never saved over, unless the user says so. */
  private protectStored(cause: string): void {
    const { storedText } = this;
    const refusal = new Error(`${cause} Nothing is saved here for now.`);
    this.autosave.stop(refusal);
    showStatus("Not saved");
    const actions: Actions = {
      "Download the saved work": () => downloadJson(storedText!, "tparton-recovered.json"),
      "Save over it": () => {
        if (confirm("Discard the work that cannot be opened?")) this.saveOverStored();
      },
    };
    showNotice(refusal.message, storedText === undefined ? {} : actions);
  }

  private saveOverStored(): void {
    hideNotice();
    this.showsSaveFailure = false;
    this.autosave.resume();
  }

  private currentWork(): Work {
    const { engine, work } = this;
    if (!engine) return work;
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
    this.ifConfirmed(`Replace this workbook with ${file.name}? Download it first to keep it.`, () => work);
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
