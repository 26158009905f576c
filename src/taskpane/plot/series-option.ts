import type { CustomSeriesOption, CustomSeriesRenderItem, LineSeriesOption, ScatterSeriesOption } from "echarts";
import type { Series } from "./figure";
import type { Palette } from "./palette";

export type SeriesOption = LineSeriesOption | ScatterSeriesOption | CustomSeriesOption;

const CAP = 3;
const BOX = 6;
const BOX_OPACITY = 0.3;

function drawInterval(kind: "errorBars" | "boxes", colour: string): CustomSeriesRenderItem {
  return (_, { coord, value }) => {
    const [x, low] = coord([value(0), value(1)]);
    const [, high] = coord([value(0), value(2)]);
    if (kind === "boxes") {
      const shape = { x: x - BOX, y: high, width: 2 * BOX, height: low - high };
      return { type: "rect", shape, style: { fill: colour, opacity: BOX_OPACITY } };
    }
    const cap = (y: number): number[][] => [x, x - CAP, x + CAP, x].map((end) => [end, y]);
    const points = [...cap(low), ...cap(high)];
    return { type: "polyline", shape: { points }, style: { stroke: colour, fill: "none" } };
  };
}

export function seriesOption(series: Series, palette: Palette): SeriesOption {
  const color = series.colour === "ink" ? palette.ink : palette.series[series.colour % palette.series.length];
  const common = {
    name: series.name,
    itemStyle: { color },
    emphasis: { disabled: true },
    tooltip: { show: !series.quiet },
  };
  switch (series.kind) {
    case "line":
      return { ...common, type: "line", data: series.points, symbol: "none", lineStyle: { type: series.dash } };
    case "markers":
      return {
        ...common,
        type: "scatter",
        data: series.points,
        z: series.hollow ? 4 : 6,
        symbolSize: series.hollow ? 8 : 6,
        itemStyle: series.hollow
          ? { color: palette.paper, borderColor: color, borderWidth: 1.5, opacity: 1 }
          : { color, opacity: 1 },
      };
    default:
      return {
        name: series.name,
        type: "custom",
        data: series.intervals,
        encode: { x: 0, y: [1, 2] },
        itemStyle: { color, opacity: series.kind === "boxes" ? BOX_OPACITY : 1 },
        renderItem: drawInterval(series.kind, color),
        tooltip: { show: false },
        z: series.kind === "boxes" ? 1 : 5,
      };
  }
}
