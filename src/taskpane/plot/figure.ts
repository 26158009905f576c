export type Point = [x: number, y: number];
export type Interval = [x: number, low: number, high: number];

interface Styled {
  /** Series of one name share an entry in the legend. */
  name: string;
  /** A place in the palette, or the colour of the text. */
  colour: number | "ink";
  /** Left out of the tooltip, as it repeats another series. */
  quiet?: boolean;
  /** Left out of the legend, where series with no points stand for it. */
  unlisted?: boolean;
}

export type Series =
  | (Styled & { kind: "line"; points: Point[]; dash?: "dashed" | "dotted" })
  | (Styled & { kind: "markers"; points: Point[]; hollow?: boolean })
  | (Styled & { kind: "errorBars" | "boxes"; intervals: Interval[] });

export interface Panel {
  yTitle: string;
  series: Series[];
  /** Whether the y axis reaches as far below 0 as above. */
  symmetric?: boolean;
  /** Labelled vertical lines. */
  marks?: { x: number; label: string }[];
}

/** What a plot shows, apart from how it is drawn: a main panel, and perhaps a low one beneath on the same x axis. */
export interface Figure {
  /** For those who cannot see it. */
  description: string;
  xTitle: string;
  logX: boolean;
  panels: [Panel] | [Panel, Panel];
}
