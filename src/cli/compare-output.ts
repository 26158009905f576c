import { formatCharge } from "../analysis/charges";
import { type Comparison, sourcesOf } from "../analysis/comparison/compare";
import type { Impact } from "../analysis/comparison/impact";
import { effectiveOf, headlineOf, methodOf, pValueOf, withoutSourcesOf } from "../analysis/comparison/report";
import { formatOptions } from "../formulas/options/format";
import { commentLines, describeScale, VERSION_LINE } from "./output";

export function asJson({ chi2, points, reweighting }: Comparison, impact: Impact | undefined): string {
  const rows = points.map(({ x, q, value, error, prediction, band, pull }) => {
    const [lower = null, upper = null] = band ?? [];
    return { x, q: q ?? null, value, error: error || null, prediction, lower, upper, pull };
  });
  const charges = impact?.charges.map(({ name, before, after }) => {
    const [was, now] = [before, after].map(({ central, sigma, lower, upper }) => ({ central, sigma, lower, upper }));
    return { name, before: was, after: now };
  });
  const more = reweighting && {
    effective: reweighting.effective,
    weights: [...reweighting.weights],
    charges: charges ?? null,
  };
  return `${JSON.stringify({ chi2, points: rows, impact: more }, null, 2)}\n`;
}

export function asTable(comparison: Comparison, impact: Impact | undefined, record: string[]): string {
  const { theory, points, reweighting } = comparison;
  const sources = sourcesOf(theory);
  const columns: [string, (index: number) => number | undefined][] = [
    ...(["x", "q", "z", "mh", "value", "error", "prediction"] as const).map((name): (typeof columns)[number] => [
      { q: "Q", mh: "Mh" }[name as string] ?? name,
      (index) => points[index][name],
    ]),
    ["lower", (index) => points[index].band?.[0]],
    ["upper", (index) => points[index].band?.[1]],
    ["pull", (index) => points[index].pull],
    ["prediction_after", (index) => reweighting?.band.central[index]],
    ["lower_after", (index) => reweighting?.band.lower![index]],
    ["upper_after", (index) => reweighting?.band.upper![index]],
  ];
  const filled = columns.filter(([, at]) => points.every((_, index) => at(index) !== undefined));
  const comments = [
    `${VERSION_LINE} compare`,
    ...sources
      .slice(0, 1)
      .flatMap(({ curve, table, q0, options }) => [
        `curve: ${sources.map(({ name }) => name).join(" and ")} of ${curve.name || table.naming.table}`,
        ...(curve.notEvolved === undefined
          ? [`from: Q0 = ${describeScale(q0)}`, `options: ${formatOptions(options)}`]
          : []),
      ]),
    `points: ${comparison.measured.table.naming.table}`,
    ...methodOf(comparison),
    ...record,
    `${headlineOf(comparison)}, ${pValueOf(comparison)}`,
    ...withoutSourcesOf(comparison),
    `chi2: ${comparison.chi2}`,
    ...(reweighting ? [effectiveOf(reweighting)] : []),
    ...(impact?.charges ?? []).map(
      ({ name, before, after }) =>
        `${name} at ${impact!.q} GeV: ${formatCharge(before)} before, ${formatCharge(after)} after`,
    ),
    filled.map(([name]) => name).join(" "),
  ];
  const rows = points.map((_, index) => filled.map(([, at]) => at(index)).join(" "));
  return [...commentLines(comments), ...rows, ""].join("\n");
}
