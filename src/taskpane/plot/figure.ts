export type Point = [x: number, y: number];
export type Interval = [x: number, low: number, high: number];
export type Range = [min: number, max: number];
export type Dash = "dashed" | "dotted" | "dashDotted";

interface Styled {
  /** Series of one name share an entry in the legend. */
  name: string;
  /** A place in the palette, or the colour of the text. */
  colour: number | "ink";
  /** Left out of the tooltip, as it repeats another series. */
  quiet?: boolean;
  /** Left out of the legend, where series with no points stand for it. */
  unlisted?: boolean;
  /** It may leave the panel: the y axis makes no room for it. */
  unfitted?: boolean;
}

export type Series =
  | (Styled & { kind: "line"; points: Point[]; dash?: Dash; thin?: boolean })
  | (Styled & {
      kind: "markers";
      points: Point[];
      hollow?: boolean;
      small?: boolean;
      symbol?: "circle" | "rect" | "triangle" | "diamond";
    })
  /** Shaded between its edges, whose x rise. An outlined one is paler, and can lie over another. */
  | (Styled & { kind: "band"; intervals: Interval[]; outlined?: boolean })
  | (Styled & { kind: "errorBars" | "boxes"; intervals: Interval[] });

export interface Panel {
  /** Written in its corner. */
  title?: string;
  yTitle: string;
  yRange?: Range;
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
  title?: string;
  xTitle: string;
  logX: boolean;
  xRange?: Range;
  panels: [Panel] | [Panel, Panel];
  /** More main panels: side by side where there is room, and otherwise beneath. */
  beside?: Panel[];
  /** Paragraphs under a saved or enlarged figure, such as its sources. */
  caption?: string[];
}
