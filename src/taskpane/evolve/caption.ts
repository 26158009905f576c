// What a saved figure says of its sources.
import { formatCharge, type XRange } from "../../analysis/charges";
import { short } from "../../numerics/errors";
import type { Table } from "../../tables/description";
import type { Drawing } from "./drawing";
import { bandName, treatmentOf } from "./names";
import type { ShownCurve, ShownPoints } from "./shown";
import type { TableCharges } from "./table-charges";

const CREDIT = /^\W*(?:references?|credit|cite)\s*:\s*(\S.*)/i;
const MAX_CREDIT = 120;

/** The reference that the rows above a table give. */
function creditOf({ cells, first, across }: Table): string | undefined {
  const lines = (across ? cells[0] : cells.slice(0, first).map((row) => row[0])).map(String);
  const credit = lines.map((line) => CREDIT.exec(line.slice(0, 1000))?.[1]).find(Boolean);
  return credit && credit.length > MAX_CREDIT ? `${credit.slice(0, MAX_CREDIT)}…` : credit;
}

function curveLine({ table, name, sources }: ShownCurve): string {
  const credit = creditOf(table.table);
  const treatments = [...new Set(sources.map(treatmentOf))];
  const each = treatments.map((treatment) => {
    const names = sources.filter((source) => treatmentOf(source) === treatment).map((source) => source.name);
    return treatments.length > 1 ? `${names.join(", ")} ${treatment}` : treatment;
  });
  const bands = [...new Set(sources.flatMap(({ group }) => bandName(group) ?? []))];
  const isApproximate = sources.some(
    ({ group, curve }) => bandName(group) && !("members" in group.uncertainty) && curve.notEvolved === undefined,
  );
  const band =
    bands.length > 0 ? ` Band: ${bands.join("; ")}${isApproximate ? ", evolved as curves (approximate)" : ""}.` : "";
  // Such as "u-ubar member 1", which is one replica and not the fit's result.
  const members = [...new Set(sources.flatMap((source) => /(?:member|replica) \d+$/.exec(source.name) ?? []))];
  return `${[name, ...members].join(", ")}${credit ? ` [${credit}]` : ""}: ${each.join("; ")}.${band}`;
}

/** Of the sets of one table. */
function pointsLine(sets: ShownPoints[]): string {
  const [{ name, points }] = sets;
  const flavours = sets.flatMap(({ flavour }) => flavour ?? []).join(" and ");
  const squares = points.flatMap(({ q }) => (q === undefined ? [] : Number((q * q).toPrecision(3))));
  const ends = [...new Set([Math.min(...squares), Math.max(...squares)])].map(short).join(" to ");
  return `${name}: points${flavours && ` of ${flavours}`} as given${squares.length > 0 ? `, at Q² = ${ends} GeV²` : ""}, not evolved.`;
}

export function rangeName(range: XRange | undefined): string {
  return range ? `x from ${range.map(short).join(" to ")}` : "all x";
}

export function envelopeText([low, high]: [number, number]): string {
  return [low, high].map((end) => end.toPrecision(3).replace("-", "−")).join(" to ");
}

function chargesLine({ name, charges, range }: TableCharges): string[] {
  const each = (charges.value?.charges ?? []).map((charge) => {
    const envelope = charge.envelope ? ` (μR: ${envelopeText(charge.envelope)})` : "";
    // A charge is not broken over two lines.
    return `${charge.name} = ${formatCharge(charge)}${envelope}`.replaceAll(" ", "\u00a0");
  });
  return each.length > 0 ? [`${name}, ${rangeName(range)}: ${each.join(", ")}`] : [];
}

export function captionOf({ scene, sources, bounds }: Drawing, charges: TableCharges[]): string[] {
  const drawn = scene.curves.filter((curve) => sources.some((one) => one.curve === curve && one.atQ));
  const grids = scene.soffer?.map(({ content }, index) => content?.name || ["f1", "g1"][index]);
  return [
    ...charges.flatMap(chargesLine),
    ...drawn.map(curveLine),
    ...new Set(scene.points.map(({ name }) => pointsLine(scene.points.filter((set) => set.name === name)))),
    ...(bounds.size > 0 ? [`Soffer bound: (f₁ + g₁)/2 from the central values of ${grids!.join(" and ")}.`] : []),
  ];
}
