// What a saved figure says of its sources.
import type { Source } from "../../analysis/curve";
import { findPublished } from "../../published";
import { groupBy } from "../../tables/cells";
import type { Curve, Description, Table } from "../../tables/description";
import { bandName, treatmentOf } from "./names";
import { type DrawnPoints, scalesOf } from "./points";

const CREDIT = /^\W*(?:references?|credit|cite)\s*:\s*(\S.*)/i;
const MAX_CREDIT = 120;

/** That which the rows above a table give. A result has only the name of the published table that it came from. */
export function referenceOf({ cells, first, across, labels }: Table): string | undefined {
  const lines = (across ? cells[0] : cells.slice(0, first).map((row) => row[0])).map(String);
  const own = labels.reference?.text ?? lines.map((line) => CREDIT.exec(line.slice(0, 1000))?.[1]).find(Boolean);
  return own ?? findPublished(labels.name?.text ?? "")?.reference;
}

function creditOf(table: Table): string {
  const credit = referenceOf(table);
  return credit ? ` [${credit.slice(0, MAX_CREDIT)}${credit.length > MAX_CREDIT ? "…" : ""}]` : "";
}

export function curveCaption(name: string, sources: Source[], level: number): string {
  const treatments = [...groupBy(sources, treatmentOf)];
  const each = treatments.map(([treatment, alike]) =>
    treatments.length > 1 ? `${alike.map((source) => source.name).join(", ")} ${treatment}` : treatment,
  );
  const bands = [...new Set(sources.flatMap((source) => bandName(source, level) ?? []))];
  // Such as "u-ubar member 1", which is one replica and not the fit's result.
  const members = [...new Set(sources.flatMap((source) => /(?:member|replica) \d+$/.exec(source.name) ?? []))];
  const band = bands.length > 0 ? ` Band: ${bands.join("; ")}.` : "";
  return `${[name, ...members].join(", ")}${creditOf(sources[0].table)}: ${each.join("; ")}.${band}`;
}

/** Of the sets of one table. */
export function pointsCaption(sets: DrawnPoints[]): string {
  const flavours = sets.flatMap(({ flavour }) => flavour ?? []).join(" and ");
  const scales = scalesOf(sets);
  return `${sets[0].name}: points${flavours && ` of ${flavours}`} as given${scales && `, at ${scales}`}, not evolved.`;
}

export function sofferCaption(grids: Description<Curve>[]): string {
  const names = grids.map(({ content, table }, index) => (content?.name || ["f1", "g1"][index]) + creditOf(table));
  return `Soffer bound: (f₁ + g₁)/2 from the central values of ${names.join(" and ")}.`;
}
