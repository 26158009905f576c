import { init } from "./echarts";
import { type Canvas, panelsAcross } from "./layout";
import { PALETTES } from "./palette";
import { draw, type Drawable } from "./sketch";

/** For one, two and three panels side by side. */
const WIDTHS = [640, 960, 1280];
const PNG_SCALE = 3;
/** What XML 1.0 does not allow, even escaped. */
const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** The lettering stays legible from the back of a room. */
export function slideCanvas(figure: Drawable): Canvas {
  return { width: "draw" in figure ? figure.width : WIDTHS[panelsAcross(figure) - 1], fontSize: 16, captioned: true };
}

/** A saved plot is for a paper or a slide: it is light, and of one width whatever the pane's. */
export function toSvg(figure: Drawable): Blob {
  const canvas = slideCanvas(figure);
  const { option, height } = draw(figure, PALETTES.light, canvas);
  const chart = init(null, null, { renderer: "svg", ssr: true, width: canvas.width, height });
  try {
    chart.setOption(option);
    return new Blob([chart.renderToSVGString().replace(NOT_XML, " ")], { type: "image/svg+xml" });
  } finally {
    chart.dispose();
  }
}

export async function toPng(figure: Drawable): Promise<Blob> {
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
