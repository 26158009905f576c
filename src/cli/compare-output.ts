import type { ChargeResult, ComparedPoint, Comparison } from "../analysis";
import { formatCharge } from "../analysis/charges";
import { effectiveOf, headlineOf, pValueOf, withoutSourcesOf } from "../analysis/measurement/report";
import { commentLines, VERSION_LINE } from "./output";
import { originLines } from "./record";

type Column = [name: string, at: (point: ComparedPoint, index: number) => number | undefined];

const fieldsOf = ({ value, sigma, lower, upper }: ChargeResult): Parameters<typeof formatCharge>[0] => ({
  central: value,
  sigma,
  lower,
  upper,
});

export function asJson({ chi2, points, reweighting }: Comparison): object {
  const rows = points.map(({ x = null, q = null, value, error, prediction, lower = null, upper = null, pull }) => ({
    ...{ x, q, value, error: error || null, prediction, lower, upper, pull },
  }));
  const charges = reweighting?.charges?.map(({ name, before, after }) => ({
    name,
    before: fieldsOf(before),
    after: fieldsOf(after),
  }));
  const impact = reweighting && {
    effective: reweighting.effective,
    weights: reweighting.weights,
    charges: charges ?? null,
  };
  return { chi2, points: rows, impact };
}

export function asTable(comparison: Comparison, record: string[]): string {
  const { origins, tables, points, reweighting } = comparison;
  const own = ["x", "q", "z", "mh", "value", "error", "prediction", "lower", "upper", "pull"] as const;
  const columns: Column[] = [
    ...own.map((name): Column => [{ q: "Q", mh: "Mh" }[name as string] ?? name, (point) => point[name]]),
    ["prediction_after", (_, index) => reweighting?.band.central[index]],
    ["lower_after", (_, index) => reweighting?.band.lower[index]],
    ["upper_after", (_, index) => reweighting?.band.upper[index]],
  ];
  // A charge has no x, yet the points beside it keep theirs.
  const filled = columns.filter(([name, at]) =>
    points[name === "x" ? "some" : "every"]((point, index) => at(point, index) !== undefined),
  );
  const comments = [
    `${VERSION_LINE} compare`,
    ...origins.slice(0, 1).map(({ table }) => `curve: ${origins.map(({ name }) => name).join(" and ")} of ${table}`),
    ...originLines(origins.slice(0, 1), "changed"),
    `points: ${tables.map(({ name }) => name).join(", ")}`,
    ...comparison.method,
    ...record,
    ...(tables.length > 1 ? tables.map((table) => `${table.name}: χ² is ${table.chi2} of ${table.points} points`) : []),
    `${headlineOf(comparison)}, ${pValueOf(comparison)}`,
    ...withoutSourcesOf(comparison),
    `chi2: ${comparison.chi2}`,
    ...(reweighting ? [effectiveOf(reweighting)] : []),
    ...(reweighting?.charges ?? []).map(({ name, before, after }) => {
      const [was, now] = [before, after].map((charge) => formatCharge(fieldsOf(charge)));
      return `${name} at ${reweighting!.q} GeV: ${was} before, ${now} after`;
    }),
    filled.map(([name]) => name).join(" "),
  ];
  const rows = points.map((point, index) => filled.map(([, at]) => at(point, index) ?? "nan").join(" "));
  return [...commentLines(comments), ...rows, ""].join("\n");
}
