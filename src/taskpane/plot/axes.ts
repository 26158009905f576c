import type { Figure, Interval, Panel, Point, Series } from "./figure";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/** How far a log axis reaches below a marker, which would otherwise sit on the y axis. */
const MARKER_ROOM = 0.8;
const Y_ROOM = 0.06;

/** 0.01 as it is, but 10⁻⁴ and 2e-5. */
export function tickLabel(value: number): string {
  const size = Math.abs(value);
  if (size === 0 || (size >= 0.001 && size < 1e5)) return String(Number(value.toPrecision(5))).replace("-", "−");
  const [digits, power] = Number(value.toPrecision(4)).toExponential().replace("+", "").split("e");
  if (digits !== "1") return `${digits}e${power}`.replaceAll("-", "−");
  return `10${power.replace("-", "⁻").replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}`;
}

function pointsOf(series: Series[]): Point[] {
  return series.flatMap((one) => ("points" in one ? one.points : []));
}

export function mainPanels({ panels, beside = [] }: Figure): Panel[] {
  return [panels[0], ...beside];
}

export interface AxisRange {
  min?: number;
  max?: number;
  /** Whether `min` only makes room, and is no round number. */
  padded?: boolean;
}

function fittingRange(series: Series[], logX: boolean): AxisRange {
  const xs = series.flatMap((one) => ("points" in one ? one.points : one.intervals).map(([x]) => x));
  if (xs.length === 0) return {};
  const [low, high] = [xs.reduce((a, b) => Math.min(a, b)), xs.reduce((a, b) => Math.max(a, b))];
  if (!logX) return { min: 0, max: Math.ceil(high * 10) / 10 };
  const first = Math.floor(Math.log10(low) + 1e-9);
  const [min, max] = [first, Math.max(first + 1, Math.ceil(Math.log10(high) - 1e-9))].map((n) => Number(`1e${n}`));
  const padded = series.some(({ kind }) => kind === "markers") && MARKER_ROOM * low < min;
  return { min: padded ? MARKER_ROOM * low : min, max, padded };
}

/** The figure's own, or else whole decades or round numbers from 0. It is the same for all panels. */
export function xRange(figure: Figure): AxisRange {
  if (figure.xRange) return { min: figure.xRange[0], max: figure.xRange[1] };
  const series = mainPanels(figure).flatMap((panel) => panel.series);
  return fittingRange(series, figure.logX);
}

/** Without what lies outside the range, which would stretch the y axis. */
export function within(series: Series, { min = -Infinity, max = Infinity }: AxisRange): Series {
  const inside = ([x]: Point | Interval): boolean => x >= min * (1 - 1e-9) && x <= max * (1 + 1e-9);
  if ("points" in series) return { ...series, points: series.points.filter(inside) };
  return { ...series, intervals: series.intervals.filter(inside) };
}

export function valuesIn(series: Series[]): number[] {
  return series.flatMap((one) => ("points" in one ? one.points : one.intervals).flatMap(([, ...values]) => values));
}

/**
 * From 0 to a little past what is drawn. An end that only makes room has no label: a round end would give a whole step
 * to noise just below 0.
 */
export function fittingYRange(series: Series[]): { min?: number; max?: number } {
  const values = valuesIn(series.filter(({ unfitted }) => !unfitted));
  const [low, high] = [values.reduce((a, b) => Math.min(a, b), 0), values.reduce((a, b) => Math.max(a, b), 0)];
  const room = Y_ROOM * (high - low);
  return room === 0 ? {} : { min: low < 0 ? low - room : 0, max: high + room };
}

export function symmetricRange(series: Series[]): { min: number; max: number; interval: number } {
  const reach = 1 + Math.floor(Math.max(1, ...pointsOf(series).map(([, y]) => 1.1 * Math.abs(y))));
  return { min: -reach, max: reach, interval: reach };
}
