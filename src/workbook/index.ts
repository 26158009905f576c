import type { Cell } from "../tables/cells";

/** A cell's place. Rows and columns count from 0. */
export interface Position {
  sheet: string;
  row: number;
  column: number;
}

export interface Area extends Position {
  rows: number;
  columns: number;
}

/** An area with its values. An empty cell is null, and an error is its text in English, such as "#VALUE!". */
export interface Block extends Area {
  values: Cell[][];
  /** By column, the rows of the numbers that are shown as a percentage, counted in the block. 5% has the value 0.05. */
  percent?: Record<number, number[]>;
}

/** How an area is shown. What is left out stays as it is. */
export interface Format extends Area {
  bold?: boolean;
  wrap?: boolean;
  /** In Excel's English notation, such as "0.000". */
  numberFormat?: string;
  /** Of the area's columns, in characters. */
  width?: number;
}

export type Change =
  /** Other cells or another sheet were selected, and nothing else happened. */
  | { kind: "selection" }
  /** Values or formats of this sheet, or of any if it is not known. A recalculation tells of each sheet that it reaches. */
  | { kind: "cells"; sheet?: string }
  /** Anything may have changed: sheets or lines came, went, moved or were renamed, or the pane was closed meanwhile. */
  | { kind: "structure" }
  /** The options, or another setting. */
  | { kind: "settings" };

/** What to put in a cell. A string is always stored as text, whatever it looks like; null leaves the cell alone. */
export type Content = number | string | { formula: string } | null;

export interface ChartRequest {
  title: string;
  xTitle: string;
  yTitle: string;
  logX: boolean;
  /** The top left corner of the chart. */
  at: Position;
  series: { name: string; x: Area; y: Area }[];
}

export interface Host {
  /** With its platform and version, for a report. */
  name: string;
  /** Whether it acts on a download link. Office for Mac ignores them. */
  downloads: boolean;
  /** Set where one formula may take in, or give back, only so many cells. */
  maxFormulaCells?: number;
}

/** All that the pane asks of its host. A failure rejects with an Error whose message can be shown. */
export interface Workbook {
  readonly host: Host;
  /** The text of the options in force. Throws an InputError if what is stored cannot be read. */
  readOptions(): string;
  /** Stores the options and recalculates. If storing fails, the earlier options stay in force. */
  saveOptions(text: string): Promise<void>;
  /** A setting of the document, or undefined. */
  readSetting(name: string): unknown;
  /** Stores it, or removes it for undefined, and calculates nothing. */
  saveSetting(name: string, value: unknown): Promise<void>;
  /**
   * Stores it as soon as that does not cost the user's Undo, and resolves then. In an older Excel that is only with the
   * next write or saved setting. `readSetting` gives it at once, and listeners are not told.
   */
  offerSetting(name: string, value: unknown): Promise<void>;
  /** Has every formula calculated again. */
  recalculate(): Promise<void>;
  /** The selection in full precision, less any empty rows and columns past the sheet's last used cell. */
  readSelection(): Promise<Block>;
  /** Calls back for each change while the pane is open. One edit may make several. Returns its stop. */
  onChange(listener: (change: Change) => void): () => void;
  /** For each sheet that is not hidden, in order, the least area that holds its values: of no rows if it has none. */
  usedAreas(): Promise<Area[]>;
  /** A formula that Excel is still calculating reads as "#BUSY!", and `onChange` tells of its result. */
  read(area: Area): Promise<Block>;
  /** Whether a formula can spill over the area: no cell holds anything, is merged, or would be taken into a table. */
  isEmpty(area: Area): Promise<boolean>;
  /** Writes from `at` down and to the right. The sheet grows to fit, also for a formula's spill. */
  write(at: Position, contents: Content[][]): Promise<void>;
  /** Applies them in order. */
  format(formats: Format[]): Promise<void>;
  /** Adds a sheet and shows it. Returns its name: `name`, made legal and unique. */
  addSheet(name: string): Promise<string>;
  removeSheet(name: string): Promise<void>;
  /** Inserts whole empty rows or columns before `at`. References and names follow. */
  insertLines(at: Position, count: number, lines: "rows" | "columns"): Promise<void>;
  /** Gives the area a defined name, which follows edits and is saved. One that exists is moved. */
  defineName(name: string, area: Area): Promise<void>;
  /** Where each name now lies, or undefined if it or its cells are gone. */
  locate(names: string[]): Promise<(Area | undefined)[]>;
  removeNames(names: string[]): Promise<void>;
  /**
   * What `work` does through the workbook that it is given is one step of Undo, where the host can do that.
   * A step within it is part of it. Excel cannot remove a sheet in one.
   */
  asOneStep<T>(work: (workbook: Workbook) => Promise<T>): Promise<T>;
  /** The same workbook for scratch work that is removed again: its edits stay out of Undo, where the host can do that. */
  withoutUndo(): Workbook;
  /** Selects the area and scrolls to it. */
  select(area: Area): Promise<void>;
  /** Present where the host has native charts. */
  addChart?(chart: ChartRequest): Promise<void>;
  /** Present where the host has pictures. Puts a PNG on the sheet that is shown. */
  addPicture?(png: Blob, description: string): Promise<void>;
}
