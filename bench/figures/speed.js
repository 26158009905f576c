const { draw, line } = require("./draw");

module.exports = function drawSpeed() {
  const { methods, peers } = require("../measured.json");
  const series = Object.entries(methods).map(([name, runs]) =>
    line(
      name,
      runs.map(({ ms, error }) => [ms, error]),
    ),
  );
  const data = peers.map(({ name, setupMs, ms, error }) => ({
    name,
    value: [setupMs + ms, error],
    label: { position: name === "APFEL++, by hand" ? "top" : ms > 10_000 ? "left" : "right" },
  }));
  series.push({
    type: "scatter",
    name: "Other programs",
    data,
    color: "#000",
    symbolSize: 8,
    label: { show: true, formatter: "{b}" },
  });
  const panel = {
    title: "Error against time, for a grid not seen before",
    x: { name: "Time (ms)", log: true },
    y: { name: "Error / peak", log: true },
    series,
  };
  draw("error-against-time", [panel], { width: 920, height: 480 });
};
