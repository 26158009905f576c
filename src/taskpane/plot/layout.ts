// Where the parts of a figure lie, in pixels. ECharts wraps text but makes no room for it, so that is done here.
import { mainPanels } from "./axes";
import { format } from "./echarts";
import type { Figure } from "./figure";

export const FONT_FAMILY = "'Segoe UI', 'Helvetica Neue', Arial, sans-serif";
export const LEGEND = { itemWidth: 24, itemHeight: 10, itemGap: 8, padding: 4 };
/** In units of the font's size. */
const MARGIN = { left: 5, right: 1.2, top: 1.1, bottom: 3.5, between: 1.5, lowPanel: 7 };
const NARROWEST_PANEL = 22;

/** What a figure is drawn on. */
export interface Canvas {
  width: number;
  fontSize: number;
  /** Whether it stands alone, and so needs its caption. */
  captioned?: boolean;
}

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
  /** Whether the x axis is labelled: not if a panel lies beneath. */
  lowest: boolean;
}

export interface Paragraph {
  text: string;
  top: number;
  fontSize: number;
  lineHeight: number;
}

export interface Layout {
  /** The margin of text that stands alone. */
  inset: number;
  title: Paragraph;
  legendTop: number;
  /** The main panels', then the low panel's. */
  boxes: Box[];
  /** The room for a y axis. */
  margin: number;
  caption: Paragraph;
  height: number;
}

export function widthOf(text: string, fontSize: number): number {
  return format.getTextRect(text, `${fontSize}px ${FONT_FAMILY}`).width;
}

/** The items in rows, each as full as `room` allows. */
export function intoRows(items: string[], size: (item: string) => number, gap: number, room: number): string[][] {
  const rows: string[][] = [];
  let used = Infinity;
  for (const item of items) {
    if (used + size(item) > room) [rows[rows.length], used] = [[], 0];
    rows.at(-1)!.push(item);
    used += size(item) + gap;
  }
  return rows;
}

export function paragraphs(texts: string[], top: number, fontSize: number, room: number): [Paragraph, bottom: number] {
  // Another viewer's font may be wider.
  const size = (word: string): number => 1.04 * widthOf(word, fontSize);
  const lines = texts.flatMap((text) => intoRows(text.split(" "), size, 0.3 * fontSize, room));
  const lineHeight = Math.round(1.35 * fontSize);
  const text = lines.map((words) => words.join(" ")).join("\n");
  return [{ text, top, fontSize, lineHeight }, top + lines.length * lineHeight + (text ? fontSize / 3 : 0)];
}

/** How many panels stand side by side, given room for `most`. */
export function panelsAcross(figure: Figure, most = 3): number {
  const count = mainPanels(figure).length;
  return Math.max(1, Math.min(most, count === 4 ? 2 : count));
}

export function layOut(figure: Figure, legend: string[], { width, fontSize: em, captioned }: Canvas): Layout {
  const inset = captioned ? em / 2 : 0;
  const room = width - 2 * inset - 4 * LEGEND.padding;
  const [title, legendTop] = paragraphs(figure.title ? [figure.title] : [], inset, em + 1, room);
  const itemSize = (name: string): number => LEGEND.itemWidth + 5 + widthOf(name, em);
  const legendRows = intoRows(legend, itemSize, LEGEND.itemGap, room).length;
  const top = legendTop + legendRows * (em + LEGEND.itemGap) + MARGIN.top * em;

  const count = mainPanels(figure).length;
  const across = panelsAcross(figure, Math.min(3, Math.floor(width / (NARROWEST_PANEL * em))));
  const cell = width / across;
  const height = Math.round(Math.min(25 * em, Math.max((count > 1 ? 12 : 14) * em, (across > 1 ? 0.62 : 0.5) * cell)));
  const low = figure.panels.length > 1;
  const boxes = Array.from({ length: count }, (_, index): Box => ({
    left: (index % across) * cell + MARGIN.left * em,
    top: top + Math.floor(index / across) * (height + MARGIN.between * em),
    width: cell - (MARGIN.left + MARGIN.right) * em,
    height,
    lowest: index + across >= count && !(low && index === count - 1),
  }));
  const under = (box: Box): number => box.top + box.height;
  const last = boxes[count - 1];
  if (low) boxes.push({ ...last, top: under(last) + MARGIN.between * em, height: MARGIN.lowPanel * em, lowest: true });

  const texts = captioned ? (figure.caption ?? []) : [];
  const [caption, bottom] = paragraphs(texts, under(boxes.at(-1)!) + MARGIN.bottom * em, Math.round(0.8 * em), room);
  return { inset, title, legendTop, boxes, margin: MARGIN.left * em, caption, height: Math.ceil(bottom + inset / 2) };
}
