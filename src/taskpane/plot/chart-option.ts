import type { EChartsOption, MarkLineComponentOption, TitleComponentOption } from "echarts";
import { fittingYRange, mainPanels, symmetricRange, tickLabel, within, xRange } from "./axes";
import type { Figure, Panel, Series } from "./figure";
import { type Canvas, FONT_FAMILY, layOut, LEGEND, type Paragraph } from "./layout";
import type { Palette } from "./palette";
import { seriesOption } from "./series-option";

/** Left to itself, ECharts hides a line's dashes behind a marker that the line does not have. */
function legendEntry(name: string, series: Series[]): { name: string; itemStyle?: { opacity: number } } {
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

export function textOption({ text, top, ...font }: Paragraph, left: number, color: string): TitleComponentOption {
  return { text, top, left, padding: 0, textStyle: { ...font, fontFamily: FONT_FAMILY, fontWeight: "normal", color } };
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- ECharts names no type for both axes.
export function axisStyle(palette: Palette, fontSize: number) {
  return {
    nameLocation: "middle",
    nameMoveOverlap: false,
    nameTextStyle: { fontFamily: FONT_FAMILY, fontSize, color: palette.ink },
    axisLine: { show: true, onZero: false, lineStyle: { color: palette.axis } },
    axisTick: { show: true },
    splitLine: { lineStyle: { color: palette.grid } },
    axisLabel: { color: palette.axis, fontSize: fontSize - 1, margin: 8, hideOverlap: true, formatter: tickLabel },
  } as const;
}

/** The ECharts option that draws the figure, and the height that it needs. */
export function chartOption(
  figure: Figure,
  palette: Palette,
  canvas: Canvas,
): { option: EChartsOption; height: number } {
  const { fontSize } = canvas;
  const font = { fontFamily: FONT_FAMILY, fontSize };
  const main = mainPanels(figure);
  const { padded, ...range } = xRange(figure);
  const panels = [...main, ...figure.panels.slice(1)].map((panel) => ({
    ...panel,
    series: panel.series.map((series) => within(series, range)),
  }));
  const drawn = main.flatMap(({ series }) => series);
  const names = [...new Set(drawn.filter(({ unlisted }) => !unlisted).map(({ name }) => name))];
  const { boxes, height, ...layout } = layOut(figure, names, canvas);
  const axis = axisStyle(palette, fontSize);
  const { axisLabel } = axis;
  const corners = panels.map(({ title = "", series }, index) => {
    const { left, top, height: room } = boxes[index];
    // At small x a curve lies near 0, so the title takes the corner that is further from it.
    const { min = 0, max = 0 } = title ? fittingYRange(series) : {};
    const down = -min > 3 * max ? room - 2 * fontSize : fontSize / 2;
    const size = { fontSize: fontSize + 3, lineHeight: fontSize + 3 };
    return textOption({ text: title, top: top + down, ...size }, left + fontSize, palette.ink);
  });

  const option: EChartsOption = {
    animation: false,
    backgroundColor: palette.paper,
    textStyle: font,
    title: [
      textOption(layout.title, layout.inset + LEGEND.padding, palette.ink),
      textOption(layout.caption, layout.inset + LEGEND.padding, palette.axis),
      ...corners,
    ].filter(({ text }) => text),
    legend: {
      ...LEGEND,
      data: names.map((name) => legendEntry(name, drawn)),
      top: layout.legendTop,
      left: layout.inset,
      width: canvas.width - 2 * layout.inset - 2 * LEGEND.padding,
      selectedMode: false,
      textStyle: { ...font, lineHeight: fontSize, color: palette.ink },
    },
    tooltip: {
      trigger: "axis",
      confine: true,
      backgroundColor: palette.paper,
      textStyle: { ...font, color: palette.ink },
      axisPointer: { label: { formatter: ({ value }) => `${figure.xTitle} = ${tickLabel(Number(value))}` } },
      valueFormatter: (value) => tickLabel(Number(value)),
    },
    grid: boxes.map(({ left, top, width, height }) => ({ left, top, width, height, outerBoundsMode: "none" })),
    xAxis: boxes.map(({ lowest }, index) => ({
      ...axis,
      ...range,
      gridIndex: index,
      type: figure.logX ? "log" : "value",
      name: lowest ? figure.xTitle : "",
      nameGap: 2.1 * fontSize,
      minorTick: { show: figure.logX, splitNumber: 9 },
      axisLabel: { ...axisLabel, margin: 0.8 * fontSize, show: lowest, showMinLabel: !padded },
    })) as EChartsOption["xAxis"],
    yAxis: panels.map(({ yTitle, yRange, symmetric, series }, index) => {
      const fitting = symmetric ? symmetricRange(series) : fittingYRange(series);
      const [showMinLabel, showMaxLabel] = [fitting.min, fitting.max].map((end) => symmetric || !!yRange || !end);
      return {
        ...axis,
        ...fitting,
        ...(yRange && { min: yRange[0], max: yRange[1] }),
        gridIndex: index,
        type: "value",
        name: yTitle,
        nameGap: layout.margin - 1.25 * fontSize,
        splitNumber: index < main.length ? 5 : 2,
        axisLabel: { ...axisLabel, showMinLabel, showMaxLabel },
      };
    }),
    series: panels.flatMap((panel, index) =>
      panel.series.map((series, place) => ({
        ...seriesOption(series, panel.series, palette),
        id: `${index} ${place}`,
        xAxisIndex: index,
        yAxisIndex: index,
        ...(place === 0 && panel.marks ? { markLine: markLine(panel, palette) } : {}),
      })),
    ),
  };
  return { option, height };
}
