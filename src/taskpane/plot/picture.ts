import { chartOption } from "./chart-option";
import { init } from "./echarts";
import type { Figure } from "./figure";
import { PALETTES } from "./palette";

const WIDTH = 640;
const PNG_SCALE = 3;

/** A saved plot is for a paper or a slide: it is light, and of one width whatever the pane's. */
export function toSvg(figure: Figure): Blob {
  const { option, height } = chartOption(figure, PALETTES.light, WIDTH);
  const chart = init(null, null, { renderer: "svg", ssr: true, width: WIDTH, height });
  try {
    chart.setOption(option);
    return new Blob([chart.renderToSVGString()], { type: "image/svg+xml" });
  } finally {
    chart.dispose();
  }
}

export async function toPng(figure: Figure): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(await toSvg(figure).text())}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [PNG_SCALE * image.width, PNG_SCALE * image.height];
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, "image/png"));
  if (!png) throw new Error("This browser could not draw the PNG: save the plot as SVG.");
  return png;
}
