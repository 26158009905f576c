// The prediction as formulas, with each ingredient of an asymmetry in a column of its own.
import {
  type Asked,
  type Asymmetry,
  asymmetryUncertainty,
  meaningOf,
  statedBy,
  wordsFor,
} from "../../../analysis/comparison/asymmetry";
import { type Comparison, powerOfX } from "../../../analysis/comparison/compare";
import { FRAGMENTATION, type Fragmentation, QUARKS, VARIABLE_OF_AXIS } from "../../../analysis/comparison/ingredients";
import { pointRows } from "../../../analysis/comparison/points";
import type { Source } from "../../../analysis/curve";
import type { Table } from "../../../tables/description";
import { numberAt } from "../../../tables/values";
import { type Expressions, type SourceFormulas, sourceFormulas } from "./source-formulas";
import { TableRanges } from "./table-ranges";
import { call, textLiteral } from "../../sheet/formula";
import type { Position } from "../../../workbook";
import { type Layout, sideBySide } from "./layout";
import { forAll, type LivePoints } from "./live-points";

/** What the formulas of one sheet share. `rows`, `x` and `q` are its columns. */
export interface Context {
  layout: Layout;
  live: LivePoints;
  cornerOf: (table: Table) => Position;
  rows: string;
  x: string;
  q: string;
}

export function formulasOf(source: Source, { cornerOf }: Pick<Context, "cornerOf">): SourceFormulas {
  return sourceFormulas(source, cornerOf(source.table), "");
}

export function columnOf(array: string, column: number): string {
  return `INDEX(${array}, SEQUENCE(ROWS(${array})), ${column})`;
}

/** The source at the points, times x to this power. */
function sourceAt(source: Source, context: Context, power: number): Expressions {
  const { central, members, edges } = formulasOf(source, context).at(context.x, context.q);
  const scaled = (values: string): string => (power === 0 ? values : `${values}${power > 0 ? "*" : "/"}${context.x}`);
  return {
    central: central && scaled(central),
    members: members && scaled(members),
    edges: edges && [scaled(edges[0]), scaled(edges[1])],
  };
}

function centralOf({ central, members, edges }: Expressions): string {
  if (central) return central;
  return edges ? `(${edges.join("+")})/2` : `LET(band, ${call("BAND", members)}, ${columnOf("band", 1)})`;
}

const asXf = (source: Source, context: Context): Expressions =>
  sourceAt(source, context, Number(source.options.input === "f"));

/** A word that is new to the table passes as it is, and is refused by what takes it. */
function addWords(asked: Asked, { answers }: Asymmetry, { layout, live, rows }: Context): string {
  const quantity = live.points.content[asked];
  const words = wordsFor(asked, live.points, pointRows(live.points));
  if (!quantity || !("column" in quantity)) {
    const name = asked === "target" ? "Target (p, n or d)" : "Convention (COMPASS or HERMES)";
    const meaning = meaningOf(asked, words[0], answers)!;
    const isLive = quantity?.at && quantity.isArgument && quantity.text === meaning;
    return layout.column(
      "ingredient",
      asked,
      forAll(rows, isLive ? live.cellOf(quantity)! : live.stated(name, meaning, quantity)),
    );
  }
  const cells = live.words(quantity.column, rows);
  const translated = words.reduce((otherwise, word) => {
    const meaning = meaningOf(asked, word, answers);
    const isUnderstood = asked === "target" ? statedBy(asked, word) : word.toUpperCase() === meaning;
    return !meaning || isUnderstood ? otherwise : `IF(${cells}=${textLiteral(word)}, "${meaning}", ${otherwise})`;
  }, cells);
  return layout.column("ingredient", asked, translated);
}

function addFactor(asymmetry: Asymmetry, context: Context): string {
  const { layout, live, rows } = context;
  const convention = addWords("convention", asymmetry, context);
  const quantity = live.points.content.y;
  const y = quantity && layout.column("ingredient", "y", `IFERROR(${live.quantity("y", quantity, rows)}, "")`);
  const hermes = y ? `IF(${convention}="HERMES", -(1-${y})/(1-${y}+${y}^2/2), NA())` : "NA()";
  return layout.column("ingredient", "factor", `IF(${convention}="COMPASS", 1, ${hermes})`);
}

function fragmentationFormulas(fragmentation: Fragmentation, context: Context): (string | undefined)[] {
  const { layout, live, rows } = context;
  const { table, content } = live.points;
  if (fragmentation.kind === "ratio") {
    return [forAll(rows, layout.setting("input", "H1/D1", fragmentation.ratio)), forAll(rows, "1")];
  }
  const each = (expression: (column: number) => string): (string | undefined)[] =>
    FRAGMENTATION.map((name) =>
      fragmentation.columns[name] === undefined ? undefined : expression(fragmentation.columns[name]),
    );
  if (fragmentation.kind === "columns") {
    return each((column) => live.numbers(column, rows, (row) => numberAt(table, row, column)));
  }

  const axes = [...fragmentation.axes].sort((a, b) => a.column - b.column);
  const at = axes.map(({ variable }) => {
    const own = VARIABLE_OF_AXIS[variable];
    if (own !== "z" && own !== "mh") return variable === "Q2" ? `${context.q}^2` : context.q;
    return layout.column("ingredient", own === "z" ? "z" : "Mh (GeV)", live.quantity(variable, content[own]!, rows));
  });
  const grid = fragmentation.table;
  const range = (...columns: number[]): string =>
    new TableRanges(grid, context.cornerOf(grid), "").columns(columns, [grid.header ?? grid.first, grid.last]);
  return each((column) => call("INTERPOLATE", range(...axes.map((axis) => axis.column)), range(column), ...at));
}

function addAsymmetry(asymmetry: Asymmetry, context: Context): Expressions {
  const { layout, rows } = context;
  /** Those that are missing at the end are left out. */
  const addAll = (headers: readonly string[], expressions: (string | undefined)[]): string =>
    sideBySide(
      expressions
        .slice(0, expressions.findLastIndex(Boolean) + 1)
        .map((expression, index) => layout.column("ingredient", headers[index], expression ?? `0*${rows}`)),
    );
  const valences = [asymmetry.u, asymmetry.d].map((source) => asXf(source, context));
  const [uv, dv] = ["x·h1 uv", "x·h1 dv"].map((header, index) =>
    layout.column("ingredient", header, centralOf(valences[index])),
  );
  const unpolarised = addAll(
    QUARKS.map((quark) => `x(${quark}+${quark}bar)`),
    QUARKS.map((quark) =>
      asymmetry.unpolarised[quark]
        ?.map(({ source, weight }) => `${weight === 1 ? "" : `${weight}*`}${centralOf(asXf(source, context))}`)
        .join("+"),
    ),
  );
  const fragmentation = addAll(FRAGMENTATION, fragmentationFormulas(asymmetry.fragmentation, context));
  const target = addWords("target", asymmetry, context);
  const ratioOf = (u: string, d: string): string => call("DIHADRON", u, d, unpolarised, fragmentation, target);
  const ratio = layout.column("ingredient", "ratio", ratioOf(uv, dv));
  const factor = addFactor(asymmetry, context);
  const hasMembers = asymmetryUncertainty(asymmetry).kind !== "none";
  return {
    central: `${factor}*${ratio}`,
    members: hasMembers ? `${factor}*${ratioOf(valences[0].members!, valences[1].members!)}` : undefined,
  };
}

export function addPrediction({ theory, measured }: Comparison, context: Context): Expressions {
  if (theory.kind === "curve") return sourceAt(theory.source, context, powerOfX(theory.source, measured));
  if (theory.kind === "asymmetry") return addAsymmetry(theory, context);
  const { live, rows } = context;
  const [column] = theory.columns;
  if (theory.columns.length === 1) {
    return { central: live.numbers(column, rows, (row) => numberAt(measured.table, row, column)) };
  }
  const span = live.span(theory.columns, "The replicas of the prediction");
  const cells = live.inSpan(span, rows, `SEQUENCE(1, ${measured.table.across ? "ROWS" : "COLUMNS"}(${span}))`);
  return { members: `IF(ISNUMBER(${cells}), ${cells}, NA())` };
}
