// What the two figures of charges share.
import type { EChartsOption, ScatterSeriesOption } from "echarts";
import type { Level, PlaneResult } from "../../analysis/plane";
import { axisStyle, textOption } from "../plot/chart-option";
import type { Point } from "../plot/figure";
import { type Canvas, FONT_FAMILY, LEGEND, paragraphs } from "../plot/layout";
import type { Palette } from "../plot/palette";

export type Span = [min: number, max: number];

export interface Scene {
  /** No two have one name. */
  results: PlaneResult[];
  level: Level;
  /** Such as "Q = 2 GeV". */
  scale: string;
  title?: string;
  uRange?: Span;
  dRange?: Span;
}

export interface Look {
  colour: string;
  marker: ScatterSeriesOption;
}

const SYMBOLS: Record<string, string> = { lattice: "rect", fit: "triangle", model: "diamond" };
const ROOM = 0.07;

export const isInPlane = ({ charges }: PlaneResult): boolean => !!(charges.u && charges.d);

export function labelOf({ name, kind }: PlaneResult): string {
  return kind && Object.hasOwn(SYMBOLS, kind) && kind !== "fit" ? `${name} (${kind})` : name;
}

/** It is the same in both figures. The plane's results take the first colours, and past the last a marker is hollow. */
export function lookOf(result: PlaneResult, { results }: Scene, palette: Palette, at: Point, size: number): Look {
  const place = [...results.filter(isInPlane), ...results.filter((other) => !isInPlane(other))].indexOf(result);
  const colour = palette.series[place % palette.series.length];
  const isHollow = Math.floor(place / palette.series.length) % 2 === 1;
  const symbol = Object.hasOwn(SYMBOLS, result.kind ?? "") ? SYMBOLS[result.kind!] : "circle";
  const marker: ScatterSeriesOption = {
    type: "scatter",
    name: labelOf(result),
    data: [at],
    symbol,
    symbolSize: (symbol === "rect" ? 0.9 : symbol === "circle" ? 1 : 1.25) * size,
    itemStyle: { color: isHollow ? palette.paper : colour, borderColor: colour, borderWidth: +isHollow, opacity: 1 },
    silent: true,
    z: 5,
  };
  return { colour, marker };
}

/** A little past the values. */
export function spanOf(values: number[]): Span {
  if (values.length === 0) return [0, 1];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = ROOM * (high - low) || 0.1;
  return [low - room, high + room];
}

/** Its ends only make room, so they have no label unless the user has chosen them. */
export function chargeAxis(name: string, [min, max]: Span, isChosen: boolean, palette: Palette, em: number): object {
  const style = axisStyle(palette, em);
  return {
    ...style,
    type: "value",
    name,
    min,
    max,
    nameGap: 2.1 * em,
    nameTextStyle: { ...style.nameTextStyle, fontSize: 1.2 * em },
    axisLabel: { ...style.axisLabel, showMinLabel: isChosen, showMaxLabel: isChosen },
  };
}

export interface Body {
  option: EChartsOption;
  bottom: number;
}

/** A title, then what `body` draws from a height on and within a margin, and then the caption. */
export function framed(
  title: string,
  caption: string[],
  palette: Palette,
  { width, fontSize: em, captioned }: Canvas,
  body: (top: number, inset: number) => Body,
): { option: EChartsOption; height: number } {
  const inset = captioned ? em / 2 : 0;
  const room = width - 2 * inset - 4 * LEGEND.padding;
  const [heading, top] = paragraphs([title], inset, em + 1, room);
  const { option, bottom } = body(top, inset);
  const [footing, end] = paragraphs(captioned ? caption : [], bottom, Math.round(0.75 * em), room);
  const left = inset + LEGEND.padding;
  return {
    option: {
      animation: false,
      backgroundColor: palette.paper,
      textStyle: { fontFamily: FONT_FAMILY, fontSize: em },
      title: [textOption(heading, left, palette.ink), textOption(footing, left, palette.axis)],
      ...option,
    },
    height: Math.ceil(end + inset / 2),
  };
}
