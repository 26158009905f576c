// δd against δu, with an ellipse for each result.
import type { CustomSeriesOption } from "echarts";
import { ellipseOf, type PlaneResult } from "../../analysis/plane";
import type { Point } from "../plot/figure";
import { FONT_FAMILY, intoRows, LEGEND, widthOf } from "../plot/layout";
import type { Sketch } from "../plot/sketch";
import { ellipseMeaning, percent, sourcesCaption, UNCORRELATED } from "./caption";
import { chargeAxis, framed, isInPlane, labelOf, lookOf, type Scene, spanOf } from "./frame";

/** In units of the font's size. */
const MARGIN = { left: 5.6, right: 1.2, top: 0.6, bottom: 3.9 };
const ASPECT = 0.72;
const KEY_WIDTH = 12;

function isDashed({ correlation, charges: { u, d } }: PlaneResult): boolean {
  return correlation === undefined && u!.sigma * d!.sigma > 0;
}

function ellipseSeries(outline: Point[], colour: string, dashed: boolean, em: number): CustomSeriesOption {
  const style = {
    fill: colour,
    fillOpacity: dashed ? 0.1 : 0.28,
    stroke: colour,
    lineWidth: em / 10,
    lineDash: dashed ? [em / 3, em / 5] : undefined,
  };
  return {
    type: "custom",
    data: [outline[0]],
    renderItem: (_, { coord }) => ({ type: "polygon", shape: { points: outline.map((point) => coord(point)) }, style }),
    clip: true,
    silent: true,
  };
}

export function planeSketch(scene: Scene): Sketch {
  const { level, scale, uRange, dRange } = scene;
  const results = scene.results.filter(isInPlane);
  const ellipses = results.map((result) => {
    const { u, d } = result.charges;
    const outline = ellipseOf(u!, d!, result.correlation ?? 0, level);
    return { result, outline, centre: [u!.value, d!.value] as Point, size: u!.sigma * d!.sigma };
  });
  const points = ellipses.flatMap(({ outline }) => outline);
  const names = results.map(labelOf);
  const title = `${scene.title || "Tensor charges"}, ${scale}, ${percent(level.share)} CL${level.of === "area" ? " regions" : " for each charge"}`;
  const meaning = [ellipseMeaning(level), ...(results.some(isDashed) ? [UNCORRELATED] : [])].join(" ");
  const caption = [meaning, ...sourcesCaption(results, ["u", "d"])];

  return {
    description: `The δu–δd plane at ${scale}: ${names.join(", ")}`,
    width: 720,
    draw: (palette, canvas) =>
      framed(title, caption, palette, canvas, (legendTop, inset) => {
        const em = canvas.fontSize;
        const room = canvas.width - 2 * inset - 2 * LEGEND.padding;
        const gap = 0.9 * em;
        const rows = intoRows(names, (name) => KEY_WIDTH + 5 + widthOf(name, em), gap, room).length;
        const top = legendTop + rows * (em + gap) + MARGIN.top * em;
        const width = canvas.width - (MARGIN.left + MARGIN.right) * em;
        const height = Math.round(Math.min(27 * em, ASPECT * width));
        const looks = new Map(
          ellipses.map(({ result, centre }) => [result, lookOf(result, scene, palette, centre, 0.36 * em)]),
        );
        // A small ellipse must not lie under a large one.
        const areas = ellipses
          .toSorted((a, b) => b.size - a.size)
          .map(({ result, outline }) => ellipseSeries(outline, looks.get(result)!.colour, isDashed(result), em));
        const option = {
          legend: {
            ...LEGEND,
            itemWidth: KEY_WIDTH,
            itemGap: gap,
            data: names,
            top: legendTop,
            left: inset,
            width: room,
            selectedMode: false,
            textStyle: { fontFamily: FONT_FAMILY, fontSize: em, lineHeight: em, color: palette.ink },
          },
          grid: { left: MARGIN.left * em, top, width, height, outerBoundsMode: "none" as const },
          xAxis: chargeAxis("δu", uRange ?? spanOf(points.map(([u]) => u)), !!uRange, palette, em),
          yAxis: {
            ...chargeAxis("δd", dRange ?? spanOf(points.map(([, d]) => d)), !!dRange, palette, em),
            nameGap: (MARGIN.left - 1.5) * em,
          },
          series: [...areas, ...[...looks.values()].map(({ marker }) => marker)],
        };
        return { option, bottom: top + height + MARGIN.bottom * em };
      }),
  };
}
