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

/** An area with its values. An empty cell is null, and an error is its text, such as "#VALUE!". */
export interface Block extends Area {
  values: Cell[][];
}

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

/** All that the pane asks of its host. A failure rejects with an Error whose message can be shown. */
export interface Workbook {
  /** The text of the options in force. Throws an InputError if what is stored cannot be read. */
  readOptions(): string;
  /** Stores the options and recalculates. If storing fails, the earlier options stay in force. */
  saveOptions(text: string): Promise<void>;
  /** The selection in full precision, less any empty rows and columns past the sheet's last used cell. */
  readSelection(): Promise<Block>;
  /** Calls back when the selection moves or cells change. Returns a function that stops it. */
  onChange(listener: () => void): () => void;
  read(area: Area): Promise<Block>;
  /** Whether no cell in the area holds a value, a formula or part of a spill. */
  isEmpty(area: Area): Promise<boolean>;
  /** Writes from `at` down and to the right. The sheet grows to fit, also for a formula's spill. */
  write(at: Position, contents: Content[][]): Promise<void>;
  /** Adds a sheet and shows it. Returns its name: `name`, made legal and unique. */
  addSheet(name: string): Promise<string>;
  /** Selects the area and scrolls to it. */
  select(area: Area): Promise<void>;
  /** Present where the host has native charts. */
  addChart?(chart: ChartRequest): Promise<void>;
}
