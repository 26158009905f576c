// Measured values of a distribution, as the figure shows them.
import { checkPointCount, quantityOf } from "../../analysis/measurement/points";
import { InputError, short } from "../../numerics/errors";
import { type Description, numberAt, type Points, scaleAt, sidesAt } from "../../tables";
import { readScale } from "../../tables/scales";
import { flavourTitle } from "./names";

/** Two scales this close look the same in a figure. */
const SAME_SCALE = 0.01;

export interface DrawnPoints {
  name: string;
  /** The title of their panel, if they name one. */
  panel: string | undefined;
  /** The title of their own flavour. */
  flavour: string | undefined;
  input: "xf" | "f";
  points: { x: number; q: number | undefined; value: number; below: number; above: number }[];
}

/** A set for each flavour that the table measures. */
export function pointSets({ table, content }: Description<Points>, name: string, panel?: string): DrawnPoints[] {
  if (!content) return [];
  if (!content.x || content.value === undefined || content.coefficients.length > 0) {
    throw new InputError("These are not values of a distribution at some x: use them in the Compare tab.");
  }
  const { x, scale, rows, others, input = "xf" } = content;
  checkPointCount(rows.length);
  return [{ ...content, value: content.value }, ...others].map((set) => {
    const flavour = set.flavour && flavourTitle(set.flavour);
    const points = rows.map((row) => {
      const value = numberAt(table, row, set.value);
      const sides = set.errors
        .filter(({ correlated }) => !correlated)
        .map((error) => sidesAt(table, error, row, value));
      return {
        x: quantityOf(table, row, x, "x"),
        q: scale && ("column" in scale ? scaleAt(table, scale, row) : readScale(scale.text, "The points’ scale")),
        value,
        below: Math.hypot(...sides.map(({ lower }) => lower)),
        above: Math.hypot(...sides.map(({ upper }) => upper)),
      };
    });
    return { name, panel: (others.length === 0 && panel) || flavour, flavour, input, points };
  });
}

/** "Q² = 2 to 4 GeV²", or "" if they state no scale. */
export function scalesOf(sets: DrawnPoints[]): string {
  const squares = sets.flatMap(({ points }) => points.flatMap(({ q }) => (q ? Number((q * q).toPrecision(3)) : [])));
  const ends = new Set([Math.min(...squares), Math.max(...squares)].map(short));
  return squares.length > 0 ? `Q² = ${[...ends].join(" to ")} GeV²` : "";
}

/** A sentence, unless the sets of a table are all at the figure's scale. */
export function scaleWarning(sets: DrawnPoints[], to: number): string[] {
  if (sets.every(({ points }) => points.every(({ q }) => q && Math.abs(q / to - 1) < SAME_SCALE))) return [];
  const where = scalesOf(sets) ? `are at ${scalesOf(sets)}, not at the figure’s scale` : "state no scale";
  return [`The points of ${sets[0].name} ${where}, and are drawn as given. The Compare tab evolves a curve to them.`];
}
