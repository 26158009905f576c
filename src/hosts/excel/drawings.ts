import type { ChartRequest } from "../../workbook";
import { rangeOf } from "./batch";
import { hasExcelApi } from "./platform";

const PICTURE_POINTS = 480;

export async function addChart(context: Excel.RequestContext, request: ChartRequest): Promise<void> {
  const { at, series, title, xTitle, yTitle, logX } = request;
  // A chart cannot be made without data, and Excel guesses its first series from them.
  const { charts } = context.workbook.worksheets.getItem(at.sheet);
  const chart = charts.add("XYScatterLinesNoMarkers", rangeOf(context, series[0].y), "Columns");
  const guessed = chart.series.load("items/name");
  await context.sync();
  for (const item of [...guessed.items].reverse()) item.delete();

  for (const { name, x, y } of series) {
    const line = chart.series.add(name);
    line.setXAxisValues(rangeOf(context, x));
    line.setValues(rangeOf(context, y));
  }
  const { categoryAxis: xAxis, valueAxis: yAxis } = chart.axes;
  chart.title.text = title;
  xAxis.title.text = xTitle;
  yAxis.title.text = yTitle;
  if (logX) xAxis.scaleType = "Logarithmic";
  // The axes would otherwise cross at x = 1 and y = 0, with their labels among the curves.
  xAxis.position = "Minimum";
  xAxis.tickLabelPosition = "Low";
  chart.legend.visible = true;
  chart.legend.position = "Bottom";
  chart.setPosition(rangeOf(context, at));
  const drawn = chart.series.load("items/name");
  await context.sync();
  if (drawn.items.length !== series.length) {
    throw new Error(`Excel drew ${drawn.items.length} series in place of ${series.length}.`);
  }
}

async function toBase64(blob: Blob): Promise<string> {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** At the active cell, which is in view. */
export async function addPicture(context: Excel.RequestContext, png: Blob, description: string): Promise<void> {
  const cell = context.workbook.getActiveCell();
  const picture = cell.worksheet.shapes.addImage(await toBase64(png));
  picture.lockAspectRatio = true;
  picture.width = PICTURE_POINTS;
  picture.altTextDescription = description;
  if (hasExcelApi("1.10")) {
    await cell.load(["left", "top", "width"]).context.sync();
    picture.left = cell.left + cell.width;
    picture.top = cell.top;
  }
  await context.sync();
}
