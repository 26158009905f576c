import type { Point } from "../../../src/taskpane/plot/figure";
import { thin } from "../../../src/taskpane/plot/thin";

const even = Array.from({ length: 100_001 }, (_, index): Point => [index / 100_000, index]);

test.each([false, true])("keeps no more points than a plot shows, and both ends (log x: %s)", (logX) => {
  const kept = thin(even, logX);
  expect(kept.length).toBeGreaterThan(400);
  expect(kept.length).toBeLessThanOrEqual(802);
  expect([kept[0], kept.at(-1)]).toEqual([even[logX ? 1 : 0], even.at(-1)]);
});

test("keeps every point at small x on a log axis", () => {
  expect(thin(even, true).slice(0, 50)).toEqual(even.slice(1, 51));
});
