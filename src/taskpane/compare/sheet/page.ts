// A comparison as live formulas on its tables' own cells.
import { type Comparison, limitsFor, sourcesOf, VARIABLE_NAMES } from "../../../analysis/comparison/compare";
import type { Impact } from "../../../analysis/comparison/impact";
import type { Limit } from "../../../analysis/comparison/ingredients";
import { methodOf } from "../../../analysis/comparison/report";
import type { Table } from "../../../tables/description";
import { numberAt } from "../../../tables/values";
import { TableRanges } from "./table-ranges";
import { call, formula } from "../../sheet/formula";
import type { Page } from "../../sheet/page";
import type { Block, Content } from "../../../workbook";
import { addErrors, joined, memberSources } from "./errors";
import { Layout } from "./layout";
import { LivePoints } from "./live-points";
import type { Places } from "./places";
import { addPrediction, columnOf, type Context, formulasOf } from "./prediction";
import { IS_SOUND, warningsOf } from "./warnings";

function limitTest({ variable, range, nodes }: Limit, { live, cornerOf }: Pick<Context, "live" | "cornerOf">): string {
  const { chosen, points } = live;
  const value =
    variable === "q" ? live.scale(chosen) : live.quantity(VARIABLE_NAMES[variable], points.content[variable]!, chosen);
  let [low, high] = range.map(String);
  if (nodes) {
    const { table, column, squared, goesOn } = nodes;
    const cells = new TableRanges(table, cornerOf(table), "").columns(
      [column],
      [table.header ?? table.first, table.last],
    );
    const root = (node: string): string => (squared ? `SQRT(${node})` : node);
    low = root(goesOn ? `MIN(IF(${cells}>0, ${cells}, 1))` : `MIN(${cells})`);
    if (!goesOn) high = root(`MAX(${cells})`);
  }
  return `LET(place, ${value}, (place>=${low})*(place<=${high}))`;
}

/** The rows of the points that lie inside every grid. */
function addRows(
  layout: Layout,
  live: LivePoints,
  cornerOf: Context["cornerOf"],
  { theory }: Comparison,
): { rows: string; leftOut?: string } {
  const word = live.points.table.across ? "column" : "row";
  const tests = [...new Set(limitsFor(theory).map((limit) => limitTest(limit, { live, cornerOf })))];
  if (tests.length === 0) return { rows: layout.column("row", word, live.chosen) };
  const inside = layout.column("helper", "inside the grids", tests.join("*"));
  const outside = `TEXTJOIN(", ", TRUE, IF(${inside}=0, ${live.chosen}, ""))`;
  return {
    rows: layout.column("row", word, `FILTER(${live.chosen}, ${inside})`),
    leftOut: `IF(MIN(${inside})=1, "none", ${outside})`,
  };
}

function addImpact(context: Context, impact: Impact | undefined, members: string, chi2: string): void {
  const { layout } = context;
  const each = layout.setting("impact", "χ² of each replica", formula(chi2));
  const weights = `${layout.setting("impact", "Weight of each replica", formula(call("WEIGHTS", `${each}#`)))}#`;
  layout.setting(
    "impact",
    "Effective number of replicas",
    formula(`EXP(-SUM(${weights}*LN(${weights}+(${weights}=0))))`),
  );
  const band = (values: string, weighted: boolean): string =>
    call("BAND", values, undefined, undefined, weighted ? weights : undefined);
  layout.column("band", ["mean after", "low after", "high after"], band(members, true));
  if (!impact?.charges.length) return;
  const scale = layout.setting("impact", "The charges' scale", `${impact.q} GeV`);
  layout.setting("impact", "Tensor charges", "mean, 68% low, 68% high");
  for (const { name, sources } of impact.charges) {
    const values = sources.map((source) => formulasOf(source, context).charge(scale).members).join("-");
    layout.setting("impact", `${name} before`, formula(band(values, false)));
    layout.setting("impact", `${name} after`, formula(band(values, true)));
  }
}

/** Gives the cell of χ². CHI2 could take a first point without numbers for a header, so every pull must be there. */
function addResults(layout: Layout, pulls: string, chi2: string, withoutSources: string | undefined): string {
  const ifWhole = (result: string): Content => formula(`IF(COUNT(${pulls})=ROWS(${pulls}), ${result}, NA())`);
  const cell = layout.setting("result", "χ²", ifWhole(chi2));
  const count = layout.setting("result", "Number of points", ifWhole(`ROWS(${pulls})`));
  layout.setting("result", "p-value", formula(`CHISQ.DIST.RT(${cell}, ${count})`));
  if (withoutSources) layout.setting("result", "χ² without the correlated sources", ifWhole(withoutSources));
  return cell;
}

function titleOf({ measured: { table, content }, theory }: Comparison): string {
  const points = content.name ? `“${content.name}”` : `The points in ${table.naming.table}`;
  if (theory.kind === "columns") return `${points} against the prediction beside them`;
  const [{ name, curve, table: own }] = sourcesOf(theory);
  const what = theory.kind === "curve" ? name : "the dihadron asymmetry";
  return `${points} against ${what}, from ${curve.name || `the curve in ${own.naming.table}`}`;
}

function build(
  layout: Layout,
  comparison: Comparison,
  impact: Impact | undefined,
  places: Places,
  notes: string[],
): Content[] {
  const { measured, theory, choices, uncertainty } = comparison;
  const { table, content } = measured;
  const cornerOf = (of: Table): Block => places.blocks.get(of)!;
  const live = new LivePoints(layout, measured, cornerOf(table), places.window, choices.rows ?? [], IS_SOUND);
  const { rows, leftOut } = addRows(layout, live, cornerOf, comparison);
  const x = layout.column("x", "x", live.quantity("x", content.x, rows));
  const takesText = theory.kind === "curve" && !theory.source.grid;
  const q = content.scale ? layout.column("Q", "Q (GeV)", live.scale(rows, takesText)) : "";
  const context: Context = { layout, live, cornerOf, rows, x, q };

  const predicted = addPrediction(comparison, context);
  const members = predicted.members && layout.column("members", "each member’s prediction", predicted.members);
  const [source] = sourcesOf(theory);
  const bandFormula = members && (source ? formulasOf(source, context).band({ members })! : call("BAND", members));
  const band =
    bandFormula &&
    layout.column("band", [uncertainty.kind === "replicas" ? "mean" : "central", "68% low", "68% high"], bandFormula);
  const edges = predicted.edges?.map((edge, index) => layout.column("band", ["lower", "upper"][index], edge));
  const prediction = layout.column(
    "prediction",
    "prediction",
    predicted.central ?? (band ? columnOf(band, 1) : `(${edges!.join("+")})/2`),
  );

  const own = (): string => live.numbers(content.value, rows, (row) => numberAt(table, row, content.value));
  const value = layout.column("value", "value", choices.proposal ? prediction : own());
  const errors = addErrors(layout, live, comparison, rows, value, places.matrix);
  const pulls = layout.column("pull", "pull", `(${value}-${prediction})/${errors.spread}`);

  const { curveUncertainty } = choices;
  const ofMembers =
    curveUncertainty && members && band ? memberSources(comparison, members, columnOf(band, 1)) : undefined;
  const error = curveUncertainty && edges ? `SQRT(${errors.error}^2+((${edges[1]}-${edges[0]})/2)^2)` : errors.error;
  const chi2With = (sources: string[]): string =>
    call("CHI2", prediction, value, error, joined(sources, ofMembers), errors.covariance);
  const chi2 = addResults(
    layout,
    pulls,
    chi2With(errors.sources),
    errors.sources.length > 0 ? chi2With([]) : undefined,
  );
  if (leftOut)
    layout.setting("result", `Left out, outside a grid: ${table.across ? "columns" : "rows"}`, formula(leftOut));
  if (comparison.reweighting) {
    addImpact(
      context,
      impact,
      members!,
      call("CHI2", members, value, errors.error, joined(errors.sources, undefined), errors.covariance),
    );
  }

  if (sourcesOf(theory).some((each) => formulasOf(each, context).holdsNumbers)) {
    layout.setting(
      "note",
      "The curve's cells hold text, so its numbers are copied into the formulas, and edits of it are not followed.",
      null,
    );
  }
  for (const note of notes) layout.setting("note", `When inserted: ${note}`, null);
  return [titleOf(comparison), methodOf(comparison).join(" "), ...warningsOf(layout, live, comparison, places, chi2)];
}

/** `notes` say what was assumed of the tables, or left out of them. */
export function comparisonPage(
  comparison: Comparison,
  impact: Impact | undefined,
  places: Places,
  notes: string[],
): Page {
  const { points, uncertainty } = comparison;
  return {
    name: "Comparison",
    contents: Layout.contentsOf((layout) => build(layout, comparison, impact, places, notes)),
    resultCells: points.length * ("members" in uncertainty ? uncertainty.members.length : 1),
  };
}
