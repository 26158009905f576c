import type { EChartsOption, MarkLineComponentOption } from "echarts";
import { symmetricRange, tickLabel, xRange } from "./axes";
import { format } from "./echarts";
import type { Figure, Panel } from "./figure";
import type { Palette } from "./palette";
import { seriesOption } from "./series-option";

const FONT = { fontFamily: "'Segoe UI', 'Helvetica Neue', Arial, sans-serif", fontSize: 12 };
const LEGEND = { itemWidth: 22, itemHeight: 10, itemGap: 8, padding: 4 };
const LEGEND_ROW = FONT.fontSize + LEGEND.itemGap;
const MARGIN = { left: 60, right: 14, top: 14, bottom: 42, between: 18 };
const LOW_PANEL = 84;

/** ECharts wraps a legend but does not make room for it, so its rows are counted here. */
function legendHeight(names: string[], width: number): number {
  let [rows, used] = [1, 0];
  for (const name of names) {
    const item = LEGEND.itemWidth + 5 + format.getTextRect(name, `${FONT.fontSize}px ${FONT.fontFamily}`).width;
    if (used > 0 && used + item > width - 4 * LEGEND.padding) [rows, used] = [rows + 1, 0];
    used += item + LEGEND.itemGap;
  }
  return rows * LEGEND_ROW;
}

/** Left to itself, ECharts hides a line's dashes behind a marker that the line does not have. */
function legendEntry(name: string, { series }: Panel): { name: string; itemStyle?: { opacity: number } } {
  return series.find((one) => one.name === name)?.kind === "line" ? { name, itemStyle: { opacity: 0 } } : { name };
}

function markLine({ marks = [] }: Panel, palette: Palette): MarkLineComponentOption {
  return {
    silent: true,
    symbol: "none",
    lineStyle: { color: palette.axis, type: "dashed" },
    label: { color: palette.ink, position: "end", distance: 3, formatter: "{b}" },
    data: marks.map(({ x, label }) => ({ xAxis: x, name: label })),
  };
}

/** The ECharts option that draws the figure at this width, and the height that it needs. */
export function chartOption(
  figure: Figure,
  palette: Palette,
  width: number,
): { option: EChartsOption; height: number } {
  const { panels } = figure;
  const names = [...new Set(panels[0].series.filter(({ unlisted }) => !unlisted).map(({ name }) => name))];
  const top = legendHeight(names, width) + MARGIN.top;
  const main = Math.round(Math.min(300, Math.max(170, 0.5 * width)));
  const grids = [
    { top, height: main },
    { top: top + main + MARGIN.between, height: LOW_PANEL },
  ].slice(0, panels.length);
  const axis = {
    nameLocation: "middle",
    nameMoveOverlap: false,
    nameTextStyle: { color: palette.ink },
    axisLine: { show: true, onZero: false, lineStyle: { color: palette.axis } },
    axisTick: { show: true },
    splitLine: { lineStyle: { color: palette.grid } },
  } as const;
  const { padded, ...range } = xRange(figure);
  const axisLabel = { color: palette.axis, fontSize: 11, margin: 8, hideOverlap: true, formatter: tickLabel };

  const option: EChartsOption = {
    animation: false,
    backgroundColor: palette.paper,
    textStyle: FONT,
    legend: {
      ...LEGEND,
      data: names.map((name) => legendEntry(name, panels[0])),
      top: 0,
      left: 0,
      selectedMode: false,
      textStyle: { ...FONT, lineHeight: FONT.fontSize, color: palette.ink },
    },
    tooltip: {
      trigger: "axis",
      confine: true,
      backgroundColor: palette.paper,
      textStyle: { ...FONT, color: palette.ink },
      axisPointer: { label: { formatter: ({ value }) => `${figure.xTitle} = ${tickLabel(Number(value))}` } },
      valueFormatter: (value) => tickLabel(Number(value)),
    },
    grid: grids.map((grid) => ({ ...grid, left: MARGIN.left, right: MARGIN.right, outerBoundsMode: "none" })),
    xAxis: panels.map((_, index) => ({
      ...axis,
      ...range,
      gridIndex: index,
      type: figure.logX ? "log" : "value",
      name: index === panels.length - 1 ? figure.xTitle : "",
      nameGap: 24,
      axisLabel: { ...axisLabel, show: index === panels.length - 1, showMinLabel: !padded },
    })) as EChartsOption["xAxis"],
    yAxis: panels.map(({ yTitle, symmetric, series }, index) => ({
      ...axis,
      ...(symmetric ? symmetricRange(series) : {}),
      gridIndex: index,
      type: "value",
      name: yTitle,
      nameGap: MARGIN.left - 15,
      splitNumber: index === 0 ? 4 : 2,
      axisLabel,
    })),
    series: panels.flatMap((panel, index) =>
      panel.series.map((series, place) => ({
        ...seriesOption(series, palette),
        xAxisIndex: index,
        yAxisIndex: index,
        ...(place === 0 && panel.marks ? { markLine: markLine(panel, palette) } : {}),
      })),
    ),
  };
  const lowest = grids.at(-1)!;
  return { option, height: lowest.top + lowest.height + MARGIN.bottom };
}
