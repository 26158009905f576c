// A comparison as live formulas on its tables' own cells.
import { type Comparison, limitsFor, sourcesOf, VARIABLE_NAMES } from "../../../analysis/comparison/compare";
import type { Impact } from "../../../analysis/comparison/impact";
import type { Limit } from "../../../analysis/comparison/ingredients";
import { methodOf } from "../../../analysis/comparison/report";
import type { Table } from "../../../tables/description";
import { numberAt } from "../../../tables/values";
import { TableRanges } from "../../evolve/table-ranges";
import { call, formula, textLiteral } from "../../sheet/formula";
import type { Page } from "../../sheet/page";
import type { Block, Content, Position } from "../../workbook";
import { addErrors, joined, memberSources } from "./errors";
import { Layout } from "./layout";
import { LivePoints } from "./live-points";
import { addPrediction, columnOf, type Context, formulasOf } from "./prediction";
import type { Window } from "./window";

export interface Places {
  /** The cells of each table that the comparison reads. */
  blocks: Map<Table, Block>;
  matrix?: Position;
  window: Window;
}

/** The third row says why the sheet cannot follow its points, and is otherwise empty. */
const IS_SOUND = '$A$3=""';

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
  layout.column("band", ["mean after", "68% low", "68% high"], band(members, true));
  if (!impact?.charges.length) return;
  const scale = layout.setting("impact", "The charges' scale", `${impact.q} GeV`);
  layout.setting("impact", "Tensor charges", "mean, 68% low, 68% high");
  for (const { name, sources } of impact.charges) {
    const values = sources.map((source) => formulasOf(source, context).charge(scale).members).join("-");
    layout.setting("impact", `${name} before`, formula(band(values, false)));
    layout.setting("impact", `${name} after`, formula(band(values, true)));
  }
}

function warnings(layout: Layout, live: LivePoints, chi2: string): Content[] {
  const again = "insert the comparison again.";
  const read = live.readCells();
  const reasons: [condition: string | undefined, text: string][] = [
    [live.isOutgrown(), `Points now lie past the lines that this sheet reads: ${again}`],
  ];
  if (read.length > 0) {
    const before = layout.list(
      "headers as they were",
      read.map(({ was }) => (typeof was === "boolean" ? String(was) : was)),
    );
    const changed = read.map(({ cell }, index) => `(${cell}<>INDEX(${before}, ${index + 1}))`).join("+");
    reasons.push([
      changed,
      `A header or a statement of the points has changed, and may mean something else now: ${again}`,
    ]);
  }
  const stop = reasons.reduce(
    (rest, [condition, text]) => (condition ? `IF(${condition}, ${textLiteral(text)}, ${rest})` : rest),
    '""',
  );
  const gained = `The points have a new column of numbers, which this χ² leaves out. If it belongs in it, ${again}`;
  const failed = `There is no χ² for the tables as they now are. The Compare tab says why, or else ${again}`;
  const remark = `IF(ISERROR(${chi2}), ${textLiteral(failed)}, IF(${live.hasGainedColumn()}, ${textLiteral(gained)}, ""))`;
  return [formula(stop), formula(remark)];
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

function build(layout: Layout, comparison: Comparison, impact: Impact | undefined, places: Places): Content[] {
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

  const against = [...new Set(sourcesOf(theory).map(({ curve, table: { naming } }) => curve.name || naming.table))];
  const what =
    theory.kind === "curve"
      ? `${theory.source.name} of `
      : theory.kind === "asymmetry"
        ? "the dihadron asymmetry from "
        : "their own prediction";
  return [
    `The points of ${content.name || table.naming.table} against ${what}${against.join()}`,
    methodOf(comparison).join(" "),
    ...warnings(layout, live, chi2),
  ];
}

export function comparisonPage(comparison: Comparison, impact: Impact | undefined, places: Places): Page {
  const { points, uncertainty } = comparison;
  return {
    name: "Comparison",
    contents: Layout.contentsOf((layout) => build(layout, comparison, impact, places)),
    resultCells: points.length * ("members" in uncertainty ? uncertainty.members.length : 1),
  };
}
