const { mkdirSync, writeFileSync } = require("node:fs");
const path = require("node:path");
const echarts = require("echarts");

const { FOLDER, sampled } = require("./flags");
const PANEL = { width: 460, height: 400 };
/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const SYMBOLS = ["circle", "rect", "triangle", "diamond"];

function tickLabel(value) {
  const size = Math.abs(value);
  return size === 0 || (size >= 0.01 && size <= 10_000) ? String(Number(value.toPrecision(4))) : value.toExponential(0);
}

function axis({ name, log, categories, ...range }, gridIndex, nameGap) {
  const kind = categories
    ? { type: "category", data: categories, axisLabel: { interval: 0 } }
    : { type: log ? "log" : "value", axisLabel: { formatter: tickLabel }, axisLine: { onZero: false } };
  return { gridIndex, name, nameLocation: "middle", nameGap, nameMoveOverlap: false, ...kind, ...range };
}

/** A line through [x, y] points. `marks` are labelled vertical lines. */
function line(name, data, { symbols = true, marks = [], ...style } = {}) {
  const markLine = {
    symbol: "none",
    lineStyle: { color: "#555" },
    label: { position: "insideStartTop", formatter: "{b}" },
    data: marks.map(([xAxis, label]) => ({ xAxis, name: label })),
  };
  return { type: "line", name, data, showSymbol: symbols, showAllSymbol: true, symbolSize: 6, markLine, ...style };
}

/** A panel that shows log10 of `error(column, row)` as colours and numbers. */
function errorMap(title, x, y, error) {
  [x, y] = [x, y].map((one) => ({ ...one, categories: sampled(one.categories) }));
  const data = x.categories.flatMap((column, i) =>
    y.categories.map((row, j) => [i, j, Math.log10(error(column, row))]),
  );
  const label = { show: true, fontSize: 10, formatter: ({ value }) => (10 ** value[2]).toExponential(0) };
  return { title, x, y, series: [{ type: "heatmap", data, label }] };
}

/** Writes panels, two to a row, as NAME.svg. */
function draw(name, panels, { width, height } = PANEL) {
  const option = {
    animation: false,
    backgroundColor: "#fff",
    title: [],
    legend: [],
    grid: [],
    xAxis: [],
    yAxis: [],
    series: [],
  };
  panels.forEach(({ title, x, y, series }, index) => {
    const [left, top] = [(index % 2) * width, Math.floor(index / 2) * height];
    const names = series.map((one) => one.name).filter(Boolean);
    const heading = names.length > 0 ? 82 : 40;
    option.title.push({ text: title, left: left + 62, top: top + 8, textStyle: { fontSize: 14 } });
    option.legend.push({ data: names, left: left + 62, top: top + 32, width: width - 85, itemGap: 8 });
    option.grid.push({
      left: left + 68,
      top: top + heading,
      width: width - 92,
      height: height - heading - 50,
      outerBoundsMode: "none",
    });
    option.xAxis.push(axis(x, index, 28));
    option.yAxis.push(axis(y, index, 50));
    series.forEach((one, order) => {
      const look = { color: COLOURS[order % COLOURS.length], symbol: SYMBOLS[order % SYMBOLS.length] };
      option.series.push({ ...look, ...one, xAxisIndex: index, yAxisIndex: index });
    });
  });
  if (option.series[0].type === "heatmap") {
    const errors = option.series.flatMap(({ data }) => data.map((cell) => cell[2]));
    const color = ["#f7fbff", "#9ecae1", "#3182bd", "#08306b"];
    option.visualMap = { show: false, min: Math.min(...errors), max: Math.max(...errors), inRange: { color } };
  }
  const size = { width: width * Math.min(panels.length, 2), height: height * Math.ceil(panels.length / 2) };
  const chart = echarts.init(null, null, { renderer: "svg", ssr: true, ...size });
  chart.setOption(option);
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(path.join(FOLDER, `${name}.svg`), chart.renderToSVGString());
  chart.dispose();
  console.log(path.join(FOLDER, `${name}.svg`));
}

module.exports = { draw, errorMap, line };
