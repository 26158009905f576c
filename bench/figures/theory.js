const { evolvedAt, grid } = require("./curves");
const { draw, line } = require("./draw");

const X = grid(150, 1e-4).filter((x) => x <= 0.9);

function difference(name, values, base) {
  const data = X.map((x, i) => [x, 100 * (values[i] / base[i] - 1)]);
  const percents = data.map(([, percent]) => percent);
  console.log(`  ${name}: ${Math.min(...percents).toFixed(2)}% to ${Math.max(...percents).toFixed(2)}%`);
  return line(name, data, { symbols: false });
}

module.exports = function drawTheory() {
  const axes = { x: { name: "x", log: true, min: 1e-4, max: 1 }, y: { name: "Difference (%)" } };
  const truncation = (name, options) =>
    difference(name, evolvedAt(X, "vogelsang", options), evolvedAt(X, "mellin", options));
  const order = (name) => difference(name, evolvedAt(X, "mellin", name), evolvedAt(X, "mellin", "NNLO"));
  draw("solutions-and-orders", [
    {
      title: "Truncated, relative to exact (NLO, nf = 4)",
      ...axes,
      series: [truncation("Closed-form coupling", "paper"), truncation("Integrated coupling", "nf=4")],
    },
    { title: "Relative to NNLO, all with αs(MZ) = 0.118", ...axes, series: [order("LO"), order("NLO")] },
  ]);
};
