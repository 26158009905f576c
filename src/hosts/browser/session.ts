import { isXlsx } from "../../files/xlsx";
import type { Form } from "../../files/xlsx/write-book";
import { InputError } from "../../numerics/errors";
import { MAX_FILE_BYTES } from "../../tables/limits";
import { download } from "../../taskpane/ui/download";
import {
  type Actions,
  closePage,
  enableButtons,
  hideNotice,
  showNotice,
  showStatus,
  showTask,
  whileShowing,
} from "./bar";
import { exampleWorkbook } from "./example";
import { Settings } from "./settings";
import { Autosave, type SaveState } from "./storage/autosave";
import { decodeWork, type FormatCells, formatWork, parseWork, type Work } from "./storage/format";
import { readStored } from "./storage/store";
import { takeOverFromOtherTabs } from "./storage/tabs";
import type { Engine } from "./univer/engine";
import { cellFormatter, onEdit, snapshot } from "./univer/snapshot";
import { finishTyping } from "./univer/typing";
import type { Opened } from "./xlsx/open";

const newWork = (): Work => ({ settings: {}, workbook: exampleWorkbook() });

function downloadJson(text: string, name: string): void {
  download(name, new Blob([text], { type: "application/json" }));
}

/** The work in this tab: where it comes from, how it is kept, and what the bar says about that. */
export class Session {
  private work = newWork();
  private engine?: Engine;
  private formatCells?: FormatCells;
  private storedText?: string;
  private showsSaveFailure = false;
  private readonly autosave = new Autosave(
    () => this.currentWork(),
    (work) => formatWork(work, this.formatCells),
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
      new: () => {
        if (confirm("Replace this workbook with a new one? Download it first to keep it.")) this.replace(newWork());
      },
      open: (file) => this.open(file),
      download: () => this.download(),
      xlsx: () => this.downloadXlsx("live"),
      values: () => this.downloadXlsx("values"),
    });
  }

  getSetting(name: string): unknown {
    return this.work.settings[name] ?? null;
  }

  /** Puts other work in place of this, which stays if the other cannot be shown. */
  private replace(work: Work): void {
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
    showTask("");
    this.engine = this.formatCells = undefined;
    this.work = work;
    const engine = this.showWork(work, new Settings(work.settings, this.autosave));
    const active = work.activeSheet && engine.model.getSheetBySheetId(work.activeSheet);
    if (active) engine.model.setActiveSheet(active);
    onEdit(engine, () => this.autosave.noteEdit());
    this.formatCells = cellFormatter(engine);
    this.engine = engine;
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

  private async download(): Promise<void> {
    await finishTyping(this.engine!);
    downloadJson(formatWork(this.currentWork()), "tparton-workbook.json");
  }

  private async downloadXlsx(form: Form): Promise<void> {
    await finishTyping(this.engine!);
    const { file, remarks } = await whileShowing("Writing the .xlsx…", async () =>
      (await import("./xlsx/download")).toXlsx(this.engine!, this.work.settings, form),
    );
    download(form === "live" ? "tparton-workbook.xlsx" : "tparton-values.xlsx", file);
    if (remarks.length > 0) showNotice(remarks.join(" "), { Close: hideNotice });
  }

  private async open(file: File): Promise<void> {
    if (file.size > MAX_FILE_BYTES) throw new InputError(`${file.name} is over ${MAX_FILE_BYTES / 1e6} MB.`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const opened = await whileShowing(`Opening ${file.name}…`, async (): Promise<Opened> =>
      isXlsx(bytes)
        ? (await import("./xlsx/open")).openXlsx(this.engine!, file.name, bytes)
        : { work: parseWork(decodeWork(file.name, bytes), file.name) },
    );
    if (confirm(`Replace this workbook with ${file.name}? Download it first to keep it.`)) await this.take(opened);
  }

  private async take({ work, finish }: Opened): Promise<void> {
    this.replace(work);
    if (!finish) return;
    const { remarks, asSaved } = await whileShowing("Calculating…", () => finish(this.engine!));
    if (remarks.length === 0) return;
    const instead = asSaved && { "Open its values instead": async () => this.take(await asSaved()) };
    showNotice(remarks.join(" "), { ...instead, Close: hideNotice });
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
