// Measured values of a distribution, as the figure shows them.
import { checkPointCount, pointsIn } from "../../analysis/measurement/points";
import { InputError, short } from "../../numerics/errors";
import { type Description, numberAt, type Points, sidesAt } from "../../tables";
import { groupBy } from "../../tables/cells";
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
export function pointSets(description: Description<Points>, name: string, panel?: string): DrawnPoints[] {
  const { table, content } = description;
  if (!content) return [];
  if (!content.x || content.value === undefined || content.coefficients.length > 0) {
    throw new InputError("These are not values of a distribution at some x: use them in the Compare tab.");
  }
  const { rows, others, input = "xf" } = content;
  checkPointCount(rows.length);
  const all = pointsIn({ description, table, content, notes: [], number: 1 }, rows);
  return [...groupBy(all, ({ columns }) => columns.value!)].map(([column, set]) => {
    const [term] = set[0].terms;
    const flavour = term.flavour && flavourTitle(term.flavour);
    const points = set.map(({ row, x, q, columns: { errors } }) => {
      const value = numberAt(table, row, column);
      const sides = errors.filter(({ correlated }) => !correlated).map((error) => sidesAt(table, error, row, value));
      const total = (side: "lower" | "upper"): number => Math.hypot(...sides.map((each) => each[side]));
      return { x: x!, q, value, below: total("lower"), above: total("upper") };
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
