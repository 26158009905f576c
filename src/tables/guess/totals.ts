// Counts each error once: a total is known by being its parts in quadrature.
import type { ErrorSource } from "../description";
import { cellNumber } from "../numbers";
import type { Column, Parser } from "../parser";
import { pairSides, toSource } from "../stated/errors";
import { errorAt } from "../values";

interface Candidate extends ErrorSource {
  sides: Column[];
  /** "stat", "sys", or "" for neither or both. */
  kind: string;
  isTotal: boolean;
}

/** More errors than this are the sources of a covariance, with no totals among them. */
const MAX_WITH_TOTALS = 40;
const SAMPLE_ROWS = 50;

function toCandidate(sides: Column[]): Candidate {
  const { traits } = sides[0].heading;
  const kinds = (["stat", "sys"] as const).filter((trait) => traits.has(trait));
  return {
    ...toSource(sides),
    sides,
    kind: kinds.length === 1 ? kinds[0] : "",
    isTotal: traits.has("total") || kinds.length > 1,
  };
}

/** Leaves out the parts of a total, a total whose parts say what is correlated, and an error that is given twice. */
export function leaveOutRepeats(parser: Parser, value: Column | undefined, errors: Column[]): void {
  let kept = pairSides(errors).map(toCandidate);
  if (kept.length < 2 || kept.length > MAX_WITH_TOTALS) return;
  const { table } = parser;
  const valueAt = (row: number): number | undefined => (value ? cellNumber(table.cells[row][value.column]) : 1);
  const rows = [...table.cells.keys()]
    .slice(table.first, Math.min(table.last + 1, table.first + SAMPLE_ROWS))
    .filter(
      (row) =>
        valueAt(row) !== undefined &&
        errors.every((column) => cellNumber(table.cells[row][column.column]) !== undefined),
    );
  const size = (parts: Candidate[], row: number): number =>
    Math.hypot(...parts.map((part) => errorAt(table, part, row, valueAt(row)!)));
  const addsUp = (whole: Candidate, parts: Candidate[], tolerance: number): boolean =>
    rows.filter((row) => size([whole], row) > 0).length > Number(table.last > table.first) &&
    rows.every((row) => Math.abs(size([whole], row) - size(parts, row)) <= tolerance * size([whole], row));
  const drop = (some: Candidate[], reason: string): void => {
    const free = some.filter(({ sides }) => !sides.some(({ isStated }) => isStated));
    kept = kept.filter((other) => !free.includes(other));
    for (const { sides } of free) parser.leaveOut(sides, reason);
  };

  for (const whole of [...kept]) {
    if (!kept.includes(whole) || whole.correlated) continue;
    const [others, name, { stem }] = [
      kept.filter((other) => other !== whole),
      parser.list(whole.sides),
      whole.sides[0].heading,
    ];
    const alike = others.filter(({ kind }) => !whole.kind || kind === whole.kind);
    const twin = alike.find(
      (other) => other.kind === whole.kind && other.size !== whole.size && addsUp(whole, [other], 0.02),
    );
    // An error that is named after a cause is a total only if its numbers leave no doubt.
    const namesCause = ![
      "",
      "u",
      "&",
      "⊕",
      "and",
      "all",
      "full",
      `d${value?.heading.stem}`,
      `δ${value?.heading.stem}`,
    ].includes(stem);
    const varies = new Set(rows.map((row) => size([whole], row))).size > 2;
    const tolerance = whole.isTotal ? 0.1 : !namesCause ? 0.02 : varies ? 0.002 : -1;
    const systematic = whole.kind === "stat" ? [] : others.filter(({ kind }) => kind !== "stat");
    const parts = [alike, systematic]
      .flatMap((some) => [some, some.filter(({ correlated }) => !correlated)])
      .find(
        (some) =>
          some.length > 1 &&
          addsUp(whole, some, tolerance) &&
          !some.some((part) => !whole.isTotal && addsUp(whole, [part], 0.02)),
      );
    if (twin) drop([twin], `${name} is the same error`);
    else if (parts?.some(({ correlated }) => correlated)) drop([whole], "its parts are given");
    else if (parts) drop(parts, `${name} is the total`);
    else if (whole.isTotal) {
      const claimed = alike.filter(({ correlated, sides }) => !correlated && !sides[0].heading.traits.has("overall"));
      const exceeds = rows.some((row) => size(claimed, row) > 1.1 * size([whole], row));
      if (exceeds) parser.note("warning", `The other errors exceed ${name}, so it is not their total.`);
      if (!exceeds || !namesCause) drop(claimed, `${name} is the total`);
    }
  }
}
