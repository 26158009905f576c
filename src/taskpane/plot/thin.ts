import type { Point } from "./figure";

/** More steps than a plot has pixels. */
const STEPS = 800;

/** Points of rising x, without those that a log axis cannot show or that lie within a pixel of the one before. */
export function thin(points: Point[], logX: boolean): Point[] {
  const shown = logX ? points.filter(([x]) => x > 0) : points;
  if (shown.length <= STEPS) return shown;
  const place = ([x]: Point): number => (logX ? Math.log(x) : x);
  const step = (place(shown.at(-1)!) - place(shown[0])) / STEPS;
  const kept = [shown[0]];
  for (const point of shown.slice(1, -1)) if (place(point) - place(kept.at(-1)!) >= step) kept.push(point);
  return [...kept, shown.at(-1)!];
}
