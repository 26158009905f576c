import type { EChartsOption } from "echarts";
import { chartOption } from "./chart-option";
import type { Figure } from "./figure";
import type { Canvas } from "./layout";
import type { Palette } from "./palette";

/** A figure that is not one of curves against x, and so draws itself. */
export interface Sketch {
  /** For those who cannot see it. */
  description: string;
  /** When it is saved, in pixels. */
  width: number;
  draw(palette: Palette, canvas: Canvas): { option: EChartsOption; height: number };
}

export type Drawable = Figure | Sketch;

export function draw(figure: Drawable, palette: Palette, canvas: Canvas): ReturnType<Sketch["draw"]> {
  return "draw" in figure ? figure.draw(palette, canvas) : chartOption(figure, palette, canvas);
}
