import type { Point } from "./figure";

/** Points of rising x, without those that a log axis cannot show or that lie within a step of the one before. */
export function thin(points: Point[], logX: boolean, steps = 800): Point[] {
  const shown = logX ? points.filter(([x]) => x > 0) : points;
  if (shown.length <= steps) return shown;
  const place = ([x]: Point): number => (logX ? Math.log(x) : x);
  const step = (place(shown.at(-1)!) - place(shown[0])) / steps;
  const kept = [shown[0]];
  for (const point of shown.slice(1, -1)) if (place(point) - place(kept.at(-1)!) >= step) kept.push(point);
  return [...kept, shown.at(-1)!];
}
