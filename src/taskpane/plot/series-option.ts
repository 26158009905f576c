import type { CustomSeriesOption, CustomSeriesRenderItem, LineSeriesOption, ScatterSeriesOption } from "echarts";
import { tickLabel } from "./axes";
import type { Interval, Series } from "./figure";
import type { Palette } from "./palette";

export type SeriesOption = LineSeriesOption | ScatterSeriesOption | CustomSeriesOption;

const CAP = 3;
const BOX = 6;
const BOX_OPACITY = 0.3;
const DASHES = { dashed: [7, 4], dotted: [2, 3], dashDotted: [9, 3, 2, 3] };
/** As paths, since the legend stretches the built-in shapes. */
const SYMBOLS = {
  circle: "circle",
  rect: "path://M0 0H9V9H0Z",
  triangle: "path://M0 9H10L5 0Z",
  diamond: "path://M5 0L10 5L5 10L0 5Z",
};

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

function drawBand(intervals: Interval[], colour: string, outlined = false): CustomSeriesRenderItem {
  return (_, { coord }) => {
    const edge = (side: 1 | 2): number[][] => intervals.map((interval) => coord([interval[0], interval[side]]));
    const style = outlined
      ? { fill: colour, fillOpacity: 0.15, stroke: colour, strokeOpacity: 0.6, lineWidth: 0.6 }
      : { fill: colour, fillOpacity: 0.25 };
    return { type: "polygon", shape: { points: [...edge(1), ...edge(2).reverse()] }, style, silent: true };
  };
}

/** A line's value in the tooltip, with the edges of the band of its name. */
function valueFormatter({ name }: Series, neighbours: Series[]): (value: unknown, index: number) => string {
  const band = neighbours.find((one) => one.kind === "band" && one.name === name);
  return (value, index) => {
    const edges = band && "intervals" in band ? band.intervals[index]?.slice(1) : undefined;
    const rounded = edges?.map((edge) => tickLabel(Number(edge.toPrecision(3))));
    return tickLabel(Number(value)) + (rounded ? ` (${rounded.join(" to ")})` : "");
  };
}

/** `neighbours` are the series of its panel. */
export function seriesOption(series: Series, neighbours: Series[], palette: Palette): SeriesOption {
  const color = series.colour === "ink" ? palette.ink : palette.series[series.colour % palette.series.length];
  const common = {
    name: series.name,
    itemStyle: { color },
    emphasis: { disabled: true },
    tooltip: { show: !series.quiet },
  };
  switch (series.kind) {
    case "line":
      return {
        ...common,
        type: "line",
        data: series.points,
        symbol: "none",
        lineStyle: { type: series.dash && DASHES[series.dash], width: series.thin ? 1.2 : 2 },
        tooltip: { show: !series.quiet, valueFormatter: valueFormatter(series, neighbours) },
      };
    case "band":
      return {
        name: series.name,
        type: "custom",
        // The whole band is drawn as the first item.
        data: series.intervals.slice(0, 1),
        encode: { x: 0, y: [1, 2] },
        itemStyle: { color, opacity: series.outlined ? 0.15 : BOX_OPACITY },
        renderItem: drawBand(series.intervals, color, series.outlined),
        tooltip: { show: false },
        clip: true,
        z: 1,
      };
    case "markers":
      return {
        ...common,
        type: "scatter",
        data: series.points,
        z: series.hollow ? 4 : 6,
        symbol: SYMBOLS[series.symbol ?? "circle"],
        symbolSize: series.small ? 3.2 : series.hollow ? 8 : 6,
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
        clip: true,
        z: series.kind === "boxes" ? 1 : 5,
      };
  }
}
