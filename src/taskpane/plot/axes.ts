import type { Figure, Point, Series } from "./figure";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/** How far a log axis reaches below a marker, which would otherwise sit on the y axis. */
const MARKER_ROOM = 0.8;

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

/** Whole decades, or round numbers from 0, the same for both panels. `padded` says that `min` is not round. */
export function xRange({ panels: [{ series }], logX }: Figure): { min?: number; max?: number; padded?: boolean } {
  const xs = pointsOf(series).map(([x]) => x);
  if (xs.length === 0) return {};
  const [low, high] = [Math.min(...xs), Math.max(...xs)];
  if (!logX) return { min: 0, max: Math.ceil(high * 10) / 10 };
  const first = Math.floor(Math.log10(low) + 1e-9);
  const [min, max] = [first, Math.max(first + 1, Math.ceil(Math.log10(high) - 1e-9))].map((n) => Number(`1e${n}`));
  const padded = series.some(({ kind }) => kind === "markers") && MARKER_ROOM * low < min;
  return { min: padded ? MARKER_ROOM * low : min, max, padded };
}

export function symmetricRange(series: Series[]): { min: number; max: number; interval: number } {
  const reach = 1 + Math.floor(Math.max(1, ...pointsOf(series).map(([, y]) => 1.1 * Math.abs(y))));
  return { min: -reach, max: reach, interval: reach };
}
