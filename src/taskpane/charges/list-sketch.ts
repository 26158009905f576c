// δu − δd, with a row for each result.
import type { CustomSeriesOption } from "echarts";
import { intervalSigmas } from "../../analysis/plane";
import { FONT_FAMILY, widthOf } from "../plot/layout";
import type { Sketch } from "../plot/sketch";
import { barMeaning, estimateText, percent, sourcesCaption } from "./caption";
import { chargeAxis, framed, labelOf, lookOf, type Scene, spanOf } from "./frame";

/** In units of the font's size. */
const ROW = 2.1;
const GAP = 0.7;
const BOTTOM = 3.9;
/** On a narrower canvas the words stand above each bar, and not beside it. */
const WIDE = 38;

export function listSketch(scene: Scene): Sketch {
  const { level, scale } = scene;
  const results = scene.results.filter(({ charges }) => charges["u-d"]);
  const sigmas = intervalSigmas(level);
  const rows = results.map((result) => {
    const estimate = result.charges["u-d"]!;
    const ends = [-1, 1].map((sign) => estimate.value + sign * sigmas * estimate.sigma);
    return { result, value: estimate.value, ends, name: labelOf(result), text: estimateText(estimate, sigmas) };
  });
  const title = `${scene.title || "Isovector tensor charge"}, ${scale}, ${percent(level.share)} CL`;
  const caption = [barMeaning(level), ...sourcesCaption(results, ["u-d"])];

  return {
    description: `δu − δd at ${scale}: ${rows.map(({ name, text }) => `${name} ${text}`).join(", ")}`,
    width: 760,
    draw: (palette, canvas) =>
      framed(title, caption, palette, canvas, (start, inset) => {
        const em = canvas.fontSize;
        const isWide = canvas.width >= WIDE * em;
        const margin = (texts: string[]): number =>
          inset + GAP * em + (isWide ? GAP * em + Math.max(0, ...texts.map((text) => widthOf(text, em))) : 0);
        const [left, right] = [margin(rows.map(({ name }) => name)), margin(rows.map(({ text }) => text))];
        const step = (isWide ? ROW : ROW + 0.7) * em;
        const [top, height] = [start + 0.5 * em, Math.max(1, rows.length) * step];
        const series = rows.flatMap(({ result, value, ends, name, text }, index) => {
          const place = index + (isWide ? 0.5 : 0.72);
          const { colour, marker } = lookOf(result, scene, palette, [value, place], 0.6 * em);
          const bar: CustomSeriesOption = {
            type: "custom",
            data: [[value, place]],
            silent: true,
            renderItem: (_, { coord }) => {
              const [[low, y], [high]] = ends.map((end) => coord([end, place]));
              const cap = (x: number): number[][] => [0, -em / 4, em / 4, 0].map((shift) => [x, y + shift]);
              const line = { stroke: colour, fill: "none", lineWidth: em / 8 };
              const edge = inset + (isWide ? 0.25 : GAP + 0.3) * em;
              const words = (content: string, x: number, align: "left" | "right") =>
                ({
                  type: "text",
                  x,
                  y: isWide ? y : y - 1.15 * em,
                  style: { text: content, align, verticalAlign: "middle", fill: palette.ink, font },
                }) as const;
              return {
                type: "group",
                children: [
                  { type: "polyline", shape: { points: [...cap(low), ...cap(high)] }, style: line },
                  words(name, edge, "left"),
                  words(text, canvas.width - edge, "right"),
                ],
              };
            },
          };
          return [bar, marker];
        });
        const font = `${em}px ${FONT_FAMILY}`;
        const option = {
          grid: { left, right, top, height, outerBoundsMode: "none" as const },
          xAxis: chargeAxis("δu − δd", spanOf(rows.flatMap(({ ends }) => ends)), false, palette, em),
          yAxis: { type: "value" as const, min: 0, max: Math.max(1, rows.length), inverse: true, show: false },
          series,
        };
        return { option, bottom: top + height + BOTTOM * em };
      }),
  };
}
